#include "cli/diagnostics.h"

#include <stdio.h>

static size_t times_said = 3;

void diagnostics_say_all(void) {
    times_said = SIZE_MAX;
}

/* Adds the tally if its kind is new. Returns NULL if memory ran out. */
static diagnostic_tally *tally_like(diagnostics *r, diagnostic_tally model) {
    for (size_t i = 0; i < r->tallies.count; i++)
        if (r->tallies.items[i].kind == model.kind)
            return &r->tallies.items[i];
    model.count = 0;
    if (array_push(&r->tallies, model))
        return &r->tallies.items[r->tallies.count - 1];
    r->has_failed = true;
    return NULL;
}

static void keep_if_among_first(diagnostics *r, diagnostic added) {
    diagnostic_tally *tally = tally_like(r, (diagnostic_tally){added.kind});
    bool is_said = tally && (tally->count++ < times_said || added.kind == DIAGNOSTIC_ALWAYS);
    if (is_said && array_push(&r->waiting, added))
        return;
    r->has_failed |= is_said;
    text_free(&added.line);
}

static void take_gist(diagnostic_tally *tally, const char *message) {
    size_t size = strcspn(message, ";");
    if (size >= sizeof tally->gist)
        for (size = sizeof tally->gist - 1; size > 0 && message[size] != ' ';)
            size--;
    snprintf(tally->gist, sizeof tally->gist, "%.*s", (int)size, message);
}

void diagnostics_add(diagnostics *r, int kind, severity level, const char *subject, file_part part,
                     const char *format, ...) {
    text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    diagnostic_tally model = {kind, level};
    take_gist(&model, text_string(&message));
    tally_like(r, model);

    char place[32] = "";
    if (part.number > 0)
        snprintf(place, sizeof place, "%s %zu: ", part.kind, part.number);
    diagnostic added = {kind};
    console_compose(&added.line, level, subject, "%s%s", place, text_string(&message));
    r->has_failed |= message.has_failed;
    text_free(&message);
    keep_if_among_first(r, added);
}

void diagnostics_take(diagnostics *r, diagnostics *later) {
    for (size_t i = 0; i < later->tallies.count; i++)
        tally_like(r, later->tallies.items[i]);
    for (size_t i = 0; i < later->waiting.count; i++)
        keep_if_among_first(r, later->waiting.items[i]);
    later->waiting.count = 0;
    for (size_t i = 0; i < later->tallies.count; i++) {
        diagnostic_tally theirs = later->tallies.items[i], *ours = tally_like(r, theirs);
        if (ours && theirs.count > times_said)
            ours->count += theirs.count - times_said;
    }
    r->has_failed |= later->has_failed;
    diagnostics_free(later);
}

void diagnostics_print(diagnostics *r) {
    for (size_t i = 0; i < r->waiting.count; i++) {
        console_print(&r->waiting.items[i].line);
        text_free(&r->waiting.items[i].line);
    }
    r->waiting.count = 0;
    console_print(&(text){.has_failed = r->has_failed});
    r->has_failed = false;
}

void diagnostics_print_counts(const diagnostics *r) {
    for (size_t i = 0; i < r->tallies.count; i++) {
        const diagnostic_tally *t = &r->tallies.items[i];
        if (t->kind != DIAGNOSTIC_ALWAYS && t->count > times_said)
            console_say(t->level, NULL, "%zu more like \"%s ...\"; --all-warnings shows each",
                        t->count - times_said, t->gist);
    }
}

void diagnostics_free(diagnostics *r) {
    for (size_t i = 0; i < r->waiting.count; i++)
        text_free(&r->waiting.items[i].line);
    free(r->waiting.items);
    free(r->tallies.items);
    *r = (diagnostics){0};
}
