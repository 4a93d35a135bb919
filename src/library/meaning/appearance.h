/* Tells labels from a smoothed mask and from a photograph. */
#pragma once

#include "meaning/appearance_stats.h"

typedef enum {
    LOOKS_LIKE_LABELS,
    LOOKS_UNCLEAR, /* thin bands or specks: classes, or coarse grey levels */
    LOOKS_SMOOTHED,
    LOOKS_RIPPLED, /* two grey levels, after lossy compression */
    LOOKS_LIKE_A_PHOTOGRAPH,
    LOOKS_PAINTED /* see paints.h */
} appearance;

/* Returns whether the page might be something other than labels, and needs a pass of its own to
 * tell. */
bool appearance_is_in_doubt(const value_stats *stats, const page *p);

appearance appearance_of(const appearance_stats *s, bool is_lossy);

/* Halfway between the two grey levels of a smoothed or rippled mask. */
double appearance_halfway(const appearance_stats *s);
