#include "folders/input_list.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/path.h"
#include "base/signature.h"

bool input_list_append(input_list *list, const char *path, uint64_t size, int failure) {
    input added = {strdup(path), size, failure};
    if (added.path && array_push(&list->inputs, added))
        return true;
    free(added.path);
    return false;
}

bool input_list_warn(const input_list *list, input_warning kind, const char *path,
                     const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return !list->warn || list->warn(list->warn_context, kind, path, message);
}

bool input_check(const input *in, mlp_error *error) {
    if (in->failure == INPUT_EMPTY_FOLDER)
        return fail(error, MLP_ERROR_IO, "there is no " READABLE_FORMATS " image in this folder");
    if (in->failure == INPUT_NONE_INCLUDED)
        return fail(error, MLP_ERROR_IO,
                    "no image in this folder matches %s; the pattern must match a whole file name "
                    "and be in quotes, such as '*_mask.png'",
                    NAME_OF(INCLUDE));
    return !in->failure || fail_system(error, "cannot open the file or folder", in->failure);
}

name_part input_stem(const input *in) {
    const char *path = input_name(in), *end = strchr(path, '\0');
    while (end > path + 1 && path_is_separator(end[-1]))
        end--;
    const char *name = end, *dot = NULL;
    for (; name > path && !path_is_separator(name[-1]); name--)
        dot = !dot && name[-1] == '.' ? name - 1 : dot;
    if (dot && dot - name > 4 && strcasecmp(dot - 4, ".nii.gz") == 0)
        dot -= 4;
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
