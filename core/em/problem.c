#include "core/em/problem.h"

#include "core/base/memory.h"
#include "core/em/data-summary.h"
#include "core/em/parameters.h"
#include "core/numeric/sort.h"

#include <math.h>
#include <string.h>

enum {
    MOST_SKETCHED_ROWS = 5000
};

static gsize count_columns(const EbEmDesign *design)
{
    return (gsize)design->n_columns + design->model->n_extra_columns;
}

EbEmCells eb_em_cells_new(const EbEmDesign *design, gsize n, gboolean has_weights, GError **error)
{
    /* The room for weights is there in any case, for rows that are merged. */
    return (EbEmCells){eb_try_new_doubles(n * (count_columns(design) + 1), error), n, has_weights};
}

static void permute(EbEmCells cells, gsize n_columns, const guint32 *order)
{
    g_autofree double *moved = g_new(double, cells.n);
    for (gsize j = 0; j < n_columns + (cells.has_weights ? 1 : 0); j++) {
        double *column = cells.cells + j * cells.n;
        for (gsize i = 0; i < cells.n; i++)
            moved[i] = column[order[i]];
        memcpy(column, moved, cells.n * sizeof *moved);
    }
}

/* Rows with the same pattern of missing cells get the same key. */
static double *key_patterns(EbEmCells cells, gsize n_columns)
{
    double *keys = g_new0(double, cells.n);
    for (gsize j = 0; j < n_columns; j++)
        for (gsize i = 0; i < cells.n; i++)
            keys[i] = 2 * keys[i] + (isnan(cells.cells[j * cells.n + i]) ? 1 : 0);
    return keys;
}

static gboolean is_sorted(const double *values, gsize n)
{
    for (gsize i = 1; i < n; i++)
        if (values[i] < values[i - 1])
            return FALSE;
    return TRUE;
}

/* Merges the equal values of one sorted column, and returns how many rows are left. */
static gsize tally(EbEmCells cells)
{
    double *weights = cells.cells + cells.n;
    gsize n = 0;
    for (gsize i = 0; i < cells.n; i++) {
        const double weight = cells.has_weights ? weights[i] : 1;
        const gboolean is_new = n == 0 || cells.cells[i] != cells.cells[n - 1];
        n += is_new ? 1 : 0;
        cells.cells[n - 1] = cells.cells[i];
        weights[n - 1] = weight + (is_new ? 0 : weights[n - 1]);
    }
    return n;
}

static EbBlock arrange(const EbEmDesign *design, EbEmCells cells)
{
    const EbRowOrder wanted = design->model->order;
    const gsize n_columns = count_columns(design);
    g_autofree double *patterns =
        wanted == EB_ORDER_BY_PATTERN ? key_patterns(cells, n_columns) : NULL;
    const double *keys = patterns != NULL ? patterns : cells.cells;
    const double *weights = cells.cells + n_columns * cells.n;

    if (wanted != EB_ORDER_ANY && !is_sorted(keys, cells.n)) {
        g_autofree guint32 *order = eb_order_of(keys, cells.n);
        permute(cells, n_columns, order);
    }
    if (wanted == EB_ORDER_TALLIED)
        return (EbBlock){cells.cells, weights, tally(cells), cells.n};
    return (EbBlock){cells.cells, cells.has_weights ? weights : NULL, cells.n, cells.n};
}

static void take_design(EbEmProblem *problem, const EbEmDesign *design)
{
    const gsize d = design->n_columns;
    GBytes *terms = g_bytes_new(design->terms, design->n_terms * sizeof *design->terms);
    g_clear_pointer(&problem->parameter_store, g_bytes_unref);
    g_clear_pointer(&problem->term_store, g_bytes_unref);
    problem->design = *design;
    problem->term_store = terms;
    problem->design.terms = g_bytes_get_data(terms, NULL);
    problem->model = design->model;
    problem->parameter_store =
        eb_em_list_parameters(&problem->design, &problem->n_parameters, &problem->n_free);
    problem->parameters = g_bytes_get_data(problem->parameter_store, NULL);
    problem->free = (const guint *)(problem->parameters + problem->n_parameters);
    problem->n_statistics = design->model->count_statistics != NULL
                                ? design->model->count_statistics(&problem->design)
                                : design->n_components * (1 + d + eb_packed_size(d));
}

