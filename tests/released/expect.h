/* What the clients of all releases check with. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#define GUARD 0x5a5a5a5a5a5a5a5aU
#define expect(holds) ((holds) ? (void)0 : give_up(__LINE__, #holds))

static inline void give_up(int line, const char *claim) {
    fprintf(stderr, "line %d: not so: %s\n", line, claim);
    exit(1);
}
