#include "pixels/gap_claims.h"

#include <math.h>

enum { ROUNDS_OF_ADOPTION = 3, FAR = INT32_MAX };

/* The two nearest objects, with their squared distances. */
typedef struct nearest {
    uint32_t visit; /* unless this is the current one, there are none yet */
    uint32_t object;
    int32_t first, second;
} nearest;

gap_rule gap_rule_of(double width, int connectivity) {
    int64_t sixteenths = (int64_t)(16 * width) + 24;
    int32_t sum = (int32_t)(sixteenths / 16);
    return (gap_rule){.reach = sum - 1,
                      .rounds = sum + 2 + ROUNDS_OF_ADOPTION,
                      .connectivity = connectivity,
                      .sixteenths = sixteenths};
}

/* Returns whether the roots of a and b add up to at most the rule's sum, in whole numbers. */
static bool is_in_gap(const gap_rule *rule, int64_t a, int64_t b) {
    int64_t rest = rule->sixteenths * rule->sixteenths - 256 * (a + b);
    return rest >= 0 && a * b * 4 * 256 * 256 <= rest * rest;
}

static inline void offer(gap_scratch *s, int32_t x, uint32_t object, int32_t distance) {
    nearest *n = &s->pixels[x];
    if (n->visit != s->visits) {
        *n = (nearest){s->visits, object, distance, FAR};
    } else if (n->object == object) {
        n->first = MIN(n->first, distance);
    } else {
        bool is_nearer = distance < n->first || (distance == n->first && object < n->object);
        n->second = is_nearer ? n->first : MIN(n->second, distance);
        n->object = is_nearer ? object : n->object;
        n->first = MIN(n->first, distance);
        s->is_contested[x / 64] |= (uint64_t)1 << x % 64;
    }
}

static void offer_stretch(gap_scratch *s, mlp_run run, int32_t from, int32_t to, int32_t down) {
    for (int32_t x = from; x < to; x++) {
        int32_t across = MAX(MAX(run.start - x, x - (run.end - 1)), 0);
        offer(s, x, run.object, across * across + down * down);
    }
}

/* Offers each run of a row `down` away to the background of `own` that it reaches. */
static void offer_row(gap_scratch *s, const gap_row *own, const gap_row *other, int32_t down,
                      int32_t reach, int32_t width) {
    const mlp_run *next = own->runs.items, *end = next + own->runs.count;
    for (const mlp_run *run = other->runs.items; run < other->runs.items + other->runs.count;
         run++) {
        int32_t from = MAX(run->start - reach, 0), to = MIN(run->end + reach, width);
        while (next < end && next->end <= from)
            next++;
        for (const mlp_run *taken = next; from < to; taken++) {
            offer_stretch(s, *run, from, taken < end ? MIN(taken->start, to) : to, down);
            from = taken < end ? taken->end : to;
        }
    }
}

static bool list_claims(const gap_rule *rule, gap_row *row, int32_t width, gap_scratch *s) {
    int32_t adjacent = rule->connectivity == 8 ? 2 : 1;
    row->claims.count = 0;
    for (int32_t word = 0; word <= width / 64; word++) {
        for (uint64_t *bits = &s->is_contested[word]; *bits; *bits &= *bits - 1) {
            int32_t x = 64 * word + __builtin_ctzll(*bits);
            const nearest *n = &s->pixels[x];
            claim c = {x, n->object, n->first <= adjacent};
            if (is_in_gap(rule, n->first, n->second) && !array_push(&row->claims, c))
                return false;
        }
    }
    return true;
}

bool gap_claims_find(const gap_rule *rule, gap_row *rows, size_t count, size_t index, int32_t width,
                     gap_scratch *s) {
    if (!s->pixels)
        s->pixels = calloc((size_t)width, sizeof *s->pixels);
    if (!s->is_contested)
        s->is_contested = calloc((size_t)width / 64 + 1, sizeof *s->is_contested);
    if (!s->pixels || !s->is_contested)
        return false;
    s->visits++;
    /* The nearer object is at least 1 away. */
    double farthest = (double)rule->sixteenths / 16 - 1;
    for (int32_t down = -rule->reach; down <= rule->reach; down++) {
        size_t other = index + (size_t)(ptrdiff_t)down;
        if (other < count)
            offer_row(s, &rows[index], &rows[other], down,
                      (int32_t)sqrt(farthest * farthest - down * down), width);
    }
    return list_claims(rule, &rows[index], width, s);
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
 * claim's own, or the lowest if any will do. Returns 0 if there is none. */
static uint32_t object_beside(const gap_rule *rule, const gap_row *rows, size_t count, size_t index,
                              const claim *c, int round) {
    bool any_will_do = round > rule->rounds - ROUNDS_OF_ADOPTION;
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
            found = any_will_do && (!found || k->object < found) ? k->object : found;
        }
    }
    return found;
}

void gap_claims_grant(const gap_rule *rule, gap_row *rows, size_t count) {
    bool is_any_waiting = true;
    for (int round = 2; round <= rule->rounds && is_any_waiting; round++) {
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

void gap_scratch_free(gap_scratch *s) {
    free(s->pixels);
    free(s->is_contested);
}
