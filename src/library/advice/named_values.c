#include "advice/named_values.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "advice/notes.h"
#include "base/number.h"
#include "options.h"

struct mlp_series {
    pthread_mutex_t lock;
    const char *option;
    label_list named;
    named_values all; /* the least values of all pages */
    bool has_pages;
    char warning[600];
};

/* Naming the usual background changes nothing, so it may well be absent. */
static bool list_named(label_list *list, const mlp_options *options, const pixel_format *f,
                       mlp_error *error) {
    mlp_value background = options->background;
    if (options->select || options->cut != MLP_CUT_NONE || !(fabs(value_as_real(background)) > 0))
        return label_list_parse(list, options->select, f, error);
    return label_list_add(list, background, background, f) || fail_memory(error);
}

bool named_values_begin(named_values *n, const mlp_options *options, const pixel_format *f,
                        mlp_error *error) {
    return list_named(&n->named, options, f, error);
}

void named_values_look_for(named_values *n, const pixel_format *f, run_row row) {
    for (size_t i = 0; i < row.count; i++) {
        if ((i >= 2 && row.codes[i] == row.codes[i - 2]) || code_is_masked(f, row.codes[i]))
            continue;
        label_range *found[2];
        label_list_find_code(&n->named, f, row.codes[i], found);
        for (int k = 0; k < 2; k++) {
            if (found[k] && !found[k]->is_seen) {
                found[k]->is_seen = true;
                n->ranges_seen++;
            }
        }
    }
}

static int compare_present(const struct present_value *a, const struct present_value *b) {
    int order = value_compare(a->value, b->value);
    order = order ? order : (a->value.kind == MLP_COLOUR) - (b->value.kind == MLP_COLOUR);
    return order ? order : (a->colour > b->colour) - (a->colour < b->colour);
}

/* Keeps the least, in order, so that the order of the pages does not matter. */
static void add_present(named_values *n, struct present_value added) {
    size_t place = 0;
    while (place < n->present_count && compare_present(&n->present[place], &added) < 0)
        place++;
    if (place < n->present_count && compare_present(&n->present[place], &added) == 0)
        return;
    n->has_more |= n->present_count == MAX_LISTED_CODES;
    if (place == MAX_LISTED_CODES)
        return;
    n->present_count = MIN(n->present_count + 1, MAX_LISTED_CODES);
    memmove(n->present + place + 1, n->present + place,
            (n->present_count - 1 - place) * sizeof added);
    n->present[place] = added;
}

void named_values_end(named_values *n, const pixel_format *f, const value_stats *c) {
    for (size_t i = 0; n->named.count > 0 && i < c->code_count; i++)
        if (!code_is_void(f, c->codes[i]))
            add_present(n, (struct present_value){
                               name_of_label(f, code_label(f, c->codes[i])),
                               f->palette_size ? code_shown_colour(f, c->codes[i]) : NO_COLOUR});
    n->has_more |= c->code_count == MAX_LISTED_CODES;
}

mlp_status mlp_series_new(const mlp_options *options, mlp_series **series, mlp_error *error) {
    mlp_error e;
    mlp_options resolved;
    if (!series)
        return error_report(fail(&e, MLP_ERROR_ARGUMENT, "a required pointer is NULL"), &e, error);
    mlp_series *s = *series = malloc(sizeof *s);
    if (!s)
        return error_report(fail_memory(&e), &e, error);
    *s = (mlp_series){.lock = PTHREAD_MUTEX_INITIALIZER};
    if (options_resolve(options, NULL, &resolved, &e) &&
        list_named(&s->named, &resolved, NULL, &e)) {
        s->option = resolved.select ? "--select" : "--background";
        return MLP_OK;
    }
    mlp_series_free(s);
    *series = NULL;
    return error_report(false, &e, error);
}

mlp_status mlp_series_add(mlp_series *s, const mlp_result *result, mlp_error *error) {
    mlp_error e;
    if (!s || !result)
        return error_report(fail(&e, MLP_ERROR_ARGUMENT, "a required pointer is NULL"), &e, error);
    if (s->named.count == 0)
        return MLP_OK;
    const named_values *n = named_values_of(result);
    pthread_mutex_lock(&s->lock);
    for (const label_range *r = n->named.items; r < n->named.items + n->named.count; r++) {
        label_range *own = r->is_seen ? label_list_find(&s->named, r->as_written) : NULL;
        if (own)
            own->is_seen = true;
    }
    for (size_t i = 0; i < n->present_count; i++)
        add_present(&s->all, n->present[i]);
    s->all.has_more |= n->has_more;
    s->has_pages = true;
    pthread_mutex_unlock(&s->lock);
    return MLP_OK;
}

const char *mlp_series_warning(mlp_series *s) {
    phrase absent = {0}, present = {0};
    for (size_t i = 0; s && s->has_pages && i < s->named.count; i++) {
        const label_range *r = &s->named.items[i];
        if (r->is_seen)
            continue;
        phrase_add(&absent, "%s", absent.size ? "," : "");
        phrase_add_value(&absent, r->first);
        if (value_compare(r->first, r->last) != 0) {
            phrase_add(&absent, "-");
            phrase_add_value(&absent, r->last);
        }
    }
    if (absent.size == 0)
        return NULL;
    for (size_t i = 0; i < s->all.present_count; i++) {
        phrase_add(&present, "%s", i ? ", " : "");
        phrase_add_value(&present, s->all.present[i].value);
        if (s->all.present[i].colour != NO_COLOUR)
            phrase_add(&present, " (0x%06x)", s->all.present[i].colour);
    }
    snprintf(s->warning, sizeof s->warning, "%s names %s, which no pixel has; the values %s %s",
             s->option, absent.words, s->all.has_more ? "include" : "are",
             present.size ? present.words : "all void");
    return s->warning;
}

void mlp_series_free(mlp_series *s) {
    if (s)
        free(s->named.items);
    free(s);
}
