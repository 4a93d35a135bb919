/* The unit, row count and notes of each page. Only the last two functions need the GIL. */
#pragma once

#include "binding.h"

#include "base/arena.h"

typedef struct page_info {
    size_t rows;
    const char *unit;
} page_info;

typedef struct page_note {
    size_t page; /* from 1 */
    int kind;
    mlp_note note;
} page_note;

/* This struct starts as zeros. */
typedef struct page_messages {
    ARRAY(page_info) pages;
    ARRAY(page_note) notes;
    arena texts;
} page_messages;

/* Returns false if memory ran out. */
bool page_messages_add_page(page_messages *messages, const mlp_result *result, mlp_per per);

void page_messages_free(page_messages *messages);

/* The Pages and the Notes of _core.pyi. */
PyObject *page_messages_pages(const page_messages *messages);
PyObject *page_messages_notes(const page_messages *messages);
