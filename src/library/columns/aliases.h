/* What other tools call our columns. */
#pragma once

#include "base/word.h"

/* Our name or names for it, or NULL. */
const char *column_alias_of(word name);

/* Returns the name without CellProfiler's "AreaShape_". */
word column_without_prefix(word name);
