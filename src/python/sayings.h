/* What is said of each page, besides its rows. Only the last two functions need the GIL. */
#pragma once

#include "binding.h"

#include "base/arena.h"

typedef struct page_saying {
    size_t rows;
    const char *unit;
} page_saying;

typedef struct saying {
    size_t page; /* from 1 */
    int kind;
    mlp_note note;
} saying;

/* A zeroed one is empty. */
typedef struct sayings {
    ARRAY(page_saying) pages;
    ARRAY(saying) notes;
    arena texts;
} sayings;

/* False if memory ran out. */
bool sayings_add_page(sayings *s, const mlp_result *result, mlp_per per);

void sayings_free(sayings *s);

/* The Pages and the Notes of _core.pyi. */
PyObject *sayings_pages(const sayings *s);
PyObject *sayings_notes(const sayings *s);
