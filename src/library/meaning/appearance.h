/* Tells labels from a smoothed mask and from a photograph. */
#pragma once

#include "meaning/survey.h"

typedef enum {
    LOOKS_LIKE_LABELS,
    LOOKS_UNCLEAR, /* thin bands or specks: classes, or coarse tones */
    LOOKS_SMOOTHED,
    LOOKS_RIPPLED, /* two tones, after lossy compression */
    LOOKS_LIKE_A_PHOTOGRAPH,
    LOOKS_PAINTED /* see paints.h */
} appearance;

/* Whether the page might be something other than labels, and needs a survey to tell. */
bool appearance_is_in_doubt(const census *c, const page *p);

appearance appearance_of(const survey *s, bool is_lossy);

/* Halfway between the two tones of a smoothed or rippled mask. */
double appearance_halfway(const survey *s);
