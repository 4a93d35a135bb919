#include "cli/input/input_list.h"

#include <string.h>

bool input_list_append(input_list *list, const char *path, uint64_t size, int failure) {
    input added = {strdup(path), size, failure};
    if (added.path && array_push(&list->inputs, added))
        return true;
    free(added.path);
    return false;
}

name_part input_stem(const input *in) {
    const char *path = input_name(in), *end = strchr(path, '\0');
    while (end > path + 1 && end[-1] == '/')
        end--;
    const char *name = end, *dot = NULL;
    for (; name > path && name[-1] != '/'; name--)
        dot = !dot && name[-1] == '.' ? name - 1 : dot;
    return (name_part){name, (int)((dot && dot > name && !in->slices ? dot : end) - name)};
}

void input_free(input *in) {
    for (size_t i = 0; in->slices && in->slices[i]; i++)
        free(in->slices[i]);
    free(in->slices);
    free(in->path);
}

void input_list_free(input_list *list) {
    for (size_t i = 0; i < list->inputs.count; i++)
        input_free(&list->inputs.items[i]);
    free(list->inputs.items);
}
