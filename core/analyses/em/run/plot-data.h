/* The stage of a run that makes what the explaining plots need, and the table of classes. */
#pragma once

#include "core/analyses/em/run/progress.h"

gboolean eb_em_add_plot_data(const EbEmRun *work, GError **error);
