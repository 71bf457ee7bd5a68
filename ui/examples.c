#include "ui/examples.h"

#include "core/analysis/bootstrap.h"
#include "core/analysis/em.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

const EbExample eb_examples[] = {
    {"nine",
     N_("Nine points"),
     N_("Few enough to follow EM one half-step at a time."),
     &eb_analysis_em,
     {"start", "heuristic", "stop", "absolute", "tolerance", "0.001"}},
    {"faithful",
     N_("Old Faithful"),
     N_("A geyser with short waits and long ones. EM tells them apart."),
     &eb_analysis_em,
     {"columns", "waiting", "start", "heuristic", "tolerance", "0.0001"}},
    {"incomes",
     N_("Incomes"),
     N_("A skewed sample, on which the bootstrap’s intervals disagree."),
     &eb_analysis_bootstrap,
     {"statistic", "mean(income)"}},
    {NULL},
};

const EbExample *eb_example_find(const char *name)
{
    for (const EbExample *example = eb_examples; example->name != NULL; example++)
        if (g_str_equal(example->name, name))
            return example;
    return NULL;
}

char *eb_example_file_name(const EbExample *example)
{
    return g_strconcat(example->name, ".csv", NULL);
}

GBytes *eb_example_bytes(const EbExample *example)
{
    g_autofree char *path = g_strconcat(EB_RESOURCE("examples/"), example->name, ".csv", NULL);
    return g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}
