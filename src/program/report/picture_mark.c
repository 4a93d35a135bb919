#include "report/picture_mark.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

#define SVG_MARK "<!-- " MARK_PICTURE " -->\n"
#define PDF_MARK "%" MARK_PICTURE "\n"
#define PDF_END "startxref"
#define HOLDS(bytes, literal) (memcmp(bytes, literal, sizeof(literal) - 1) == 0)

enum { PNG_MARK_OFFSET = 37, WINDOW = 64 };

/* Where the string starts within the last bytes of the text, or NULL. */
static const char *find_near_end(const char *bytes, size_t size, const char *string) {
    size_t length = strlen(string);
    for (size_t back = length; back <= MIN(size, WINDOW); back++)
        if (memcmp(bytes + size - back, string, length) == 0)
            return bytes + size - back;
    return NULL;
}

static bool ends_with_mark(int fd) {
    char tail[WINDOW];
    struct stat status;
    return fstat(fd, &status) == 0 && status.st_size >= WINDOW &&
           file_read_at(fd, tail, WINDOW, (uint64_t)status.st_size - WINDOW) == WINDOW &&
           (find_near_end(tail, WINDOW, SVG_MARK) || find_near_end(tail, WINDOW, PDF_MARK));
}

picture_mark picture_mark_of(int fd) {
    char head[WINDOW + PNG_MARK_OFFSET] = {0};
    file_read_at(fd, head, sizeof head, 0);
    if (HOLDS(head, "<?xml") || HOLDS(head, "%PDF"))
        return ends_with_mark(fd) ? MARKED_PICTURE : UNMARKED;
    return HOLDS(head + PNG_MARK_OFFSET, "tEXt" MARK_KEY "\0" MARK_PICTURE) ? MARKED_PICTURE
           : HOLDS(head + PNG_MARK_OFFSET, "tEXt" MARK_KEY "\0" MARK_MASK)  ? MARKED_MASK
                                                                            : UNMARKED;
}

picture_mark picture_mark_at(const char *path) {
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return UNMARKED;
    picture_mark mark = picture_mark_of(fd);
    close(fd);
    return mark;
}

void picture_mark_svg(text *file) {
    text_add(file, SVG_MARK);
}

/* No offset in the file points beyond the last "startxref", so a comment before it moves none. */
void picture_mark_pdf(text *file) {
    const char *bytes = text_string(file);
    const char *end = file->has_failed ? NULL : find_near_end(bytes, file->bytes.count, PDF_END);
    if (!end)
        return;
    char ending[WINDOW + 1];
    snprintf(ending, sizeof ending, "%s", end);
    file->bytes.count = (size_t)(end - bytes);
    text_add(file, PDF_MARK);
    text_add(file, ending);
}
