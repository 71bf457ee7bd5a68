#include "core/analyses/em/run/plot-data.h"
#include "core/analyses/em/long-tables.h"
#include "core/analyses/em/options/topics.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/em/mixture-steps.h"
#include "core/em/models/kmeans.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_RACE_ITERATIONS = 5000,
    MOST_LABELS = 50
};

/* Each of these stages may take long, so what is there is shown first. */
static gboolean begins(const EbEmRun *work, EbEmNeed need, gboolean is_lacking)
{
    const gboolean does = eb_em_run_begins(work, (work->needs & need) != 0 && is_lacking);
    if (does)
        eb_em_run_publish(work, NAN);
    return does;
}

static void add_surface(const EbEmRun *work)
{
    EbEmResults *results = work->results;
    guint parameters[2];
    eb_em_plotted_parameters(work->settings, &results->sketch, parameters, NULL);
    if (results->surface != NULL && (results->surface->parameters[0] != parameters[0] ||
                                     results->surface->parameters[1] != parameters[1]))
        g_clear_pointer(&results->surface, eb_surface_unref);
    if (!begins(work, EB_NEED_SURFACE, results->surface == NULL && eb_em_has_plane(work->settings)))
        return;

    results->surface =
        eb_surface_new(&results->fit, &results->sketch, parameters,
                       eb_options_choice(work->settings, EB_EM_OTHERS) != 0, work->run->pool);
    if (eb_pool_is_cancelled(work->run->pool))
        g_clear_pointer(&results->surface, eb_surface_unref);
}

static void add_basins(const EbEmRun *work)
{
    EbEmResults *results = work->results;
    guint parameters[2];
    eb_em_plotted_parameters(work->settings, &results->sketch, parameters, NULL);
    if (results->basins != NULL && (results->basins->parameters[0] != parameters[0] ||
                                    results->basins->parameters[1] != parameters[1]))
        g_clear_pointer(&results->basins, eb_basins_unref);
    if (!begins(work, EB_NEED_BASINS, results->basins == NULL && eb_em_has_plane(work->settings)))
        return;

    results->basins = eb_basins_new(&results->sketch, parameters, work->run->pool);
    if (eb_pool_is_cancelled(work->run->pool))
        g_clear_pointer(&results->basins, eb_basins_unref);
}

typedef struct {
    const EbEmRun *work;
    GArray *fits;
} Race;

/* The last entry goes on from the fit's end, to find the maximum to more digits than the others
 * will. */
static void race_one(gsize entry, guint worker, gpointer context)
{
    const Race *race = context;
    const EbEmResults *results = race->work->results;
    const EbOptions *options = race->work->settings;
    const gboolean is_goal = entry == EB_N_ALGORITHMS;
    EbEmSettings settings = {
        eb_em_method_of(options),
        {EB_STOP_AUTO, .tolerance = is_goal ? 1e-12 : 1e-8, .max_iterations = MOST_RACE_ITERATIONS},
        TRUE,
        eb_pool_solo(race->work->run->pool)};
    settings.method.algorithm = is_goal ? EB_ALGORITHM_SQUAREM : (EbAlgorithm)entry;
    if (!is_goal && (!eb_options_includes(options, EB_EM_RACE, (guint)entry) ||
                     eb_em_object_to_algorithm(options, (guint)entry) != NULL))
        return;

    g_autofree double *start =
        eb_em_fit_theta(&results->fit, is_goal ? results->fit.n_iterations : 0);
    eb_em_fit(&results->sketch, start, &settings, &g_array_index(race->fits, EbEmFit, entry), NULL);
}

static GArray *run_race(const EbEmRun *work)
{
    g_autoptr(GArray) fits = eb_em_fits_new(EB_N_ALGORITHMS + 1);
    return eb_pool_for(work->run->pool, fits->len, race_one, &(Race){work, fits})
               ? g_steal_pointer(&fits)
               : NULL;
}

/* From the centres at which EM set out, and with their numbers. */
static void add_kmeans(const EbEmRun *work)
{
    EbEmResults *results = work->results;
    const EbEmDesign design = {&eb_model_kmeans, results->sketch.design.n_components,
                               results->sketch.design.n_columns};
    const EbEmSettings settings = {.rule = {EB_STOP_AUTO, .tolerance = 1, .max_iterations = 1000},
                                   .keeps_numbering = TRUE,
                                   .pool = work->run->pool};
    g_auto(EbEmProblem) problem = eb_em_problem_with_design(&results->fit.problem, &design);
    g_autofree double *first = eb_em_fit_theta(&results->fit, 0);
    g_autofree double *start = eb_em_new_theta(&problem);

    eb_model_kmeans.start_at(&problem, first + eb_mixture_means(&problem, 0), 0, start);
    if (!eb_em_fit(&problem, start, &settings, &results->kmeans, NULL) ||
        results->kmeans.outcome == EB_OUTCOME_UNFINISHED)
        eb_em_fit_clear(&results->kmeans);
}

