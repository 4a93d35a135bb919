#include "cli/batch/column_help.h"

#include <stdio.h>

#include "cli/arguments.h"
#include "cli/console.h"
#include "report/cells.h"

/* Lists the columns that any kind of row has, in the order of the library's table. */
static bool list_all(bool of_volumes, column_list *all, mlp_error *error) {
    mlp_options options = MLP_OPTIONS_INIT;
    options.volume = of_volumes;
    options.levels = 2;
    options.intensity_channels = 1;
    column_list some = {0};
    bool ok = true;
    for (; ok && options.per <= MLP_PER_CONTACT; options.per++) {
        ok = column_list_choose(&some, "all", &options, error);
        for (size_t i = 0; ok && i < some.count; i++)
            if (__builtin_ctz(some.items[i]->offered) == (int)options.per)
                ok = array_push(all, some.items[i]) || fail_memory(error);
    }
    free(some.items);
    return ok;
}

static int compare_places(const void *a, const void *b) {
    const mlp_column *p = *(const mlp_column *const *)a, *q = *(const mlp_column *const *)b;
    return (p > q) - (p < q);
}

int column_help_print(bool of_volumes) {
    column_list all = {0};
    mlp_error error;
    text help = {0};
    help.has_failed = !list_all(of_volumes, &all, &error);
    if (all.count > 0)
        qsort(all.items, all.count, sizeof *all.items, compare_places);
    for (size_t i = 0; i < all.count; i++) {
        const mlp_column *c = all.items[i];
        if (i == 0 || strcmp(c->group, all.items[i - 1]->group) != 0)
            text_format(&help, "%sColumns of the group %s:\n", i ? "\n" : "", c->group);
        char subject[64];
        snprintf(subject, sizeof subject, "  %s%s", c->name, c->level ? ", _h4, ..." : "");
        help_add_line(&help, subject, c->help);
    }
    free(all.items);
    return print_answer(&help);
}
