#include "cli/input/text_file.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

#define UTF8_MARK "\xef\xbb\xbf"

static const char *wide_encoding(const unsigned char *b, size_t size) {
    if (!b || size < 4)
        return NULL;
    if (memcmp(b, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (memcmp(b, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    /* Without a mark, UTF-16 shows in the zero halves of its first two characters. */
    if ((b[0] == 0xff && b[1] == 0xfe) || (b[0] && !b[1] && b[2] && !b[3]))
        return "UTF-16LE";
    if ((b[0] == 0xfe && b[1] == 0xff) || (!b[0] && b[1] && !b[2] && b[3]))
        return "UTF-16BE";
    return NULL;
}

static bool convert(text *contents, const char *encoding, mlp_error *error) {
    text narrow = {0};
    size_t unread = contents->bytes.count, scratch = 2 * unread;
    char *in = contents->bytes.items, *out = text_reserve(&narrow, scratch);
    iconv_t converter = iconv_open("UTF-8", encoding);
    bool is_ready = (intptr_t)converter != -1;
    bool ok = (is_ready && out) || fail_memory(error);
    if (ok && iconv(converter, &in, &unread, &out, &scratch) == (size_t)-1)
        ok = fail(error, MLP_ERROR_DAMAGED, "its %s text is broken; save it again as UTF-8",
                  encoding);
    if (is_ready)
        iconv_close(converter);
    narrow.bytes.count = ok ? (size_t)(out - narrow.bytes.items) : 0;
    text_free(contents);
    *contents = narrow;
    return ok;
}

bool text_file_decode(text *contents, mlp_error *error) {
    const char *encoding =
        wide_encoding((const void *)contents->bytes.items, contents->bytes.count);
    if (encoding && !convert(contents, encoding, error))
        return false;
    while (strncmp(text_string(contents), UTF8_MARK, 3) == 0)
        memmove(contents->bytes.items, contents->bytes.items + 3, contents->bytes.count -= 3);
    return !contents->has_failed || fail_memory(error);
}

bool text_file_read(const char *path, text *contents, mlp_error *error) {
    enum { STEP = 1 << 16 };
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (!file)
        return fail_system(error, "cannot open it", errno);
    for (char *scratch; !feof(file) && !ferror(file) && (scratch = text_reserve(contents, STEP));)
        contents->bytes.count += fread(scratch, 1, STEP, file);
    bool ok = !ferror(file) || fail_system(error, "cannot read it", errno);
    if (file != stdin)
        fclose(file);
    return ok && (!contents->has_failed || fail_memory(error)) && text_file_decode(contents, error);
}

char *trim_padding(char *string, const char *padding) {
    string += strspn(string, padding);
    for (size_t size = strlen(string); size > 0 && strchr(padding, string[size - 1]);)
        string[--size] = '\0';
    return string;
}
