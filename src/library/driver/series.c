/* mlp_series: collects the warnings that concern a whole batch. */
#include <pthread.h>
#include <stdio.h>

#include "base/number.h"
#include "measure/result.h"
#include "options/options.h"

struct mlp_series {
    pthread_mutex_t lock;
    option_id option;
    label_list named;
    named_values all; /* the least values of all pages */
    bool has_pages;
    char warning[600];
};

mlp_status mlp_series_new(const mlp_options *options, mlp_series **series, mlp_error *error) {
    mlp_error e;
    mlp_options resolved;
    if (!series)
        return error_report(fail_null(&e), &e, error);
    mlp_series *s = *series = malloc(sizeof *s);
    if (!s)
        return error_report(fail_memory(&e), &e, error);
    *s = (mlp_series){.lock = PTHREAD_MUTEX_INITIALIZER};
    if (options_resolve(options, NULL, &resolved, &e) &&
        named_values_list(&s->named, &resolved, NULL, &e)) {
        s->option = resolved.select ? OPTION_SELECT : OPTION_BACKGROUND;
        return MLP_OK;
    }
    mlp_series_free(s);
    *series = NULL;
    return error_report(false, &e, error);
}

mlp_status mlp_series_add(mlp_series *s, const mlp_result *result, mlp_error *error) {
    mlp_error e;
    if (!s || !result)
        return error_report(fail_null(&e), &e, error);
    if (s->named.count == 0)
        return MLP_OK;
    const named_values *n = &result->named;
    pthread_mutex_lock(&s->lock);
    for (const label_range *r = n->named.items; r < n->named.items + n->named.count; r++) {
        label_range *own = r->is_seen ? label_list_find(&s->named, r->as_written) : NULL;
        if (own)
            own->is_seen = true;
    }
    for (size_t i = 0; i < n->present_count; i++)
        named_values_add_present(&s->all, n->present[i]);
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
    snprintf(s->warning, sizeof s->warning, "%.20s names %s, which no pixel has; the values %s %s",
             option_spelled(s->option, "%s", "").text, absent.words,
             s->all.has_more ? "include" : "are",
             present.size ? present.words : "all missing (NaN, no data or transparent)");
    return s->warning;
}

void mlp_series_free(mlp_series *s) {
    if (!s)
        return;
    pthread_mutex_destroy(&s->lock);
    free(s->named.items);
    free(s);
}
