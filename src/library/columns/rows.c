#include "columns/rows.h"

#include "measure/regions.h"

size_t mlp_result_row_count(const mlp_result *r, mlp_per per) {
    switch (per) {
    case MLP_PER_OBJECT:
        return r->index.count;
    case MLP_PER_LABEL:
        return r->labels.count;
    case MLP_PER_IMAGE:
        return r->shows_whole;
    case MLP_PER_CONTACT:
        return r->contacts.count;
    }
    return 0;
}

bool rows_get(const mlp_result *r, mlp_per per, size_t index, object_reader *reader, table_row *row,
              mlp_error *error) {
    row->result = r;
    row->contact = per == MLP_PER_CONTACT ? &r->contacts.items[index] : NULL;
    if (per == MLP_PER_OBJECT)
        return object_reader_get(reader, r, index, &row->region, error);
    row->region = row->contact ? (region){row->contact->numbers[0], row->contact->labels[0]}
                  : per == MLP_PER_LABEL ? r->labels.items[index]
                                         : r->whole;
    return true;
}

/* Closes up the list of `*count` items that stand for the rows. */
static bool keep_passing(const mlp_result *r, mlp_per per, const conditions *where, void *items,
                         size_t item_size, size_t *count, mlp_error *error) {
    if (where->count == 0)
        return true;
    object_reader reader = {0};
    table_row row;
    size_t done = 0, kept = 0;
    for (; done < *count && rows_get(r, per, done, &reader, &row, error); done++)
        if (conditions_pass(where, &row))
            memmove((char *)items + kept++ * item_size, (char *)items + done * item_size,
                    item_size);
    object_reader_free(&reader);
    bool ok = done == *count;
    *count = kept;
    return ok;
}

#define KEEP_PASSING(list)                                                                         \
    keep_passing(r, per, where, (list).items, sizeof *(list).items, &(list).count, error)

static bool drop_contacts_of_dropped_objects(mlp_result *r, mlp_error *error) {
    bool *is_kept = result_list_kept(r, error), ok = is_kept;
    size_t kept = 0;
    for (size_t i = 0; ok && i < r->contacts.count; i++)
        if (is_kept[r->contacts.items[i].numbers[0]] && is_kept[r->contacts.items[i].numbers[1]])
            r->contacts.items[kept++] = r->contacts.items[i];
    r->contacts.count = kept;
    free(is_kept);
    return ok;
}

bool rows_finish(mlp_result *r, mlp_per per, const conditions *where, mlp_error *error) {
    if ((per == MLP_PER_OBJECT && !KEEP_PASSING(r->index)) || !regions_add_up_page(r, error) ||
        (per == MLP_PER_LABEL && !(regions_add_up_labels(r, error) && KEEP_PASSING(r->labels))))
        return false;
    r->summary.object_count = r->index.count;
    r->summary.last_number = r->numbers;
    r->shows_whole = per != MLP_PER_IMAGE || conditions_pass(where, &(table_row){r, r->whole});
    if (per == MLP_PER_CONTACT)
        return drop_contacts_of_dropped_objects(r, error) && KEEP_PASSING(r->contacts);
    r->contacts.count = 0;
    return true;
}
