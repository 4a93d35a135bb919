/*
 * The table of a page's columns. The writers, --where, --help and Python all go by it.
 *
 * To add a column, add its line here and its reader in readers/. A column that labels or pages
 * offer is read from the sum of their objects' measurements. Names are a contract, and so are the
 * default columns and their order.
 */
#include "columns/catalogue.h"

#include "columns/readers/ellipse.h"
#include "columns/readers/fractal.h"
#include "columns/readers/hull.h"

// clang-format off

#define COARSE_STEPS(AT) \
    AT(1, 2), AT(2, 4), AT(3, 8), AT(4, 16), AT(5, 32), AT(6, 64), AT(7, 128), AT(8, 256), \
    AT(9, 512), AT(10, 1024), AT(11, 2048), AT(12, 4096), AT(13, 8192), AT(14, 16384), \
    AT(15, 32768), AT(16, 65536), AT(17, 131072), AT(18, 262144), AT(19, 524288)
#define MLP_LENGTH_AT(level, step) \
    {{"mlp_length_h" #step, "default", "mlp_length at that grid step", LENGTH, level, SUMS}, \
     SUMS, NEED_MLP, read_mlp_length}
#define PERIMETER_AT(level, step) \
    {{"perimeter_h" #step, "multigrid", "perimeter at that grid step", LENGTH, level, SUMS}, \
     0, NEED_PERIMETER, read_perimeter}

static const column COLUMNS[] = {
    DEFAULT("file", PATH, ALL, ALL, 0, read_nothing, "the input"),
    DEFAULT("page", COUNT, ALL, ALL, 0, read_page, "its page, from 1"),
    NAMING_COLUMNS,
    DEFAULT("length", LENGTH, CONTACTS, CONTACTS, NEED_CONTACTS, read_shared_length,
            "of the boundary that the two share"),
    DEFAULT("objects", COUNT, LABELS | PAGES, LABELS | PAGES, 0, read_objects,
            "how many a label or page has"),
    DEFAULT("pixels", COUNT, SUMS, SUMS, 0, read_pixels, "how many there are"),
    DEFAULT("area", AREA, SUMS, SUMS, 0, read_area, "pixels times the area of one"),
    DEFAULT("perimeter", LENGTH, SUMS, SUMS, NEED_PERIMETER, read_perimeter,
            "the best estimate of the true length, with holes"),
    DEFAULT("mlp_length", LENGTH, SUMS, SUMS, NEED_MLP, read_mlp_length,
            "the MLP's exact length, with holes; a lower bound"),
    DEFAULT("mlp_outline", LENGTH, SUMS, SUMS, NEED_MLP, read_mlp_outline,
            "mlp_length without the holes"),
    DEFAULT("holes", COUNT, SUMS, SUMS, 0, read_holes, "how many there are"),
    DEFAULT("circularity", REAL, SHAPES, OBJECTS, NEED_PERIMETER, read_circularity,
            "4 pi area / perimeter^2, at most 1"),
    DEFAULT("centroid_x", REAL, SHAPES, OBJECTS, 0, read_centroid_x,
            "in pixels; the first column's centre is 0.5"),
    DEFAULT("centroid_y", REAL, SHAPES, OBJECTS, 0, read_centroid_y,
            "in pixels; the first row's centre is 0.5"),
    DEFAULT("bbox_x", COUNT, SHAPES, OBJECTS, 0, read_bbox_x, "the leftmost column, from 0"),
    DEFAULT("bbox_y", COUNT, SHAPES, OBJECTS, 0, read_bbox_y, "the top row, from 0"),
    DEFAULT("bbox_width", COUNT, SHAPES, OBJECTS, 0, read_bbox_width, "in pixels"),
    DEFAULT("bbox_height", COUNT, SHAPES, OBJECTS, 0, read_bbox_height, "in pixels"),
    DEFAULT("touches_border", FLAG, SHAPES, OBJECTS, 0, read_touches_border,
            "whether it reaches the frame"),
    DEFAULT("unit", UNIT, ALL, ALL, 0, read_nothing, "of lengths and areas; px if uncalibrated"),
    COARSE_STEPS(MLP_LENGTH_AT),

    EXTRA("shape", "equivalent_diameter", LENGTH, SHAPES, 0, read_equivalent_diameter,
          "of the disc of that area"),
    EXTRA("shape", "major_axis", LENGTH, SHAPES, NEED_SECOND_MOMENTS, read_major_axis,
          "of the ellipse with the same second moments"),
    EXTRA("shape", "minor_axis", LENGTH, SHAPES, NEED_SECOND_MOMENTS, read_minor_axis,
          "of that ellipse"),
    EXTRA("shape", "eccentricity", REAL, SHAPES, NEED_SECOND_MOMENTS, read_eccentricity,
          "of that ellipse; 0 for a circle"),
    EXTRA("shape", "orientation", REAL, SHAPES, NEED_SECOND_MOMENTS, read_orientation,
          "of its major axis, in degrees"),
    EXTRA("shape", "feret_max", LENGTH, SHAPES, NEED_CONVEX, read_feret_max,
          "the true shape's largest width"),
    EXTRA("shape", "feret_min", LENGTH, SHAPES, NEED_LEAST_WIDTH, read_feret_min,
          "the true shape's least width"),
    EXTRA("shape", "feret_angle", REAL, SHAPES, NEED_CONVEX, read_feret_angle,
          "the direction of feret_max, in degrees"),
    EXTRA("shape", "convex_area", AREA, SHAPES, NEED_CONVEX, read_convex_area,
          "of the true shape's convex hull"),
    EXTRA("shape", "convex_perimeter", LENGTH, SHAPES, NEED_CONVEX_PERIMETER, read_convex_perimeter,
          "of that hull"),
    EXTRA("shape", "solidity", REAL, SHAPES, NEED_CONVEX, read_solidity,
          "area / convex_area, at most 1"),
    EXTRA("shape", "convexity", REAL, SHAPES, NEED_CONVEX_PERIMETER, read_convexity,
          "convex_perimeter / the outline's, at most 1"),
    EXTRA("shape", "raggedness", REAL, SHAPES, NEED_BUMPS, read_raggedness,
          "the boundary's share of one-pixel bumps and dents"),

    EXTRA("contact", "border_length", LENGTH, SUMS, NEED_BORDER, read_border_length,
          "the part of perimeter along the frame"),
    EXTRA("contact", "contact_length", LENGTH, SUMS, NEED_CONTACTS, read_contact_length,
          "the part of perimeter against other objects"),
    EXTRA("contact", "neighbours", COUNT, SUMS, NEED_CONTACTS, read_neighbours,
          "how many objects share a pixel edge with it"),

    COARSE_STEPS(PERIMETER_AT),
    EXTRA("multigrid", "fractal_dimension", REAL, SUMS, NEED_EVERY_STEP, read_fractal_dimension,
          "1 less the log-log slope of perimeter by step"),

    EXTRA("axes", "channel", COUNT, ALL, 0, read_channel, "from 1, if the file says"),
    EXTRA("axes", "slice", COUNT, ALL, 0, read_slice, "along z, from 1, if the file says"),
    EXTRA("axes", "frame", COUNT, ALL, 0, read_frame, "in time, from 1, if the file says"),

    INTENSITY_COLUMNS,

    EXTRA("fibre", "fibre_length", LENGTH, SHAPES, NEED_PERIMETER, read_fibre_length,
          "tip to tip, of a ribbon of that area and perimeter"),
    EXTRA("fibre", "fibre_width", LENGTH, SHAPES, NEED_PERIMETER, read_fibre_width,
          "of that ribbon"),

    EXTRA("smoothing", "smoothing", REAL, SUMS, NEED_PERIMETER, read_smoothing,
          "the amount of smoothing in pixels; 0 for none"),
};
// clang-format on

_Static_assert(COUNT_OF(COLUMNS) < MAX_COLUMNS, "raise MAX_COLUMNS");

const column_table PAGE_COLUMNS = {COLUMNS, COUNT_OF(COLUMNS)};

const mlp_column *mlp_column_at(size_t index) {
    return index < COUNT_OF(COLUMNS) ? &COLUMNS[index].shown : NULL;
}
