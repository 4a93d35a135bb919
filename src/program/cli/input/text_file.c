#include "cli/input/text_file.h"

#include <errno.h>

#include "base/bytes.h"
#include "base/system.h"

#define UTF8_MARK "\xef\xbb\xbf"

typedef struct {
    size_t size; /* of a code unit: 2 or 4, or 0 if the text is not wide */
    bool is_big_endian;
} wide_encoding;

static wide_encoding wide_encoding_of(const unsigned char *b, size_t size) {
    if (!b || size < 4)
        return (wide_encoding){0};
    if (memcmp(b, "\xff\xfe\0\0", 4) == 0 || memcmp(b, "\0\0\xfe\xff", 4) == 0)
        return (wide_encoding){4, b[0] == 0};
    /* Without a mark, UTF-16 shows in the zero halves of its first two characters. */
    if ((b[0] == 0xff && b[1] == 0xfe) || (b[0] && !b[1] && b[2] && !b[3]))
        return (wide_encoding){2, false};
    const bool is_big = (b[0] == 0xfe && b[1] == 0xff) || (!b[0] && b[1] && !b[2] && b[3]);
    return (wide_encoding){is_big ? 2 : 0, true};
}

static void add_utf8(text *out, uint64_t code) {
    static const uint8_t LEADS[] = {0, 0xc0, 0xe0, 0xf0};
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text_add_bytes(out, &(uint8_t){(uint8_t)(LEADS[more] | code >> 6 * more)}, 1);
    for (int i = more - 1; i >= 0; i--)
        text_add_bytes(out, &(uint8_t){(uint8_t)(0x80 | (code >> 6 * i & 0x3f))}, 1);
}

static bool convert(text *contents, wide_encoding e, mlp_error *error) {
    text narrow = {0};
    const uint8_t *at = (const uint8_t *)contents->bytes.items, *end = at + contents->bytes.count;
    bool ok = contents->bytes.count % e.size == 0;
    for (; ok && at < end; at += e.size) {
        uint64_t code = number_in(at, e.size, e.is_big_endian);
        const uint64_t next =
            e.size == 2 && at + 2 < end ? number_in(at + 2, 2, e.is_big_endian) : 0;
        if (code >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
            code = 0x10000 + ((code & 0x3ff) << 10 | (next & 0x3ff));
            at += 2;
        }
        ok = code <= 0x10ffff && code >> 11 != 0xd800 >> 11;
        add_utf8(&narrow, code);
    }
    text_free(contents);
    *contents = narrow;
    return ok || fail(error, MLP_ERROR_DAMAGED,
                      "the UTF-%zu text is damaged; save the file again as UTF-8", 8 * e.size);
}

bool text_file_decode(text *contents, mlp_error *error) {
    const wide_encoding encoding =
        wide_encoding_of((const void *)contents->bytes.items, contents->bytes.count);
    if (encoding.size && !convert(contents, encoding, error))
        return false;
    while (strncmp(text_string(contents), UTF8_MARK, 3) == 0)
        memmove(contents->bytes.items, contents->bytes.items + 3, contents->bytes.count -= 3);
    return !contents->has_failed || fail_memory(error);
}

bool text_file_read(const char *path, text *contents, mlp_error *error) {
    enum { STEP = 1 << 16 };
    const int fd = strcmp(path, "-") == 0 ? STDIN_FILENO : system_open(path, OPEN_TO_READ);
    if (fd < 0)
        return fail_system(error, "cannot open the file", errno);
    bool ok = true;
    for (char *space; ok && (space = text_reserve(contents, STEP));) {
        const ssize_t got = system_read(fd, space, STEP);
        if (got == 0)
            break;
        ok = got > 0 || errno == EINTR || fail_system(error, "cannot read the file", errno);
        contents->bytes.count += (size_t)MAX(got, 0);
    }
    if (fd != STDIN_FILENO)
        close(fd);
    return ok && (!contents->has_failed || fail_memory(error)) && text_file_decode(contents, error);
}

char *trim_padding(char *string, const char *padding) {
    string += strspn(string, padding);
    for (size_t size = strlen(string); size > 0 && strchr(padding, string[size - 1]);)
        string[--size] = '\0';
    return string;
}
