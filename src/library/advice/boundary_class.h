/* Notices a thin class that lines the other objects, such as a network's boundary class or a rim of
 * "void". It has each of their edges, and as much again on its other side. */
#pragma once

#include "advice/coverage.h"

enum { BOUNDARY_CLASS_SLOTS = 8 };

/* The labels whose thin objects are longest. It starts as zeros. */
typedef struct boundary_class_evidence {
    struct thin_class {
        uint64_t label;
        double length, pixels;
    } classes[BOUNDARY_CLASS_SLOTS];
} boundary_class_evidence;

void boundary_class_evidence_add_object(boundary_class_evidence *evidence, const object_sketch *o);

/* Returns true if it added a message. */
bool boundary_class_advise(const reading *r, const boundary_class_evidence *evidence,
                           const coverage *covered, const drawing_evidence *drawing,
                           notes *messages);
