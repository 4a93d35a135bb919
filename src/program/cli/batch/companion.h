/* The image that goes with a mask: its intensities, or the photograph to draw on. */
#pragma once

#include "cli/batch/settings.h"
#include "folders/input_list.h"

typedef struct companion {
    const char *pattern; /* NULL if there is none; {} in it stands for the mask's name */
    const char *role;    /* for messages */
    mlp_image *shared;   /* without {}, once companion_share has opened it */
} companion;

/* Opens it once for all masks, unless its path depends on theirs. Reports a failure. */
bool companion_share(companion *c, const settings *s);

/* Leaves *image NULL if there is none. Hand it back with companion_close. */
bool companion_open(const companion *c, const settings *s, const input *in, mlp_image **image,
                    mlp_error *error);
void companion_close(const companion *c, mlp_image *image);

/* Opens an intensity image, checks it against `mask` unless that is NULL, and counts its channels.
 */
bool companion_open_intensity(const companion *c, const settings *s, const input *in,
                              const mlp_image *mask, mlp_image **image, int *channels,
                              mlp_error *error);

/* Returns true if writing `path` would replace the companion of `in`, or one of its slices. */
bool companion_would_be_replaced(const char *pattern, const settings *s, const input *in,
                                 const char *path);
