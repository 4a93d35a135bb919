/* The resolution tags are fractions, which libtiff rounds to floats. That would show in the seventh
 * digit of every length, so they are read from the directory again. */
#include "image/tiff/tiff_resolution.h"

/* 0 if it cannot be read. */
static uint64_t number_at(const tiff_handle *h, uint64_t offset, size_t size) {
    uint8_t bytes[8];
    mlp_error ignored;
    uint64_t number = 0;
    if (image_read(h->image, offset, bytes, size, &ignored))
        for (size_t i = 0; i < size; i++)
            number = number << 8 | bytes[TIFFIsBigEndian(h->tiff) ? i : size - 1 - i];
    return number;
}

static double exact_value(const tiff_handle *h, uint32_t tag, float rounded) {
    /* An entry is a tag, a type, a count, and the value if that fits, or else its offset. */
    bool is_big = TIFFIsBigTIFF(h->tiff);
    size_t word = is_big ? 8 : 4, count_size = is_big ? 8 : 2;
    uint64_t directory = TIFFCurrentDirOffset(h->tiff), entry = directory + count_size;
    for (uint64_t left = number_at(h, directory, count_size); left > 0;
         left--, entry += 4 + 2 * word) {
        if (number_at(h, entry, 2) != tag || number_at(h, entry + 2, 2) != TIFF_RATIONAL)
            continue;
        uint64_t value = is_big ? entry + 4 + word : number_at(h, entry + 4 + word, word);
        uint64_t denominator = number_at(h, value + 4, 4);
        if (denominator > 0)
            return (double)number_at(h, value, 4) / (double)denominator;
    }
    return (double)rounded;
}

bool tiff_resolution(const tiff_handle *h, double *across, double *down) {
    float x = 0, y = 0;
    TIFFGetField(h->tiff, TIFFTAG_XRESOLUTION, &x);
    TIFFGetField(h->tiff, TIFFTAG_YRESOLUTION, &y);
    if (!(x > 0))
        return false;
    *across = exact_value(h, TIFFTAG_XRESOLUTION, x);
    *down = y > 0 ? exact_value(h, TIFFTAG_YRESOLUTION, y) : *across;
    return true;
}
