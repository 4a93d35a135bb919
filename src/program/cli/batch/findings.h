/* What measuring leaves besides rows. Those of pages join into a file's, and those of files into
 * the batch's. Zeroed findings are empty. */
#pragma once

#include "cli/diagnostics.h"
#include "report/step_plot.h"

typedef struct {
    const char *file; /* NULL if there is none yet */
    char unit[64];
} unit_use;

typedef struct findings {
    diagnostics diagnostics;
    step_series_list plotted; /* with --plot */
    unit_use units[2];        /* the first unit, and the first that differs from it */
} findings;

void findings_note_unit(findings *f, const char *file, const char *unit);

/* Moves later findings to the end. False if memory ran out. */
bool findings_take(findings *f, findings *later);

/* The last words of a batch: what was left unsaid, and whether its units differ. */
void findings_sum_up(const findings *f);

/* Leaves them empty. */
void findings_free(findings *f);
