#include "cli/picture_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "cli/console.h"
#include "cli/output.h"
#include "report/picture_mark.h"

/* NAME.backup.png, then NAME.backup2.png and so on. The name is reserved first, so that no other
 * file is replaced in turn. */
static bool move_to_backup(const char *path, char backup[PATH_MAX]) {
    const char *extension = strrchr(path, '.');
    int fd = -1;
    errno = EEXIST;
    for (int n = 1; fd < 0 && errno == EEXIST && n < INT_MAX; n++) {
        snprintf(backup, PATH_MAX, "%.*s.backup%.0d%s", (int)(extension - path), path,
                 n > 1 ? n : 0, extension);
        fd = open(backup, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0600);
    }
    if (fd < 0)
        return false;
    close(fd);
    if (rename(path, backup) == 0)
        return true;
    int cause = errno;
    unlink(backup);
    errno = cause;
    return false;
}

/* Saving refuses a file that is protected from writing, so that needs no backup. */
static bool would_be_lost(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0 &&
           access(path, W_OK) == 0 && picture_mark_at(path) == UNMARKED;
}

bool picture_file_save(const char *path, const text *picture, mlp_error *error) {
    if (!would_be_lost(path))
        return output_save(path, picture, error);
    char backup[PATH_MAX];
    if (!move_to_backup(path, backup))
        return fail_system(error, "it is not a picture of ours, and cannot be backed up", errno);
    bool ok = output_save(path, picture, error);
    if (ok || rename(backup, path) != 0)
        console_say(SAY_WARNING, path, "it was not a picture of ours, so it is kept as %s", backup);
    return ok;
}
