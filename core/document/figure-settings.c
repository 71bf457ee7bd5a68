#include "core/document/figure-settings.h"

static const EbOption declarations[] = {
    {"plot-title", .type = EB_OPTION_TEXT},   {"plot-x-label", .type = EB_OPTION_TEXT},
    {"plot-y-label", .type = EB_OPTION_TEXT}, {"plot-x-range", .type = EB_OPTION_TEXT},
    {"plot-y-range", .type = EB_OPTION_TEXT},
};

const EbOptionTable eb_figure_options = {declarations, G_N_ELEMENTS(declarations)};

const EbOptions *eb_figure_settings_find(const EbFigureSettings *settings, const char *plot)
{
    return settings != NULL ? g_hash_table_lookup((GHashTable *)settings, plot) : NULL;
}

static void copy_entry(gpointer plot, gpointer options, gpointer copy)
{
    g_hash_table_insert(copy, g_strdup(plot), eb_options_copy(options));
}

EbFigureSettings *eb_figure_settings_with(const EbFigureSettings *settings, const char *plot,
                                          const EbOptions *options)
{
    g_autoptr(EbOptions) none = eb_options_new(&eb_figure_options);
    g_autoptr(EbOptions) wanted = eb_options_copy(none);
    const EbOptions *present = eb_figure_settings_find(settings, plot);
    eb_options_take_over(wanted, options);
    if (eb_options_differences(wanted, present != NULL ? present : none) == 0)
        return eb_figure_settings_ref(settings);

    GHashTable *copy =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)eb_options_free);
    if (settings != NULL)
        g_hash_table_foreach((GHashTable *)settings, copy_entry, copy);
    if (eb_options_differences(wanted, none) != 0)
        copy_entry((char *)plot, wanted, copy);
    else
        g_hash_table_remove(copy, plot);
    return copy;
}

EbFigureSettings *eb_figure_settings_ref(const EbFigureSettings *settings)
{
    return settings != NULL ? g_hash_table_ref((GHashTable *)settings) : NULL;
}

void eb_figure_settings_unref(EbFigureSettings *settings)
{
    if (settings != NULL)
        g_hash_table_unref(settings);
}
