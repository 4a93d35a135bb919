/* Progress and stopping, for work that has several stages. */
#pragma once

#include "base/error.h"

/* Roughly the share of a volume's time that reading its slices takes. */
#define SHARE_OF_READING 0.3

typedef struct stage_progress {
    const mlp_options *options;
    double start, span; /* of the stage in hand, as shares of the whole */
} stage_progress;

/* Reports the fraction of the stage that is done. Call it on the caller's thread. */
static inline bool stage_progress_report(const stage_progress *w, double share, mlp_error *error) {
    const mlp_options *o = w->options;
    if (o->progress)
        o->progress(o->progress_context, w->start + w->span * share);
    return !o->must_stop || !o->must_stop(o->progress_context) ||
           fail(error, MLP_ERROR_STOPPED, "the caller stopped the measurement");
}
