#include "tests/core/analyses/hidden-chain.h"
#include "core/base/error.h"
#include "core/em/data-summary.h"

#include <math.h>
#include <string.h>

static gsize chance_at(const EbEmDesign *design, gsize state, gsize category)
{
    return (gsize)design->n_components * design->n_components + state * design->n_terms + category;
}

static gsize count_statistics(const EbEmDesign *design)
{
    return chance_at(design, design->n_components, 0);
}

/* Fills in P(state | the rows so far) for each row, and returns the log-likelihood. */
static double filter(const EbEmProblem *problem, const double *theta, EbBlock rows, double *states)
{
    const gsize n = problem->design.n_components;
    double loglik = 0;
    for (gsize row = 0; row < rows.n; row++) {
        double *now = states + row * n;
        double total = 0;
        for (gsize k = 0; k < n; k++) {
            now[k] = row == 0 ? 1.0 / (double)n : 0;
            for (gsize from = 0; from < n && row > 0; from++)
                now[k] += states[(row - 1) * n + from] * theta[from * n + k];
            total += now[k] *= theta[chance_at(&problem->design, k, (gsize)rows.cells[row])];
        }
        for (gsize k = 0; k < n; k++)
            now[k] /= total;
        loglik += log(total);
    }
    return loglik;
}

/* Makes them P(state | all rows), and adds the expected moves to `moves`. */
static void smooth(gsize n, const double *theta, gsize n_rows, double *states, double *moves)
{
    for (gsize row = n_rows; row-- > 1;) {
        double *before = states + (row - 1) * n;
        double smoothed[EB_MAX_COMPONENTS] = {0};
        for (gsize k = 0; k < n; k++) {
            double arrivals = 0;
            for (gsize from = 0; from < n; from++)
                arrivals += before[from] * theta[from * n + k];
            for (gsize from = 0; from < n; from++) {
                const double move =
                    states[row * n + k] * eb_share_of(before[from] * theta[from * n + k], arrivals);
                moves[from * n + k] += move;
                smoothed[from] += move;
            }
        }
        memcpy(before, smoothed, n * sizeof *before);
    }
}

static double e_step(const EbEmProblem *problem, const double *theta, double *statistics,
                     EbPool *pool)
{
    const gsize n = problem->design.n_components;
    const EbBlock rows = problem->rows;
    g_autofree double *states = g_new0(double, rows.n *n);
    const double loglik = filter(problem, theta, rows, states);
    memset(statistics, 0, problem->n_statistics * sizeof *statistics);
    smooth(n, theta, rows.n, states, statistics);
    for (gsize row = 0; row < rows.n; row++)
        for (gsize k = 0; k < n; k++)
            statistics[chance_at(&problem->design, k, (gsize)rows.cells[row])] +=
                states[row * n + k];
    return loglik;
}

static void impute(const EbEmProblem *problem, const double *theta, EbBlock rows, double *states)
{
    g_autofree double *moves = eb_em_new_statistics(problem);
    filter(problem, theta, rows, states);
    smooth(problem->design.n_components, theta, rows.n, states, moves);
}

static EbEmFault m_step(const EbEmProblem *problem, const double *statistics, guint64 held,
                        double *theta)
{
    for (guint j = 0; j < problem->n_parameters; j++) {
        const EbParameter *share = &problem->parameters[j];
        double total = 0;
        for (guint other = j - share->n_before; other <= j + share->n_after; other++)
            total += statistics[other];
        if (!eb_em_holds(held, (guint)(share->kind - problem->model->kinds)))
            theta[j] = statistics[j] / total;
    }
    return (EbEmFault){EB_FAULT_NONE};
}

static double q(const EbEmProblem *problem, const double *statistics, const double *theta)
{
    double sum = -log(problem->design.n_components);
    for (guint j = 0; j < problem->n_parameters; j++)
        sum += eb_times_log(statistics[j], theta[j]);
    return sum;
}

