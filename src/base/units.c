#include "base/units.h"

#include <string.h>

#include "base/array.h"

typedef struct {
    double metres;
    const char *names[7]; /* the first is used */
} length_unit;

static const length_unit UNITS[] = {
    {1e-12, {"pm", "picometer", "picometre"}},
    {1e-10, {"Å", "\xc5", "\xe2\x84\xab", "angstrom"}},
    {1e-9, {"nm", "nanometer", "nanometre"}},
    {1e-6, {"µm", "\xb5m", "\xce\xbcm", "um", "micron", "microns", "micrometer"}},
    {1e-3, {"mm", "millimeter", "millimetre"}},
    {1e-2, {"cm", "centimeter", "centimetre"}},
    {0.0254, {"inch", "in", "inches"}},
    {0.3048, {"ft", "foot", "feet"}},
    {1, {"m", "meter", "metre"}},
    {1e3, {"km", "kilometer", "kilometre"}},
};

static const length_unit *find_unit(const char *name) {
    for (const length_unit *u = UNITS; u < UNITS + COUNT_OF(UNITS); u++)
        for (size_t i = 0; i < COUNT_OF(u->names) && u->names[i]; i++)
            if (strcmp(u->names[i], name) == 0)
                return u;
    return NULL;
}

const char *unit_usual_name(const char *unit) {
    const length_unit *known = find_unit(unit);
    return known ? known->names[0] : NULL;
}

double unit_conversion(const char *from, const char *to) {
    const length_unit *a = find_unit(from), *b = find_unit(to);
    return strcmp(from, to) == 0 ? 1 : a && b ? a->metres / b->metres : 0;
}
