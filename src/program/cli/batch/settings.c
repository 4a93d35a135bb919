#include "cli/batch/settings.h"

#include <math.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/number.h"
#include "cli/batch/column_help.h"
#include "cli/remarks.h"
#include "report/overlay/overlay.h"

enum {
    FORMAT,
    OUTPUT,
    PER,
    COLUMNS,
    WHERE,
    POLYGON,
    PLOT,
    OVERLAY,
    NO_OVERLAY,
    CROP,
    UNDERLAY,
    CAPTION,
    LEVELS,
    SMOOTH,
    METHOD,
    CONNECTIVITY,
    PIXEL_SIZE,
    UNIT,
    BACKGROUND,
    INVERT,
    THRESHOLD,
    ALPHA,
    LABELS,
    SELECT,
    SPLIT_CHANNELS,
    MIN_PIXELS,
    EXCLUDE_BORDER,
    FILL_HOLES,
    INCLUDE,
    FILES_FROM,
    SHARD,
    THREADS,
    ALL_WARNINGS,
    QUIET
};

static const option OPTIONS[] = {
    [FORMAT] = {"format", 0, "table|csv|tsv|json|geojson",
                "default: by --output; table on a terminal; csv"},
    [OUTPUT] = {"output", 'o', "FILE", "write the results there, whole or not at all"},
    [PER] = {"per", 0, "object|label|image|contact", "what a row stands for; default object"},
    [COLUMNS] = {"columns", 0, "LIST", "names and groups from below, or all"},
    [WHERE] = {"where", 0, "'COLUMN>=NUMBER'", "keep the rows that pass; also > < <= = !=", true},
    [POLYGON] = {"polygon", 0, "mlp|inner|outer|edge", "what GeoJSON holds; edge is always valid"},
    [PLOT] = {"plot", 0, "FILE", "draw length by grid step: .png, .svg or .pdf"},
    [OVERLAY] = {"overlay", 0, "PATH", "draw to a .png, .svg or .pdf file, or a folder"},
    [NO_OVERLAY] = {"no-overlay", 0, NULL, "draw nothing"},
    [CROP] = {"crop", 0, "X,Y,W,H", "the part to draw, in pixels"},
    [UNDERLAY] = {"underlay", 0, "IMAGE", "the photograph to draw on"},
    [CAPTION] = {"caption", 0, "COLUMNS", "what to write on objects; default object,perimeter"},
    [LEVELS] = {"levels", 0, "N", "grid steps 1, 2, ..., 2^(N-1); default 4"},
    [SMOOTH] = {"smooth", 0, "PIXELS|auto", "estimates take smaller edge detail for noise"},
    [METHOD] = {"method", 0, "auto|cavity|funnel",
                "how to find the MLP; the vertices are the same"},
    [CONNECTIVITY] = {"connectivity", 0, "4|8", "of objects; default 8"},
    [PIXEL_SIZE] = {"pixel-size", 0, "X[,Y]|file",
                    "default: the ImageJ or OME size; file: DPI too"},
    [UNIT] = {"unit", 0, "NAME", "of --pixel-size, or to convert the file's to"},
    [BACKGROUND] = {"background", 0, "VALUE", "a number, or a colour as 0xRRGGBB; default 0"},
    [INVERT] = {"invert", 0, NULL, "swap object and background"},
    [THRESHOLD] = {"threshold", 0, "VALUE|otsu", "objects are the values above it"},
    [ALPHA] = {"alpha", 0, NULL, "objects are where alpha is above one half"},
    [LABELS] = {"labels", 0, NULL, "every value is a label, whatever it looks like"},
    [SELECT] = {"select", 0, "LIST", "only these labels are objects: 2,5-9,0xff0000"},
    [SPLIT_CHANNELS] = {"split-channels", 0, NULL, "a TIFF's samples are pages, not colours"},
    [MIN_PIXELS] = {"min-pixels", 0, "N", "drop smaller objects"},
    [EXCLUDE_BORDER] = {"exclude-border", 0, NULL, "drop objects that touch the frame"},
    [FILL_HOLES] = {"fill-holes", 0, NULL, "measure objects with their holes filled"},
    [INCLUDE] = {"include", 0, "PATTERN", "the names to take from folders: '*_mask.png'", true},
    [FILES_FROM] = {"files-from", 0, "FILE", "more inputs, one a line; - for standard input"},
    [SHARD] = {"shard", 0, "I/N", "measure the I-th of N parts of the inputs"},
    [THREADS] = {"threads", 'j', "N", "default: all cores"},
    [ALL_WARNINGS] = {"all-warnings", 0, NULL, "repeat notes and warnings for every page"},
    [QUIET] = {"quiet", 'q', NULL, "no notes and no progress bar"},
};

