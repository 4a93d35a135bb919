#include "base/word.h"

#include <stdint.h>
#include <string.h>

#include "base/array.h"

bool list_next(const char **cursor, word *item) {
    if (!*cursor)
        return false;
    const char *start = *cursor + strspn(*cursor, " \t");
    size_t size = strcspn(start, ",");
    *cursor = start[size] ? start + size + 1 : NULL;
    while (size > 0 && strchr(" \t", start[size - 1]))
        size--;
    *item = (word){start, (int)MIN(size, INT16_MAX)};
    return true;
}
