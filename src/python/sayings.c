#include "sayings.h"

static const char *kept(sayings *s, const char *text) {
    return arena_copy(&s->texts, text, strlen(text) + 1);
}

static bool add_note(sayings *s, size_t page, int kind, mlp_note note) {
    saying added = {page, kind, {note.is_warning, kept(s, note.text)}};
    return added.note.text && array_push(&s->notes, added);
}

bool sayings_add_page(sayings *s, const mlp_result *result, mlp_per per) {
    const mlp_summary *summary = mlp_result_summary(result);
    page_saying page = {mlp_result_row_count(result, per), kept(s, summary->unit)};
    bool ok = page.unit && array_push(&s->pages, page);
    for (size_t i = 0; ok && i < summary->note_count; i++)
        ok = add_note(s, s->pages.count, summary->note_kinds[i], summary->notes[i]);
    return ok;
}

void sayings_free(sayings *s) {
    free(s->pages.items);
    free(s->notes.items);
    arena_free(&s->texts);
}

PyObject *sayings_pages(const sayings *s) {
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list && i < s->pages.count; i++) {
        const page_saying *page = &s->pages.items[i];
        if (!list_give(list, Py_BuildValue("nN", (Py_ssize_t)page->rows, text_of(page->unit))))
            Py_CLEAR(list);
    }
    return list;
}

PyObject *sayings_notes(const sayings *s) {
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list && i < s->notes.count; i++) {
        const saying *said = &s->notes.items[i];
        if (!list_give(list, Py_BuildValue("niNN", (Py_ssize_t)said->page, said->kind,
                                           PyBool_FromLong(said->note.is_warning),
                                           text_of(said->note.text))))
            Py_CLEAR(list);
    }
    return list;
}
