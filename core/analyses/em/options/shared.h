/* Declarations that `em`, `kmeans` and `select` share. */
#pragma once

#include "core/em/start-search.h"
#include "core/run/common-options.h"

#define EB_OPTION_EM_COLUMNS                                                                       \
    {                                                                                              \
        .name = "columns", .help = N_("The columns of numbers, separated by commas."),             \
        .type = EB_OPTION_COLUMNS,                                                                 \
    }

#define EB_OPTION_EM_STARTS(when)                                                                  \
    {                                                                                              \
        .name = "starts", .label = N_("Starts"),                                                   \
        .help = N_("How many starts the search for the highest maximum tries."),                   \
        .type = EB_OPTION_INTEGER, .fallback = G_STRINGIFY(EB_USUAL_N_STARTS), .low = 1,           \
        .high = EB_MAX_STARTS, .step = 20, .group = N_("Algorithm"), .applies = (when),            \
    }

#define EB_OPTION_EM_FREQUENCY(when)                                                               \
    {                                                                                              \
        .name = "frequency", .label = N_("Frequency"),                                             \
        .help = N_("A column that tells how many observations each row stands for."),              \
        .group = N_("More columns"), .type = EB_OPTION_COLUMN, .unset = N_("None"),                \
        .applies = (when),                                                                         \
    }
