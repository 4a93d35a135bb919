#include "base/option_names.h"

#include <stdio.h>
#include <string.h>

#include "base/array.h"

#define LOWER_CASE "abcdefghijklmnopqrstuvwxyz"

static bool uses_keywords;

void option_names_use_keywords(void) {
    uses_keywords = true;
}

/* `list` has a space before and after each word. */
static bool is_listed(const char *list, const char *word, int size) {
    char padded[40];
    snprintf(padded, sizeof padded, " %.*s ", size, word);
    return strstr(list, padded);
}

/* A value is quoted, a conversion such as %s, one of a few words, or capitals and digits. */
static int size_of_value(const char *text) {
    if (*text == '\'')
        return 2 + (int)strcspn(text + 1, "'");
    if (*text == '%')
        return 2;
    int size = (int)strspn(text, LOWER_CASE);
    if (size > 0)
        return is_listed(" otsu auto file ", text, size) ? size : 0;
    size = (int)strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,");
    return size > 0 && text[size - 1] == ',' ? size - 1 : size;
}

/* `name` follows the two dashes. Returns the end of the option and its value. */
static const char *write_keyword(const char *name, char *out, size_t capacity) {
    static const char FLAGS[] =
        " alpha exclude-border fill-holes invert labels split-channels volume ";
    const int name_size = (int)strspn(name, LOWER_CASE "-");
    const bool is_flag = is_listed(FLAGS, name, name_size);
    const char *end = name + name_size, *value = end + (*end == ' ');
    const int size = is_flag || *end != ' ' ? 0 : size_of_value(value);
    const bool is_text = size > 0 && (strchr(LOWER_CASE, *value) || strncmp(value, "%s", 2) == 0);
    const bool is_tuple = *value != '\'' && (int)strcspn(value, ",") < size;
    snprintf(out, capacity, "%.*s=%s%.*s%s", name_size, name,
             is_flag    ? "True"
             : is_text  ? "\""
             : is_tuple ? "("
                        : "",
             size, value,
             is_text    ? "\""
             : is_tuple ? ")"
                        : "");
    for (; *out && *out != '='; out++)
        *out = (char)(*out == '-' ? '_' : *out);
    return size > 0 ? value + strnlen(value, (size_t)size) : end;
}

spelled_text option_names_spell(const char *text) {
    spelled_text spelled;
    char *out = spelled.text, *const last = out + sizeof spelled.text - 1;
    for (bool starts_word = true; *text && out < last;) {
        if (uses_keywords && starts_word && strncmp(text, "--", 2) == 0) {
            text = write_keyword(text + 2, out, (size_t)(last - out) + 1);
            out = strchr(out, '\0');
        } else {
            starts_word = *text == ' ';
            *out++ = *text++;
        }
    }
    *out = '\0';
    return spelled;
}
