/*
 * Every pixel becomes a 64-bit code, so that equal pixels have equal codes:
 *
 *   unsigned, palette   the value or index
 *   signed              the value in two's complement
 *   real                the bits of a double, with one zero and CODE_NAN for every NaN
 *   colour, grey-alpha  the label in the low 48 bits, and above it how far alpha is from opaque;
 *                       CODE_TRANSPARENT whatever the colour
 *
 * A pixel that the file masks out is CODE_MASKED, whatever it stores.
 */
#pragma once

#include "mlp/mlp.h"

#define CODE_NAN 0x7ff8000000000000U
#define CODE_TRANSPARENT 0xffff000000000000U
#define CODE_MASKED 0x7ff9a5c3e1d7b86fU
#define NO_COLOUR UINT32_MAX

typedef enum {
    PIXEL_UNSIGNED,
    PIXEL_SIGNED,
    PIXEL_REAL,
    PIXEL_PALETTE, /* but a TIFF palette only says how to show values */
    PIXEL_COLOUR,
    PIXEL_GREY_ALPHA
} pixel_kind;

typedef struct pixel_format {
    pixel_kind kind;
    int bits;    /* of one sample */
    int samples; /* in one pixel */
    int channel; /* the sample to read, if the kind needs just one */
    int alpha;   /* the sample that holds it; 0 if none does */
    bool is_big_endian;
    bool is_offset; /* signed samples are stored plus half their range */
    enum { KEY_NONE, KEY_TRANSPARENT, KEY_NO_DATA } key_kind;
    uint64_t key;       /* a code that the file says stands for no value */
    uint64_t key_reach; /* the codes this near it count as the key */
    bool has_mask;
    bool zero_is_no_data; /* in a mask, 0 is the background anyway, so this is no key */
    bool zero_is_white;
    int palette_size;
    uint8_t palette[256][4]; /* red, green, blue, alpha; in another kind, only how values show */
} pixel_format;

/* The code of a pixel whose samples each fill whole bytes. */
uint64_t pixel_code(const pixel_format *f, const uint8_t *pixel);

/* NaN, transparent or the key: a pixel without a value. */
bool code_is_void(const pixel_format *f, uint64_t code);

/* A code without its alpha. */
uint64_t code_label(const pixel_format *f, uint64_t code);

void code_colour(const pixel_format *f, uint64_t code, double rgb[3]);

/* Returns a pixel's displayed colour as 0xRRGGBB; NO_COLOUR for a grey between those of 8 bits. A
 * value that is no shade of anything, such as a 32-bit label, stands for itself. */
uint32_t code_shown_colour(const pixel_format *f, uint64_t code);

/* Returns what a threshold compares: the value, or the brightness of a colour. */
double code_grey_level(const pixel_format *f, uint64_t code);

/* Returns a pixel's opacity, from 0 to 1. */
double code_opacity(const pixel_format *f, uint64_t code);

static inline bool code_is_masked(const pixel_format *f, uint64_t code) {
    return f->has_mask && code == CODE_MASKED;
}

static inline bool code_is_no_data(const pixel_format *f, uint64_t code) {
    return code_is_masked(f, code) ||
           (f->key_kind == KEY_NO_DATA && code - f->key + f->key_reach <= 2 * f->key_reach);
}

/* Returns whether every pixel has a value, which is a whole number and its own code. */
static inline bool format_is_plain(const pixel_format *f) {
    return (f->kind == PIXEL_UNSIGNED || f->kind == PIXEL_SIGNED) && f->key_kind == KEY_NONE &&
           !f->has_mask;
}

/* Returns true if the format's pixels can be transparent. */
bool format_has_alpha(const pixel_format *f);

mlp_value label_value(pixel_kind kind, uint64_t label);

/* Returns false if no pixel of this format can have the value. */
bool label_of_value(const pixel_format *f, mlp_value value, uint64_t *label);
