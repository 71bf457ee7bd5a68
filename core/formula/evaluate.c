/* Working out the terms of a program. */
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/number-format.h"
#include "core/formula/term-tree.h"
#include "core/numeric/sort.h"
#include "core/table/reading-notes.h"
#include "core/table/text-levels.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* A value for each row, or else `single` for them all. */
typedef struct {
    const double *values;
    double *owned;
    double single;
    gboolean
        is_noise; /* `single` is the difference of two numbers that are equal but for rounding */
} Result;

static void clear_result(Result *result)
{
    g_clear_pointer(&result->owned, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Result, clear_result)

static Result evaluate(const EbTerm *term, const EbEvaluation *evaluation);

/* Noise goes on as 0, so that dividing by it gives an infinite value and not just a large one. */
static double value_at(const Result *result, gsize row)
{
    return result->values != NULL ? result->values[row] : result->is_noise ? 0 : result->single;
}

/* A text is an index into its term's levels, which means nothing to another term. */
static void align_texts(const EbTerm *term, double *x)
{
    if (term->function->rule == EB_CHOOSES) {
        const GPtrArray *first = eb_term_argument(term, 1)->levels;
        x[2] += first != NULL ? first->len : 0;
    } else if (term->function->rule == EB_COMPARES) {
        const int order = strcmp(eb_term_argument(term, 0)->levels->pdata[(gsize)x[0]],
                                 eb_term_argument(term, 1)->levels->pdata[(gsize)x[1]]);
        x[0] = order;
        x[1] = 0;
    }
}

static double apply_to_row(const EbTerm *term, const Result *arguments, gsize row,
                           gboolean is_exact, gsize *n_undefined)
{
    const EbRowFunction *function = term->function;
    double x[EB_MOST_ROW_ARGUMENTS] = {0};
    for (guint i = 0; i < function->n_arguments; i++) {
        x[i] = value_at(&arguments[i], row);
        if (isnan(x[i]) && !function->sees_missing)
            return NAN;
    }
    if (term->levels != NULL || eb_term_argument(term, 0)->levels != NULL)
        align_texts(term, x);

    const double value = is_exact ? function->apply_to_decimals(x) : function->apply(x);
    if (fabs(value) <= EB_MAX_MAGNITUDE || term->is_single ||
        (function->sees_missing && isnan(value)))
        return value;
    (*n_undefined)++;
    return NAN;
}

static Result apply_function(const EbTerm *term, const EbEvaluation *evaluation)
{
    Result arguments[EB_MOST_ROW_ARGUMENTS] = {0};
    Result result = {.single = NAN};
    gsize n_undefined = 0;
    const gboolean is_sum = term->function->apply_to_decimals != NULL;
    const gboolean is_exact = is_sum && evaluation->is_once;

    for (guint i = 0; i < term->arguments->len; i++)
        arguments[i] = evaluate(eb_term_argument(term, i), evaluation);
    if (term->is_single) {
        result.single = apply_to_row(term, arguments, 0, is_exact, &n_undefined);
        result.is_noise =
            is_sum && fabs(result.single) < 4 * DBL_EPSILON * fabs(arguments[0].single);
    } else {
        result.values = result.owned = g_new(double, evaluation->n_rows + 1);
        result.owned[0] = NAN; /* for a table without rows */
        const gboolean is_wanted = !g_cancellable_is_cancelled(evaluation->cancellable);
        for (gsize row = 0; row < evaluation->n_rows; row++)
            result.owned[row] =
                is_wanted ? apply_to_row(term, arguments, row, is_exact, &n_undefined) : NAN;
    }
    for (guint i = 0; i < term->arguments->len; i++)
        clear_result(&arguments[i]);

    if (n_undefined > 0 && evaluation->notes != NULL && !term->is_single)
        eb_note(evaluation->notes,
                ngettext("“%s” has no finite result in %s row, which counts as missing.",
                         "“%s” has no finite result in %s rows, which count as missing.",
                         n_undefined),
                term->node->text, eb_format_count(n_undefined).text);
    return result;
}

/* The arguments of one aggregate, with all that had to be made for them. */
typedef struct {
    const double *series[EB_MAX_MIXTURE_COLUMNS];
    const guint32 *orders[EB_MAX_MIXTURE_COLUMNS];
    double *weights; /* made only if some row is missing */
    GPtrArray *made;
} Gathering;

static void drop_missing(Gathering *gathering, const double *values, const EbEvaluation *evaluation)
{
    const double *from = gathering->weights != NULL ? gathering->weights : evaluation->weights;
    if (gathering->weights == NULL) {
        gathering->weights = g_new(double, evaluation->n_rows + 1);
        g_ptr_array_add(gathering->made, gathering->weights);
    }
    for (gsize row = 0; row < evaluation->n_rows; row++)
        gathering->weights[row] = isnan(values[row]) ? 0 : from != NULL ? from[row] : 1;
}

static void gather(Gathering *gathering, const EbTerm *term, guint index,
                   const EbEvaluation *evaluation)
{
    const EbTerm *argument = eb_term_argument(term, index);
    const Result result = evaluate(argument, evaluation);
    gathering->series[index] = result.values;
    gathering->orders[index] = argument->order;
    if (result.owned != NULL)
        g_ptr_array_add(gathering->made, result.owned);
    if (result.values == NULL)
        g_return_if_reached();

    if (!argument->is_fixed || argument->has_missing)
        drop_missing(gathering, result.values, evaluation);
    if (term->aggregate->needs_order && argument->order == NULL) {
        guint32 *order = eb_order_of(result.values, evaluation->n_rows);
        gathering->orders[index] = order;
        g_ptr_array_add(gathering->made, order);
    }
}

/* Scales the weights to the number of rows that the aggregate sees. */
static void count_copies(EbAggregateInput *input, const double *copies, GPtrArray *made)
{
    double *weights = g_new(double, input->n);
    double n_copies = 0;
    for (gsize row = 0; row < input->n; row++)
        n_copies += input->weights[row] > 0 ? copies[row] : 0;
    for (gsize row = 0; row < input->n; row++)
        weights[row] = input->weights[row] * (n_copies / input->total);
    input->weights = weights;
    input->total = n_copies;
    g_ptr_array_add(made, weights);
}

static double apply_aggregate(const EbTerm *term, const EbEvaluation *evaluation)
{
    const gboolean has_share = term->aggregate->most_share > 0;
    g_autoptr(GPtrArray) made = g_ptr_array_new_with_free_func(g_free);
    Gathering gathering = {.made = made};
    EbAggregateInput input = {evaluation->n_rows,
                              .n_series = term->arguments->len - (has_share ? 1 : 0),
                              gathering.series, gathering.orders};

    for (guint i = 0; i < input.n_series; i++)
        gather(&gathering, term, i, evaluation);
    input.share = has_share ? eb_term_argument(term, input.n_series)->single : 0;
    input.weights = gathering.weights != NULL ? gathering.weights : evaluation->weights;
    input.total = input.weights == NULL ? (double)input.n : 0;
    for (gsize row = 0; input.weights != NULL && row < input.n; row++)
        input.total += input.weights[row];

    if (input.total == 0)
        return term->aggregate->is_count ? 0 : NAN;
    if (evaluation->copies != NULL && input.weights != NULL && !term->aggregate->is_count)
        count_copies(&input, evaluation->copies, made);
    return term->aggregate->apply(&input);
}

static Result evaluate(const EbTerm *term, const EbEvaluation *evaluation)
{
    if (term->is_fixed)
        return (Result){term->values, NULL, term->single};
    if (term->aggregate != NULL)
        return (Result){.single = apply_aggregate(term, evaluation)};
    return apply_function(term, evaluation);
}

void eb_term_fix(EbTerm *term, const EbEvaluation *evaluation)
{
    const Result result = apply_function(term, evaluation);
    term->values = term->own_values = result.owned;
    term->single = result.single;
    term->is_fixed = TRUE;
    for (gsize row = 0; term->values != NULL && row < evaluation->n_rows && !term->has_missing;
         row++)
        term->has_missing = isnan(term->values[row]);
    g_ptr_array_set_size(term->arguments, 0);
}

double *eb_term_work_out(const EbTerm *term, gsize n_rows)
{
    const Result result = evaluate(term, &(EbEvaluation){n_rows});
    return term->is_single ? g_memdup2(&result.single, sizeof result.single) : result.owned;
}

double eb_program_evaluate_survey(const EbProgram *program, const double *weights,
                                  const double *copies)
{
    g_auto(Result) result =
        evaluate(program->root, &(EbEvaluation){program->n_rows, weights, .copies = copies});
    return fabs(result.single) > EB_MAX_MAGNITUDE ? copysign(INFINITY, result.single)
                                                  : result.single;
}

double eb_program_evaluate(const EbProgram *program, const double *weights)
{
    return eb_program_evaluate_survey(program, weights, NULL);
}

const EbAggregate *eb_program_sole_aggregate(const EbProgram *program, const double **values)
{
    const EbTerm *root = program->root;
    if (root->aggregate == NULL || root->aggregate->n_series != 1)
        return NULL;

    const EbTerm *series = eb_term_argument(root, 0);
    *values = series->values;
    return series->is_fixed && !series->has_missing && series->levels == NULL ? root->aggregate
                                                                              : NULL;
}

EbColumn *eb_program_to_column(const EbProgram *program, const double *weights, const char *name,
                               GCancellable *cancellable, GError **error)
{
    const EbTerm *root = program->root;
    g_autoptr(GPtrArray) notes = g_ptr_array_copy(program->notes, eb_copy_text, NULL);
    g_auto(Result) result =
        evaluate(root, &(EbEvaluation){program->n_rows, weights, cancellable, notes, TRUE});
    g_autoptr(EbLevels) levels = root->levels != NULL ? eb_levels_new() : NULL;
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;

    double *values = eb_try_new_doubles(program->n_rows, error);
    if (values == NULL)
        return NULL;
    for (gsize row = 0; row < program->n_rows; row++) {
        const double cell = value_at(&result, row);
        const double value = fabs(cell) <= EB_MAX_MAGNITUDE ? cell : NAN;
        values[row] = levels != NULL && !isnan(value)
                          ? eb_levels_intern(levels, root->levels->pdata[(gsize)value])
                          : value;
    }

    EbColumn *column = eb_column_new(name, values, program->n_rows,
                                     levels != NULL ? eb_levels_texts(levels) : NULL);
    for (guint i = 0; i < notes->len; i++)
        eb_note(column->notes, _("In “%s”: %s"), name, (const char *)notes->pdata[i]);
    return column;
}
