#include "page_messages.h"

static const double LEAST_WARNED_CHANGE = 0.1;

static const char *kept(page_messages *messages, const char *text) {
    return arena_copy(&messages->texts, text, strlen(text) + 1);
}

static bool add_note(page_messages *messages, size_t page, int kind, mlp_note note) {
    page_note added = {page, kind, {note.is_warning, kept(messages, note.text)}};
    return added.note.text && array_push(&messages->notes, added);
}

bool page_messages_add_page(page_messages *messages, const mlp_result *result, mlp_per per) {
    const mlp_summary *summary = mlp_result_summary(result);
    page_info page = {mlp_result_row_count(result, per), kept(messages, summary->unit)};
    bool ok = page.unit && array_push(&messages->pages, page);
    for (size_t i = 0; ok && i < summary->note_count; i++) {
        const int kind = summary->note_kinds[i];
        mlp_note note = summary->notes[i];
        /* Python hides notes by default, and a large change must be seen. */
        note.is_warning |= (kind == MLP_NOTE_SMOOTHED || kind == MLP_NOTE_ENLARGED) &&
                           summary->smoothing_change >= LEAST_WARNED_CHANGE;
        ok = add_note(messages, messages->pages.count, kind, note);
    }
    return ok;
}

void page_messages_free(page_messages *messages) {
    free(messages->pages.items);
    free(messages->notes.items);
    arena_free(&messages->texts);
}

PyObject *page_messages_pages(const page_messages *messages) {
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list && i < messages->pages.count; i++) {
        const page_info *page = &messages->pages.items[i];
        if (!list_give(list, Py_BuildValue("nN", (Py_ssize_t)page->rows, text_of(page->unit))))
            Py_CLEAR(list);
    }
    return list;
}

PyObject *page_messages_notes(const page_messages *messages) {
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list && i < messages->notes.count; i++) {
        const page_note *said = &messages->notes.items[i];
        if (!list_give(list, Py_BuildValue("niNN", (Py_ssize_t)said->page, said->kind,
                                           PyBool_FromLong(said->note.is_warning),
                                           text_of(said->note.text))))
            Py_CLEAR(list);
    }
    return list;
}
