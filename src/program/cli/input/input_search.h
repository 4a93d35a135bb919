/* Expands the paths that users give into a list of images. */
#pragma once

#include "folders/input_list.h"

/* Adds a file, or the images in a folder and all below it. Returns false if memory ran out. */
bool input_search_operand(input_list *list, const char *operand); /* with wildcards, on Windows */
bool input_search_path(input_list *list, const char *path);

/* Adds the paths in a file: one a line, or separated by NUL bytes. */
bool input_search_listed(input_list *list, const char *list_path, mlp_error *error);
