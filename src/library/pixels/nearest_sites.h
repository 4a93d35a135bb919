/* The exact nearest site for each pixel of a row, by the lower envelope of the sites' parabolas
 * (Meijster, Roerdink and Hesselink, 2000). The cost does not depend on the distances. */
#pragma once

#include "base/array.h"

/* An object's pixel in column x. `squared` is its squared distance from the row. */
typedef struct site {
    int32_t x, squared;
    uint32_t object;
    int32_t start; /* in an envelope: the first column to which it is nearest */
} site;

typedef ARRAY(site) envelope;

static inline int64_t site_distance(const site *s, int32_t x) {
    return (int64_t)(x - s->x) * (x - s->x) + s->squared;
}

/* Returns the first column at which `right` is nearer than `left`, or as near with a lower number.
 */
static inline int32_t site_takes_over(const site *left, const site *right) {
    const int64_t apart = right->x - left->x;
    const int64_t lead =
        apart * apart + right->squared - left->squared - (right->object < left->object);
    return left->x + 1 + (int32_t)(lead >= 0 ? lead / (2 * apart) : -1 - (-lead - 1) / (2 * apart));
}

/* Sites must be added from left to right, at most one for each column, into reserved memory. */
static inline void envelope_add(envelope *e, site added) {
    added.start = INT32_MIN;
    for (; e->count > 0; e->count--) {
        const site *last = &e->items[e->count - 1];
        added.start = site_takes_over(last, &added);
        if (added.start > last->start)
            break;
    }
    e->items[e->count++] = added;
}

/* Returns the site nearest to column x. `place` starts at 0, and x must not decrease. */
static inline const site *envelope_at(const envelope *e, size_t *place, int32_t x) {
    while (*place + 1 < e->count && e->items[*place + 1].start <= x)
        ++*place;
    return &e->items[*place];
}
