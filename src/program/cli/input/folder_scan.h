/* Finding the images in a folder and all below it. */
#pragma once

#include <sys/stat.h>

#include "cli/input/input_list.h"

/* Takes what the list's patterns name. Without any, it takes PNG and TIFF, and the other readable
 * formats only if there is neither: those are often previews. False if memory ran out. */
bool folder_scan(input_list *list, const char *path, const struct stat *status);

bool is_named_png_or_tiff(const char *path);

/* What lies from the first * of a pattern to its last, in a path that it matches; else a NULL
 * start. */
name_part part_under_stars(const char *path, const char *pattern);
