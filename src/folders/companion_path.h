/* Finds the intensity image or underlay of a mask from a path with {} in it. */
#pragma once

#include "base/path.h"
#include "folders/input_list.h"

/*
 * Replaces each {} in `pattern` by `name`. A relative path is tried from the current folder, and
 * then from the mask's own. If the pattern has no extension, or .* for one, any extension of an
 * image is tried. If no file exists, `path` is the pattern filled in. Fails if several extensions
 * match.
 */
bool companion_path_find(const char *pattern, const char *mask_path, name_part name,
                         char path[PATH_SIZE], mlp_error *error);
