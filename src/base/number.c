#include "base/number.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/system.h"

bool number_parse(const char *text, double *value) {
    char *end;
    *value = system_parse_real(text, &end);
    return end != text && *end == '\0';
}

bool value_parse(const char *text, mlp_value *value) {
    const char *hex = *text == '#' ? text + 1 : strncasecmp(text, "0x", 2) == 0 ? text + 2 : NULL;
    const char *digits = hex ? hex : text;
    char *end;
    errno = 0;
    if (*digits == '-')
        *value = (mlp_value){MLP_SIGNED, {.i = strtoll(digits, &end, 10)}};
    else
        *value = (mlp_value){MLP_UNSIGNED, {.u = strtoull(digits, &end, hex ? 16 : 10)}};
    if (end != digits && !*end && errno == 0)
        return true;
    value->kind = MLP_REAL;
    return number_parse(text, &value->as.real);
}

bool value_or_colour_parse(const char *text, mlp_value *value) {
    if (!value_parse(text, value))
        return false;
    size_t prefix = *text == '#' ? 1 : strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
    if (prefix > 0 && strlen(text + prefix) == 6 && value->kind == MLP_UNSIGNED)
        value->kind = MLP_COLOUR;
    return true;
}

double value_as_real(mlp_value value) {
    return value.kind == MLP_REAL       ? value.as.real
           : value.kind == MLP_SIGNED   ? (double)value.as.i
           : value.kind == MLP_NO_VALUE ? (double)NAN
                                        : (double)value.as.u;
}

int value_compare(mlp_value a, mlp_value b) {
    double p = value_as_real(a), q = value_as_real(b);
    if (p != q || a.kind == MLP_REAL || b.kind == MLP_REAL)
        return (p > q) - (p < q);
    /* Whole numbers that round to one double have one sign, so their bits are in order. */
    return (a.as.u > b.as.u) - (a.as.u < b.as.u);
}
