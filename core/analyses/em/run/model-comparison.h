/* The stage of a run that compares numbers of components. */
#pragma once

#include "core/analyses/em/run/progress.h"

gboolean eb_em_add_model_comparison(const EbEmRun *work, GError **error);
