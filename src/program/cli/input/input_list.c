#include "cli/input/input_list.h"

#include <string.h>

bool input_list_append(input_list *list, const char *path, uint64_t size, int failure) {
    input added = {strdup(path), size, failure};
    if (added.path && array_push(&list->inputs, added))
        return true;
    free(added.path);
    return false;
}

void input_list_free(input_list *list) {
    for (size_t i = 0; i < list->inputs.count; i++)
        free(list->inputs.items[i].path);
    free(list->inputs.items);
}
