/* mlp-length hull INNER OUTER [OPTION]... */
#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/input/polygon_file.h"
#include "cli/output.h"

enum { FORMAT, OUTPUT, OVERLAY, THREADS, QUIET };

static const option OPTIONS[] = {
    [FORMAT] = {"format", 0, "table|csv|tsv|json|geojson|wkt",
                "default: by --output; table on a terminal; csv"},
    [OUTPUT] = {"output", 'o', "FILE", "write the hull there, whole or not at all"},
    [OVERLAY] = {"overlay", 0, "FILE", "draw all three to a .png, .svg or .pdf file"},
    [THREADS] = {"threads", 'j', "N", "accepted; this command uses one"},
    [QUIET] = {"quiet", 'q', NULL, "no notes"},
};

static const command COMMAND = {
    "mlp-length hull --help",
    "Usage: mlp-length hull INNER OUTER [OPTION]...\n\n"
    "Finds the relative convex hull of one simple polygon within another: the\n"
    "shortest closed path around INNER that stays in OUTER. Each file holds one\n"
    "polygon as WKT, GeoJSON or x,y lines. One of them may be - for standard input.",
    "Each vertex of the hull names its polygon, and its index there counted from 0.", OPTIONS,
    COUNT_OF(OPTIONS)};

static bool check_files(const arguments *a) {
    if (a->operand_count != 2)
        return wrong_call("hull takes two polygon files, INNER and OUTER; see %s",
                          COMMAND.help_call);
    for (size_t i = 0; i < 2; i++)
        if (!argument_spares(a->values[OUTPUT], a->operands[i]) ||
            !argument_spares(a->values[OVERLAY], a->operands[i]))
            return false;
    return true;
}

static bool find_hull(char *const files[2], point_list polygons[2], mlp_hull **hull) {
    mlp_error error;
    for (int i = 0; i < 2; i++)
        if (!polygon_file_read(files[i], &polygons[i], &error))
            return complain(files[i], &error);
    return mlp_relative_hull(polygons[0].items, polygons[0].count, polygons[1].items,
                             polygons[1].count, hull, &error) == MLP_OK ||
           complain(files[strncmp(error.message, "the outer", 9) == 0], &error);
}

int hull_command(int argc, char **argv) {
    arguments a;
    report_style style;
    picture_format format = PICTURE_PNG;
    int status, threads;
    if (!arguments_read(&a, &COMMAND, argc, argv, &status) ||
        !argument_style(&a, FORMAT, OUTPUT, &style) || !argument_picture(&a, OVERLAY, &format) ||
        !argument_threads(&a, THREADS, &threads) || !check_files(&a))
        return status;

    point_list polygons[2] = {0};
    mlp_hull *hull = NULL;
    text rows = {0}, picture = {0};
    mlp_error error;
    const char *path = a.values[OUTPUT], *overlay = a.values[OVERLAY];
    bool ok = find_hull(a.operands, polygons, &hull);
    if (ok) {
        hull_report(hull, style.format, &rows);
        ok = output_save(path, &rows, &error) || complain(path ? path : "standard output", &error);
    }
    if (ok && overlay)
        ok = (hull_draw(&polygons[0], &polygons[1], hull, format, &picture, &error) &&
              output_save(overlay, &picture, &error)) ||
             complain(overlay, &error);
    text_free(&rows);
    text_free(&picture);
    mlp_hull_free(hull);
    free(polygons[0].items);
    free(polygons[1].items);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
