/* A claim's round is the length of the shortest chain of its object's claims that leads to the
 * object. Sweeps down and up the rows find those lengths, however long the chains are. */
#include "pixels/gap_claims.h"

static bool follow(claim *c, const claim *from, int last_round) {
    const bool is_better = from->object == c->object && from->round > 0 &&
                           from->round < last_round &&
                           (c->round == 0 || from->round + 1 < c->round);
    if (is_better)
        c->round = (uint8_t)(from->round + 1);
    return is_better;
}

/* Returns true if any round changed. */
static bool follow_row(gap_row *row, const gap_row *other, int32_t reach, int last_round) {
    const claim *next = other->claims.items, *end = next + other->claims.count;
    bool has_changed = false;
    for (claim *c = row->claims.items; c < row->claims.items + row->claims.count; c++) {
        while (next < end && next->x < c->x - reach)
            next++;
        for (const claim *k = next; k < end && k->x <= c->x + reach; k++)
            has_changed |= follow(c, k, last_round);
    }
    return has_changed;
}

static void follow_along(gap_row *row, int last_round) {
    claim *c = row->claims.items;
    for (size_t i = 1; i < row->claims.count; i++)
        if (c[i - 1].x + 1 == c[i].x)
            follow(&c[i], &c[i - 1], last_round);
    for (size_t i = row->claims.count; i-- > 1;)
        if (c[i - 1].x + 1 == c[i].x)
            follow(&c[i - 1], &c[i], last_round);
}

/* A row is looked at again only if the row before it has changed since the last such sweep. */
static bool sweep(const gap_rule *rule, gap_row *rows, size_t count, int number) {
    const int last_round = rule->rounds - ROUNDS_OF_ADOPTION;
    bool has_changed = false;
    for (size_t i = 0; i < count; i++) {
        gap_row *row = &rows[number % 2 ? count - 1 - i : i];
        const gap_row *before = i == 0 ? NULL : number % 2 ? row + 1 : row - 1;
        const bool follows = before && before->changed_in >= number - 1 &&
                             follow_row(row, before, rule->connectivity == 8, last_round);
        if (number == 0 || follows) {
            follow_along(row, last_round);
            row->changed_in = number;
            has_changed = true;
        }
    }
    return has_changed;
}

static const claim *first_from(const gap_row *row, int32_t x) {
    size_t low = 0, high = row->claims.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (row->claims.items[middle].x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return row->claims.items + low;
}

/* Among the objects that were granted a pixel beside the claim before this round, returns the
 * claim's own, or else the lowest. Returns 0 if there is none. */
static uint32_t object_beside(const gap_rule *rule, const gap_row *rows, size_t count, size_t index,
                              const claim *c, int round) {
    uint32_t found = 0;
    for (size_t y = index ? index - 1 : 0; y <= index + 1 && y < count; y++) {
        int32_t reach = y == index || rule->connectivity == 8;
        const claim *end = rows[y].claims.items + rows[y].claims.count;
        for (const claim *k = first_from(&rows[y], c->x - reach); k < end && k->x <= c->x + reach;
             k++) {
            if (k->round == 0 || k->round >= round)
                continue;
            if (k->object == c->object)
                return c->object;
            found = !found || k->object < found ? k->object : found;
        }
    }
    return found;
}

void gap_claims_grant(const gap_rule *rule, gap_row *rows, size_t count) {
    for (int number = 0; sweep(rule, rows, count, number);)
        number++;
    bool is_any_waiting = true;
    for (int round = rule->rounds - ROUNDS_OF_ADOPTION + 1; round <= rule->rounds && is_any_waiting;
         round++) {
        is_any_waiting = false;
        for (size_t y = 0; y < count; y++) {
            for (size_t i = 0; i < rows[y].claims.count; i++) {
                claim *c = &rows[y].claims.items[i];
                uint32_t object = c->round ? 0 : object_beside(rule, rows, count, y, c, round);
                if (object)
                    *c = (claim){c->x, object, (uint8_t)round};
                is_any_waiting |= c->round == 0;
            }
        }
    }
}
