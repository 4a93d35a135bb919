#include "report/quoting.h"

/* The size of the UTF-8 character at `s`, or 0 if there is none. */
static size_t decode(const unsigned char *s, uint32_t *character) {
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t size = *s < 0x80 ? 1 : *s < 0xc0 ? 0 : *s < 0xe0 ? 2 : *s < 0xf0 ? 3 : *s < 0xf8 ? 4 : 0;
    uint32_t c = size == 1 ? *s : *s & 0x7fU >> size;
    for (size_t i = 1; i < size; i++) {
        if ((s[i] & 0xc0) != 0x80)
            return 0;
        c = c << 6 | (s[i] & 0x3fU);
    }
    *character = c;
    bool is_surrogate = c >= 0xd800 && c < 0xe000;
    return c < LEAST[size] || c > 0x10ffff || is_surrogate ? 0 : size;
}

/* Includes the characters that reorder the rest of a line. */
static bool is_control(uint32_t c) {
    return c < 0x20 || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e) ||
           (c >= 0x2066 && c <= 0x2069);
}

typedef enum { CONTROLS_KEPT, CONTROLS_SHOWN, CONTROLS_AS_JSON } control_style;

static void add_escaped(text *t, const char *string, control_style controls, const char *quote) {
    bool is_json = controls == CONTROLS_AS_JSON;
    for (const unsigned char *s = (const unsigned char *)string; *s;) {
        uint32_t c = 0;
        size_t size = decode(s, &c);
        if (size == 0 || (controls == CONTROLS_SHOWN && is_control(c))) {
            text_format(t, is_json ? "\\\\x%02x" : "\\x%02x", *s++);
            continue;
        }
        if (is_json && is_control(c))
            text_format(t, "\\u%04x", c);
        else if (c == '"')
            text_add(t, quote);
        else if (is_json && c == '\\')
            text_add(t, "\\\\");
        else
            text_add_bytes(t, s, size);
        s += size;
    }
}

void text_add_visible(text *t, const char *string) {
    add_escaped(t, string, CONTROLS_SHOWN, "\"");
}

void text_add_csv(text *t, const char *string, bool for_terminal) {
    const char *quote = strpbrk(string, ",;\"\r\n\t") ? "\"" : "";
    char first = string[strspn(string, " \n")];
    text_add(t, quote);
    if (first && strchr("=+-@\t\r", first))
        text_add(t, "'");
    add_escaped(t, string, for_terminal ? CONTROLS_SHOWN : CONTROLS_KEPT, "\"\"");
    text_add(t, quote);
}

void text_add_json(text *t, const char *string) {
    text_add(t, "\"");
    add_escaped(t, string, CONTROLS_AS_JSON, "\\\"");
    text_add(t, "\"");
}
