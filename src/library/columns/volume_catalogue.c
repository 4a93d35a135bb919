/* The table of a volume's columns, as catalogue.c is that of a page's. */
#include "columns/catalogue.h"
#include "columns/readers/solid.h"

// clang-format off

static const column COLUMNS[] = {
    DEFAULT("file", PATH, ALL, ALL, 0, read_nothing, "the path of the input file"),
    DEFAULT("channel", COUNT, ALL, ALL, 0, read_channel,
            "the channel number from 1, if the file gives it"),
    DEFAULT("frame", COUNT, ALL, ALL, 0, read_frame, "the time point from 1, if the file gives it"),
    NAMING_COLUMNS,
    DEFAULT("area", AREA, CONTACTS, CONTACTS, NEED_CONTACTS, read_shared_length,
            "the area of the surface that two objects share"),
    DEFAULT("objects", COUNT, LABELS | PAGES, LABELS | PAGES, 0, read_objects,
            "the number of objects in the label or volume"),
    DEFAULT("voxels", COUNT, SUMS, SUMS, 0, read_pixels, "the number of voxels"),
    DEFAULT("volume", VOLUME, SUMS, SUMS, 0, read_volume,
            "the number of voxels times the volume of a voxel"),
    DEFAULT("surface_area", AREA, SUMS, SUMS, NEED_PERIMETER, read_perimeter,
            "the estimated true surface area, with cavities"),
    DEFAULT("sphericity", REAL, SHAPES, OBJECTS, NEED_PERIMETER, read_sphericity,
            "area of a sphere of equal volume / surface_area"),
    DEFAULT("centroid_x", REAL, SHAPES, OBJECTS, 0, read_centroid_x,
            "the centroid's x in voxels from the left side"),
    DEFAULT("centroid_y", REAL, SHAPES, OBJECTS, 0, read_centroid_y,
            "the centroid's y in voxels from the top side"),
    DEFAULT("centroid_z", REAL, SHAPES, OBJECTS, 0, read_centroid_z,
            "the centroid's z in voxels from the front side"),
    DEFAULT("bbox_x", COUNT, SHAPES, OBJECTS, 0, read_bbox_x,
            "the bounding box's left column, counted from 0"),
    DEFAULT("bbox_y", COUNT, SHAPES, OBJECTS, 0, read_bbox_y,
            "the bounding box's top row, counted from 0"),
    DEFAULT("bbox_z", COUNT, SHAPES, OBJECTS, 0, read_bbox_z,
            "the bounding box's first slice, counted from 0"),
    DEFAULT("bbox_width", COUNT, SHAPES, OBJECTS, 0, read_bbox_width,
            "the bounding box's width in voxels"),
    DEFAULT("bbox_height", COUNT, SHAPES, OBJECTS, 0, read_bbox_height,
            "the bounding box's height in voxels"),
    DEFAULT("bbox_depth", COUNT, SHAPES, OBJECTS, 0, read_bbox_depth,
            "the bounding box's depth in voxels"),
    DEFAULT("touches_border", FLAG, SHAPES, OBJECTS, 0, read_touches_border,
            "1 if the object touches a side of the volume"),
    DEFAULT("unit", UNIT, ALL, ALL, 0, read_nothing, "the unit of length; px without a voxel size"),

    EXTRA("shape", "equivalent_diameter", LENGTH, SHAPES, 0, read_ball_diameter,
          "the diameter of a sphere with the same volume"),
    EXTRA("shape", "major_axis", LENGTH, SHAPES, NEED_SECOND_MOMENTS, read_longest_axis,
          "the long axis of the ellipsoid with equal moments"),
    EXTRA("shape", "middle_axis", LENGTH, SHAPES, NEED_SECOND_MOMENTS, read_middle_axis,
          "the middle axis of the same ellipsoid"),
    EXTRA("shape", "minor_axis", LENGTH, SHAPES, NEED_SECOND_MOMENTS, read_shortest_axis,
          "the short axis of the same ellipsoid"),

    EXTRA("contact", "border_area", AREA, SUMS, NEED_BORDER, read_border_length,
          "the part of surface_area on the volume's sides"),
    EXTRA("contact", "contact_area", AREA, SUMS, NEED_CONTACTS, read_contact_length,
          "the part of surface_area shared with other objects"),
    EXTRA("contact", "neighbours", COUNT, SUMS, NEED_CONTACTS, read_neighbours,
          "the number of objects that share a voxel face"),

    INTENSITY_COLUMNS,
    INTENSITY("weighted_z", read_weighted_z, "the intensity-weighted centroid's z, in voxels"),

    EXTRA("smoothing", "smoothing", REAL, SUMS, NEED_PERIMETER, read_smoothing,
          "the smoothing scale in voxels; 0 for none"),
};

// clang-format on

const column_table VOLUME_COLUMNS = {COLUMNS, COUNT_OF(COLUMNS)};
