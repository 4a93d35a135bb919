/* An overlay in a folder is NAME[~K][.pageP].mlp.png. K is the input's place in the whole list,
 * and is there if another input has the same NAME, or if NAME itself ends in such a way. */
#include "cli/batch/overlay_files.h"

#include <ctype.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/output.h"
#include "cli/backup.h"
#include "report/picture_mark.h"

/* Leaves room for the endings within the 255 bytes of a file name. */
enum { LONGEST_STEM = 200 };

typedef struct {
    const char *start;
    int size;
    input *input;
} stem;

static stem stem_of(const input *in) {
    const char *name = input_name(in), *slash = strrchr(name, '/');
    name = slash ? slash + 1 : name;
    const char *dot = strrchr(name, '.');
    size_t size = dot && dot > name ? (size_t)(dot - name) : strlen(name);
    return (stem){name, (int)MIN(size, LONGEST_STEM), NULL};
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
                             (size >= 5 && strncasecmp(s.start + size - 5, ".page", 5) == 0));
}

bool overlay_files_tell_apart(input_list *list) {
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

static void choose_path(const settings *s, const input *in, const overlay *o, text *path) {
    const char *ending = ".mlp.png", *given = s->overlay_path;
    if (s->overlay == OVERLAY_FILE) {
        ending = strrchr(given, '.');
        text_add_bytes(path, given, (size_t)(ending - given));
    } else {
        stem name = stem_of(in);
        if (s->overlay == OVERLAY_FOLDER)
            text_format(path, "%s%s", given, given[strlen(given) - 1] == '/' ? "" : "/");
        text_add_bytes(path, name.start, (size_t)name.size);
        if (in->namesake)
            text_format(path, "~%zu", in->namesake);
    }
    /* A file that was asked for by name gets the first page. */
    if (s->overlay == OVERLAY_FOLDER ? mlp_image_page_count(o->image) > 1 : o->page > 0)
        text_format(path, ".page%zu", o->page + 1);
    text_add(path, ending);
}

static bool may_write(const settings *s, const input *in, const char *path, mlp_error *error) {
    struct stat status;
    if (paths_collide(path, in->path) || paths_collide(path, s->underlay) ||
        paths_collide(path, s->output))
        return fail(error, MLP_ERROR_IO,
                    "the overlay would replace another file of this run; name one with --overlay");
    if (s->overlay != OVERLAY_FILE && lstat(path, &status) == 0 &&
        picture_mark_at(path) != MARKED_PICTURE)
        return fail(error, MLP_ERROR_IO,
                    "it is not an earlier overlay, so it was left alone; move it, or name another "
                    "place with --overlay");
    return true;
}

bool overlay_files_save(const settings *s, const input *in, const overlay *o, text *path,
                        mlp_error *error) {
    choose_path(s, in, o, path);
    const char *name = text_string(path);
    text picture = {0};
    bool ok = (!path->has_failed || fail_memory(error)) && may_write(s, in, name, error) &&
              overlay_draw(o, s->overlay_format, &picture, error) &&
              picture_file_save(name, &picture, error);
    text_free(&picture);
    return ok;
}
