#include "formats/nifti/nifti_header.h"

#include <math.h>
#include <string.h>

#include "base/bytes.h"

typedef enum {
    DIM,
    DATATYPE,
    PIXDIM,
    VOX_OFFSET,
    SCL_SLOPE, /* scl_inter follows */
    XYZT_UNITS,
    QFORM_CODE, /* sform_code follows */
    QUATERN_B,  /* quatern_c, quatern_d and the three qoffsets follow */
    SROW_X      /* srow_y and srow_z follow */
} field;

/* Each field in NIfTI-1, and in NIfTI-2. */
static const struct field_layout {
    size_t offset;
    pixel_kind kind;
    int bits;
} FIELDS[][2] = {[DIM] = {{40, PIXEL_SIGNED, 16}, {16, PIXEL_SIGNED, 64}},
                 [DATATYPE] = {{70, PIXEL_SIGNED, 16}, {12, PIXEL_SIGNED, 16}},
                 [PIXDIM] = {{76, PIXEL_REAL, 32}, {104, PIXEL_REAL, 64}},
                 [VOX_OFFSET] = {{108, PIXEL_REAL, 32}, {168, PIXEL_SIGNED, 64}},
                 [SCL_SLOPE] = {{112, PIXEL_REAL, 32}, {176, PIXEL_REAL, 64}},
                 [XYZT_UNITS] = {{123, PIXEL_UNSIGNED, 8}, {500, PIXEL_UNSIGNED, 32}},
                 [QFORM_CODE] = {{252, PIXEL_SIGNED, 16}, {344, PIXEL_SIGNED, 32}},
                 [QUATERN_B] = {{256, PIXEL_REAL, 32}, {352, PIXEL_REAL, 64}},
                 [SROW_X] = {{280, PIXEL_REAL, 32}, {400, PIXEL_REAL, 64}}};

static const struct {
    int code;
    pixel_kind kind;
    int bits, samples;
} TYPES[] = {
    {2, PIXEL_UNSIGNED, 8, 1},   {4, PIXEL_SIGNED, 16, 1},      {8, PIXEL_SIGNED, 32, 1},
    {16, PIXEL_REAL, 32, 1},     {64, PIXEL_REAL, 64, 1},       {128, PIXEL_COLOUR, 8, 3},
    {256, PIXEL_SIGNED, 8, 1},   {512, PIXEL_UNSIGNED, 16, 1},  {768, PIXEL_UNSIGNED, 32, 1},
    {1024, PIXEL_SIGNED, 64, 1}, {1280, PIXEL_UNSIGNED, 64, 1}, {2304, PIXEL_COLOUR, 8, 4}};

typedef struct {
    const uint8_t *bytes;
    bool is_version_2, is_big_endian;
} reader;

static double read_field(const reader *r, field name, int index) {
    const struct field_layout *at = &FIELDS[name][r->is_version_2];
    const pixel_format f = {at->kind, at->bits, 1, .is_big_endian = r->is_big_endian};
    return code_grey_level(&f, pixel_code(&f, r->bytes + at->offset + index * at->bits / 8));
}

size_t nifti_header_size(const uint8_t first[4]) {
    const uint64_t size = MIN(number_in(first, 4, false), number_in(first, 4, true));
    return size == NIFTI_1_SIZE || size == NIFTI_2_SIZE ? (size_t)size : 0;
}

static bool read_shape(const reader *r, nifti_header *h, mlp_error *error) {
    const double rank = read_field(r, DIM, 0);
    double sizes[4] = {1, 1, 1, 1};
    if (rank < 1 || rank > 7)
        return fail_damaged(error, "NIfTI", "the number of dimensions is not from 1 to 7");
    for (int axis = 0; axis < rank; axis++) {
        const double size = read_field(r, DIM, axis + 1);
        if (size < 1)
            return fail_damaged(error, "NIfTI", "a dimension is not positive");
        sizes[MIN(axis, 3)] = MIN(sizes[MIN(axis, 3)] * size, INT32_MAX);
    }
    *h = (nifti_header){(int64_t)sizes[0], (int64_t)sizes[1], (int64_t)sizes[2], (int64_t)sizes[3]};
    h->times = rank >= 4 ? (int64_t)MIN(read_field(r, DIM, 4), INT32_MAX) : 1;
    h->channels = rank >= 5 ? (int64_t)MIN(read_field(r, DIM, 5), INT32_MAX) : 1;
    return true;
}

static bool read_values(const reader *r, nifti_header *h, mlp_error *error) {
    const int code = (int)read_field(r, DATATYPE, 0);
    size_t i = 0;
    while (i < COUNT_OF(TYPES) && TYPES[i].code != code)
        i++;
    if (i == COUNT_OF(TYPES))
        return fail(
            error, MLP_ERROR_FORMAT,
            "the NIfTI data type %d is not supported; save the volume as integers or floats", code);
    h->format =
        (pixel_format){TYPES[i].kind, TYPES[i].bits, TYPES[i].samples,
                       .alpha = TYPES[i].samples == 4 ? 3 : 0, .is_big_endian = r->is_big_endian};
    h->slope = read_field(r, SCL_SLOPE, 0);
    h->intercept = isfinite(read_field(r, SCL_SLOPE, 1)) ? read_field(r, SCL_SLOPE, 1) : 0;
    h->is_scaled = h->format.kind != PIXEL_COLOUR && isfinite(h->slope) && h->slope != 0 &&
                   (h->slope != 1 || h->intercept != 0);
    /* Four bytes that announce extensions always lie between the header and the data. */
    const double offset = read_field(r, VOX_OFFSET, 0);
    h->data_offset = (r->is_version_2 ? NIFTI_2_SIZE : NIFTI_1_SIZE) + 4;
    if (!(offset < 0x1p50))
        return fail_damaged(error, "NIfTI", "the data offset is invalid");
    h->data_offset = (uint64_t)MAX(offset, (double)h->data_offset);
    return true;
}

