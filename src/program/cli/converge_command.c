/* mlp-length converge [OPTION]... */

#include "base/number.h"
#include "base/path.h"
#include "cli/arguments.h"
#include "cli/backup.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/input/polygon_file.h"
#include "cli/output.h"
#include "report/png_file.h"
#include "study/study_report.h"

enum {
    SHAPE,
    RESOLUTIONS,
    TRIALS,
    SEED,
    NOISE,
    SMOOTH,
    FORMAT,
    OUTPUT,
    PLOT,
    SAVE_IMAGES,
    THREADS,
    QUIET
};
enum { MOST_SOLID_RESOLUTION = 4096 };
enum { LEAST_RESOLUTION = 2, MOST_RESOLUTION = 524288, MOST_TRIALS = 1000000, MOST_NOISE = 16 };

static const option OPTIONS[] = {
    [SHAPE] = {"shape", 0, "NAME|FILE", "a shape (see below) or polygon file; default disc"},
    [RESOLUTIONS] = {"resolutions", 0, "LOW:HIGH|LIST",
                     "shape sizes in pixels; default 8:4096, doubling"},
    [TRIALS] = {"trials", 0, "N", "random positions for each size; default 32"},
    [SEED] = {"seed", 0, "N", "seed for the random positions; default 0"},
    [NOISE] = {"noise", 0, "PIXELS", "add random noise of this RMS size to the outline"},
    [SMOOTH] = {"smooth", 0, "PIXELS|auto", "smoothing scale for perimeter; default auto"},
    [FORMAT] = {"format", 0, "table|csv|tsv|json", "output format; see the default below"},
    [OUTPUT] = {"output", 'o', "FILE", "write the results to this file"},
    [PLOT] = {"plot", 0, "FILE", "draw the errors to a .png, .svg or .pdf file"},
    [SAVE_IMAGES] = {"save-images", 0, "FOLDER", "save the masks as SHAPE-RESOLUTION-TRIAL.png"},
    [THREADS] = {"threads", 'j', "N", "number of threads; default all cores"},
    [QUIET] = {"quiet", 'q', NULL, "hide the progress bar"},
};

static const command COMMAND = {
    "mlp-length converge --help",
    "Usage: mlp-length converge [OPTION]...\n\n"
    "Digitizes a shape of known length at a series of resolutions, and reports the\n"
    "error and the order of convergence of five estimators.",
    "Shapes: " SHAPE_NAMES
    ".\nThe estimators are perimeter, mlp, pixel_edges, chain and crofton. For the ball\nand the "
    "box they are surface_area and voxel_faces, by default at 8:256.\n" DEFAULT_FORMAT_HELP,
    OPTIONS, COUNT_OF(OPTIONS)};

