#include "core/analyses/em/options.h"
#include "core/base/error.h"

#include <glib/gi18n.h>

enum {
    /* As many as eb_options_differences() has bits. */
    MOST_OPTIONS = 64
};

/* Filled in once, and constant from then on. */
static struct {
    EbOptionTable table;
    EbOption options[MOST_OPTIONS];
    guint order[MOST_OPTIONS];
    guint owners[MOST_OPTIONS]; /* the choice of “model” that each of the models' own is for */
    EbChoice models[MOST_OPTIONS];
} all;

static void add_topics(void)
{
    static const EbOption *const topics[] = {
        eb_em_model_options,    eb_em_algorithm_options,   eb_em_prior_options,
        eb_em_stopping_options, eb_em_uncertainty_options, eb_em_selection_options,
        eb_em_plot_options,
    };
    for (gsize topic = 0; topic < G_N_ELEMENTS(topics); topic++)
        for (guint i = 0; i < EB_EM_N_COMMON_OPTIONS; i++)
            if (topics[topic][i].name != NULL)
                all.options[i] = topics[topic][i];
}

/* Returns how many options there are with theirs. */
static guint add_models(void)
{
    guint n = EB_EM_N_COMMON_OPTIONS;
    for (guint choice = 0; eb_model_descriptors[choice] != NULL; choice++) {
        const EbModelDescriptor *descriptor = eb_model_descriptors[choice];
        all.models[choice] = descriptor->choice;
        for (guint i = 0; i < descriptor->options.n_options; i++, n++) {
            g_assert(n < MOST_OPTIONS);
            all.options[n] = descriptor->options.options[i];
            all.owners[n] = choice;
        }
    }
    all.options[EB_EM_MODEL].choices = all.models;
    return n;
}

/* People see a model's own options right after its columns. */
static void put_in_order(guint n)
{
    guint place = 0;
    for (guint i = 0; i < EB_EM_N_COMMON_OPTIONS; i++) {
        all.order[place++] = i;
        for (guint own = EB_EM_N_COMMON_OPTIONS; i == EB_EM_COLUMNS && own < n; own++)
            all.order[place++] = own;
    }
}

static gboolean suits_model(const EbOptions *options, guint index)
{
    return index < EB_EM_N_COMMON_OPTIONS ||
           all.owners[index] == eb_options_choice(options, EB_EM_MODEL);
}

const EbOptionTable *eb_em_options(void)
{
    static gsize is_composed = 0;
    if (g_once_init_enter(&is_composed)) {
        add_topics();
        all.table = (EbOptionTable){all.options, add_models(), all.order, suits_model};
        put_in_order(all.table.n_options);
        g_once_init_leave(&is_composed, 1);
    }
    return &all.table;
}

static gboolean accept(const EbOptions *options, guint index, guint choice, GError **error)
{
    const char *objection = eb_options_objection(options, index, choice);
    return objection == NULL ||
           eb_fail(error, EB_ERROR_USAGE, _("“%s” cannot be “%s” here. %s"),
                   all.options[index].name, eb_options_text(options, index), objection);
}

static gboolean accept_choice(const EbOptions *options, guint index, GError **error)
{
    return accept(options, index, eb_options_choice(options, index), error);
}

gboolean eb_em_check_options(const EbOptions *options, GError **error)
{
    g_auto(GStrv) names = eb_em_list_columns(options);
    const guint n_named = g_strv_length(names);
    guint plotted[2];
    EbDistribution truth;

    if (!accept_choice(options, EB_EM_START, error) ||
        !accept_choice(options, EB_EM_ALGORITHM, error))
        return FALSE;
    if (n_named > EB_MAX_MIXTURE_COLUMNS)
        return eb_fail(error, EB_ERROR_LIMIT, _("A model takes at most %d columns, not %u."),
                       EB_MAX_MIXTURE_COLUMNS, n_named);
    if (n_named > 1 && !accept(options, EB_EM_COLUMNS, 1, error))
        return FALSE;
    for (guint method = 0; eb_se_choices[method].name != NULL; method++)
        if (eb_options_includes(options, EB_EM_SE, method) &&
            !accept(options, EB_EM_SE, method, error))
            return FALSE;
    return accept_choice(options, EB_EM_PRIOR, error) &&
           eb_em_plotted_columns(options, plotted, error) && eb_em_truth(options, &truth, error);
}
