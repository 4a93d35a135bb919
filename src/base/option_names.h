/* The library's messages name options as the program does: "--threshold otsu". In the Python
 * package, which has its own copy of the library, they are keywords: threshold="otsu". */
#pragma once

typedef struct spelled_text {
    char text[1024];
} spelled_text;

/* Call this before any other function of the library. */
void option_names_use_keywords(void);

/* Returns `text` with its options spelled for the caller. Pass a format string before it is filled
 * in, so that a user's text stays as it is. */
spelled_text option_names_spell(const char *text);