static int compare_resolutions(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

static bool parse_resolutions(const char *cursor, study *s) {
    do {
        uint64_t low, high;
        if (!scan_count(&cursor, LEAST_RESOLUTION, MOST_RESOLUTION, &low))
            return false;
        high = low;
        if (*cursor == ':' && (cursor++, !scan_count(&cursor, low, MOST_RESOLUTION, &high)))
            return false;
        for (; low <= high; low *= 2) {
            if (s->resolution_count == MAX_RESOLUTIONS)
                return false;
            s->resolutions[s->resolution_count++] = (int32_t)low;
        }
    } while (*cursor++ == ',');
    qsort(s->resolutions, s->resolution_count, sizeof *s->resolutions, compare_resolutions);
    for (size_t i = 1; i < s->resolution_count; i++)
        if (s->resolutions[i] == s->resolutions[i - 1])
            return false;
    return cursor[-1] == '\0';
}

static bool suits_solids(const arguments *a, study *s) {
    static const int FOR_CURVES[] = {NOISE, SMOOTH, SAVE_IMAGES};
    for (size_t i = 0; i < COUNT_OF(FOR_CURVES); i++)
        if (a->values[FOR_CURVES[i]])
            return wrong_call("--%s is not supported for solids; leave it out",
                              OPTIONS[FOR_CURVES[i]].name);
    if (!a->values[RESOLUTIONS]) {
        s->resolution_count = 0;
        parse_resolutions("8:256", s);
    }
    return s->resolutions[s->resolution_count - 1] <= MOST_SOLID_RESOLUTION ||
           argument_is_wrong(a, RESOLUTIONS, "at most 4096 for a solid");
}

static bool read_smoothing(const arguments *a, study *s) {
    const char *const values[OPTION_COUNT] = {[OPTION_SMOOTH] = a->values[SMOOTH]};
    mlp_options options = MLP_OPTIONS_INIT;
    const bool is_scale = options_parse(values, &options, &(mlp_error){0}) && !options.smooth_unit;
    s->smooth = options.smooth;
    return is_scale || argument_is_wrong(a, SMOOTH, "a size in pixels such as 2 or 1.5, or 'auto'");
}

static bool read_study(const arguments *a, study *s) {
    uint64_t trials = 32;
    if (a->operand_count > 0)
        return wrong_call("converge takes only options, not '%s'; see %s", a->operands[0],
                          COMMAND.help_call);
    if (!parse_resolutions(a->values[RESOLUTIONS] ? a->values[RESOLUTIONS] : "8:4096", s))
        return argument_is_wrong(a, RESOLUTIONS,
                                 "a range such as 8:4096, or up to 256 different numbers such as "
                                 "10,20,50, all from 2 to 524288");
    bool ok =
        argument_count(a, TRIALS, 1, MOST_TRIALS, &trials) &&
        argument_count(a, SEED, 0, UINT64_MAX, &s->seed) &&
        argument_threads(a, THREADS, &s->threads) && read_smoothing(a, s) &&
        (!a->values[NOISE] ||
         (number_parse(a->values[NOISE], &s->noise) && s->noise >= 0 && s->noise <= MOST_NOISE) ||
         argument_is_wrong(a, NOISE, "a size in pixels from 0 to 16, such as 0.3"));
    s->trials = (size_t)trials;
    return ok;
}

/* Returns the exit status so far. */
static int read_shape(const arguments *a, shape *s) {
    const char *name = a->values[SHAPE] ? a->values[SHAPE] : "disc";
    mlp_error error;
    bool ok = shape_named(s, name, &error);
    if (ok && !s->name) {
        bool is_file = strcmp(name, "-") == 0 || path_exists(name) ||
                       argument_is_wrong(a, SHAPE, SHAPE_NAMES " or a polygon file");
        if (!is_file || !argument_spares(a->values[OUTPUT], name) ||
            !argument_spares(a->values[PLOT], name))
            return EXIT_WRONG_CALL;
        point_list points = {0};
        ok = polygon_file_read(name, &points, &error) &&
             shape_from_polygon(s, name, points.items, points.count, &error);
        free(points.items);
    }
    return ok || complain(name, &error) ? EXIT_SUCCESS : EXIT_FAILURE;
}

typedef struct {
    raster *mask;
    uint8_t *row;
} mask_rows;

static const uint8_t *mask_row(void *context, int32_t y) {
    const mask_rows *m = context;
    const int32_t *bounds;
    memset(m->row, 0, (size_t)m->mask->side);
    for (size_t runs = raster_row(m->mask, y, &bounds); runs > 0; runs--, bounds += 2)
        memset(m->row + bounds[0], 255, (size_t)(bounds[1] - bounds[0]));
    return m->row;
}

typedef struct {
    const char *folder, *name;
} mask_place;

static bool save_mask(void *context, raster *mask, int32_t resolution, size_t trial,
                      mlp_error *error) {
    const mask_place *place = context;
    mask_rows rows = {mask, malloc((size_t)mask->side)};
    text path = {0}, file = {0};
    text_format(&path, "%s/%s-%d-%zu.png", place->folder, place->name, resolution, trial + 1);
    bool ok =
        ((rows.row && *text_string(&path)) || fail_memory(error)) &&
        png_file_encode(PNG_FILE_MASK, mask->side, mask->side, mask_row, &rows, &file, error) &&
        picture_file_save(text_string(&path), &file, error);
    free(rows.row);
    text_free(&path);
    text_free(&file);
    return ok;
}

/* A mask's work follows its outline, but for a fixed part. */
static double work_of(int32_t resolution) {
    return resolution + 1000.0;
}

static void count_trial(int32_t resolution) {
    console_advance(work_of(resolution), 1);
}

static bool run_with_progress(study *s, mlp_error *error) {
    double work = 0;
    for (size_t i = 0; i < s->resolution_count; i++)
        work += (double)s->trials * work_of(s->resolutions[i]);
    console_start_progress(work, s->resolution_count * s->trials, "masks");
    s->count_trial = count_trial;
    bool ok = study_run(s, error);
    console_hide_progress();
    return ok;
}

static bool run(const arguments *a, study s, report_style style, picture_format format) {
    const char *path = a->values[OUTPUT], *plot = a->values[PLOT];
    bool is_from_file = strpbrk(s.shape->name, "/\\.") || strcmp(s.shape->name, "-") == 0;
    mask_place place = {a->values[SAVE_IMAGES], is_from_file ? "polygon" : s.shape->name};
    s.keep_mask = place.folder ? save_mask : NULL;
    s.context = &place;
    mlp_error error;
    if ((place.folder && !output_make_folder(place.folder, &error)) ||
        !run_with_progress(&s, &error))
        return complain(place.folder, &error);
    text rows = {0}, picture = {0};
    study_report(&s, style, &rows);
    bool ok = output_save(path, &rows, &error) || complain(path ? path : "standard output", &error);
    if (ok && plot)
        ok = (study_plot(&s, format, &picture, &error) &&
              picture_file_save(plot, &picture, &error)) ||
             complain(plot, &error);
    text_free(&rows);
    text_free(&picture);
    return ok;
}

int converge_command(int argc, char **argv) {
    arguments a;
    shape outline;
    study s = {.shape = &outline};
    report_style style;
    picture_format format = PICTURE_PNG;
    int status;
    if (!arguments_read(&a, &COMMAND, argc, argv, &status) || !read_study(&a, &s) ||
        !argument_style(&a, FORMAT, OUTPUT, &style) || !argument_picture(&a, PLOT, &format))
        return status;
    console_set_quiet(a.values[QUIET]);
    status = read_shape(&a, &outline);
    if (status == EXIT_SUCCESS && outline.is_solid && !suits_solids(&a, &s))
        status = EXIT_WRONG_CALL;
    if (status == EXIT_SUCCESS && !run(&a, s, style, format))
        status = EXIT_FAILURE;
    shape_free(&outline);
    return status;
}
