/* An entry is a tag, a type, a count, and the values if they fit in a word, or else their offset.
 */
#include "formats/tiff/tiff_tags.h"

#include <math.h>

#include "base/bytes.h"

bool tiff_tags_read(tiff_tags *t, const tiff_handle *h, mlp_error *error) {
    t->image = h->image;
    t->is_big_endian = TIFFIsBigEndian(h->tiff);
    t->word = TIFFIsBigTIFF(h->tiff) ? 8 : 4;
    return tiff_tags_read_at(t, TIFFCurrentDirOffset(h->tiff), error);
}

bool tiff_tags_read_at(tiff_tags *t, uint64_t directory, mlp_error *error) {
    uint8_t count[8];
    size_t count_size = t->word == 8 ? 8 : 2;
    if (!image_read(t->image, directory, count, count_size, error))
        return false;
    t->entries.count =
        (size_t)MIN(number_in(count, count_size, t->is_big_endian), UINT16_MAX) * (4 + 2 * t->word);
    /* Some writers end the file without the offset of a next directory. */
    const uint64_t first = directory + count_size;
    const size_t link = first + t->entries.count + t->word <= t->image->size ? t->word : 0;
    if (!(array_reserve(&t->entries, t->entries.count + link) || fail_memory(error)) ||
        !image_read(t->image, first, t->entries.items, t->entries.count + link, error))
        return false;
    t->next_directory = number_in(t->entries.items + t->entries.count, link, t->is_big_endian);
    return true;
}

bool tiff_tags_are_alike(const tiff_tags *a, const tiff_tags *b) {
    if (a->entries.count != b->entries.count)
        return false;
    for (size_t at = 0; at < a->entries.count; at += 4 + 2 * a->word) {
        const uint64_t tag = number_in(a->entries.items + at, 2, a->is_big_endian);
        const bool may_differ = tag == TIFFTAG_STRIPOFFSETS || tag == TIFFTAG_STRIPBYTECOUNTS ||
                                tag == TIFFTAG_TILEOFFSETS || tag == TIFFTAG_TILEBYTECOUNTS ||
                                tag == TIFFTAG_XRESOLUTION || tag == TIFFTAG_YRESOLUTION;
        const size_t compared = 4 + (may_differ ? 1 : 2) * a->word;
        if (tag == TIFFTAG_IMAGEDESCRIPTION ||
            memcmp(a->entries.items + at, b->entries.items + at, compared) != 0)
            return false;
    }
    return true;
}

typedef struct {
    uint64_t type, count;
    const uint8_t *word;
} entry;

/* Of a repeated tag, this is the last. libtiff gives the first. */
static entry find_entry(const tiff_tags *t, uint16_t tag) {
    for (size_t end = t->entries.count; end > 0; end -= 4 + 2 * t->word) {
        const uint8_t *e = t->entries.items + end - (4 + 2 * t->word);
        if (number_in(e, 2, t->is_big_endian) == tag)
            return (entry){number_in(e + 2, 2, t->is_big_endian),
                           number_in(e + 4, t->word, t->is_big_endian), e + 4 + t->word};
    }
    return (entry){0};
}

/* Copies `count` values of `size` bytes each, from value `first` on. */
static bool read_values(const tiff_tags *t, entry e, size_t size, size_t first, size_t count,
                        void *out) {
    mlp_error ignored;
    if (size == 0 || count == 0 || first + count > e.count)
        return false;
    if (e.count > t->word / size)
        return image_read(t->image, number_in(e.word, t->word, t->is_big_endian) + first * size,
                          out, count * size, &ignored);
    memcpy(out, e.word + first * size, count * size);
    return true;
}

double tiff_tags_number(const tiff_tags *t, uint16_t tag, size_t index) {
    static const uint8_t SIZES[] = {[TIFF_SHORT] = 2,
                                    [TIFF_LONG] = 4,
                                    [TIFF_RATIONAL] = 8,
                                    [TIFF_FLOAT] = 4,
                                    [TIFF_DOUBLE] = 8};
    entry e = find_entry(t, tag);
    size_t size = e.type < COUNT_OF(SIZES) ? SIZES[e.type] : 0;
    uint8_t bytes[8];
    if (!read_values(t, e, size, index, 1, bytes))
        return (double)NAN;
    if (e.type == TIFF_RATIONAL)
        return (double)number_in(bytes, 4, t->is_big_endian) /
               (double)number_in(bytes + 4, 4, t->is_big_endian);
    const pixel_format f = {e.type >= TIFF_FLOAT ? PIXEL_REAL : PIXEL_UNSIGNED, 8 * (int)size, 1,
                            .is_big_endian = t->is_big_endian};
    return code_grey_level(&f, pixel_code(&f, bytes));
}

bool tiff_tags_text(const tiff_tags *t, uint16_t tag, char *text, size_t capacity) {
    entry e = find_entry(t, tag);
    const size_t size = (size_t)MIN(e.count, capacity - 1);
    const bool has_bytes = e.type == TIFF_ASCII || e.type == TIFF_BYTE || e.type == TIFF_UNDEFINED;
    if (!has_bytes || !read_values(t, e, 1, 0, size, text))
        return false;
    text[size] = '\0';
    return true;
}

tiff_density tiff_tags_density(const tiff_tags *t) {
    /* The last two are not TIFF's, but tifffile writes them. */
    static const char *const UNITS[] = {NULL, NULL, "inch", "cm", "mm", "µm"};
    double across = tiff_tags_number(t, TIFFTAG_XRESOLUTION, 0);
    double down = tiff_tags_number(t, TIFFTAG_YRESOLUTION, 0);
    double unit = tiff_tags_number(t, TIFFTAG_RESOLUTIONUNIT, 0);
    if (!(across > 0 && isfinite(across)))
        return (tiff_density){0};
    bool is_known = unit >= 0 && unit < (int)COUNT_OF(UNITS);
    return (tiff_density){across, down > 0 && isfinite(down) ? down : across,
                          isnan(unit) ? "inch"
                          : is_known  ? UNITS[(int)unit]
                                      : NULL,
                          !isnan(unit)};
}

void tiff_tags_free(tiff_tags *t) {
    free(t->entries.items);
}
