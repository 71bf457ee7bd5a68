/* A manual start as text: assignments such as "mean[1]=0.5, sd[2]=1", in any locale. */
#pragma once

#include "core/em/model.h"

/* What the text leaves out comes from the heuristic start, and weights that it leaves out share
 * what the others leave. The caller frees the result. */
double *eb_manual_start_parse(const EbEmProblem *problem, const char *text, GError **error);

/* The text for `theta`, to about five digits on each parameter's scale. The caller frees it. */
char *eb_manual_start_write(const EbEmProblem *problem, const double *theta);
