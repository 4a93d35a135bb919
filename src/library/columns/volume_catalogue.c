/* The table of a volume's columns, as catalogue.c is that of a page's. */
#include "columns/catalogue.h"
#include "columns/readers/solid.h"

// clang-format off

static const column COLUMNS[] = {
    DEFAULT("file", PATH, ALL, ALL, 0, read_nothing, "the input"),
    DEFAULT("channel", COUNT, ALL, ALL, 0, read_channel, "from 1, if the file says"),
    DEFAULT("frame", COUNT, ALL, ALL, 0, read_frame, "in time, from 1, if the file says"),
    NAMING_COLUMNS,
    DEFAULT("area", AREA, CONTACTS, CONTACTS, NEED_CONTACTS, read_shared_length,
            "of the surface that the two share"),
    DEFAULT("objects", COUNT, LABELS | PAGES, LABELS | PAGES, 0, read_objects,
            "how many a label or volume has"),
    DEFAULT("voxels", COUNT, SUMS, SUMS, 0, read_pixels, "how many there are"),
    DEFAULT("volume", VOLUME, SUMS, SUMS, 0, read_volume, "voxels times the volume of one"),
    DEFAULT("surface_area", AREA, SUMS, SUMS, NEED_PERIMETER, read_perimeter,
            "an estimate of the true surface, with cavities"),
    DEFAULT("sphericity", REAL, SHAPES, OBJECTS, NEED_PERIMETER, read_sphericity,
            "the area of the ball of that volume over it"),
    DEFAULT("centroid_x", REAL, SHAPES, OBJECTS, 0, read_centroid_x,
            "in voxels; the first column's centre is 0.5"),
    DEFAULT("centroid_y", REAL, SHAPES, OBJECTS, 0, read_centroid_y, "the same down the rows"),
    DEFAULT("centroid_z", REAL, SHAPES, OBJECTS, 0, read_centroid_z, "the same through the slices"),
    DEFAULT("bbox_x", COUNT, SHAPES, OBJECTS, 0, read_bbox_x, "the leftmost column, from 0"),
    DEFAULT("bbox_y", COUNT, SHAPES, OBJECTS, 0, read_bbox_y, "the top row, from 0"),
    DEFAULT("bbox_z", COUNT, SHAPES, OBJECTS, 0, read_bbox_z, "the first slice, from 0"),
    DEFAULT("bbox_width", COUNT, SHAPES, OBJECTS, 0, read_bbox_width, "in voxels"),
    DEFAULT("bbox_height", COUNT, SHAPES, OBJECTS, 0, read_bbox_height, "in voxels"),
    DEFAULT("bbox_depth", COUNT, SHAPES, OBJECTS, 0, read_bbox_depth, "in voxels"),
    DEFAULT("touches_border", FLAG, SHAPES, OBJECTS, 0, read_touches_border,
            "whether it reaches a side of the volume"),
    DEFAULT("unit", UNIT, ALL, ALL, 0, read_nothing, "of lengths; px if uncalibrated"),

    EXTRA("shape", "equivalent_diameter", LENGTH, SHAPES, 0, read_ball_diameter,
          "of the ball of that volume"),
    EXTRA("shape", "major_axis", LENGTH, SHAPES, NEED_SECOND_MOMENTS, read_longest_axis,
          "of the ellipsoid with the same second moments"),
    EXTRA("shape", "middle_axis", LENGTH, SHAPES, NEED_SECOND_MOMENTS, read_middle_axis,
          "of that ellipsoid"),
    EXTRA("shape", "minor_axis", LENGTH, SHAPES, NEED_SECOND_MOMENTS, read_shortest_axis,
          "of that ellipsoid"),

    EXTRA("contact", "border_area", AREA, SUMS, NEED_BORDER, read_border_length,
          "the part of surface_area on the volume's sides"),
    EXTRA("contact", "contact_area", AREA, SUMS, NEED_CONTACTS, read_contact_length,
          "the part of surface_area against other objects"),
    EXTRA("contact", "neighbours", COUNT, SUMS, NEED_CONTACTS, read_neighbours,
          "how many objects share a voxel face with it"),

    INTENSITY_COLUMNS,
    INTENSITY("weighted_z", read_weighted_z, "the same through the slices"),

    EXTRA("smoothing", "smoothing", REAL, SUMS, NEED_PERIMETER, read_smoothing,
          "the smoothing scale in voxels; 0 for none"),
};

// clang-format on

const column_table VOLUME_COLUMNS = {COLUMNS, COUNT_OF(COLUMNS)};