static const command COMMAND = {
    "mlp-length --help",
    "Usage: mlp-length [OPTION]... IMAGE|FOLDER...\n"
    "       mlp-length hull INNER OUTER [OPTION]...\n"
    "       mlp-length converge [OPTION]...\n\n"
    "Measures the perimeter of every object in masks and label images: PNG, TIFF,\n"
    "JPEG, GIF, BMP and PBM/PGM/PPM. IMAGE may be - for standard input. A bare call\n"
    "on one image also draws NAME.mlp.png. The commands hull and converge have a\n"
    "--help of their own.",
    "The MLP is the minimum-length polygon.\n"
    "Exit status: 0 if all was measured, 1 if a file failed, 2 for a wrong call.",
    OPTIONS,
    COUNT_OF(OPTIONS),
    column_help_add};

/* What a table shows unless it is told, so that it fits 80 characters. */
static const char *const TABLE_COLUMNS[] = {
    [MLP_PER_OBJECT] = "object,label,perimeter,mlp_length,area,circularity,holes",
    [MLP_PER_LABEL] = "label,objects,perimeter,mlp_length,area,unit,page,file",
    [MLP_PER_IMAGE] = "objects,perimeter,mlp_length,area,unit,page,file",
    [MLP_PER_CONTACT] = "object,label,other_object,other_label,length,unit,page,file"};

/* Where the comma is the decimal sign, 1,5 is one number. */
static void note_decimal_comma(const char *value) {
    int whole = (int)strspn(value, "0123456789");
    const char *rest = value + whole + 1;
    if (value[whole] == ',' && !rest[strspn(rest, "0123456789")])
        console_say(
            SAY_NOTE, NULL,
            "--pixel-size %s is %.*s wide by %s high; for one size with decimals, write %.*s.%s",
            value, whole, value, rest, whole, value, rest);
}

static bool read_pixel_size(const arguments *a, mlp_options *o) {
    const char *value = a->values[PIXEL_SIZE];
    o->unit = a->values[UNIT];
    if (o->unit && strlen(o->unit) > 63)
        return argument_is_wrong(a, UNIT, "a name of at most 63 bytes");
    o->use_dpi = value && strcmp(value, "file") == 0;
    if (!value || o->use_dpi)
        return true;
    char *end;
    o->pixel_width = o->pixel_height = strtod(value, &end);
    if (*end == ',')
        o->pixel_height = strtod(end + 1, &end);
    if (*end || !(o->pixel_width >= 1e-15 && o->pixel_width <= 1e15) ||
        !(o->pixel_height >= 1e-15 && o->pixel_height <= 1e15))
        return argument_is_wrong(a, PIXEL_SIZE,
                                 "a positive size such as 0.25 or 0.5,1.25, or 'file'");
    note_decimal_comma(value);
    return true;
}

static bool read_meaning(const arguments *a, mlp_options *o) {
    const char *threshold = a->values[THRESHOLD], *background = a->values[BACKGROUND];
    o->invert = a->values[INVERT];
    o->labels = a->values[LABELS];
    o->select = a->values[SELECT];
    if (threshold && a->values[ALPHA])
        return wrong_call("give --threshold or --alpha, not both");
    if ((threshold || a->values[ALPHA]) && background)
        return wrong_call("--%s says what is background, so leave out --background",
                          threshold ? "threshold" : "alpha");
    if (background && !value_or_colour_parse(background, &o->background))
        return argument_is_wrong(a, BACKGROUND, "a number, or a colour such as 0xffffff");
    o->cut = a->values[ALPHA]                ? MLP_CUT_ALPHA
             : !threshold                    ? MLP_CUT_NONE
             : strcasecmp(threshold, "otsu") ? MLP_CUT_THRESHOLD
                                             : MLP_CUT_OTSU;
    return o->cut != MLP_CUT_THRESHOLD ||
           (number_parse(threshold, &o->threshold) && isfinite(o->threshold)) ||
           argument_is_wrong(a, THRESHOLD, "a number or 'otsu'");
}

