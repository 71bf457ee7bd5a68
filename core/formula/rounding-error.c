/* The tree is worked out from its leaves. At each step, every argument is pushed by its own noise
 * to see how far the result moves, which needs no derivatives. */
#include "core/formula/rounding-error.h"
#include "core/formula/term-tree.h"
#include "core/numeric/weighted-summary.h"

#include <math.h>

/* A push of the noise itself could be lost in rounding, so it is so many times larger. */
static const double gain = 64;

typedef struct {
    gsize n_rows;
    GCancellable *cancellable;
    guint n_aggregates; /* met so far */
    gboolean scales_noise;
} Walk;

static gsize count_values(const Walk *walk, const EbTerm *term)
{
    return term->is_single ? 1 : walk->n_rows;
}

static const double *values_of(const EbTerm *term)
{
    return term->is_single ? &term->single : term->values;
}

/* Whole numbers are held exactly, up to 2⁵³. */
static void add_rounding(const Walk *walk, const EbTerm *term, double *noise)
{
    const double *values = values_of(term);
    const double share = term->aggregate != NULL ? DBL_EPSILON : DBL_EPSILON / 2;
    for (gsize i = 0; i < count_values(walk, term); i++)
        if (isfinite(values[i]) && (values[i] != trunc(values[i]) || fabs(values[i]) > 0x1p53))
            noise[i] += share * fabs(values[i]);
}

static double find_centre(const Walk *walk, const EbTerm *series)
{
    g_autofree double *is_present = g_new(double, walk->n_rows);
    double n_present = 0;
    for (gsize row = 0; row < walk->n_rows; row++) {
        is_present[row] = isnan(series->values[row]) ? 0 : 1;
        n_present += is_present[row];
    }
    const EbRows rows = {series->values, is_present, walk->n_rows};
    return series->order != NULL && n_present > 0
               ? eb_quantile_weighted(rows, series->order, n_present, 0.5)
               : eb_summarise(rows).mean;
}

/* The term, with the values of an argument pushed away from `centre`. The caller frees the result.
 */
static double *work_out_pushed(const Walk *walk, const EbTerm *term, EbTerm *argument,
                               const double *noise, double centre)
{
    const EbTerm before = *argument;
    const double *values = values_of(&before);
    g_autofree double *pushed = g_new0(double, count_values(walk, argument));
    for (gsize i = 0; i < count_values(walk, argument); i++)
        pushed[i] = values[i] + (values[i] < centre ? -gain : gain) * noise[i];

    argument->single = pushed[0];
    argument->values = argument->is_single ? NULL : pushed;
    double *result = eb_term_work_out(term, walk->n_rows);
    *argument = before;
    return result;
}

/* Pushing upwards moves a measure of location, and pushing outwards one of spread. */
static void add_carried(const Walk *walk, const EbTerm *term, const double *values,
                        EbTerm *argument, const double *argument_noise, double share, double *noise)
{
    for (guint is_outwards = 0; is_outwards <= (term->aggregate != NULL); is_outwards++) {
        g_autofree double *moved =
            work_out_pushed(walk, term, argument, argument_noise,
                            is_outwards ? find_centre(walk, argument) : -INFINITY);
        for (gsize i = 0; i < count_values(walk, term); i++)
            if (isfinite(moved[i] - values[i]))
                noise[i] += share * fabs(moved[i] - values[i]) / gain;
    }
}

static gboolean carries_noise(const Walk *walk, const EbTerm *term, guint index,
                              const double *noise)
{
    if (term->aggregate != NULL
            ? term->aggregate->is_of_ranks || eb_term_argument(term, index)->is_single
            : term->function->is_stepwise || term->type != EB_VALUE_NUMBERS)
        return FALSE;
    for (gsize i = 0; i < count_values(walk, eb_term_argument(term, index)); i++)
        if (noise[i] > 0)
            return TRUE;
    return FALSE;
}

