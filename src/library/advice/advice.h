/* The notes and warnings about a page. Each has a file here with its evidence, its test and its
 * text. Measuring only gathers the evidence, and no advice changes a number. Advice must be right
 * when it is followed: the call that it names gives no further warning. */
#pragma once

#include "advice/boundary_class.h"
#include "advice/coverage.h"
#include "advice/drawing.h"
#include "advice/edges.h"
#include "advice/gaps.h"
#include "advice/notes.h"
#include "advice/remnants.h"
#include "pixels/voxels.h"

/* The statistics that one pass gathers about a page's objects. It starts as zeros. */
typedef struct evidence {
    coverage covered;
    drawing_evidence drawing;
    boundary_class_evidence boundary_class;
    gap_evidence gaps;
    frame_evidence frame;
    speck_evidence specks;
} evidence;

/* Adds notes about the file's format and its pixel size. */
void advise_on_file(const page *p, const mlp_options *options, size_source source, notes *messages);

/* Warns of an intensity image that has been measured with a page of the mask. */
void advise_on_intensity(const mlp_image *mask, const page *mask_page, const mlp_image *image,
                         notes *messages);

/* Adds notes about how the values were interpreted. Fails if the page is not a mask. */
bool advise_on_values(const reading *r, notes *messages, mlp_error *error);

/* Warns if the objects are probably not those that the user meant. */
void advise_on_objects(const reading *r, const evidence *e, notes *messages);

/* Warns if a volume is probably not what the user meant. */
void advise_on_volume(const reading *r, const voxels *v, notes *messages);
