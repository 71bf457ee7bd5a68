/* Declarations that the option tables of several analyses share. */
#pragma once

#include "core/base/limits.h"
#include "core/run/options.h"

#include <glib/gi18n.h>

/* Up to 2⁵³ − 1, so that a seed survives any reader of JSON. */
#define EB_OPTION_SEED                                                                             \
    {                                                                                              \
        .name = "seed", .label = N_("Seed"),                                                       \
        .help = N_("The same seed gives the same random draws, on any number of threads."),        \
        .group = N_("Computing"), .type = EB_OPTION_INTEGER, .fallback = "1", .high = 0x1p53 - 1,  \
    }

#define EB_OPTION_THREADS                                                                          \
    {                                                                                              \
        .name = "threads", .label = N_("Threads"),                                                 \
        .help = N_("How many threads compute; 0 is one for each core."), .group = N_("Computing"), \
        .type = EB_OPTION_INTEGER, .fallback = "0", .high = EB_MAX_THREADS,                        \
        .unset = N_("All cores"), .is_incidental = TRUE,                                           \
    }

#define EB_OPTION_BINS                                                                             \
    {                                                                                              \
        .name = "bins", .label = N_("Bins"),                                                       \
        .help = N_("About how many bars the histogram has; 0 lets the data decide."),              \
        .group = N_("Display"), .type = EB_OPTION_INTEGER, .fallback = "0", .high = EB_MAX_BINS,   \
        .unset = N_("Automatic"), .is_display = TRUE, .is_incidental = TRUE,                       \
    }

#define EB_OPTION_LEVEL(changes_only_the_display)                                                  \
    {                                                                                              \
        .name = "level", .label = N_("Level"),                                                     \
        .help = N_("The confidence level of the intervals, between 0 and 1."),                     \
        .type = EB_OPTION_NUMBER, .fallback = "0.95", .slider = {0.5, 0.99}, .high = 1,            \
        .excludes_ends = TRUE, .step = 0.01, .is_display = (changes_only_the_display),             \
    }

#define EB_OPTION_REPLICATES                                                                       \
    {                                                                                              \
        .name = "replicates", .label = N_("Replicates"),                                           \
        .help = N_("How many resamples are drawn; more of them give steadier results."),           \
        .type = EB_OPTION_INTEGER, .fallback = "10000", .low = 1, .high = EB_MAX_REPLICATES,       \
        .step = 1000,                                                                              \
    }

#define EB_OPTION_INTERVALS(kinds, usual_kinds, in_group, objects)                                 \
    {                                                                                              \
        .name = "intervals", .label = N_("Intervals"),                                             \
        .help = N_("Which confidence intervals are shown."), .group = (in_group),                  \
        .type = EB_OPTION_SET, .fallback = (usual_kinds), .choices = (kinds),                      \
        .objection = (objects), .is_display = TRUE,                                                \
    }

#define EB_OPTION_RESAMPLE                                                                         \
    {                                                                                              \
        .name = "resample", .label = N_("Resample"),                                               \
        .help = N_("The number of the resample that the plots show; 0 is the latest."),            \
        .group = N_("Display"), .type = EB_OPTION_INTEGER, .fallback = "0", .unset = N_("Latest"), \
        .high = EB_MAX_REPLICATES, .is_display = TRUE, .is_incidental = TRUE,                      \
    }
