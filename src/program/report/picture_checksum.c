#include "report/picture_checksum.h"

#include <stdio.h>
#include <zlib.h>

#include "base/file.h"
#include "folders/own_mark.h"
#include "report/png_file.h"

#define PNG_CHECKSUM_KEY "Comment"
#define PDF_END "startxref"

enum { PNG_END_SIZE = 12, MOST_CHECKSUM_BYTES = 100, LARGEST_PICTURE = 1 << 30 };

static uint32_t checksum(uint32_t so_far, const char *bytes, size_t size) {
    return (uint32_t)crc32_z(so_far, (const Bytef *)bytes, size);
}

/* The checksum goes before what must end a file of that format. No offset in a PDF points beyond
 * its last "startxref", so a comment there moves none. */
static size_t place_of_checksum(const char *file, size_t size) {
    if (*file == '<')
        return size;
    for (size_t back = strlen(PDF_END); *file == '%' && back <= MOST_CHECKSUM_BYTES / 3; back++)
        if (memcmp(file + size - back, PDF_END, strlen(PDF_END)) == 0)
            return size - back;
    return size - PNG_END_SIZE;
}

/* The checksum's size depends only on the format, which a file's first byte tells. */
static void compose_checksum(char format, uint32_t sum, text *stamp) {
    char words[64] = "";
    snprintf(words, sizeof words, MARK_PICTURE ", CRC-32 %08x", sum);
    stamp->bytes.count = 0;
    if (format == '<' || format == '%') {
        text_format(stamp, format == '<' ? "<!-- %s -->\n" : "%%%s\n", words);
        return;
    }
    char body[sizeof PNG_CHECKSUM_KEY + sizeof words] = PNG_CHECKSUM_KEY;
    memcpy(body + sizeof PNG_CHECKSUM_KEY, words, sizeof words);
    png_file_add_chunk(stamp, "tEXt", body, sizeof PNG_CHECKSUM_KEY + strlen(words));
}

void picture_checksum(text *file) {
    if (file->has_failed)
        return;
    size_t size = file->bytes.count, place = place_of_checksum(file->bytes.items, size);
    text ending = {0};
    compose_checksum(*file->bytes.items, checksum(0, file->bytes.items, size), &ending);
    text_add_bytes(&ending, file->bytes.items + place, size - place);
    file->bytes.count = place;
    text_add_bytes(file, ending.bytes.items, ending.bytes.count);
    file->has_failed |= ending.has_failed;
    text_free(&ending);
}

static bool matches_its_checksum(const char *file, size_t size) {
    text stamp = {0};
    compose_checksum(*file, 0, &stamp);
    size_t end = place_of_checksum(file, size), start = end - stamp.bytes.count;
    compose_checksum(*file, checksum(checksum(0, file, start), file + end, size - end), &stamp);
    bool matches = !stamp.has_failed && memcmp(file + start, stamp.bytes.items, end - start) == 0;
    text_free(&stamp);
    return matches;
}

bool picture_is_intact(const char *path) {
    int fd = system_open(path, OPEN_TO_PEEK);
    if (fd < 0)
        return false;
    file_status status;
    bool fits = system_status_of(fd, &status) && status.size >= MOST_CHECKSUM_BYTES &&
                status.size <= LARGEST_PICTURE;
    size_t size = fits ? (size_t)status.size : 0;
    char *bytes = fits ? malloc(size) : NULL;
    bool is_intact = bytes && file_read_at(fd, bytes, size, 0) == (ssize_t)size &&
                     matches_its_checksum(bytes, size);
    free(bytes);
    close(fd);
    return is_intact;
}
