#include "report/text.h"

#include <math.h>
#include <stdio.h>

enum { COUNT_DIGITS = 20 };

void text_format_list(text *t, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *room = text_room(t, size);
    if (room)
        t->bytes.count += (size_t)vsnprintf(room, size + 1, format, arguments);
}

void text_format(text *t, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(t, format, arguments);
    va_end(arguments);
}

static inline void put_pair(char *out, uint64_t pair) {
    static const char PAIRS[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    memcpy(out, PAIRS + 2 * pair, 2);
}

/* May write up to COUNT_DIGITS bytes. Returns the end of the number. */
static inline char *put_count(char *out, uint64_t count) {
    if (count >= 1000000)
        return out + snprintf(out, COUNT_DIGITS + 1, "%llu", (unsigned long long)count);
    char digits[12] = {0};
    put_pair(digits, count / 10000);
    put_pair(digits + 2, count / 100 % 100);
    put_pair(digits + 4, count % 100);
    int size = 1 + (count > 9) + (count > 99) + (count > 999) + (count > 9999) + (count > 99999);
    memcpy(out, digits + 6 - size, 6);
    return out + size;
}

void text_add_count(text *t, uint64_t count) {
    char *room = text_room(t, COUNT_DIGITS);
    if (room)
        t->bytes.count = (size_t)(put_count(room, count) - t->bytes.items);
}

void text_add_real(text *t, double value) {
    /* printf would take longer than the measuring does. */
    if (value == 0 || (value >= 0.1 && value < 1e6)) {
        char *out = text_room(t, COUNT_DIGITS + 7);
        if (!out)
            return;
        uint64_t millionths = (uint64_t)llrint(value * 1e6), decimals = millionths % 1000000;
        out = put_count(out, millionths / 1000000);
        *out = '.';
        put_pair(out + 1, decimals / 10000);
        put_pair(out + 3, decimals / 100 % 100);
        put_pair(out + 5, decimals % 100);
        t->bytes.count = (size_t)(out + 7 - t->bytes.items);
        return;
    }
    text_format(t, "%.*f", fabs(value) < 0.1 ? 5 - (int)floor(log10(fabs(value))) : 6, value);
}

void text_add_exact(text *t, double value) {
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, value);
        if (strtod(digits, NULL) == value)
            break;
    }
    text_add(t, digits);
}

const char *text_string(text *t) {
    char *end = text_room(t, 0);
    if (!end || t->has_failed)
        return "";
    *end = '\0';
    return t->bytes.items;
}

void text_free(text *t) {
    free(t->bytes.items);
    *t = (text){0};
}
