#include "measure/contacts.h"

#include "base/sort.h"

static contact contact_of(const mlp_result *r, contact_table *table, const stretch *s) {
    const contact_set *objects[2] = {contact_table_object_of(table, s->sets[0]),
                                     contact_table_object_of(table, s->sets[1])};
    bool is_swapped = objects[0]->provisional > objects[1]->provisional;
    contact c;
    for (int side = 0; side < 2; side++) {
        c.numbers[side ^ is_swapped] = result_number_of(r, objects[side]->provisional);
        c.labels[side ^ is_swapped] = objects[side]->label;
        c.lengths[side ^ is_swapped] = s->lengths[side];
    }
    return c;
}

static bool is_filled_in(contact_table *table, const nesting *filling, uint32_t claimant) {
    return filling &&
           filling->defers_to.items[contact_table_object_of(table, claimant)->provisional] ==
               NESTING_ENCLOSED;
}

static bool order_stretches(const mlp_result *r, contact_table *table, const nesting *filling,
                            keyed_list *order) {
    for (size_t i = 0; i < table->stretches.count; i++) {
        const stretch *s = &table->stretches.items[i];
        if (is_filled_in(table, filling, s->sets[0]) || is_filled_in(table, filling, s->sets[1]))
            continue;
        contact c = contact_of(r, table, s);
        if (!array_push(order, ((keyed){(uint64_t)c.numbers[0] << 32 | c.numbers[1], i})))
            return false;
    }
    return sort_by_key(order);
}

static bool join_stretches(mlp_result *r, contact_table *table, const keyed_list *order) {
    for (size_t i = 0; i < order->count; i++) {
        contact c = contact_of(r, table, &table->stretches.items[order->items[i].value]);
        bool is_new = i == 0 || order->items[i].key != order->items[i - 1].key;
        if (is_new && !array_push(&r->contacts, c))
            return false;
        for (int side = 0; side < 2; side++) {
            r->contacts.items[r->contacts.count - 1].lengths[side] += is_new ? 0 : c.lengths[side];
            r->contact_totals[c.numbers[side]].length += c.lengths[side];
            r->contact_totals[c.numbers[side]].neighbours += is_new;
        }
    }
    return true;
}

bool contacts_settle(mlp_result *r, contact_table *table, const nesting *filling,
                     mlp_error *error) {
    if (table->stretches.count == 0)
        return true;
    keyed_list order = {0};
    r->contact_totals = calloc(r->numbers + 1, sizeof *r->contact_totals);
    bool ok = r->contact_totals && order_stretches(r, table, filling, &order) &&
              join_stretches(r, table, &order);
    free(order.items);
    return ok || fail_memory(error);
}
