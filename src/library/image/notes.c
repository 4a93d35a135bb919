#include "image/notes.h"

#include <stdarg.h>
#include <stdio.h>

void notes_add(notes *n, note_kind kind, const char *format, ...) {
    if (n->count == MAX_NOTES)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(n->texts[n->count], sizeof n->texts[0], format, arguments);
    va_end(arguments);
    n->items[n->count] = (mlp_note){kind >= FIRST_WARNING, n->texts[n->count]};
    n->kinds[n->count] = (int)kind;
    n->count++;
}
