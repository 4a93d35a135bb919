#include "cli/backup.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>

#include "base/error.h"
#include "base/file.h"
#include "base/path.h"
#include "cli/console.h"
#include "report/picture_checksum.h"

/* NAME.backup.png, then NAME.backup2.png and so on; -1 if none can be made. */
static int open_backup(const char *path, unsigned mode, char backup[PATH_SIZE]) {
    const char *extension = strrchr(path_name(path), '.');
    extension = extension ? extension : strchr(path, '\0');
    int fd = -1;
    errno = EEXIST;
    for (int n = 1; fd < 0 && errno == EEXIST && n < INT_MAX; n++) {
        snprintf(backup, PATH_SIZE, "%.*s.backup%.0d%s", (int)(extension - path), path,
                 n > 1 ? n : 0, extension);
        fd = system_create(backup, mode);
    }
    return fd;
}

/* A copy, because the file may be a mount or have other links, and so must stay where it is. */
static bool back_up(const char *path, const file_status *status, char backup[PATH_SIZE]) {
    int from = system_open(path, OPEN_TO_READ);
    if (from < 0)
        return false;
    int to = open_backup(path, status->permissions, backup);
    bool ok = to >= 0 && file_copy(from, to, status->size);
    int cause = errno;
    if (to >= 0 && !ok)
        system_remove(backup);
    if (to >= 0)
        close(to);
    close(from);
    errno = cause;
    return ok;
}

bool output_commit_with_backup(output *o, bool (*is_ours)(const char *path), const char *why,
                               mlp_error *error) {
    file_status status;
    bool would_be_lost = system_status(o->name, &status) && status.kind == KIND_FILE &&
                         status.size > 0 && !is_ours(o->name);
    if (!would_be_lost)
        return output_commit(o, error);
    char backup[PATH_SIZE];
    if (!back_up(o->name, &status, backup))
        return fail_system(error, "the existing file would be lost, and cannot be backed up",
                           errno);
    console_say(SAY_WARNING, o->name, "%s, so it was kept as %s", why, backup);
    return output_commit(o, error);
}

bool picture_file_save(const char *path, const text *picture, mlp_error *error) {
    if (picture->has_failed)
        return fail_memory(error);
    output o;
    bool ok =
        output_open(&o, path, error) &&
        output_write(&o, picture->bytes.items, picture->bytes.count, error) &&
        output_commit_with_backup(
            &o, picture_is_intact,
            "the existing file was edited, or was not drawn by this version of mlp-length", error);
    output_close(&o);
    return ok;
}
