#include "base/option_table.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/jobs.h"

#define KEYWORD .is_keyword = true
#define FIELD(field_type, member) .type = (field_type), .field = offsetof(mlp_options, member)
#define OPTION(id, ...) {__VA_ARGS__},

const option OPTION_TABLE[OPTION_COUNT] = {
#include "base/options.def"
};

static bool uses_keywords;

void options_use_keywords(void) {
    uses_keywords = true;
}

static option_text as_keyword(const option *o, const char *value) {
    const bool is_text = *value && (islower((unsigned char)*value) || o->type == TYPE_LIST);
    const char *brackets = is_text ? "\"\"" : strchr(value, ',') ? "()" : "\0";
    option_text spelled;
    snprintf(spelled.text, sizeof spelled.text, "%s=%.1s%s%s", o->name, brackets,
             o->placeholder ? value : "True", brackets + 1);
    for (char *letter = spelled.text; *letter != '='; letter++)
        if (*letter == '-')
            *letter = '_';
    return spelled;
}

option_text option_spelled(option_id id, const char *format, ...) {
    char value[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    if (uses_keywords)
        return as_keyword(&OPTION_TABLE[id], value);
    option_text spelled;
    snprintf(spelled.text, sizeof spelled.text, "--%s%s%s", OPTION_TABLE[id].name,
             *value ? " " : "", value);
    return spelled;
}

option_text option_takes(const option *o) {
    option_text takes;
    if (o->takes || o->type == TYPE_CHOICE)
        snprintf(takes.text, sizeof takes.text, "%s", o->takes ? o->takes : o->placeholder);
    else
        snprintf(takes.text, sizeof takes.text, "a %snumber from %.0f to %.0f",
                 o->type == TYPE_REAL ? "" : "whole ", o->least, o->most);
    return takes;
}
