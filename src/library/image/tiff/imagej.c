#include "image/tiff/imagej.h"

#include <stdlib.h>
#include <string.h>

static const char *value_of(const char *text, const char *key) {
    const char *line = strstr(text, key);
    return line ? line + strlen(key) : NULL;
}

/* The character of a \uXXXX escape, or 0. */
static unsigned escaped_character(const char *text) {
    if (text[0] != '\\' || text[1] != 'u' || strspn(text + 2, "0123456789abcdefABCDEF") < 4)
        return 0;
    const char digits[] = {text[2], text[3], text[4], text[5], '\0'};
    return (unsigned)strtoul(digits, NULL, 16);
}

static char *put_utf8(char *out, unsigned c) {
    if (c >= 0x800)
        *out++ = (char)(0xe0 | c >> 12);
    if (c >= 0x80)
        *out++ = (char)(c >= 0x800 ? 0x80 | (c >> 6 & 0x3f) : 0xc0 | c >> 6);
    *out++ = (char)(c >= 0x80 ? 0x80 | (c & 0x3f) : c);
    return out;
}

static void copy_unit(const char *value, char unit[UNIT_SIZE]) {
    char *out = unit;
    while (value && *value && *value != '\n' && *value != '\r' && out + 3 < unit + UNIT_SIZE) {
        unsigned c = escaped_character(value);
        if (c) {
            out = put_utf8(out, c);
            value += 6;
        } else {
            *out++ = *value++;
        }
    }
    *out = '\0';
}

bool imagej_parse(const char *text, imagej_description *description) {
    *description = (imagej_description){0};
    if (strncmp(text, "ImageJ=", 7) != 0)
        return false;
    const char *images = value_of(text, "\nimages="), *unit = value_of(text, "\nunit=");
    const char *y_unit = value_of(text, "\nyunit=");
    if (images && *images != '-')
        description->images = strtoull(images, NULL, 10);
    copy_unit(unit, description->unit);
    copy_unit(y_unit ? y_unit : unit, description->y_unit);
    return true;
}