/* Between resamples, errors that belong to single rows average out as sampling errors do. */
static double share_carried(const Walk *walk, const EbTerm *term, guint n_aggregates_before)
{
    const gboolean averages = term->aggregate != NULL && term->aggregate->roughness == EB_SMOOTH &&
                              walk->n_aggregates == n_aggregates_before;
    if (!averages)
        return 1;

    const double *values = eb_term_argument(term, 0)->values;
    gsize n_present = 0;
    for (gsize row = 0; row < walk->n_rows; row++)
        n_present += isnan(values[row]) ? 0 : 1;
    return 4 / sqrt((double)MAX(n_present, 16));
}

/* Takes `values`. */
static void fix(EbTerm *term, double *values)
{
    term->own_values = values;
    term->single = values[0];
    term->values = term->is_single ? NULL : values;
    term->is_fixed = term->has_missing = TRUE;
    g_ptr_array_set_size(term->arguments, 0);
}

/* Whether its values differ, but one number lies within the noise of them all. */
static gboolean has_only_noise(const Walk *walk, const EbTerm *series, const double *noise)
{
    double low = INFINITY;
    double high = -INFINITY;
    double least_reach = INFINITY;
    double most_reach = -INFINITY;
    for (gsize row = 0; row < walk->n_rows; row++) {
        low = fmin(low, series->values[row]);
        high = fmax(high, series->values[row]);
        least_reach = fmin(least_reach, series->values[row] + noise[row]);
        most_reach = fmax(most_reach, series->values[row] - noise[row]);
    }
    return low < high && most_reach <= least_reach;
}

static double *find_noise(Walk *walk, EbTerm *term);

static GPtrArray *find_noise_of_arguments(Walk *walk, const EbTerm *term)
{
    GPtrArray *noises = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < term->arguments->len; i++) {
        EbTerm *argument = eb_term_argument(term, i);
        g_ptr_array_add(noises, find_noise(walk, argument));
        add_rounding(walk, argument, noises->pdata[i]);
        if (term->aggregate != NULL && i < term->aggregate->n_scaled)
            walk->scales_noise |= has_only_noise(walk, argument, noises->pdata[i]);
        if (term->aggregate != NULL && term->aggregate->needs_order && !argument->is_single &&
            argument->order == NULL)
            argument->order = eb_order_of(argument->values, walk->n_rows);
    }
    return noises;
}

/* Fixes the term, and returns the noise that each of its values gets from its arguments. */
static double *find_noise(Walk *walk, EbTerm *term)
{
    double *noise = g_new0(double, count_values(walk, term));
    if (term->is_fixed)
        return noise;

    const guint n_aggregates_before = walk->n_aggregates;
    g_autoptr(GPtrArray) noises = find_noise_of_arguments(walk, term);
    const double share = share_carried(walk, term, n_aggregates_before);
    double *values = eb_term_work_out(term, walk->n_rows);
    for (guint i = 0; i < noises->len && !g_cancellable_is_cancelled(walk->cancellable); i++)
        if (carries_noise(walk, term, i, noises->pdata[i]))
            add_carried(walk, term, values, eb_term_argument(term, i), noises->pdata[i], share,
                        noise);
    fix(term, values);
    walk->n_aggregates += term->aggregate != NULL ? 1 : 0;
    return noise;
}

double eb_formula_noise(const char *formula, const EbTable *table, GCancellable *cancellable)
{
    g_autoptr(EbProgram) program = eb_program_new_in_steps(formula, table, cancellable);
    if (program == NULL || table->n_rows == 0)
        return 0;

    Walk walk = {table->n_rows, cancellable};
    g_autofree double *noise = find_noise(&walk, program->root);
    double most = walk.scales_noise ? INFINITY : 0;
    for (gsize i = 0; i < count_values(&walk, program->root); i++)
        most = MAX(most, noise[i]);
    return g_cancellable_is_cancelled(cancellable) ? 0 : most;
}
