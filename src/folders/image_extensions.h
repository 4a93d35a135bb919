/* The extensions of the image files that can be read, in lower case. */
#pragma once

/* Those of PNG and TIFF come first. */
enum { PNG_AND_TIFF_EXTENSIONS = 5 };

static const char *const IMAGE_EXTENSIONS[] = {".tif", ".tiff", ".ome.tif", ".ome.tiff", ".png",
                                               ".jpg", ".jpeg", ".bmp",     ".gif",      ".pbm",
                                               ".pgm", ".ppm",  ".pnm",     ".nii",      ".nii.gz"};
