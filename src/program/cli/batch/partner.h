/* The image that goes with a mask: its intensities, or the photograph to draw on. */
#pragma once

#include "cli/batch/settings.h"
#include "folders/input_list.h"

typedef struct partner {
    const char *pattern; /* NULL if there is none; {} in it stands for the mask's name */
    const char *role;    /* for messages */
    mlp_image *shared;   /* without {}, once partner_share has opened it */
} partner;

/* Opens it once for all masks, unless its path depends on theirs. Reports a failure. */
bool partner_share(partner *p, const settings *s);

void partner_path(const char *pattern, const settings *s, const input *in, text *path);

/* Leaves *image NULL if there is none. Hand it back with partner_close. */
bool partner_open(const partner *p, const settings *s, const input *in, mlp_image **image,
                  mlp_error *error);
void partner_close(const partner *p, mlp_image *image);

/* Puts its role and its path before the message, and is false. */
bool partner_blame(const partner *p, const settings *s, const input *in, mlp_error *error);