/* The number of a row's label among `names`, to which a new one is added; −1 past the most. */
static int place_label(const EbColumn *labels, gsize row, GArray *values, GPtrArray *names)
{
    const double value = labels->values[row];
    for (guint i = 0; i < values->len; i++)
        if (g_array_index(values, double, i) == value)
            return (int)i;
    if (values->len == MOST_LABELS)
        return -1;

    const char *text = labels->kind == EB_COLUMN_TEXT ? eb_column_text(labels, row)
                                                      : eb_column_label(labels, value);
    g_array_append_vals(values, &value, 1);
    g_ptr_array_add(names, g_strdup(text != NULL ? text : eb_format_cell(value).text));
    return (int)values->len - 1;
}

static EbTable *cross(const EbEmResults *results, const EbColumn *labels, const EbColumn *classes,
                      GError **error)
{
    const gsize n_classes = results->sketch.design.n_components;
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autofree double *counts = g_new0(double, (n_classes + 1) * MOST_LABELS);

    for (gsize row = 0; row < labels->n_rows; row++) {
        if (isnan(labels->values[row] + classes->values[row]))
            continue;
        const int place = place_label(labels, row, values, names);
        if (place < 0) {
            eb_fail(error, EB_ERROR_INPUT, _("Column “%s” has more than %d different labels."),
                    labels->name, MOST_LABELS);
            return NULL;
        }
        counts[place] = place;
        counts[(gsize)classes->values[row] * MOST_LABELS + (gsize)place] +=
            results->input->columns.frequency != NULL
                ? results->input->columns.frequency->values[row]
                : 1;
    }

    EbTable *table = eb_table_new("", values->len);
    for (gsize k = 0; k <= n_classes; k++)
        eb_table_add(
            table, eb_column_new(labels->name,
                                 g_memdup2(counts + k * MOST_LABELS, MOST_LABELS * sizeof *counts),
                                 values->len, k == 0 ? g_steal_pointer(&names) : NULL));
    return table;
}

static gboolean add_crosstab(const EbEmRun *work, GError **error)
{
    EbEmResults *results = work->results;
    g_autofree char *name = eb_unquote_name(eb_options_text(work->settings, EB_EM_LABELS));
    if (!eb_em_run_begins(work, *name != '\0' && results->crosstab == NULL &&
                                    eb_em_has_classes(work->settings)))
        return TRUE;

    const EbColumn *labels = eb_table_find(work->run->table, name, error);
    g_autofree double *theta = eb_em_fit_estimate(&results->fit);
    g_autoptr(EbTable) bare = eb_table_new("", work->run->table->n_rows);
    g_autoptr(EbTable) imputed =
        labels != NULL ? eb_em_impute_table(results, theta, bare, work->run->pool, error) : NULL;
    if (imputed == NULL || eb_pool_is_cancelled(work->run->pool))
        return imputed != NULL;
    results->crosstab =
        cross(results, labels, eb_table_column(imputed, imputed->columns->len - 1), error);
    return results->crosstab != NULL;
}

gboolean eb_em_add_plot_data(const EbEmRun *work, GError **error)
{
    EbEmResults *results = work->results;
    const EbEmSearch search = {EB_START_BEST, eb_em_run_n_starts(work), eb_em_run_seed(work),
                               &results->sketch};
    const guint extras = results->input->descriptor->extra_figures;

    add_surface(work);
    add_basins(work);
    if (begins(work, EB_NEED_SURVEY, results->survey == NULL))
        results->survey = eb_em_survey(&search, &(EbEmSettings){.pool = work->run->pool});
    if (begins(work, EB_NEED_RACE, results->race == NULL && eb_em_has_likelihood(work->settings)))
        results->race = run_race(work);
    if (begins(work, EB_NEED_KMEANS,
               results->kmeans.trace == NULL && extras & EB_EXTRA_KMEANS_BESIDE))
        add_kmeans(work);
    return add_crosstab(work, error);
}
