#include "report/tiff_writer.h"

#include <errno.h>
#include <math.h>
#include <tiff.h>

#include "base/bytes.h"
#include "base/file.h"

typedef struct {
    uint32_t pixels, units;
} resolution;

/* The last convergent of the continued fraction whose terms fit in 32 bits. */
static resolution resolution_of(double length) {
    double before[2] = {1, 0}, latest[2] = {0, 1}, rest = length;
    for (;;) {
        const double term = floor(rest);
        const double next[2] = {term * latest[0] + before[0], term * latest[1] + before[1]};
        if (next[0] > UINT32_MAX || next[1] > UINT32_MAX)
            break;
        memcpy(before, latest, sizeof before);
        memcpy(latest, next, sizeof latest);
        if (next[1] / next[0] == length || rest == term)
            break;
        rest = 1 / (rest - term);
    }
    return (resolution){(uint32_t)MAX(latest[0], 1), (uint32_t)MAX(latest[1], 1)};
}

bool tiff_holds_length(double length) {
    const resolution r = resolution_of(length);
    return fabs((double)r.units / r.pixels / length - 1) < 1e-13;
}

static size_t word_size(const tiff_writer *w) {
    return w->is_big ? 8 : 4;
}

/* The file has this machine's byte order, as its pixels do. */
static void add_number(text *t, uint64_t number, size_t size) {
    text_add_bytes(t, (const char *)&number + (HOST_IS_BIG_ENDIAN ? sizeof number - size : 0),
                   size);
}

static bool append(tiff_writer *w, const text *t, mlp_error *error) {
    w->size += t->bytes.count;
    return t->has_failed ? fail_memory(error)
                         : file_write(w->fd, t->bytes.items, t->bytes.count) ||
                               fail_system(error, "cannot write the file", errno);
}

static bool write_header(tiff_writer *w, uint64_t directory, const char *mark, mlp_error *error) {
    text header = {0};
    text_add(&header, HOST_IS_BIG_ENDIAN ? "MM" : "II");
    add_number(&header, w->is_big ? TIFF_VERSION_BIG : TIFF_VERSION_CLASSIC, 2);
    if (w->is_big) {
        add_number(&header, word_size(w), 2);
        add_number(&header, 0, 2);
    }
    add_number(&header, directory, word_size(w));
    text_add(&header, mark);
    bool ok = append(w, &header, error);
    text_free(&header);
    return ok;
}

bool tiff_writer_begin(tiff_writer *w, const char *mark, mlp_error *error) {
    return write_header(w, 0, mark, error);
}

bool tiff_writer_add_strip(tiff_writer *w, const text *strip, mlp_error *error) {
    if (!array_push(&w->strip_offsets, w->size) || !array_push(&w->strip_sizes, strip->bytes.count))
        return fail_memory(error);
    return append(w, strip, error);
}

/* A directory is its entries, and then the values that do not fit in them. */
typedef struct {
    size_t word;
    uint64_t values_offset;
    text entries, values, value; /* the last is the value of the entry that is being made */
} directory;

static void add_entry(directory *d, uint16_t tag, uint16_t type, size_t count) {
    const size_t size = d->value.bytes.count;
    add_number(&d->entries, tag, 2);
    add_number(&d->entries, type, 2);
    add_number(&d->entries, count, d->word);
    if (size > d->word)
        add_number(&d->entries, d->values_offset + d->values.bytes.count, d->word);
    text *place = size > d->word ? &d->values : &d->entries;
    text_add_bytes(place, d->value.bytes.items, size);
    add_number(place, 0, size > d->word ? size % 2 : d->word - size);
    d->value.bytes.count = 0;
}

static void add_numbers(directory *d, uint16_t tag, size_t size, const uint64_t *numbers,
                        size_t count) {
    for (size_t i = 0; i < count; i++)
        add_number(&d->value, numbers[i], size);
    add_entry(d, tag, size == 2 ? TIFF_SHORT : size == 4 ? TIFF_LONG : TIFF_LONG8, count);
}

static void add_one(directory *d, uint16_t tag, size_t size, int value) {
    add_numbers(d, tag, size, &(uint64_t){(uint64_t)value}, 1);
}

static void add_resolution(directory *d, uint16_t tag, double length) {
    const resolution r = resolution_of(length);
    add_number(&d->value, r.pixels, 4);
    add_number(&d->value, r.units, 4);
    add_entry(d, tag, TIFF_RATIONAL, 1);
}

static bool write_directory(tiff_writer *w, const tiff_page *p, const char *description,
                            bool is_last, mlp_error *error) {
    const size_t word = word_size(w), count_size = w->is_big ? 8 : 2,
                 entries = description ? 12 : 11;
    const size_t strips = (size_t)((p->height - 1) / p->strip_rows) + 1;
    directory d = {word, w->size + count_size + entries * (4 + 2 * word) + word};
    add_number(&d.entries, entries, count_size);
    add_one(&d, TIFFTAG_IMAGEWIDTH, 4, p->width);
    add_one(&d, TIFFTAG_IMAGELENGTH, 4, p->height);
    add_one(&d, TIFFTAG_BITSPERSAMPLE, 2, p->bits);
    add_one(&d, TIFFTAG_COMPRESSION, 2, COMPRESSION_ADOBE_DEFLATE);
    add_one(&d, TIFFTAG_PHOTOMETRIC, 2, PHOTOMETRIC_MINISBLACK);
    if (description) {
        text_add_bytes(&d.value, description, strlen(description) + 1);
        add_entry(&d, TIFFTAG_IMAGEDESCRIPTION, TIFF_ASCII, strlen(description) + 1);
    }
    add_numbers(&d, TIFFTAG_STRIPOFFSETS, word, w->strip_offsets.items + p->first_strip, strips);
    add_one(&d, TIFFTAG_ROWSPERSTRIP, 4, p->strip_rows);
    add_numbers(&d, TIFFTAG_STRIPBYTECOUNTS, word, w->strip_sizes.items + p->first_strip, strips);
    add_resolution(&d, TIFFTAG_XRESOLUTION, p->pixel_width);
    add_resolution(&d, TIFFTAG_YRESOLUTION, p->pixel_height);
    add_one(&d, TIFFTAG_RESOLUTIONUNIT, 2, RESUNIT_NONE);
    add_number(&d.entries, is_last ? 0 : d.values_offset + d.values.bytes.count, word);
    d.values.has_failed |= d.value.has_failed;
    bool ok = append(w, &d.entries, error) && append(w, &d.values, error);
    text_free(&d.entries);
    text_free(&d.values);
    text_free(&d.value);
    return ok;
}

bool tiff_writer_finish(tiff_writer *w, const tiff_page *pages, size_t count,
                        const char *description, mlp_error *error) {
    /* A directory starts at an even offset. */
    bool ok =
        file_write(w->fd, "", w->size % 2) || fail_system(error, "cannot write the file", errno);
    const uint64_t first = w->size += w->size % 2;
    for (size_t i = 0; ok && i < count; i++)
        ok = write_directory(w, &pages[i], i == 0 ? description : NULL, i + 1 == count, error);
    return ok &&
           (lseek(w->fd, 0, SEEK_SET) == 0 || fail_system(error, "cannot write the file", errno)) &&
           write_header(w, first, "", error) &&
           (lseek(w->fd, 0, SEEK_END) >= 0 || fail_system(error, "cannot write the file", errno));
}

void tiff_writer_free(tiff_writer *w) {
    free(w->strip_offsets.items);
    free(w->strip_sizes.items);
}
