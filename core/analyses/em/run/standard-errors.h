/* The stage of a run that finds standard errors. */
#pragma once

#include "core/analyses/em/run/progress.h"

gboolean eb_em_add_standard_errors(const EbEmRun *work, GError **error);
