#include "formats/tiff/tiff_handle.h"

#include <stdio.h>
#include <string.h>

#include "base/file.h"

/* Puts the wanted directory's offset in the header, in the place of the first's. libtiff's own ways
 * to get there walk the whole stack, for each page anew. */
static void redirect_header(tiff_handle *h, uint8_t *bytes, size_t size) {
    for (uint64_t at = h->position; at < h->position + size && at < 16; at++) {
        uint8_t *byte = &bytes[at - h->position];
        if (at < sizeof h->magic)
            h->magic[at] = *byte;
        uint64_t width = h->magic[2] + h->magic[3] == TIFF_VERSION_BIG ? 8 : 4, place = at - width;
        if (at >= width && place < width)
            *byte = (uint8_t)(h->directory >> 8 * (h->magic[0] == 'M' ? width - 1 - place : place));
    }
}

static ssize_t read_nearby(tiff_handle *h, void *bytes, size_t size) {
    if (h->position < h->nearby_start || h->position + size > h->nearby_end) {
        ssize_t got = file_read_at(h->image->fd, h->nearby, sizeof h->nearby, h->position);
        h->nearby_start = h->position;
        h->nearby_end = h->position + (uint64_t)MAX(got, 0);
        if (got < 0)
            return got;
    }
    size = (size_t)MIN(size, h->nearby_end - h->position);
    memcpy(bytes, h->nearby + (h->position - h->nearby_start), size);
    return (ssize_t)size;
}

static tmsize_t on_read(thandle_t handle, void *bytes, tmsize_t size) {
    tiff_handle *h = handle;
    ssize_t got = h->position > h->image->size ? 0
                  : (size_t)size < sizeof h->nearby
                      ? read_nearby(h, bytes, (size_t)size)
                      : file_read_at(h->image->fd, bytes, (size_t)size, h->position);
    if (h->directory && got > 0)
        redirect_header(h, bytes, (size_t)got);
    h->read_past_end |= got >= 0 && got < size;
    h->position += got > 0 ? (uint64_t)got : 0;
    return got;
}

static tmsize_t on_write(thandle_t handle, void *bytes, tmsize_t size) {
    (void)handle, (void)bytes, (void)size;
    return -1;
}

static toff_t on_size(thandle_t handle) {
    return ((const tiff_handle *)handle)->image->size;
}

static toff_t on_seek(thandle_t handle, toff_t offset, int whence) {
    tiff_handle *h = handle;
    h->position = offset + (whence == SEEK_CUR ? h->position : whence == SEEK_END ? on_size(h) : 0);
    return h->position;
}

static int on_close(thandle_t handle) {
    (void)handle;
    return 0;
}

__attribute__((format(printf, 2, 0))) static void complain(tiff_handle *h, const char *format,
                                                           va_list arguments) {
    if (!h->has_failed)
        vsnprintf(h->complaint, sizeof h->complaint, format, arguments);
}

/* While it reads a directory, libtiff reports errors in tags that it then does well without. */
__attribute__((format(printf, 4, 0))) static int
on_error(TIFF *tiff, void *handle, const char *module, const char *format, va_list arguments) {
    (void)tiff, (void)module;
    tiff_handle *h = handle;
    complain(h, format, arguments);
    h->has_failed |= h->is_decoding;
    return 1;
}

static bool mentions(const char *text, const char *const *phrases, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strstr(text, phrases[i]))
            return true;
    return false;
}

/* libtiff only warns where it fills in missing pixels, or missing places of strips and tiles. */
__attribute__((format(printf, 4, 0))) static int
on_warning(TIFF *tiff, void *handle, const char *module, const char *format, va_list arguments) {
    static const char *const HARMLESS[] = {"Old-style", "progressive", "size exceeds expected",
                                           "Deprecated"};
    (void)tiff;
    tiff_handle *h = handle;
    bool is_damage = h->is_decoding
                         ? !mentions(format, HARMLESS, COUNT_OF(HARMLESS))
                         : (module && strstr(module, "StripThing")) || strstr(format, "looping");
    if (is_damage)
        complain(h, format, arguments);
    h->has_failed |= is_damage;
    return 1;
}

bool tiff_handle_open(tiff_handle *h, const mlp_image *image, uint64_t directory,
                      mlp_error *error) {
    *h = (tiff_handle){.image = image, .directory = directory};
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (!options)
        return fail_memory(error);
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, h);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, h);
    /* Read; no memory map; leave long strips whole. */
    h->tiff = TIFFClientOpenExt("TIFF", "rmc", h, on_read, on_write, on_seek, on_close, on_size,
                                NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    return tiff_handle_check(h, h->tiff, error);
}

bool tiff_handle_check(const tiff_handle *h, bool returned_ok, mlp_error *error) {
    static const char *const NO_MEMORY[] = {"No space", "Out of memory", "allocate"};
    if (h->read_past_end)
        return fail_cut_short(error);
    if (returned_ok && !h->has_failed)
        return true;
    if (mentions(h->complaint, NO_MEMORY, COUNT_OF(NO_MEMORY)))
        return fail_memory(error);
    return fail_damaged(error, "TIFF", *h->complaint ? h->complaint : "unreadable data");
}

uint16_t tiff_short(const tiff_handle *h, uint32_t tag, uint16_t otherwise) {
    TIFFGetField(h->tiff, tag, &otherwise);
    return otherwise;
}

uint32_t tiff_long(const tiff_handle *h, uint32_t tag, uint32_t otherwise) {
    TIFFGetField(h->tiff, tag, &otherwise);
    return otherwise;
}

const char *tiff_description(const tiff_handle *h) {
    const char *text = NULL;
    TIFFGetField(h->tiff, TIFFTAG_IMAGEDESCRIPTION, &text);
    return text ? text : "";
}

void tiff_handle_close(tiff_handle *h) {
    if (h->tiff)
        TIFFClose(h->tiff);
    h->tiff = NULL;
}
