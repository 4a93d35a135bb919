#include "formats/file_cursor.h"

#include <string.h>

void file_cursor_init(file_cursor *c, const mlp_image *image, uint64_t position) {
    c->image = image;
    c->position = position;
    c->next = c->end = 0;
}

bool file_cursor_read(file_cursor *c, uint8_t *bytes, size_t size, mlp_error *error) {
    if (c->position + size > c->image->size)
        return fail_cut_short(error);
    while (size > 0) {
        if (c->next == c->end) {
            c->next = 0;
            c->end = (size_t)MIN(sizeof c->buffer, c->image->size - c->position);
            if (!image_read(c->image, c->position, c->buffer, c->end, error))
                return false;
        }
        size_t step = MIN(size, c->end - c->next);
        memcpy(bytes, c->buffer + c->next, step);
        bytes += step;
        size -= step;
        c->next += step;
        c->position += step;
    }
    return true;
}
