#include "cli/batch/option_table.h"

static const option OPTIONS[] = {
    [OUTPUT] = {"output", 'o', "FILE", "write the results to this file", .heading = "Most used"},
    [COLUMNS] = {"columns", 0, "LIST", "columns and groups to write: label,shape or all"},
    [LIST_COLUMNS] = {"list-columns", 0, NULL, "describe the columns; add --volume for 3D ones"},
    [PIXEL_SIZE] = {"pixel-size", 0, "X[,Y[,Z]]|file",
                    "default: from ImageJ, OME or NIfTI metadata"},
    [UNIT] = {"unit", 0, "NAME", "unit of the results, such as um or mm"},
    [INTENSITY] = {"intensity", 0, "IMAGE", "image of intensities; {} is the mask's name", true},
    [VOLUME] = {"volume", 0, NULL, "measure a stack or a folder of slices in 3D"},
    [SMOOTH] = {"smooth", 0, "SCALE|auto", "pixels, or a length such as 2um; 0 turns it off"},

    [BACKGROUND] = {"background", 0, "VALUE", "background value or 0xRRGGBB colour; default 0",
                    .heading = "Finding the objects"},
    [SELECT] = {"select", 0, "LIST", "measure only these labels: 2,5-9,0xff0000"},
    [INVERT] = {"invert", 0, NULL, "swap object and background"},
    [THRESHOLD] = {"threshold", 0, "VALUE|otsu", "objects are the pixels above this value"},
    [ALPHA] = {"alpha", 0, NULL, "objects are the pixels more than half opaque"},
    [LABELS] = {"labels", 0, NULL, "treat every value as a label, without checking"},
    [SPLIT_CHANNELS] = {"split-channels", 0, NULL, "read the colours of a TIFF as separate pages"},
    [CONNECTIVITY] = {"connectivity", 0, "4|8|6|18|26",
                      "neighbours of a pixel; default 8, or 26 in 3D"},
    [FILL_HOLES] = {"fill-holes", 0, NULL, "measure objects with their holes filled"},
    [CLOSE_GAPS] = {"close-gaps", 0, "PIXELS", "grow objects across gaps of up to this width"},

    [PER] = {"per", 0, "object|label|image|contact", "what each row describes; default object",
             .heading = "Results"},
    [WHERE] = {"where", 0, "'COLUMN>=NUMBER'", "keep only matching rows; also > < <= = !=", true},
    [MIN_PIXELS] = {"min-pixels", 0, "N", "drop objects with fewer than N pixels"},
    [EXCLUDE_BORDER] = {"exclude-border", 0, NULL, "drop objects that touch the image border"},
    [FORMAT] = {"format", 0, "table|csv|tsv|json|geojson", "output format; see the default below"},
    [POLYGON] = {"polygon", 0, "mlp|inner|outer|edge", "polygon to write in GeoJSON; default mlp"},
    [SAVE_OBJECTS] = {"save-objects", 0, "PATH", "save a label image to a .tif file or a folder"},

    [OVERLAY] = {"overlay", 0, "PATH", "draw to a .png, .svg or .pdf file, or a folder",
                 .heading = "Pictures"},
    [NO_OVERLAY] = {"no-overlay", 0, NULL, "do not draw an overlay"},
    [CROP] = {"crop", 0, "X,Y,W,H", "draw only this rectangle, given in pixels"},
    [UNDERLAY] = {"underlay", 0, "IMAGE", "draw on this photograph; {} is the mask's name"},
    [CAPTION] = {"caption", 0, "COLUMNS", "values to show; default object,perimeter"},
    [COLOUR_BY] = {"colour-by", 0, "COLUMN", "colour objects by this column; also --color-by",
                   .other_name = "color-by"},
    [PLOT] = {"plot", 0, "FILE", "plot length against grid step: .png, .svg, .pdf"},

    [INCLUDE] = {"include", 0, "PATTERN", "choose files in folders by name: '*_mask.png'", true,
                 .heading = "Batches"},
    [FILES_FROM] = {"files-from", 0, "FILE", "read input paths from this file, one per line"},
    [SHARD] = {"shard", 0, "I/N", "measure the I-th of N parts of the inputs"},
    [THREADS] = {"threads", 'j', "N", "number of threads; default all cores"},
    [ALL_WARNINGS] = {"all-warnings", 0, NULL, "repeat notes and warnings for every page"},
    [QUIET] = {"quiet", 'q', NULL, "hide notes and the progress bar"},

    [LEVELS] = {"levels", 0, "N", "use grid steps 1, 2, ..., 2^(N-1); default 4",
                .heading = "The minimum-length polygon (MLP), and other options"},
    [METHOD] = {"method", 0, "auto|cavity|funnel", "the algorithm; all give the same vertices"},
};

const command MEASURE_COMMAND = {
    .help_call = "mlp-length --help",
    .usage = "Usage: mlp-length [OPTION]... IMAGE|FOLDER...\n"
             "       mlp-length hull INNER OUTER [OPTION]...\n"
             "       mlp-length converge [OPTION]...\n\n"
             "Measures the perimeter of every object in masks and label images. It reads PNG,\n"
             "TIFF, NIfTI, JPEG, GIF, BMP and PBM/PGM/PPM. IMAGE may be - for standard input.\n"
             "For one image and no output options, it also draws the overlay NAME.mlp.png.\n"
             "The commands hull and converge have their own --help.",
    .closing = DEFAULT_FORMAT_HELP
    "\nThe exit status is 0 on success, 1 if a file failed, and 2 for invalid options.",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS)};
