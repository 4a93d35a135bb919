#include "report/text.h"

#include <math.h>
#include <stdio.h>

#include "report/digits.h"

void text_format_list(text *t, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *scratch = text_reserve(t, size);
    if (scratch)
        t->bytes.count += (size_t)vsnprintf(scratch, size + 1, format, arguments);
}

void text_format(text *t, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(t, format, arguments);
    va_end(arguments);
}

void text_add_count(text *t, uint64_t count) {
    char *scratch = text_reserve(t, DIGITS_CAPACITY);
    if (scratch)
        t->bytes.count = (size_t)(put_count(scratch, count) - t->bytes.items);
}

void text_add_real(text *t, double value) {
    char *scratch = text_reserve(t, DIGITS_CAPACITY);
    if (scratch && real_is_ordinary(value))
        t->bytes.count = (size_t)(put_real(scratch, value) - t->bytes.items);
    else if (scratch && real_is_small(value))
        t->bytes.count = (size_t)(put_small_real(scratch, value) - t->bytes.items);
    else
        text_format(t, "%.*f",
                    value != 0 && fabs(value) < 0.1 ? 5 - (int)floor(log10(fabs(value))) : 6,
                    value);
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
    char *end = text_reserve(t, 0);
    if (!end || t->has_failed)
        return "";
    *end = '\0';
    return t->bytes.items;
}

void text_free(text *t) {
    free(t->bytes.items);
    *t = (text){0};
}
