/* What the user should know about how a page was read. A zeroed list is empty. */
#pragma once

#include "mlp/mlp.h"

typedef enum {
    NOTE_CUT_HALFWAY = 1,
    NOTE_OTSU,
    NOTE_SIZE_ON_OFFER,
    NOTE_SIZE_ELSEWHERE,
    NOTE_NO_DATA,
    NOTE_ENLARGED,
    NOTE_RAGGED,
    NOTE_SMOOTHED,
    NOTE_NOT_SMOOTHED,

    FIRST_WARNING,
    WARNING_HIDDEN_PAGES = FIRST_WARNING,
    WARNING_ORIENTATION,
    WARNING_PAGES_AS_COLOUR,
    WARNING_DOUBTFUL_SIZE,
    WARNING_OBLONG_DPI,
    WARNING_UNCLEAR_VALUES,
    WARNING_PARTLY_TRANSPARENT,
    WARNING_OPAQUE_ZERO,
    WARNING_COVERAGE,
    WARNING_OUTLINES,
    WARNING_THIN_PARTINGS,
    WARNING_ENLARGED
} note_kind;

enum { MAX_NOTES = 10 };

typedef struct notes {
    mlp_note items[MAX_NOTES]; /* these point into `texts`, so the list cannot be moved */
    int kinds[MAX_NOTES];
    size_t count;
    char texts[MAX_NOTES][320];
} notes;

__attribute__((format(printf, 3, 4))) void notes_add(notes *n, note_kind kind, const char *format,
                                                     ...);
