#include "base/spelling.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"

/* Names are often cut short, so a letter left off the end costs less than any other slip. */
enum { LONGEST_WORD = 48, SLIP = 4, LETTER_LEFT_OFF = 1 };

/* Levenshtein's distance, a row at a time. */
static size_t distance_between(const char *word, size_t size, const char *name) {
    size_t row[LONGEST_WORD + 1];
    for (size_t i = 0; i <= size; i++)
        row[i] = i * SLIP;
    for (; *name; name++) {
        size_t diagonal = row[0];
        row[0] += SLIP;
        for (size_t i = 1; i <= size; i++) {
            size_t replaced = diagonal + (tolower((unsigned char)word[i - 1]) == *name ? 0 : SLIP);
            diagonal = row[i];
            size_t missing = row[i] + (i == size ? LETTER_LEFT_OFF : SLIP);
            row[i] = MIN(replaced, MIN(missing, row[i - 1] + SLIP));
        }
    }
    return row[size];
}

void spelling_try(spelling *s, const char *name) {
    size_t distance = distance_between(s->word, MIN(s->size, LONGEST_WORD), name);
    if (!s->nearest || distance < s->distance) {
        s->nearest = name;
        s->distance = distance;
    }
}

/* Two letters that change places count as two slips. They leave the first letter and the length. */
bool spelling_is_slip(const spelling *s) {
    const bool keeps_outline =
        s->size >= 4 && strlen(s->nearest) == s->size && *s->word == *s->nearest;
    return s->distance <= (size_t)(s->size >= 8 || keeps_outline ? 2 * SLIP : SLIP) ||
           (s->size >= 4 && strncasecmp(s->word, s->nearest, s->size) == 0);
}
