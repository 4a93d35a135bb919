/* The table of options in options.def, and the names that messages give them. */
#pragma once

#include "mlp/mlp.h"

/* How an option's text is parsed. */
typedef enum option_type {
    TYPE_NONE,   /* the command reads the text itself */
    TYPE_FLAG,   /* into a bool */
    TYPE_WHOLE,  /* into an int, in which 0 stands for the default */
    TYPE_COUNT,  /* into a uint64_t */
    TYPE_REAL,   /* into a double */
    TYPE_CHOICE, /* into an enum, whose values the placeholder lists in order */
    TYPE_TEXT,
    TYPE_LIST,  /* text whose items are separated by commas */
    TYPE_VALUE, /* into an mlp_value */
    /* Each of these sets several fields. */
    TYPE_PIXEL_SIZE,
    TYPE_SCALE,
    TYPE_THRESHOLD
} option_type;

typedef struct option {
    const char *name;
    char letter;             /* or 0 */
    const char *placeholder; /* of its value; NULL if it takes none */
    const char *help;
    bool is_repeatable, is_keyword;
    option_type type;
    size_t field;           /* the offset in mlp_options */
    double least, most;     /* the limits of a number */
    const char *takes;      /* describes the values, where the limits do not say enough */
    const char *heading;    /* in --help, of this option and those after it */
    const char *other_name; /* another spelling, or NULL */
} option;

typedef enum option_id {
#define OPTION(id, ...) OPTION_##id,
#include "base/options.def"
#undef OPTION
    OPTION_COUNT
} option_id;

extern const option OPTION_TABLE[OPTION_COUNT];

/* Makes messages name options as Python's keywords. The package has its own copy of the library,
 * and calls this before any other function. */
void options_use_keywords(void);

typedef struct option_text {
    char text[240];
} option_text;

/* Spells an option for a message: --threshold otsu, or threshold="otsu". The value may be empty. */
__attribute__((format(printf, 2, 3))) option_text option_spelled(option_id id, const char *format,
                                                                 ...);

/* These strings last until the end of the statement. */
#define NAME_OF(id) option_spelled(OPTION_##id, "%s", "").text
#define NAME_WITH(id, ...) option_spelled(OPTION_##id, __VA_ARGS__).text

/* Describes the values that an option takes. */
option_text option_takes(const option *o);
