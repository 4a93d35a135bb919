#pragma once

#include "image/tiff/tiff_handle.h"

/* Pixels per unit, across and down; false if the tags are missing. */
bool tiff_resolution(const tiff_handle *h, double *across, double *down);
