#include "core/analyses/kmeans/options.h"
#include "core/analyses/em/options.h"
#include "core/analyses/em/options/defaults.h"
#include "core/analyses/em/options/shared.h"

#include <glib/gi18n.h>

static const EbOption declarations[] = {
    EB_OPTION_EM_COLUMNS,
    {
        .name = "components",
        .help = N_("How many clusters there are."),
        .type = EB_OPTION_INTEGER,
        .fallback = "2",
        .low = 1,
        .high = EB_MAX_COMPONENTS,
    },
    {
        .name = "start",
        .help = N_("Where the centres set out from; “kmeans” is one seeding by k-means++."),
        .type = EB_OPTION_CHOICE,
        .fallback = "best",
        .choices = eb_start_choices,
    },
    EB_OPTION_EM_STARTS(NULL),
    {
        .name = "init",
        .help = N_("Values such as mean[1,2]=60; those left out come from the heuristic start."),
        .type = EB_OPTION_LIST,
    },
    {
        .name = "max-iterations",
        .help = N_("It stops after this many iterations, converged or not."),
        .type = EB_OPTION_INTEGER,
        .fallback = "10000",
        .high = EB_MAX_ITERATIONS,
    },
    EB_OPTION_EM_FREQUENCY(NULL),
    {
        .name = "labels",
        .help = N_("A column of known groups, against which the classes are tabulated."),
        .type = EB_OPTION_COLUMN,
    },
    {
        .name = "x",
        .help = N_("The column along the horizontal axis of the scatter."),
        .type = EB_OPTION_COLUMN,
        .is_incidental = TRUE,
    },
    {
        .name = "y",
        .help = N_("The column along the vertical axis of the scatter."),
        .type = EB_OPTION_COLUMN,
        .is_incidental = TRUE,
    },
    EB_OPTION_SEED,
    EB_OPTION_THREADS,
};

const EbOptionTable *eb_kmeans_options(void)
{
    static const EbOptionTable table = {declarations, G_N_ELEMENTS(declarations)};
    return &table;
}

EbOptions *eb_kmeans_settings(const EbOptions *options)
{
    EbOptions *settings = eb_options_new(eb_em_options());
    eb_options_set(settings, EB_EM_MODEL, "kmeans", NULL);
    eb_options_take_over(settings, options);
    return settings;
}

gboolean eb_kmeans_complete(EbOptions *options, const EbTable *table, GError **error)
{
    g_autoptr(EbOptions) settings = eb_kmeans_settings(options);
    return eb_em_complete_for(options, settings, table, error);
}
