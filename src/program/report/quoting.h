/* Users' text, such as file names and units, written so that it stays text. In every form, a byte
 * that is not UTF-8 becomes \xNN, so different names stay different. */
#pragma once

#include "report/text.h"

/* Adds text for a terminal or a picture. Control characters become \xNN too. */
void text_add_visible(text *t, const char *string);

/* Adds the unit of a quantity for a picture. A unit without a name reads "units". */
static inline void text_add_unit(text *t, const char *unit) {
    text_add_visible(t, strcmp(unit, "unit") == 0 ? "units" : unit);
}

/* One CSV field, with an apostrophe before anything that a spreadsheet would take for a formula. */
void text_add_csv(text *t, const char *string, bool for_terminal);

/* A JSON string, with its quotes. */
void text_add_json(text *t, const char *string);
