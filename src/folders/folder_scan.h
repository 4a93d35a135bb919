/* Finding the images in a folder and all below it. */
#pragma once

#include "folders/input_list.h"

/* Adds a file, or the images in a folder and all below it. Of those it takes what the list's
 * patterns name. Without any, it takes PNG and TIFF, and the other readable formats only if there
 * is neither: those are often previews. Returns false if memory ran out. */
bool folder_scan(input_list *list, const char *path);

/* Returns true if the end of a path matches a pattern. Case is ignored. */
bool is_named_like(const char *path, const char *pattern);
bool is_named_png_or_tiff(const char *path);

/* Returns the text that replaces {} in the path of a companion image. That is the part of the name
 * from the first * to the last of a matching pattern, or else the input's stem. */
name_part input_companion_name(const input *in, const char *const *patterns, size_t count);
