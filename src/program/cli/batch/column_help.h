#pragma once

#include "report/text.h"

/* The part of --help that lists the library's columns, group by group. */
void column_help_add(text *help);