static void score(const EbEmProblem *problem, const double *statistics, const double *theta,
                  double *derivatives)
{
    for (guint j = 0; j < problem->n_parameters; j++)
        derivatives[j] = eb_share_of(statistics[j], theta[j]);
}

/* Each state favours itself, and one category. */
static void start(const EbEmProblem *problem, double *theta)
{
    for (guint j = 0; j < problem->n_parameters; j++) {
        const EbParameter *share = &problem->parameters[j];
        const gboolean is_favoured = share->place == share->component % share->width;
        theta[j] = (1 + (is_favoured ? problem->design.constant : 0)) /
                   (share->width + problem->design.constant);
    }
}

static gsize draw(const double *shares, gsize n, EbRandom *random)
{
    double left = eb_random_unit(random);
    gsize k = 0;
    for (; k + 1 < n && left >= shares[k]; k++)
        left -= shares[k];
    return k;
}

static EbEmCells simulate(const EbEmProblem *problem, const double *theta, EbRandom *random)
{
    const EbEmDesign *design = &problem->design;
    const EbEmCells cells = eb_em_cells_new(design, problem->rows.n, FALSE, NULL);
    gsize state = eb_random_index(random, design->n_components);
    for (gsize row = 0; cells.cells != NULL && row < cells.n; row++) {
        cells.cells[row] =
            (double)draw(theta + chance_at(design, state, 0), design->n_terms, random);
        state = draw(theta + state * design->n_components, design->n_components, random);
    }
    return cells;
}

static const EbParameterKind kinds[] = {
    {"transition", "Transition", "a", EB_KIND_SHARE, EB_PER_STATE},
    {"probability", "Probability", "p", EB_KIND_SHARE, EB_PER_TERM},
};

static const EbEmModel model = {
    .title = "Hidden chain",
    .kinds = kinds,
    .n_kinds = G_N_ELEMENTS(kinds),
    .has_classes = TRUE,
    .has_like_components = TRUE,
    .has_dependent_rows = TRUE,
    .e_formulas = {{"#1", {"Forward and backward"}}},
    .m_formulas = {{"a_{jk} = \\frac{n_{jk}}{n_j}"}},
    .count_statistics = count_statistics,
    .check = eb_em_check_distinct,
    .e_step = e_step,
    .m_step = m_step,
    .q = q,
    .impute = impute,
    .start = start,
    .score = score,
    .simulate = simulate,
};

static const EbOption own[] = {
    {
        .name = "favour",
        .label = "Favour",
        .help = "How uneven the start is.",
        .type = EB_OPTION_NUMBER,
        .fallback = "3",
        .high = 100,
    },
};

static void design(const EbOptions *options, EbEmDesign *design)
{
    design->constant = eb_options_number(options, eb_options_index(options, own));
}

static gboolean list_levels(EbEmColumns *columns, const EbTable *table, const EbOptions *options,
                            GError **error)
{
    const EbColumn *column = columns->fitted->pdata[0];
    if (column->levels == NULL)
        return eb_fail(error, EB_ERROR_INPUT, "Column “%s” has no categories.", column->name);
    for (guint level = 0; level < column->levels->len; level++) {
        EbEmTerm term = {0};
        g_snprintf(term.name, sizeof term.name, "%s=%s", column->name,
                   (const char *)column->levels->pdata[level]);
        g_array_append_val(columns->terms, term);
    }
    return TRUE;
}

const EbModelDescriptor test_descriptor_hidden_chain = {
    .choice = {"hidden-chain", "Hidden chain"},
    .explanation = {"A hidden chain", "The state of each row depends on that of the row before."},
    .on_one_column = {&model},
    .options = {own, G_N_ELEMENTS(own)},
    .implied_by = own,
    .design = design,
    .data = EB_DATA_CATEGORIES,
    .find_columns = list_levels,
};