/* A float holds 0.7 as 0.699999988. Returns the shortest decimal that gives the same float. */
static double as_decimal(double length) {
    for (int digits = 0; digits < 16 && pixel_length_is_usable(length); digits++) {
        const double decimal = round(length * pow(10, digits)) / pow(10, digits);
        if ((double)(float)decimal == length)
            return decimal;
    }
    return length;
}

static void read_size(const reader *r, nifti_header *h) {
    static const char *const UNITS[8] = {[1] = "m", [2] = "mm", [3] = "µm"};
    const char *unit = UNITS[(uint32_t)read_field(r, XYZT_UNITS, 0) & 7];
    double lengths[3];
    for (int axis = 0; axis < 3; axis++)
        lengths[axis] = as_decimal(fabs(read_field(r, PIXDIM, axis + 1)));
    if (!unit && lengths[0] == 1 && lengths[1] == 1 && lengths[2] == 1)
        return;
    h->size = pixel_size_of(lengths[0], unit ? unit : "unit", lengths[1], unit ? unit : "unit");
    h->size.depth = h->size.width > 0 && pixel_length_is_usable(lengths[2]) ? lengths[2] : 0;
}

/* The directions are the columns of the quaternion's rotation. pixdim[0] can reverse the third. */
static void read_quaternion(const reader *r, nifti_header *h) {
    const double b = read_field(r, QUATERN_B, 0), c = read_field(r, QUATERN_B, 1),
                 d = read_field(r, QUATERN_B, 2), a = sqrt(MAX(1 - b * b - c * c - d * d, 0));
    const double sign = read_field(r, PIXDIM, 0) < 0 ? -1 : 1;
    const double columns[3][3] = {
        {1 - 2 * (c * c + d * d), 2 * (b * c + a * d), 2 * (b * d - a * c)},
        {2 * (b * c - a * d), 1 - 2 * (b * b + d * d), 2 * (c * d + a * b)},
        {sign * 2 * (b * d + a * c), sign * 2 * (c * d - a * b), sign * (1 - 2 * (b * b + c * c))}};
    memcpy(h->directions, columns, sizeof columns);
    for (int axis = 0; axis < 3; axis++)
        h->origin[axis] = read_field(r, QUATERN_B, 3 + axis);
    h->has_directions = isfinite(b + c + d);
}

/* The matrix has a scale of its own, which should be pixdim's, and may also shear the grid. */
static void read_matrix(const reader *r, nifti_header *h) {
    bool agrees = true;
    for (int axis = 0; axis < 3; axis++) {
        double *v = h->directions[axis];
        h->origin[axis] = read_field(r, SROW_X, 4 * axis + 3);
        for (int row = 0; row < 3; row++)
            v[row] = read_field(r, SROW_X, 4 * row + axis);
        const double length = sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
        if (!pixel_length_is_usable(length))
            return;
        agrees &= fabs(fabs(read_field(r, PIXDIM, axis + 1)) / length - 1) < 0.01 ||
                  (axis == 2 && h->slices == 1);
        for (int row = 0; row < 3; row++)
            v[row] /= length;
    }
    for (int axis = 0; axis < 3; axis++) {
        const double *p = h->directions[axis], *q = h->directions[(axis + 1) % 3];
        if (fabs(p[0] * q[0] + p[1] * q[1] + p[2] * q[2]) > 0.05)
            h->size_warning =
                "the sform matrix shears the voxels, but they were measured as rectangular boxes";
    }
    h->size_warning =
        agrees ? h->size_warning : "pixdim and the sform matrix give different voxel sizes";
    h->has_directions = true;
}

bool nifti_header_parse(const uint8_t *bytes, nifti_header *h, mlp_error *error) {
    const reader r = {bytes, nifti_header_size(bytes) == NIFTI_2_SIZE, bytes[0] == 0};
    if (memcmp(bytes + (r.is_version_2 ? 4 : 344), r.is_version_2 ? "n+2" : "n+1", 4) != 0)
        return fail(
            error, MLP_ERROR_FORMAT,
            "the file is the header of a .hdr and .img pair; save the two as one .nii file");
    if (!read_shape(&r, h, error) || !read_values(&r, h, error))
        return false;
    read_size(&r, h);
    if (read_field(&r, QFORM_CODE, 1) > 0)
        read_matrix(&r, h);
    if (!h->has_directions && read_field(&r, QFORM_CODE, 0) > 0)
        read_quaternion(&r, h);
    return true;
}
