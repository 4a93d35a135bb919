#include "advice/notes.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/array.h"

void notes_add(notes *n, mlp_note_kind kind, const char *format, ...) {
    if (n->count == MAX_NOTES)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(n->texts[n->count], sizeof n->texts[0], format, arguments);
    va_end(arguments);
    n->items[n->count] = (mlp_note){kind >= MLP_WARNING_HIDDEN_PAGES, n->texts[n->count]};
    n->kinds[n->count] = (int)kind;
    n->count++;
}

void phrase_add(phrase *p, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(p->words + p->size, sizeof p->words - p->size, format, arguments);
    va_end(arguments);
    p->size = MIN(p->size + (size_t)MAX(size, 0), sizeof p->words - 1);
}

mlp_value name_of_label(const pixel_format *f, uint64_t label) {
    return f->kind == PIXEL_COLOUR ? (mlp_value){MLP_COLOUR, {.u = code_shown_colour(f, label)}}
                                   : label_value(f->kind, label);
}

void phrase_add_value(phrase *p, mlp_value value) {
    if (value.kind == MLP_REAL)
        phrase_add(p, "%.9g", value.as.real);
    else if (value.kind == MLP_SIGNED)
        phrase_add(p, "%lld", (long long)value.as.i);
    else
        phrase_add(p, value.kind == MLP_COLOUR ? "0x%06llx" : "%llu",
                   (unsigned long long)value.as.u);
}
