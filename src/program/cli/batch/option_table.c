#include "cli/batch/option_table.h"

static const option OPTIONS[] = {
    [OUTPUT] = {"output", 'o', "FILE", "write the results there, whole or not at all",
                .heading = "Most used"},
    [COLUMNS] = {"columns", 0, "LIST", "names and groups, such as label,shape; or all"},
    [LIST_COLUMNS] = {"list-columns", 0, NULL, "show them; with --volume, those of volumes"},
    [PIXEL_SIZE] = {"pixel-size", 0, "X[,Y[,Z]]|file",
                    "default: the ImageJ or OME size; file: DPI too"},
    [UNIT] = {"unit", 0, "NAME", "of --pixel-size, or to convert the file's to"},
    [INTENSITY] = {"intensity", 0, "IMAGE", "measure its values too; {} is the mask's name", true},
    [VOLUME] = {"volume", 0, NULL, "pages, or a folder's files, are slices in 3D"},
    [SMOOTH] = {"smooth", 0, "PIXELS|auto", "edge noise to remove; default auto; 0: as drawn"},

    [BACKGROUND] = {"background", 0, "VALUE", "a number, or a colour as 0xRRGGBB; default 0",
                    .heading = "What an object is"},
    [SELECT] = {"select", 0, "LIST", "only these labels are objects: 2,5-9,0xff0000"},
    [INVERT] = {"invert", 0, NULL, "swap object and background"},
    [THRESHOLD] = {"threshold", 0, "VALUE|otsu", "objects are the values above it"},
    [ALPHA] = {"alpha", 0, NULL, "objects are where alpha is above one half"},
    [LABELS] = {"labels", 0, NULL, "every value is a label, whatever it looks like"},
    [SPLIT_CHANNELS] = {"split-channels", 0, NULL, "a TIFF's samples are pages, not colours"},
    [CONNECTIVITY] = {"connectivity", 0, "4|8|6|18|26",
                      "of objects; default 8, and 26 in a volume"},
    [FILL_HOLES] = {"fill-holes", 0, NULL, "measure objects with their holes filled"},
    [CLOSE_GAPS] = {"close-gaps", 0, "PIXELS", "objects so far apart or less grow to touch"},

    [PER] = {"per", 0, "object|label|image|contact", "what a row stands for; default object",
             .heading = "Results"},
    [WHERE] = {"where", 0, "'COLUMN>=NUMBER'", "keep the rows that pass; also > < <= = !=", true},
    [MIN_PIXELS] = {"min-pixels", 0, "N", "drop smaller objects"},
    [EXCLUDE_BORDER] = {"exclude-border", 0, NULL, "drop objects that touch the frame"},
    [FORMAT] = {"format", 0, "table|csv|tsv|json|geojson",
                "default: by --output; table on a terminal; csv"},
    [POLYGON] = {"polygon", 0, "mlp|inner|outer|edge", "what GeoJSON holds; edge is always valid"},
    [SAVE_OBJECTS] = {"save-objects", 0, "PATH", "the objects' numbers as a .tif, or in a folder"},

    [OVERLAY] = {"overlay", 0, "PATH", "draw to a .png, .svg or .pdf file, or a folder",
                 .heading = "Pictures"},
    [NO_OVERLAY] = {"no-overlay", 0, NULL, "draw nothing"},
    [CROP] = {"crop", 0, "X,Y,W,H", "the part to draw, in pixels"},
    [UNDERLAY] = {"underlay", 0, "IMAGE", "the photograph to draw on; {} as above"},
    [CAPTION] = {"caption", 0, "COLUMNS", "what to write on objects; default object,perimeter"},
    [COLOUR_BY] = {"colour-by", 0, "COLUMN", "fill the objects by it; also --color-by",
                   .other_name = "color-by"},
    [PLOT] = {"plot", 0, "FILE", "draw length by grid step: .png, .svg or .pdf"},

    [INCLUDE] = {"include", 0, "PATTERN", "the names to take from folders: '*_mask.png'", true,
                 .heading = "Batches"},
    [FILES_FROM] = {"files-from", 0, "FILE", "more inputs, one a line; - for standard input"},
    [SHARD] = {"shard", 0, "I/N", "measure the I-th of N parts of the inputs"},
    [THREADS] = {"threads", 'j', "N", "default: all cores"},
    [ALL_WARNINGS] = {"all-warnings", 0, NULL, "repeat notes and warnings for every page"},
    [QUIET] = {"quiet", 'q', NULL, "no notes and no progress bar"},

    [LEVELS] = {"levels", 0, "N", "grid steps 1, 2, ..., 2^(N-1); default 4",
                .heading = "The minimum-length polygon, and the rest"},
    [METHOD] = {"method", 0, "auto|cavity|funnel", "how to find it; the vertices are the same"},
};

const command MEASURE_COMMAND = {
    .help_call = "mlp-length --help",
    .usage = "Usage: mlp-length [OPTION]... IMAGE|FOLDER...\n"
             "       mlp-length hull INNER OUTER [OPTION]...\n"
             "       mlp-length converge [OPTION]...\n\n"
             "Measures the perimeter of every object in masks and label images: PNG, TIFF,\n"
             "JPEG, GIF, BMP and PBM/PGM/PPM. IMAGE may be - for standard input. A bare call\n"
             "on one image also draws NAME.mlp.png. The commands hull and converge have a\n"
             "--help of their own.",
    .closing = "Exit status: 0 if all was measured, 1 if a file failed, 2 for a wrong call.",
    .options = OPTIONS,
    .option_count = COUNT_OF(OPTIONS)};
