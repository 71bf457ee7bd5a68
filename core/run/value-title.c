#include "core/run/value-title.h"
#include "core/run/interval-moment.h"

#include <glib/gi18n.h>
#include <string.h>

static const struct {
    const char *part;
    const char *words;
} parts[] = {
    {"n", N_("Rows")},
    {"dropped", N_("Rows with a missing value")},
    {"replicates", N_("Replicates")},
    {"statistic", N_("Statistic")},
    {"estimate", N_("Estimate")},
    {"se", N_("Standard error")},
    {"bias", N_("Bias")},
    {"corrected", N_("Less its bias")},
    {"bagged", N_("Mean of the replicates")},
    {"lower", N_("Lower end")},
    {"upper", N_("Upper end")},
    {"bootstrap", N_("Bootstrap")},
    {"jackknife", N_("Jackknife")},
    {"loglik", N_("Log-likelihood")},
    {"iterations", N_("Iterations")},
    {"evaluations", N_("E steps")},
    {"missing-fraction", N_("Share of the information that is missing")},
    {"within-ss", N_("Sum of squares within the clusters")},
    {"coverage", N_("Coverage")},
    {"aic", "AIC"},
    {"bic", "BIC"},
};

static const char *words_for(const char *part)
{
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        if (g_str_equal(parts[i].part, part))
            return _(parts[i].words);
    for (const EbChoice *choice = eb_interval_choices; choice->name != NULL; choice++)
        if (g_str_equal(choice->name, part))
            return _(choice->label);
    return part;
}

char *eb_value_title(const char *name)
{
    /* A column's name between brackets may have dots of its own. */
    const char *bracket = strrchr(name, ']');
    const gsize kept = bracket != NULL ? (gsize)(bracket + 1 - name) : 0;
    g_auto(GStrv) rest = g_strsplit(name + kept, ".", -1);
    GString *title = g_string_new_len(name, (gssize)kept);
    for (char **part = rest; *part != NULL; part++)
        if (**part != '\0')
            g_string_append_printf(title, "%s%s", title->len > 0 ? " · " : "", words_for(*part));
    return g_string_free(title, FALSE);
}
