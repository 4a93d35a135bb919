/* Opening an input as an image. */
#pragma once

#include "folders/input_list.h"

/* Leaves *image NULL if it is a picture that this program drew. Free it after a failure too. */
bool image_file_open(const input *in, bool split_channels, mlp_image **image, mlp_error *error);

/* Returns how many images, up to `wanted`, may be in work at once within the limit on open files.
 */
int image_files_at_once(int wanted);
