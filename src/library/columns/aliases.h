/* What other tools call our columns. */
#pragma once

#include "base/word.h"

/* Our name or names for it, or NULL. */
const char *column_alias_of(word name);
