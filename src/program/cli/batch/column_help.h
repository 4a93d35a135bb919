#pragma once

#include <stdbool.h>

/* --list-columns: prints the library's columns, group by group, and returns the exit status. */
int column_help_print(bool of_volumes);
