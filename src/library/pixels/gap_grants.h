#pragma once

#include "pixels/gap_claims.h"

/* Grants the claims that reach their objects. The result is right for rows that are at least
 * rule->rounds away from where the list was cut off. */
void gap_claims_grant(const gap_rule *rule, gap_row *rows, size_t count);