static bool read_measuring(const arguments *a, mlp_options *o) {
    uint64_t levels = 4;
    int method = MLP_METHOD_AUTO, connectivity = 1;
    bool ok = argument_count(a, LEVELS, 1, MLP_MAX_LEVELS, &levels) &&
              argument_smooth(a, SMOOTH, &o->smooth) && argument_choice(a, METHOD, &method) &&
              argument_choice(a, CONNECTIVITY, &connectivity) &&
              argument_count(a, MIN_PIXELS, 0, MLP_MAX_PIXELS, &o->min_pixels) &&
              argument_threads(a, THREADS, &o->threads) && read_pixel_size(a, o) &&
              read_meaning(a, o);
    o->levels = (int)levels;
    o->method = (mlp_method)method;
    o->connectivity = connectivity ? 8 : 4;
    o->exclude_border = a->values[EXCLUDE_BORDER];
    o->fill_holes = a->values[FILL_HOLES];
    return ok;
}

/* Reports what the library found wrong with the call, and is false. */
static bool refuse(const mlp_error *error, int *status) {
    *status = error->status == MLP_ERROR_ARGUMENT ? EXIT_WRONG_CALL : EXIT_FAILURE;
    return complain(NULL, error);
}

static bool read_columns(const arguments *a, settings *s, int *status) {
    const char *list = a->values[COLUMNS];
    if (!list && s->report.style.format == FORMAT_TABLE)
        list = TABLE_COLUMNS[s->options.per];
    for (size_t i = 0; i < a->repeat_count; i++)
        if (a->repeats[i].id == WHERE)
            text_format(&s->conditions, "%s%s", s->conditions.bytes.count ? "," : "",
                        a->repeats[i].value);
    s->options.where = a->values[WHERE] ? text_string(&s->conditions) : NULL;
    mlp_options of_objects = s->options;
    of_objects.per = MLP_PER_OBJECT;
    mlp_error error;
    if ((s->conditions.has_failed && !fail_memory(&error)) ||
        mlp_options_check(&s->options, &error) != MLP_OK ||
        !column_list_choose(&s->report.columns, list, &s->options, &error) ||
        !column_list_choose(&s->captions,
                            a->values[CAPTION] ? a->values[CAPTION] : "object,perimeter",
                            &of_objects, &error))
        return refuse(&error, status);
    return s->captions.count <= MOST_CAPTION_LINES ||
           argument_is_wrong(a, CAPTION, "at most six columns");
}

static bool read_report(const arguments *a, settings *s) {
    int per = MLP_PER_OBJECT, polygon = POLYGON_MLP;
    report *r = &s->report;
    if (!argument_style(a, FORMAT, OUTPUT, &r->style) || !argument_choice(a, PER, &per) ||
        !argument_choice(a, POLYGON, &polygon) || !argument_picture(a, PLOT, &s->plot_format))
        return false;
    r->per = s->options.per = (mlp_per)per;
    r->threads = s->options.threads;
    r->has_totals = r->style.format == FORMAT_TABLE && per == MLP_PER_OBJECT && !a->values[COLUMNS];
    s->plot = a->values[PLOT];
    if (r->style.format != FORMAT_GEOJSON)
        return !a->values[POLYGON] ||
               wrong_call("--polygon changes only GeoJSON; add --format geojson");
    r->polygon = (polygon_kind)polygon;
    keep_only_polygons(r->polygon, &s->options);
    return per == MLP_PER_OBJECT ||
           wrong_call("GeoJSON has a feature for each object; use csv or json with --per");
}

static bool read_crop(const arguments *a, mlp_box *crop) {
    const char *cursor = a->values[CROP];
    uint64_t n[4] = {0};
    for (size_t i = 0; cursor && i < 4; i++)
        if (!scan_count(&cursor, i < 2 ? 0 : 1, MLP_MAX_SIDE, &n[i]) ||
            *cursor++ != (i < 3 ? ',' : '\0'))
            return argument_is_wrong(a, CROP, "X,Y,W,H in pixels, such as 0,0,200,100");
    *crop = (mlp_box){(int32_t)n[0], (int32_t)n[1], (int32_t)n[2], (int32_t)n[3]};
    return true;
}

