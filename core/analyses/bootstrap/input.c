#include "core/analyses/bootstrap/input.h"
#include "core/analyses/bootstrap/options.h"
#include "core/base/error.h"
#include "core/em/fitted-distribution.h"
#include "core/em/models/normal-mixture.h"
#include "core/em/start-search.h"
#include "core/formula/distribution-syntax.h"
#include "core/numeric/sort.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static gboolean check_statistic(const EbStatistic *statistic, GError **error)
{
    const char *formula = statistic->program->formula->text;
    const GPtrArray *notes = statistic->program->notes;
    if (statistic->n < 2)
        return eb_fail(error, EB_ERROR_INPUT,
                       ngettext("%s has values in %s row. The bootstrap needs at least two rows.",
                                "%s has values in %s rows. The bootstrap needs at least two rows.",
                                statistic->n),
                       formula, eb_format_count(statistic->n).text);
    return isfinite(statistic->estimate) ||
           eb_fail(error, EB_ERROR_INPUT, _("%s has no value for these data. %s"), formula,
                   notes->len > 0 ? (const char *)notes->pdata[0]
                                  : _("A group may be empty, a column constant, or a divisor 0."));
}

/* As the EM page does by default. */
static gboolean fit_mixture(const EbRun *run, const EbColumn *column, const char *text,
                            EbDistribution *distribution, GError **error)
{
    g_autoptr(EbFormula) call = eb_formula_parse(text, NULL);
    const double n_components = call == NULL ? 0
                                : eb_node_calls(call->root, "mixture", 1)
                                    ? eb_node_argument(call->root, 0)->number
                                    : 2;
    if (!(n_components >= 1 && n_components <= EB_MAX_COMPONENTS &&
          n_components == floor(n_components)))
        return eb_fail(error, EB_ERROR_USAGE, _("Write mixture(K), with from 1 to %d components."),
                       EB_MAX_COMPONENTS);

    const EbEmDesign design = {&eb_model_normal_mixture, (guint)n_components, 1};
    const EbEmCells cells = eb_em_cells_new(&design, column->n_rows, FALSE, error);
    if (cells.cells == NULL)
        return FALSE;
    memcpy(cells.cells, column->values, cells.n * sizeof *cells.cells);

    const guint64 seed = eb_options_integer(run->options, EB_BOOTSTRAP_SEED);
    g_auto(EbEmProblem) problem = eb_em_problem_new(&design, cells);
    g_auto(EbEmProblem) sketch = eb_em_problem_sketch(&problem, seed);
    const EbEmSettings settings = {.rule = {EB_STOP_AUTO, EB_NORM_EUCLIDEAN, 1e-7, 10000},
                                   .pool = run->pool};
    g_auto(EbEmFit) fit = {0};
    if (!problem.model->check(&problem, (const char *const[]){column->name}, error) ||
        !eb_em_search(&problem, &(EbEmSearch){EB_START_BEST, EB_USUAL_N_STARTS, seed, &sketch},
                      &settings, &fit, NULL, error))
        return FALSE;
    *distribution = eb_em_distribution(&fit);
    return fit.outcome != EB_OUTCOME_FAULT ||
           eb_fail(error, EB_ERROR_INPUT,
                   _("The mixture collapses on column “%s”. Use fewer components."), column->name);
}

static gboolean choose_model(const EbRun *run, EbResampler *resampler, gboolean *is_typed,
                             GError **error)
{
    const EbTable *table = resampler->statistic->table;
    const char *text = eb_options_text(run->options, EB_BOOTSTRAP_DISTRIBUTION);
    for (guint i = 0; i < table->columns->len; i++) {
        const EbColumn *column = eb_table_column(table, i);
        if (column->kind == EB_COLUMN_TEXT || column->facts.n_missing > 0)
            return eb_fail(error, EB_ERROR_INPUT,
                           _("The parametric scheme draws numbers, so it cannot make the text or "
                             "the missing cells of column “%s”."),
                           column->name);
    }
    if (table->columns->len > 1 && !g_str_equal(text, "normal"))
        return eb_fail(error, EB_ERROR_USAGE,
                       _("For several columns, the distribution must be “normal”, which is fitted "
                         "to them together."));

    resampler->model.n_columns = 1;
    if (g_str_has_prefix(text, "mixture"))
        return fit_mixture(run, eb_table_column(table, 0), text, &resampler->model.distribution,
                           error);
    *is_typed = strchr(text, '(') != NULL;
    if (*is_typed)
        return eb_distribution_parse(text, &resampler->model.distribution, error);

    const EbFamily *family = eb_family_find(text, error);
    return family != NULL && eb_parametric_fit(&resampler->model, family, table, error);
}

static gboolean choose_blocks(const EbRun *run, EbResampler *resampler, GError **error)
{
    const gsize n = resampler->statistic->n;
    const gsize length = eb_options_integer(run->options, EB_BOOTSTRAP_BLOCK_LENGTH);
    resampler->scheme.block_length = length > 0 ? length : (gsize)lround(cbrt((double)n));
    return length < n || eb_fail(error, EB_ERROR_INPUT,
                                 _("A block must be shorter than the series, which has %s rows."),
                                 eb_format_count(n).text);
}

EbResampler *eb_bootstrap_set_up(EbRun *run, gboolean *is_distribution_typed, GError **error)
{
    const EbSchemeKind kind = eb_options_choice(run->options, EB_BOOTSTRAP_SCHEME);
    const EbColumn *strata =
        kind == EB_SCHEME_STRATIFIED ? eb_run_column(run, EB_BOOTSTRAP_STRATA, error) : NULL;
    if (kind == EB_SCHEME_STRATIFIED && strata == NULL)
        return NULL;

    g_autoptr(EbStatistic) statistic =
        eb_statistic_new(eb_options_text(run->options, EB_BOOTSTRAP_STATISTIC), run->table, strata,
                         run->cancellable, error);
    if (statistic == NULL || !check_statistic(statistic, error))
        return NULL;

    g_autoptr(EbResampler) resampler = eb_resampler_new(
        statistic, eb_options_integer(run->options, EB_BOOTSTRAP_SEED), run->cancellable);
    if (isinf(resampler->noise)) {
        eb_fail(error, EB_ERROR_INPUT, _("%s has no value for these data. %s"),
                statistic->program->formula->text,
                _("It divides by a spread, and the values differ only by rounding."));
        return NULL;
    }
    resampler->scheme.kind = kind;
    if (strata != NULL) {
        const double *values = eb_table_find(statistic->table, strata->name, NULL)->values;
        eb_scheme_stratify(&resampler->scheme, values, eb_order_of(values, statistic->n),
                           statistic->n);
    }
    if ((kind == EB_SCHEME_PARAMETRIC &&
         !choose_model(run, resampler, is_distribution_typed, error)) ||
        (eb_scheme_is_for_series(kind) && !choose_blocks(run, resampler, error)))
        return NULL;
    return g_steal_pointer(&resampler);
}