static void take_cells(EbEmProblem *problem, EbEmCells cells)
{
    g_clear_pointer(&problem->row_store, g_bytes_unref);
    *problem = eb_em_problem_on(problem, arrange(&problem->design, cells));
    problem->row_store = g_bytes_new_take(cells.cells, sizeof(double));
}

EbEmProblem eb_em_problem_outline(const EbEmDesign *design)
{
    EbEmProblem problem = {0};
    take_design(&problem, design);
    return problem;
}

EbEmProblem eb_em_problem_new(const EbEmDesign *design, EbEmCells cells)
{
    EbEmProblem problem = eb_em_problem_outline(design);
    EbEmDataSummary *summary = g_new(EbEmDataSummary, 1);
    take_cells(&problem, cells);
    eb_em_summary_fill(summary, problem.rows, design->n_columns);
    problem.summary = summary;
    problem.summary_store = g_bytes_new_take(summary, sizeof *summary);
    return problem;
}

EbEmProblem eb_em_problem_copy(const EbEmProblem *problem)
{
    GBytes *const stores[] = {problem->parameter_store, problem->term_store, problem->summary_store,
                              problem->row_store};
    for (gsize i = 0; i < G_N_ELEMENTS(stores); i++)
        if (stores[i] != NULL)
            g_bytes_ref(stores[i]);
    return *problem;
}

EbEmProblem eb_em_problem_with_design(const EbEmProblem *problem, const EbEmDesign *design)
{
    EbEmProblem other = eb_em_problem_copy(problem);
    take_design(&other, design);
    return other;
}

EbEmProblem eb_em_problem_with_cells(const EbEmProblem *problem, EbEmCells cells)
{
    EbEmProblem other = eb_em_problem_copy(problem);
    take_cells(&other, cells);
    return other;
}

/* One row from each of n equal stretches, which keeps their order: at random, or else the middle
 * one. Dependent rows must stay neighbours. */
static EbEmProblem pick_rows(const EbEmProblem *problem, gsize n, EbRandom *random)
{
    const EbBlock rows = problem->rows;
    const gsize n_columns = count_columns(&problem->design);
    if (rows.n <= n)
        return eb_em_problem_copy(problem);

    const EbEmCells cells = {g_new0(double, n *(n_columns + 1)), n, rows.weights != NULL};
    for (gsize i = 0; i < n; i++) {
        const double place = (double)i + (random != NULL ? eb_random_unit(random) : 0.5);
        const gsize row = problem->model->has_dependent_rows
                              ? i
                              : MIN((gsize)(place * (double)rows.n / (double)n), rows.n - 1);
        for (gsize j = 0; j < n_columns; j++)
            cells.cells[j * n + i] = eb_block_cell(rows, row, j);
        cells.cells[n_columns * n + i] = eb_block_weight(rows, row);
    }
    return eb_em_problem_with_cells(problem, cells);
}

EbEmProblem eb_em_problem_sketch(const EbEmProblem *problem, guint64 seed)
{
    EbRandom random = eb_random_stream(seed, EB_STREAM_SUBSAMPLE, 0);
    g_auto(EbEmProblem) sketch = pick_rows(problem, MOST_SKETCHED_ROWS, &random);
    const gboolean suffices = eb_em_count_distinct(&sketch) > problem->design.n_components;
    return eb_em_problem_copy(suffices ? &sketch : problem);
}

EbEmProblem eb_em_problem_thin(const EbEmProblem *problem, gsize most)
{
    return pick_rows(problem, most, NULL);
}

void eb_em_problem_clear(EbEmProblem *problem)
{
    g_clear_pointer(&problem->parameter_store, g_bytes_unref);
    g_clear_pointer(&problem->term_store, g_bytes_unref);
    g_clear_pointer(&problem->summary_store, g_bytes_unref);
    g_clear_pointer(&problem->row_store, g_bytes_unref);
}

EbEmProblem eb_em_problem_on(const EbEmProblem *problem, EbBlock rows)
{
    EbEmProblem other = *problem;
    other.rows = rows;
    other.total = rows.weights != NULL ? 0 : (double)rows.n;
    for (gsize i = 0; rows.weights != NULL && i < rows.n; i++)
        other.total += rows.weights[i];
    return other;
}

double eb_em_cost(const EbEmProblem *problem)
{
    const gboolean is_vectorised =
        problem->model->has_classes && problem->model->order != EB_ORDER_TALLIED;
    return ((double)problem->rows.n + 50) * (double)problem->n_statistics / 3 *
           (is_vectorised ? 1 : 10);
}