/* A name such as "figure.jpg" is a mistake, and not a folder to make. */
static bool names_a_folder(const char *path) {
    static const char *const PICTURES[] = {".png",  ".svg", ".pdf", ".jpg", ".jpeg", ".tif",
                                           ".tiff", ".gif", ".bmp", ".eps", ".webp"};
    struct stat status;
    if (stat(path, &status) == 0)
        return S_ISDIR(status.st_mode);
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT_OF(PICTURES); i++)
        if (strcasecmp(dot, PICTURES[i]) == 0)
            return false;
    return true;
}

static bool read_overlay(const arguments *a, settings *s) {
    const char *const *given = a->values;
    s->overlay_path = given[OVERLAY];
    s->underlay = given[UNDERLAY];
    s->overlay_option = given[UNDERLAY]  ? "underlay"
                        : given[CROP]    ? "crop"
                        : given[CAPTION] ? "caption"
                                         : NULL;
    if (given[OVERLAY] && given[NO_OVERLAY])
        return wrong_call("give --overlay or --no-overlay, not both");
    if (!given[OVERLAY])
        s->overlay =
            given[NO_OVERLAY] || given[FORMAT] || given[OUTPUT] ? OVERLAY_NONE : OVERLAY_IF_ALONE;
    else if (names_a_folder(given[OVERLAY]))
        s->overlay = OVERLAY_FOLDER;
    else if (picture_format_of(given[OVERLAY], &s->overlay_format))
        s->overlay = OVERLAY_FILE;
    else
        return argument_is_wrong(a, OVERLAY, "a .png, .svg or .pdf file, or a folder");
    return read_crop(a, &s->crop);
}

static bool read_inputs(const arguments *a, settings *s) {
    const char *cursor = a->values[SHARD];
    if (cursor && !(scan_count(&cursor, 1, UINT32_MAX, &s->shard) && *cursor++ == '/' &&
                    scan_count(&cursor, s->shard, UINT32_MAX, &s->shards) && !*cursor))
        return argument_is_wrong(a, SHARD, "I/N with I from 1 to N, such as 1/8");
    for (size_t i = 0; i < a->repeat_count; i++)
        if (a->repeats[i].id == INCLUDE)
            s->patterns[s->pattern_count++] = a->repeats[i].value;
    s->split_channels = a->values[SPLIT_CHANNELS];
    size_t standard_inputs = s->files_from && strcmp(s->files_from, "-") == 0;
    for (size_t i = 0; i < s->operand_count; i++)
        standard_inputs += strcmp(s->operands[i], "-") == 0;
    if (standard_inputs > 1)
        return wrong_call("standard input can be read only once; give - in one place");
    return s->operand_count > 0 || s->files_from ||
           wrong_call("name an image or a folder to measure; see %s", COMMAND.help_call);
}

bool settings_read(settings *s, int argc, char **argv, int *status) {
    arguments a;
    *s = (settings){0};
    if (!arguments_read(&a, &COMMAND, argc, argv, status))
        return false;
    console_set_quiet(a.values[QUIET]);
    if (a.values[ALL_WARNINGS])
        remarks_say_all();
    *s = (settings){a.operands, a.operand_count, a.values[FILES_FROM], a.values[OUTPUT], 1,
                    1,          MLP_OPTIONS_INIT};
    return read_measuring(&a, &s->options) && read_report(&a, s) && read_overlay(&a, s) &&
           read_columns(&a, s, status) && read_inputs(&a, s);
}

static void add_names(text *list, const column_list *columns) {
    for (size_t i = 0; i < columns->count; i++)
        text_format(list, "%s%s", list->bytes.count ? "," : "", columns->items[i]->name);
}

bool settings_ask_for_columns(settings *s) {
    add_names(&s->computed, &s->report.columns);
    if (s->overlay != OVERLAY_NONE)
        add_names(&s->computed, &s->captions);
    /* Totals, legends and plots show the length at every grid step. */
    bool shows_steps = s->report.has_totals || s->overlay != OVERLAY_NONE || s->plot;
    for (int level = 1; shows_steps && level < s->options.levels; level++)
        text_format(&s->computed, ",mlp_length_h%d", 1 << level);
    text_add(&s->computed, shows_steps ? ",perimeter" : "");
    text_add(&s->computed, s->plot ? ",fractal_dimension" : "");
    s->options.columns = text_string(&s->computed);
    return !s->computed.has_failed;
}

void settings_free(settings *s) {
    text_free(&s->computed);
    text_free(&s->conditions);
    free(s->report.columns.items);
    free(s->captions.items);
}
