/* The words that the two tables of columns are written in, and the lines that they share. */
#pragma once

#include "columns/readers/identity.h"
#include "columns/readers/intensity.h"
#include "columns/readers/position.h"
#include "columns/readers/touching.h"

/* Kinds of rows. */
enum {
    OBJECTS = 1 << MLP_PER_OBJECT,
    LABELS = 1 << MLP_PER_LABEL,
    PAGES = 1 << MLP_PER_IMAGE,
    CONTACTS = 1 << MLP_PER_CONTACT,
    SHAPES = OBJECTS | LABELS, /* what has a place and a form */
    SUMS = SHAPES | PAGES,     /* what can be added up */
    ALL = SUMS | CONTACTS
};

// clang-format off

/* A type, and the power of the unit. */
#define LENGTH MLP_COLUMN_REAL, 1
#define AREA   MLP_COLUMN_REAL, 2
#define VOLUME MLP_COLUMN_REAL, 3
#define REAL   MLP_COLUMN_REAL, 0
#define COUNT  MLP_COLUMN_COUNT, 0
#define FLAG   MLP_COLUMN_FLAG, 0
#define LABEL  MLP_COLUMN_LABEL, 0
#define PATH   MLP_COLUMN_FILE, 0
#define UNIT   MLP_COLUMN_UNIT, 0

#define DEFAULT(name, type, offered, by_default, needs, read, help) \
    {{name, "default", help, type, 0, offered}, by_default, needs, read}
#define EXTRA(group, name, type, offered, needs, read, help) \
    {{name, group, help, type, 0, offered}, 0, needs, read}
#define INTENSITY(name, read, help) EXTRA("intensity", name, REAL, SUMS, NEED_INTENSITY, read, help)

#define NAMING_COLUMNS \
    DEFAULT("object", COUNT, SHAPES | CONTACTS, OBJECTS | CONTACTS, 0, read_object, \
            "the object's number, from 1 in raster order"), \
    DEFAULT("label", LABEL, SHAPES | CONTACTS, SHAPES | CONTACTS, 0, read_label, \
            "the stored value, palette index or colour"), \
    DEFAULT("other_object", COUNT, CONTACTS, CONTACTS, NEED_CONTACTS, read_other_object, \
            "the number of the second object of a contact"), \
    DEFAULT("other_label", LABEL, CONTACTS, CONTACTS, NEED_CONTACTS, read_other_label, \
            "the label of the second object of a contact")

#define INTENSITY_COLUMNS \
    INTENSITY("intensity_mean", read_intensity_mean, \
              "the mean of the --intensity image in the object"), \
    INTENSITY("intensity_std", read_intensity_std, \
              "the intensities' population standard deviation"), \
    INTENSITY("intensity_min", read_intensity_min, "the minimum intensity"), \
    INTENSITY("intensity_max", read_intensity_max, "the maximum intensity"), \
    INTENSITY("intensity_sum", read_intensity_sum, "the sum of the intensities"), \
    INTENSITY("weighted_x", read_weighted_x, "the intensity-weighted centroid's x, in pixels"), \
    INTENSITY("weighted_y", read_weighted_y, "the intensity-weighted centroid's y, in pixels")

// clang-format on
