/* The notes and warnings about one page. A zero-initialized list is empty. */
#pragma once

#include "base/option_table.h"
#include "image/pixel_format.h"

enum { MAX_NOTES = 10 };

typedef struct notes {
    mlp_note items[MAX_NOTES]; /* these point into `texts`, so the list cannot be moved */
    int kinds[MAX_NOTES];
    size_t count;
    char texts[MAX_NOTES][400];
} notes;

__attribute__((format(printf, 3, 4))) void notes_add(notes *n, mlp_note_kind kind,
                                                     const char *format, ...);

/* Part of a note, which is truncated where it would overflow. It starts as zeros. */
typedef struct phrase {
    char words[200];
    size_t size;
} phrase;

__attribute__((format(printf, 2, 3))) void phrase_add(phrase *p, const char *format, ...);

/* A label as --select takes it. */
mlp_value name_of_label(const pixel_format *f, uint64_t label);
void phrase_add_value(phrase *p, mlp_value value);
