#include "cli/batch/objects_file.h"

#include "cli/backup.h"
#include "cli/batch/output_names.h"
#include "folders/own_mark.h"

static bool begin(objects_file *f, const settings *s, const input *in, const mlp_image *image,
                  mlp_error *error) {
    if (s->objects_go_in_folder)
        output_name_add(&f->path, s->objects_path, in);
    text_add(&f->path, s->objects_go_in_folder ? OBJECTS_ENDING : s->objects_path);
    const char *path = text_string(&f->path);
    if (f->path.has_failed || !(f->draft = malloc(sizeof *f->draft)))
        return fail_memory(error);
    if (!output_open(f->draft, path, error))
        return false;
    if (!*f->draft->draft)
        return fail(error, MLP_ERROR_IO,
                    "a TIFF cannot be written to a pipe or a device; name a file");
    if (output_would_replace_input(s, in, path))
        return fail(error, MLP_ERROR_IO,
                    "this run already reads or writes that file; give --save-objects another path");
    return (f->tiff = label_tiff_new(f->draft->fd, image, s->options.threads, error));
}

bool objects_file_add(objects_file *f, const settings *s, const input *in, const mlp_image *image,
                      size_t part, const mlp_result *result, mlp_error *error) {
    return (f->tiff || begin(f, s, in, image, error)) &&
           label_tiff_add(f->tiff, part, result, error);
}

static bool holds_saved_objects(const char *path) {
    return own_mark_at(path) == MARKED_OBJECTS;
}

bool objects_file_commit(objects_file *f, mlp_error *error) {
    return label_tiff_finish(f->tiff, error) &&
           output_commit_with_backup(f->draft, holds_saved_objects,
                                     "the existing file was not written by --save-objects", error);
}

void objects_file_free(objects_file *f) {
    label_tiff_free(f->tiff);
    if (f->draft)
        output_close(f->draft);
    free(f->draft);
    text_free(&f->path);
}
