#include "folders/own_mark.h"

#include <string.h>

#include "base/system.h"

#define HOLDS(bytes, literal) (memcmp(bytes, literal, sizeof(literal) - 1) == 0)

enum { TIFF_HEADER_SIZE = 8, BIG_TIFF_HEADER_SIZE = 16, PNG_MARK_OFFSET = 37 };

own_mark own_mark_in(const file_head *head) {
    if (HOLDS(head->bytes + TIFF_HEADER_SIZE, MARK_OBJECTS) ||
        HOLDS(head->bytes + BIG_TIFF_HEADER_SIZE, MARK_OBJECTS))
        return MARKED_OBJECTS;
    const char *place = head->bytes + PNG_MARK_OFFSET;
    return HOLDS(place, "tEXt" MARK_KEY "\0" MARK_PICTURE) ? MARKED_PICTURE
           : HOLDS(place, "tEXt" MARK_KEY "\0" MARK_MASK)  ? MARKED_MASK
                                                           : UNMARKED;
}

own_mark own_mark_at(const char *path) {
    int fd = system_open(path, OPEN_TO_PEEK);
    if (fd < 0)
        return UNMARKED;
    const file_head head = file_head_read(fd);
    close(fd);
    return own_mark_in(&head);
}
