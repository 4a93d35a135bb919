/* Turns a finished contact table into the pairs of objects that touch. */
#pragma once

#include "measure/contact_table.h"
#include "measure/result.h"

/* Fills the contacts of a numbered result, and each object's total. Objects that a filter dropped
 * count too, but not those that `filling`, if given, found enclosed. */
bool contacts_settle(mlp_result *r, contact_table *table, const nesting *filling, mlp_error *error);
