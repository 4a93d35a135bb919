/*
 * All that is said about a page. Each sign has a file here with its evidence, its test and its
 * words; measuring only gathers the evidence. No advice changes a number.
 *
 * Advice must be right when it is followed: the call that it names gives no further warning.
 */
#pragma once

#include "advice/boundary_class.h"
#include "advice/coverage.h"
#include "advice/drawing.h"
#include "advice/edges.h"
#include "advice/gaps.h"
#include "advice/notes.h"
#include "meaning/interpret.h"
#include "pixels/voxels.h"

/* What one pass learns of a page's objects. A zeroed one has seen nothing. */
typedef struct evidence {
    coverage covered;
    drawing_evidence drawing;
    boundary_class_evidence boundary_class;
    gap_evidence gaps;
} evidence;

/* How a page was read. */
typedef struct reading {
    const page *page;
    const mlp_options *options;
    const value_stats *seen;
    const interpretation *interpretation;
} reading;

/* Of the file's form, and of the pixel size that it gave. */
void advise_on_file(const page *p, const mlp_options *options, size_source source, notes *messages);

/* Of what its values were taken for. Fails, with the way out, if they are no mask. */
bool advise_on_values(const reading *r, notes *messages, mlp_error *error);

/* Of objects that are likely not those that were meant. */
void advise_on_objects(const reading *r, const evidence *e, notes *messages);

/* The same for a volume. */
void advise_on_volume(const reading *r, const voxels *v, notes *messages);

/* The checks that advise_on_objects makes. Each returns true if it added a message. */
bool coverage_advise(const reading *r, const evidence *e, notes *messages);
bool drawing_advise(const reading *r, const evidence *e, notes *messages);
bool boundary_class_advise(const reading *r, const evidence *e, notes *messages);

/* Whether --invert has a meaning. */
static inline bool reading_is_binary(const reading *r) {
    return r->seen->code_count <= 2 + (size_t)r->seen->has_no_data ||
           selection_is_threshold(&r->interpretation->chosen);
}
