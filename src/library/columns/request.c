#include "columns/request.h"

#include "options/options.h"

static unsigned with_groundwork(unsigned needs) {
    needs |= needs & (NEED_CONVEX_PERIMETER | NEED_LEAST_WIDTH) ? NEED_CONVEX : 0;
    needs |= needs & NEED_CONTACTS ? NEED_BORDER : 0;
    needs |= needs & (NEED_BORDER | NEED_CONVEX | NEED_EVERY_STEP) ? NEED_PERIMETER : 0;
    return needs | (needs & NEED_PERIMETER ? NEED_MLP : 0);
}

static plan plan_for(const column_choice *chosen, const mlp_options *options) {
    plan p = {.length_levels = 1,
              .perimeter_levels = 1,
              .channels = options->intensity_channels,
              .is_volume = options->volume};
    for (size_t i = 0; i < chosen->count; i++) {
        const column *c = chosen->items[i];
        int *levels = c->needs & NEED_PERIMETER ? &p.perimeter_levels : &p.length_levels;
        *levels = MAX(*levels, c->shown.level + 1);
        p.needs |= c->needs;
    }
    if (p.needs & NEED_EVERY_STEP)
        p.perimeter_levels = MAX(p.perimeter_levels, options->levels);
    p.needs = with_groundwork(p.needs | (options->keep_mlp.wanted ? NEED_MLP : 0) |
                              (options->per == MLP_PER_CONTACT ? NEED_CONTACTS : 0));
    plan_complete(&p, options);
    return p;
}

bool plan_serves(const plan *p, const column *c) {
    return (c->needs & ~p->needs) == 0 && c->shown.channel <= p->channels &&
           c->shown.level < (c->needs & NEED_PERIMETER ? p->perimeter_levels : p->length_levels);
}

bool request_read(request *r, const mlp_options *given, const mlp_image *mask, mlp_error *error) {
    column_choice chosen;
    chosen.count = 0;
    if (!options_resolve(given, mask, &r->options, error) ||
        !choice_add_list(&chosen, r->options.columns, &r->options, false, error) ||
        !conditions_parse(&r->where, r->options.where, column_scope_of(&r->options), error))
        return false;
    for (size_t i = 0; i < r->where.count; i++)
        choice_add(&chosen, r->where.items[i].column);
    r->plan = plan_for(&chosen, &r->options);
    return true;
}

mlp_status mlp_options_check(const mlp_options *options, mlp_error *error) {
    mlp_error e;
    request r;
    label_list listed = {0};
    bool ok = request_read(&r, options, NULL, &e) &&
              label_list_parse(&listed, r.options.select, NULL, &e);
    free(listed.items);
    return error_report(ok, &e, error);
}

mlp_status mlp_columns_choose(const char *list, const mlp_options *given, const mlp_column **chosen,
                              size_t *count, mlp_error *error) {
    mlp_error e;
    if (!count)
        return error_report(fail_null(&e), &e, error);
    mlp_options options;
    column_choice choice;
    choice.count = 0;
    bool ok = options_resolve(given, NULL, &options, &e) &&
              choice_add_list(&choice, list, &options, true, &e);
    *count = ok ? choice.count : 0;
    for (size_t i = 0; chosen && i < *count; i++)
        chosen[i] = &choice.items[i]->shown;
    return error_report(ok, &e, error);
}
