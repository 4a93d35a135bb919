#include "image/pixel_format.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/bytes.h"
#include "base/number.h"

enum { LABEL_BITS = 48 };

static uint64_t all_ones(int bits) {
    return UINT64_MAX >> (64 - bits);
}

static int channel_bits(const pixel_format *f) {
    return f->bits > 8 ? 16 : 8;
}

static bool carries_alpha(const pixel_format *f) {
    return f->kind == PIXEL_COLOUR || f->kind == PIXEL_GREY_ALPHA;
}

static uint64_t sample_of(const pixel_format *f, const uint8_t *pixel, int index) {
    size_t size = (size_t)(f->bits + 7) / 8;
    return number_in(pixel + (size_t)index * size, size, f->is_big_endian);
}

static double real_of_code(uint64_t code) {
    double real;
    memcpy(&real, &code, sizeof real);
    return real;
}

static uint64_t code_of_real(double real) {
    uint64_t code;
    memcpy(&code, &real, sizeof code);
    return isnan(real) ? CODE_NAN : real == 0 ? 0 : code;
}

/* TIFF's 16 and 24-bit floats, which have no C type. */
static double short_real(uint64_t sample, int exponent_bits, int fraction_bits) {
    uint64_t fraction = sample & all_ones(fraction_bits);
    int top = (1 << exponent_bits) - 1, exponent = (int)(sample >> fraction_bits) & top;
    double size = exponent == top ? (fraction ? (double)NAN : (double)INFINITY)
                  : exponent == 0 ? ldexp((double)fraction, 1 - top / 2 - fraction_bits)
                                  : ldexp((double)(fraction | 1U << fraction_bits),
                                          exponent - top / 2 - fraction_bits);
    return sample >> (exponent_bits + fraction_bits) ? -size : size;
}

static double real_of_sample(uint64_t sample, int bits) {
    if (bits == 64)
        return real_of_code(sample);
    if (bits < 32)
        return bits == 16 ? short_real(sample, 5, 10) : short_real(sample, 7, 16);
    uint32_t narrow = (uint32_t)sample;
    float real;
    memcpy(&real, &narrow, sizeof real);
    return (double)real;
}

uint64_t pixel_code(const pixel_format *f, const uint8_t *pixel) {
    uint64_t code = sample_of(f, pixel, f->channel);
    if (f->kind == PIXEL_REAL)
        return code_of_real(real_of_sample(code, f->bits));
    if (f->is_offset)
        return code - all_ones(f->bits) / 2 - 1;
    if (f->kind == PIXEL_SIGNED)
        return code >> (f->bits - 1) ? code | ~all_ones(f->bits) : code;
    for (int i = 1; f->kind == PIXEL_COLOUR && i < 3; i++)
        code = code << channel_bits(f) | sample_of(f, pixel, i);
    if (!f->alpha)
        return code;
    uint64_t alpha = sample_of(f, pixel, f->alpha);
    return alpha ? (all_ones(f->bits) - alpha) << LABEL_BITS | code : CODE_TRANSPARENT;
}

bool format_has_alpha(const pixel_format *f) {
    bool has_alpha = f->alpha || f->key_kind == KEY_TRANSPARENT;
    for (int i = 0; f->kind == PIXEL_PALETTE && i < f->palette_size; i++)
        has_alpha |= f->palette[i][3] < 255;
    return has_alpha;
}

bool code_is_void(const pixel_format *f, uint64_t code) {
    if ((f->key_kind != KEY_NONE && code == f->key) || code_is_no_data(f, code))
        return true;
    if (f->kind == PIXEL_PALETTE)
        return f->palette[code][3] == 0;
    return f->kind == PIXEL_REAL ? code == CODE_NAN : f->alpha && code == CODE_TRANSPARENT;
}

uint64_t code_label(const pixel_format *f, uint64_t code) {
    return carries_alpha(f) ? code & all_ones(LABEL_BITS) : code;
}

