/* The table of --summary, which has a row of statistics for each group and measured column. */
#pragma once

#include "report/groups.h"

/* Returns whether the table has a column of that name, besides those of the groups. */
bool summary_has_column(const char *name);

void summary_format(const group_list *list, report_style style, int threads, text *out);
