/* The descriptor of k-means. */
#include "core/em/models/kmeans.h"
#include "core/analyses/em/model-descriptor.h"

#include <glib/gi18n.h>

static void pick_columns(const EbTable *table, const EbColumn *usual, GPtrArray *picked)
{
    const EbColumn *second = eb_table_pick_numbers(table, usual, NULL);
    g_ptr_array_add(picked, (gpointer)usual);
    if (second != NULL && second->facts.n_distinct > 1)
        g_ptr_array_add(picked, (gpointer)second);
}

static char *title_component(char *const *names, guint component)
{
    return g_strdup_printf(_("Cluster %u"), component + 1);
}

const EbModelDescriptor eb_descriptor_kmeans = {
    .choice = {"kmeans", N_("k-means")},
    .explanation = {N_("k-means"), N_("Each row goes to its nearest centre, and then each centre "
                                      "moves to the mean of its rows, "
                                      "until nothing changes. It is EM with all-or-nothing "
                                      "responsibilities, so it suits round "
                                      "clusters of about the same size.")},
    .on_one_column = {&eb_model_kmeans, EB_PICTURES_DENSITY},
    .on_several = {&eb_model_kmeans, EB_PICTURES_CENTRES},
    .pick_columns = pick_columns,
    .e_step_does = N_("gives each row to its nearest centre"),
    .m_step_does = N_("moves each centre to the mean of its rows"),
    .component_heading = N_("Cluster"),
    .title_component = title_component,
};