void code_colour(const pixel_format *f, uint64_t code, double rgb[3]) {
    code = code_is_masked(f, code) ? 0 : code;
    for (int i = 0, bits = channel_bits(f); i < 3; i++)
        rgb[i] = f->kind == PIXEL_PALETTE  ? f->palette[code][i]
                 : f->kind == PIXEL_COLOUR ? (double)(code >> (2 - i) * bits & all_ones(bits))
                 : f->kind == PIXEL_REAL   ? real_of_code(code)
                 : f->kind == PIXEL_SIGNED ? (double)(int64_t)code
                                           : (double)code_label(f, code);
}

static uint32_t shown_grey(const pixel_format *f, uint64_t level) {
    uint64_t top = all_ones(f->bits);
    level = f->zero_is_white ? top - level : level;
    if (level * 255 % top == 0)
        return (uint32_t)(level * 255 / top) * 0x010101;
    return f->bits == 16 && level % 256 == 0 ? (uint32_t)(level >> 8) * 0x010101 : NO_COLOUR;
}

uint32_t code_shown_colour(const pixel_format *f, uint64_t code) {
    uint64_t label = code_label(f, code);
    if (label < (uint64_t)f->palette_size)
        return (uint32_t)number_in(f->palette[label], 3, true);
    if (f->kind == PIXEL_COLOUR && channel_bits(f) == 16)
        return (uint32_t)((label >> 24 & 0xff0000) | (label >> 16 & 0xff00) | (label >> 8 & 0xff));
    if ((f->kind == PIXEL_UNSIGNED || f->kind == PIXEL_GREY_ALPHA) && f->bits <= 16)
        return shown_grey(f, label);
    double grey = f->kind == PIXEL_REAL ? real_of_code(code) : (double)label;
    return grey >= 0 && grey <= 0xffffff && grey == floor(grey) ? (uint32_t)grey : NO_COLOUR;
}

double code_grey_level(const pixel_format *f, uint64_t code) {
    if (f->kind == PIXEL_UNSIGNED && !f->has_mask)
        return (double)code;
    double rgb[3];
    code_colour(f, code, rgb);
    /* The luma of ITU-R BT.601, in whole weights so that a grey keeps its exact value. */
    bool is_colour = f->kind == PIXEL_PALETTE || f->kind == PIXEL_COLOUR;
    return is_colour ? (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2]) / 1000 : rgb[0];
}

double code_opacity(const pixel_format *f, uint64_t code) {
    if (code_is_void(f, code))
        return 0;
    if (f->kind == PIXEL_PALETTE)
        return f->palette[code][3] / 255.0;
    return f->alpha ? 1 - (double)(code >> LABEL_BITS) / (double)all_ones(f->bits) : 1;
}

mlp_value label_value(pixel_kind kind, uint64_t label) {
    mlp_value_kind value_kind = kind == PIXEL_REAL     ? MLP_REAL
                                : kind == PIXEL_SIGNED ? MLP_SIGNED
                                                       : MLP_UNSIGNED;
    return (mlp_value){value_kind, {.u = label}};
}

bool label_of_value(const pixel_format *f, mlp_value value, uint64_t *label) {
    double real = value_as_real(value);
    if (f->kind == PIXEL_REAL) {
        bool is_beyond_floats = isfinite(real) && fabs(real) > (double)FLT_MAX;
        if (f->bits == 32)
            real = is_beyond_floats ? copysign((double)FLT_MAX, real) : (double)(float)real;
        *label = code_of_real(real);
        return true;
    }
    *label = value.as.u;
    if (value.kind == MLP_REAL) {
        if (real != floor(real) || fabs(real) >= 0x1p63)
            return false;
        *label = (uint64_t)(int64_t)real;
    }
    if (f->kind == PIXEL_SIGNED)
        return (real < 0 ? ~*label : *label) <= all_ones(f->bits) / 2;
    return real >= 0 && *label <= all_ones(f->kind == PIXEL_COLOUR ? 3 * channel_bits(f) : f->bits);
}
