#include "report/sums.h"

#include <string.h>

enum { OBJECTS_PER_READ = 2048 };

bool for_each_object(const mlp_result *result, object_visitor *visit, void *context,
                     mlp_error *error) {
    size_t total = mlp_result_summary(result)->object_count;
    mlp_object *objects = malloc((MIN(total, OBJECTS_PER_READ) + 1) * sizeof *objects);
    bool ok = objects || fail_memory(error);
    for (size_t first = 0; ok && first < total; first += OBJECTS_PER_READ) {
        size_t count = MIN(total - first, OBJECTS_PER_READ);
        ok = mlp_result_read(result, first, count, objects, sizeof *objects, error) == MLP_OK;
        for (size_t i = 0; ok && i < count; i++)
            ok = visit(context, &objects[i], error);
    }
    free(objects);
    return ok;
}

static bool add_object(void *context, const mlp_object *o, mlp_error *error) {
    (void)error;
    sums *s = context;
    s->objects++;
    s->pixels += o->pixels;
    s->holes += o->holes;
    s->perimeter += o->perimeter;
    s->mlp_outline += o->mlp_outline;
    for (int i = 0; i < MLP_MAX_LEVELS; i++)
        s->mlp_length[i] += o->mlp_length[i];
    return true;
}

bool sum_page(const mlp_result *result, sums *total, mlp_error *error) {
    *total = (sums){0};
    return for_each_object(result, add_object, total, error);
}

static int compare_labels(const void *a, const void *b) {
    const mlp_value *p = &((const sums *)a)->label, *q = &((const sums *)b)->label;
    if (p->kind == MLP_REAL)
        return (p->as.real > q->as.real) - (p->as.real < q->as.real);
    if (p->kind == MLP_SIGNED)
        return (p->as.i > q->as.i) - (p->as.i < q->as.i);
    return (p->as.u > q->as.u) - (p->as.u < q->as.u);
}

typedef struct {
    sums_list *list;
    uint32_t *slots; /* hashed by label: its place in the list, plus 1 */
    int slot_bits;
} label_index;

static bool add_to_label(void *context, const mlp_object *o, mlp_error *error) {
    const label_index *index = context;
    sums_list *list = index->list;
    size_t slot = (size_t)(o->label.as.u * 0x9e3779b97f4a7c15 >> (64 - index->slot_bits));
    while (index->slots[slot] && list->items[index->slots[slot] - 1].label.as.u != o->label.as.u)
        slot = (slot + 1) & (((size_t)1 << index->slot_bits) - 1);
    if (!index->slots[slot]) {
        if (!array_push(list, (sums){.label = o->label}))
            return fail_memory(error);
        index->slots[slot] = (uint32_t)list->count;
    }
    return add_object(&list->items[index->slots[slot] - 1], o, error);
}

bool sum_labels(const mlp_result *result, sums_list *list, mlp_error *error) {
    label_index index = {list, NULL, 1};
    while ((size_t)1 << index.slot_bits < 2 * mlp_result_summary(result)->object_count)
        index.slot_bits++;
    index.slots = calloc((size_t)1 << index.slot_bits, sizeof *index.slots);
    bool ok =
        (index.slots || fail_memory(error)) && for_each_object(result, add_to_label, &index, error);
    free(index.slots);
    if (ok && list->count > 1)
        qsort(list->items, list->count, sizeof *list->items, compare_labels);
    return ok;
}
