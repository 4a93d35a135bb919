#include "cli/batch/column_help.h"

#include <stdio.h>

#include "cli/arguments.h"

void column_help_add(text *help) {
    const char *group = "";
    const mlp_column *c;
    for (size_t i = 0; (c = mlp_column_at(i)); i++) {
        if (strcmp(c->group, group) != 0)
            text_format(help, "\nColumns of the group %s:\n", group = c->group);
        char subject[64];
        snprintf(subject, sizeof subject, "  %s%s", c->name, c->level ? ", _h4, ..." : "");
        if (c->level <= 1)
            help_add_line(help, subject, c->help);
    }
}
