/* The names in one folder. */
#pragma once

#include "base/array.h"

typedef ARRAY(char *) name_list;

/* Lists the names that do not start with a dot, in natural order. On failure, errno says why. Free
 * the list after a failure too. */
bool folder_names_list(const char *path, name_list *names);

void folder_names_free(name_list *names);
