/* What the user should know about how a page was read. A zeroed list is empty. */
#pragma once

#include "mlp/mlp.h"

enum { MAX_NOTES = 6 };

typedef struct notes {
    mlp_note items[MAX_NOTES]; /* these point into `texts`, so the list cannot be moved */
    size_t count;
    char texts[MAX_NOTES][240];
} notes;

__attribute__((format(printf, 3, 4))) void notes_add(notes *n, bool is_warning, const char *format,
                                                     ...);
