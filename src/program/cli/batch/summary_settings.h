/* Reads --summary, --group-by and --weight. */
#pragma once

#include "cli/batch/settings.h"

/* Reads where the summary goes, and in which format. It reports a wrong call itself. */
bool summary_settings_read(settings *s);

/* Chooses the keys, the measured columns and the weights, after the columns of the rows. */
bool summary_settings_choose(settings *s, mlp_error *error);
