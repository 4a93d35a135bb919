#include "cli/batch/output_names.h"

#include <ctype.h>
#include <strings.h>

#include "base/path.h"
#include "cli/batch/companion.h"
#include "cli/output.h"

/* Leaves space for the endings within the 255 bytes of a file name. */
enum { LONGEST_STEM = 200 };

typedef struct {
    const char *start;
    int size;
    input *input;
} stem;

static stem stem_of(const input *in) {
    name_part name = input_stem(in);
    bool is_only_dots = name.size <= (int)strspn(name.start, "./\\");
    return is_only_dots ? (stem){"slices", (int)strlen("slices")}
                        : (stem){name.start, MIN(name.size, LONGEST_STEM)};
}

/* Case is ignored, because some file systems do. */
static int compare_stems(const void *a, const void *b) {
    const stem *p = a, *q = b;
    return p->size != q->size ? p->size - q->size
                              : strncasecmp(p->start, q->start, (size_t)p->size);
}

static bool has_ending_like_ours(stem s) {
    int size = s.size;
    while (size > 0 && isdigit((unsigned char)s.start[size - 1]))
        size--;
    return size < s.size && ((size >= 1 && s.start[size - 1] == '~') ||
                             (size >= 5 && strncasecmp(s.start + size - 5, ".page", 5) == 0) ||
                             (size >= 7 && strncasecmp(s.start + size - 7, ".volume", 7) == 0));
}

bool output_names_tell_apart(input_list *list) {
    size_t count = list->inputs.count;
    stem *stems = calloc(count + 1, sizeof *stems);
    if (!stems)
        return false;
    for (size_t i = 0; i < count; i++) {
        stems[i] = stem_of(&list->inputs.items[i]);
        stems[i].input = &list->inputs.items[i];
    }
    qsort(stems, count, sizeof *stems, compare_stems);
    for (const stem *s = stems; s < stems + count; s++)
        if ((s > stems && compare_stems(s - 1, s) == 0) ||
            (s + 1 < stems + count && compare_stems(s, s + 1) == 0) || has_ending_like_ours(*s))
            s->input->namesake = (size_t)(s->input - list->inputs.items) + 1;
    free(stems);
    return true;
}

void output_name_add(text *path, const char *folder, const input *in) {
    stem name = stem_of(in);
    if (folder)
        text_format(path, "%s%s", folder, path_joint(folder));
    text_add_bytes(path, name.start, (size_t)name.size);
    if (in->namesake)
        text_format(path, "~%zu", in->namesake);
}

bool output_would_replace_input(const settings *s, const input *in, const char *path) {
    for (size_t i = 0; in->slices && in->slices[i]; i++)
        if (paths_collide(path, in->slices[i]))
            return true;
    for (size_t i = 0; i < s->intensity_count; i++)
        if (companion_would_be_replaced(s->intensities[i], s, in, path))
            return true;
    return paths_collide(path, in->path) || companion_would_be_replaced(s->underlay, s, in, path);
}
