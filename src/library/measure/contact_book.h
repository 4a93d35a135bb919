/*
 * Which objects touch, and along how much of their contours.
 *
 * The pixel edges between two objects are announced as the rows go by. Each then waits in a table
 * until both of its contours have closed and claimed it, so the table holds only those of open
 * contours. A hole does not know its object when it closes, so claims are made in the name of a
 * party. Parties merge as the tracer's tallies do, and end up with an object.
 */
#pragma once

#include "digitize/contour.h"
#include "digitize/shared_cracks.h"

#define NO_PARTY 0

typedef struct party {
    uint32_t merged_into; /* or NO_PARTY, and then it is the object born at `birth` */
    uint32_t birth;
    uint64_t label;
} party;

/* A stretch of boundary, with its length as each of the two contours has it. */
typedef struct stretch {
    uint32_t parties[2];
    double lengths[2];
} stretch;

/* A zeroed book is empty. The functions that return a bool fail if memory ran out. */
typedef struct contact_book {
    struct waiting_crack *table;
    size_t waiting, table_size;
    ARRAY(party) parties;
    ARRAY(stretch) stretches;
} contact_book;

bool contact_book_announce(contact_book *b, const crack_runs *runs);

/* With the contour's shares (see shares.h). If *claimant is NO_PARTY and there is something to
 * claim, it becomes a new party. */
bool contact_book_claim(contact_book *b, contour c, const double *shares, uint32_t *claimant);

/* Any of these parties may be NO_PARTY. */
void contact_book_merge(contact_book *b, uint32_t *into, uint32_t merged);
void contact_book_name(contact_book *b, uint32_t claimant, uint32_t birth, uint64_t label);

/* The object that a party has ended up with. */
const party *contact_book_object_of(contact_book *b, uint32_t claimant);

void contact_book_free(contact_book *b);
