/* Brute-force geometry on polygons with small whole coordinates, where doubles are exact. It shares
 * no code and no idea with the library. */
#pragma once

#include "support/testing.h"

enum { MOST_POINTS = 48 };

typedef struct polygon {
    mlp_point at[MOST_POINTS];
    size_t count;
} polygon;

/* From text such as "0 0, 4 0, 0 3". */
polygon polygon_of(const char *points);
mlp_point polygon_vertex(const polygon *p, size_t index);
double polygon_area(const polygon *p); /* signed */
double turn_of(mlp_point a, mlp_point b, mlp_point c);

bool polygon_is_simple(const polygon *p);

/* 1 inside, 0 on the frontier, -1 outside. */
int polygon_locate(const polygon *p, mlp_point q);
bool polygon_covers(const polygon *outer, const polygon *inner);

/* The length of the shortest closed path around `inner` within `outer`, by a visibility graph. */
double shortest_loop(const polygon *inner, const polygon *outer);

/* Inserts or moves one vertex, on a grid of this side. The result need not be simple. */
polygon polygon_mutated(uint64_t *seed, const polygon *p, int side);
