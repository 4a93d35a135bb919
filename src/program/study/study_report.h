/* A finished study, as rows and as a plot. */
#pragma once

#include "report/canvas.h"
#include "report/row.h"
#include "study/study.h"

void study_report(const study *s, report_style style, text *out);

/* RMS error against resolution, on log-log axes. */
bool study_plot(const study *s, picture_format format, text *file, mlp_error *error);
