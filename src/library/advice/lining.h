/* Notices a thin class that lines the other objects, such as a network's boundary class or a rim of
 * "void". It has each of their edges, and as much again on its other side. */
#pragma once

#include "advice/drawing.h"

enum { LINING_SLOTS = 8 };

/* The labels whose thin objects are longest. A zeroed one has seen nothing. */
typedef struct lining_signs {
    struct thin_class {
        uint64_t label;
        double length, pixels;
    } classes[LINING_SLOTS];
} lining_signs;

void lining_signs_add_object(lining_signs *s, const object_sketch *o);
