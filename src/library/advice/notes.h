/* What the user should know about how a page was read. A zeroed list is empty. */
#pragma once

#include "image/pixel_format.h"

typedef enum {
    NOTE_THRESHOLD_HALFWAY = 1,
    NOTE_OTSU,
    NOTE_SIZE_ON_OFFER,
    NOTE_SIZE_ELSEWHERE,
    NOTE_NO_DATA,
    NOTE_ENLARGED,
    NOTE_SMOOTHED = 8,
    NOTE_BOUNDARY_CLASS = 10,
    NOTE_SLICES,
    NOTE_NO_VOXEL_SIZE,
    FIRST_WARNING,
    WARNING_HIDDEN_PAGES = FIRST_WARNING,
    WARNING_STRAY_BYTES,
    WARNING_ORIENTATION,
    WARNING_PAGES_AS_COLOUR,
    WARNING_DOUBTFUL_SIZE,
    WARNING_OBLONG_DPI,
    WARNING_UNCLEAR_VALUES,
    WARNING_PARTLY_TRANSPARENT,
    WARNING_OPAQUE_ZERO,
    WARNING_COVERAGE,
    WARNING_OUTLINES,
    WARNING_NETWORK,
    WARNING_THIN_GAPS,
    WARNING_ONE_SLICE,
    WARNING_THIN_PARTINGS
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

/* Part of a note, which is cut off where it would overflow. A zeroed one is empty. */
typedef struct phrase {
    char words[200];
    size_t size;
} phrase;

__attribute__((format(printf, 2, 3))) void phrase_add(phrase *p, const char *format, ...);

/* A label as --select takes it. */
mlp_value name_of_label(const pixel_format *f, uint64_t label);
void phrase_add_value(phrase *p, mlp_value value);
