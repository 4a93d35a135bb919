/*
 * Which objects touch, and along how much of their contours.
 *
 * The pixel edges between two objects are announced as the rows go by. Each then waits in a table
 * until both of its contours have closed and claimed it, so the table holds only those of open
 * contours. A hole does not know its object when it closes, so claims are made in the name of a
 * set. Sets merge as the tracer's tallies do, and end up with an object.
 */
#pragma once

#include "digitize/contour.h"
#include "digitize/shared_cracks.h"

#define NO_SET 0

typedef struct contact_set {
    uint32_t merged_into; /* or NO_SET, and then it is the object whose provisional label is
                             `provisional` */
    uint32_t provisional;
    uint64_t label;
} contact_set;

/* A stretch of boundary, with its length as each of the two contours has it. */
typedef struct stretch {
    uint32_t sets[2];
    double lengths[2];
} stretch;

/* The table starts as zeros. The functions that return a bool fail if memory ran out. */
typedef struct contact_table {
    struct waiting_crack *table;
    size_t waiting, table_size;
    ARRAY(contact_set) sets;
    ARRAY(stretch) stretches;
} contact_table;

bool contact_table_announce(contact_table *contacts, const crack_runs *runs);

/* Claims the shared pixel edges along a contour, given its shares (see shares.h). If *claimant is
 * NO_SET and there is something to claim, it becomes a new set. */
bool contact_table_claim(contact_table *table, contour c, const double *shares, uint32_t *claimant);

/* Any of these sets may be NO_SET. */
void contact_table_merge(contact_table *table, uint32_t *into, uint32_t merged);
void contact_table_name(contact_table *table, uint32_t claimant, uint32_t provisional,
                        uint64_t label);

/* The object that a set has ended up with. */
const contact_set *contact_table_object_of(contact_table *table, uint32_t claimant);

void contact_table_free(contact_table *table);
