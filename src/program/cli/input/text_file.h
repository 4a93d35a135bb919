/* Text files as people save them. */
#pragma once

#include "base/error.h"
#include "report/text.h"

/* Reads and decodes a whole file, or standard input for "-". */
bool text_file_read(const char *path, text *contents, mlp_error *error);

/* Turns UTF-16 and UTF-32 into UTF-8, drops a byte-order mark, and ends the text with a NUL. */
bool text_file_decode(text *contents, mlp_error *error);

/* Cuts the characters in `padding` off both ends of a line or a field, in place. */
char *trim_padding(char *string, const char *padding);
