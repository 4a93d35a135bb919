/*
 * The vertices that a path between two rings must pass, in order.
 *
 * Vertical walls from every vertex cut the space between the rings into trapezoids. A wall with
 * both ends on one ring shuts off a dead end. One with an end on each is a portal: the path crosses
 * it once, and the portals come in the order of their ends on the inner ring. The path can bend
 * only at vertices, so the vertex that a portal starts from stands for all of it.
 */
#pragma once

#include "base/sort.h"
#include "geometry/ring.h"

/* The value of each item is twice its vertex, plus 1 if that is the outer ring's. The first is the
 * inner ring's first, which comes again at the end. Some are repeated. The rings are validated.
 * False if memory ran out. */
bool channel_find(const ring *inner, const ring *outer, keyed_list *posts);
