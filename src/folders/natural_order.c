#include "folders/natural_order.h"

#include <ctype.h>
#include <string.h>

/* Moves past the number, and returns where its significant digits start. */
static const char *skip_number(const char **at) {
    const char *digits = *at + strspn(*at, "0");
    *at = digits + strspn(digits, "0123456789");
    return digits;
}

int natural_compare(const char *a, const char *b) {
    const char *p = a, *q = b;
    while (*p || *q) {
        int order;
        if (isdigit((unsigned char)*p) && isdigit((unsigned char)*q)) {
            const char *m = skip_number(&p), *n = skip_number(&q);
            order = p - m != q - n ? (p - m < q - n ? -1 : 1) : memcmp(m, n, (size_t)(p - m));
        } else {
            order = tolower((unsigned char)*p++) - tolower((unsigned char)*q++);
        }
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}
