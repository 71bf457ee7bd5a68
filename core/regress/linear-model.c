/* QR by Gram–Schmidt, applied twice, which leaves Q orthonormal to rounding (Giraud and others
 * 2005). Unlike GSL's, it can be stopped, and it finds which term depends on the others. The rows
 * of the places and of the coefficients go through the same column operations without counting in
 * any product, and so come out as those quantities in the new basis. */
#include "core/regress/linear-model.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/number-format.h"
#include "core/regress/b-spline.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* The terms of the curve itself, without the intercept. */
static guint count_curved(EbCurve curve)
{
    return curve.kind == EB_CURVE_SPLINE       ? curve.size + EB_SPLINE_ORDER - 1
           : curve.kind == EB_CURVE_POLYNOMIAL ? curve.size
                                               : 0;
}

static gboolean enters_linearly(const EbFeature *feature, EbCurve curve)
{
    return curve.kind == EB_CURVE_LINEAR ? feature->predictor < curve.size : feature->predictor > 0;
}

char **eb_term_names(const GArray *features, EbCurve curve)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    const char *first = features->len > 0 ? g_array_index(features, EbFeature, 0).name : "";
    g_ptr_array_add(names, g_strdup("intercept"));
    for (guint k = 1; k <= count_curved(curve); k++)
        g_ptr_array_add(names, curve.kind == EB_CURVE_SPLINE ? g_strdup_printf("%s:B%u", first, k)
                               : k > 1                       ? g_strdup_printf("%s^%u", first, k)
                                                             : g_strdup(first));
    for (guint j = 0; j < features->len; j++)
        if (enters_linearly(&g_array_index(features, EbFeature, j), curve))
            g_ptr_array_add(names, g_strdup(g_array_index(features, EbFeature, j).name));
    return (char **)g_ptr_array_steal(names, NULL);
}

static double *cell(const EbLinearModel *model, gsize row, guint term)
{
    return model->rows + row * model->p + term;
}

static double *coefficient_cell(const EbLinearModel *model, guint coefficient, guint term)
{
    return cell(model, eb_n_points(model->observations) + coefficient, term);
}

static void fill_linear(EbLinearModel *model, guint term, guint feature)
{
    const EbObservations *observations = model->observations;
    const EbFeature *facts = eb_feature(observations, feature);
    for (gsize point = 0; point < eb_n_points(observations); point++)
        *cell(model, point, term) =
            (eb_feature_at(observations, feature, point) - facts->mean) / facts->sd;
    *coefficient_cell(model, 0, term) = -facts->mean / facts->sd;
    *coefficient_cell(model, term, term) = 1 / facts->sd;
}

/* The next degree is x times the last orthonormal polynomial. Powers of x are all but parallel, and
 * would lose a digit or more for each degree. */
static void fill_power(EbLinearModel *model, guint degree)
{
    const EbObservations *observations = model->observations;
    const EbFeature *x = eb_feature(observations, 0);
    for (gsize point = 0; point < eb_n_points(observations); point++)
        *cell(model, point, degree) = (eb_feature_at(observations, 0, point) - x->mean) / x->sd *
                                      *cell(model, point, degree - 1);
    for (guint k = 0; k <= degree; k++)
        *coefficient_cell(model, k, degree) =
            (k > 0 ? *coefficient_cell(model, k - 1, degree - 1) / x->sd : 0) -
            x->mean / x->sd * *coefficient_cell(model, k, degree - 1);
}

static EbRows list_distinct(const EbSample *x, double *values)
{
    gsize n = 0;
    for (gsize i = 0; i < x->rows.n; i++)
        if (n == 0 || x->sorted[i] > values[n - 1])
            values[n++] = x->sorted[i];
    return (EbRows){values, NULL, n};
}

/* On [0, 1], so that an offset costs nothing. NULL if two knots are the same. */
static double *place_breaks(const EbSample *x, guint n_breaks, gboolean skips_ties)
{
    const double low = x->outline.low;
    g_autofree double *distinct = skips_ties ? g_new(double, x->rows.n) : NULL;
    const EbRows sorted =
        skips_ties ? list_distinct(x, distinct) : (EbRows){x->sorted, NULL, x->rows.n};
    g_autofree double *breaks = g_new(double, n_breaks);
    for (guint i = 0; i < n_breaks; i++) {
        const double at = (double)(sorted.n - 1) * i / (n_breaks - 1);
        const double *below = sorted.values + (gsize)at;
        const double step = at > floor(at) ? (at - floor(at)) * (below[1] - below[0]) : 0;
        breaks[i] = (below[0] - low + step) / (x->outline.high - low);
        if (i > 0 && !(breaks[i] > breaks[i - 1]))
            return NULL;
    }
    return g_steal_pointer(&breaks);
}

static gboolean fail_bunched(const EbLinearModel *model, GError **error)
{
    return eb_fail(error, EB_ERROR_INPUT,
                   _("The values of “%s” are too few or too bunched for so flexible a "
                     "curve. Use a lower degree, or fewer knots."),
                   eb_predictor(model->observations, 0)->name);
}

/* The intercept stands in for the first B-spline, as in R's bs(). */
static gboolean fill_spline(EbLinearModel *model, GError **error)
{
    const EbObservations *observations = model->observations;
    const EbSample *x = observations->along;
    const guint n_breaks = model->curve.size + 2;
    g_autofree double *breaks = place_breaks(x, n_breaks, model->skips_ties);
    if (breaks == NULL)
        return fail_bunched(model, error);

    for (gsize point = 0; point < eb_n_points(observations); point++) {
        const double at = eb_feature_at(observations, 0, point);
        if (at < x->outline.low || at > x->outline.high)
            return eb_fail(error, EB_ERROR_INPUT,
                           _("A spline has no value at %s: “%s” runs only from %s to %s."),
                           eb_format_brief(at).text, x->column->name,
                           eb_format_brief(x->outline.low).text,
                           eb_format_brief(x->outline.high).text);
        const EbSplineBasis basis = eb_spline_basis_at(
            breaks, n_breaks, (at - x->outline.low) / (x->outline.high - x->outline.low));
        for (guint k = MAX(basis.first, 1); k < basis.first + EB_SPLINE_ORDER; k++)
            *cell(model, point, k) = basis.values[k - basis.first];
    }
    for (guint k = 1; k <= count_curved(model->curve); k++)
        *coefficient_cell(model, k, k) = 1;
    return TRUE;
}

static gboolean fill_terms(EbLinearModel *model, GError **error)
{
    const EbObservations *observations = model->observations;
    guint term = 1 + count_curved(model->curve);
    model->n_leading = term;
    for (gsize row = 0; row <= eb_n_points(observations); row++)
        *cell(model, row, 0) = 1;
    for (guint j = 0; j < observations->features->len; j++) {
        if (!enters_linearly(eb_feature(observations, j), model->curve))
            continue;
        model->n_leading += eb_feature(observations, j)->predictor == 0 ? 1 : 0;
        fill_linear(model, term++, j);
    }
    return model->curve.kind != EB_CURVE_SPLINE || fill_spline(model, error);
}

static double norm_of(const EbLinearModel *model, guint term)
{
    double squares = 0;
    for (gsize row = 0; row < model->observations->n; row++)
        squares += *cell(model, row, term) * *cell(model, row, term);
    return sqrt(squares);
}

/* Returns the share of the term's length that the earlier ones leave. */
static double orthonormalise(EbLinearModel *model, guint term)
{
    const gsize n_rows = eb_n_points(model->observations) + model->p;
    const double before = norm_of(model, term);
    for (int pass = 0; pass < 2; pass++) {
        double products[EB_MAX_TERMS] = {0};
        for (gsize row = 0; row < model->observations->n; row++)
            for (guint j = 0; j < term; j++)
                products[j] += *cell(model, row, j) * *cell(model, row, term);
        for (gsize row = 0; row < n_rows; row++)
            *cell(model, row, term) -= eb_dot(cell(model, row, 0), products, term);
    }

    const double after = norm_of(model, term);
    for (gsize row = 0; row < n_rows; row++)
        *cell(model, row, term) /= after;
    return after / before;
}

/* A column far from 0 was rounded before it came here, and that noise is no information. */
static double least_share(const EbObservations *observations)
{
    double offset = 0;
    for (guint j = 0; j < observations->features->len; j++)
        offset =
            fmax(offset, fabs(eb_feature(observations, j)->mean) / eb_feature(observations, j)->sd);
    return 1e-9 + fmin(4 * DBL_EPSILON * offset, 1e-4);
}

static gboolean decompose(EbLinearModel *model, char **names, const EbPool *pool, GError **error)
{
    const double least = least_share(model->observations);
    const guint n_curved = count_curved(model->curve);
    for (guint term = 0; term < model->p; term++) {
        if (eb_pool_is_cancelled(pool))
            return eb_fail_cancelled(error);
        if (model->curve.kind == EB_CURVE_POLYNOMIAL && term > 0 && term <= n_curved)
            fill_power(model, term);
        if (orthonormalise(model, term) > least)
            continue;
        if (term <= n_curved)
            return fail_bunched(model, error);
        return eb_fail(error, EB_ERROR_INPUT,
                       _("“%s” is a linear combination of the terms before it, so their effects "
                         "cannot be told apart. Leave one of those predictors out."),
                       names[term]);
    }
    return TRUE;
}

/* The second pass takes up what rounding left in the residuals. */
static void project(EbLinearModel *model)
{
    const gsize n = model->observations->n;
    model->gamma = g_new0(double, model->p);
    model->residuals = g_memdup2(model->observations->y, n * sizeof(double));
    for (int pass = 0; pass < 2; pass++) {
        double change[EB_MAX_TERMS] = {0};
        for (gsize row = 0; row < n; row++)
            for (guint j = 0; j < model->p; j++)
                change[j] += *cell(model, row, j) * model->residuals[row];
        for (gsize row = 0; row < n; row++)
            model->residuals[row] -= eb_dot(cell(model, row, 0), change, model->p);
        for (guint j = 0; j < model->p; j++)
            model->gamma[j] += change[j];
    }

    for (gsize row = 0; row < n; row++)
        model->rss += model->residuals[row] * model->residuals[row];
    if (sqrt(model->rss / (double)n) > 4 * DBL_EPSILON * model->p)
        return;
    model->rss = 0;
    memset(model->residuals, 0, n * sizeof(double));
}

static gboolean check_size(const EbLinearModel *model, GError **error)
{
    const EbObservations *observations = model->observations;
    const char *name = eb_predictor(observations, 0)->name;
    const guint n_needed = count_curved(model->curve) + 1;
    if (model->curve.kind != EB_CURVE_LINEAR && observations->along == NULL)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("A curve needs numbers in its first predictor, but “%s” holds text."),
                       name);

    const guint n_distinct = n_needed > 1 ? eb_count_distinct(observations->along->rows, 128) : 1;
    if (n_distinct < n_needed)
        return eb_fail(error, EB_ERROR_INPUT,
                       model->curve.kind == EB_CURVE_SPLINE
                           ? _("The spline takes %u distinct values of “%s”, which has %u. That is "
                               "four, and one for each knot.")
                           : _("The polynomial takes %u distinct values of “%s”, which has %u. "
                               "That is one more than its degree."),
                       n_needed, name, n_distinct);
    if (observations->n <= model->p)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("Too few rows: %u coefficients take at least %u, and there are %s."),
                       model->p, model->p + 1, eb_format_count(observations->n).text);
    if (model->p > EB_MAX_TERMS || observations->n * model->p > EB_MAX_STORED_VALUES)
        return eb_fail(error, EB_ERROR_LIMIT,
                       _("The model is past the limit of %d terms, or of %s rows times terms."),
                       EB_MAX_TERMS, eb_format_count(EB_MAX_STORED_VALUES).text);
    return TRUE;
}

static gsize count_cells(const EbLinearModel *model)
{
    return (eb_n_points(model->observations) + model->p) * model->p;
}

static gboolean build(EbLinearModel *model, char **names, const EbPool *pool, GError **error)
{
    memset(model->rows, 0, count_cells(model) * sizeof(double));
    return fill_terms(model, error) && decompose(model, names, pool, error);
}

/* Ties can put two knots together, or leave too few values between some of them. */
static gboolean build_around_ties(EbLinearModel *model, char **names, const EbPool *pool,
                                  GError **error)
{
    if (model->curve.kind != EB_CURVE_SPLINE || model->curve.size == 0)
        return build(model, names, pool, error);
    model->skips_ties = !build(model, names, pool, NULL);
    return !model->skips_ties || build(model, names, pool, error);
}

EbLinearModel *eb_linear_model_new(const EbObservations *observations, EbCurve curve,
                                   const EbPool *pool, GError **error)
{
    g_auto(GStrv) names = eb_term_names(observations->features, curve);
    g_autoptr(EbLinearModel) model = g_new(EbLinearModel, 1);
    *model = (EbLinearModel){observations, curve, g_strv_length(names)};
    if (!check_size(model, error))
        return NULL;

    model->rows = eb_try_new_doubles(count_cells(model), error);
    if (model->rows == NULL || !build_around_ties(model, names, pool, error))
        return NULL;
    project(model);
    return g_steal_pointer(&model);
}

EbCurve eb_spline_within(guint n_knots, guint n_distinct)
{
    return n_distinct >= EB_SPLINE_ORDER
               ? (EbCurve){EB_CURVE_SPLINE, MIN(n_knots, n_distinct - EB_SPLINE_ORDER)}
               : (EbCurve){EB_CURVE_POLYNOMIAL, MAX(n_distinct, 2) - 1};
}

void eb_linear_model_free(EbLinearModel *model)
{
    g_free(model->rows);
    g_free(model->gamma);
    g_free(model->residuals);
    g_free(model);
}

double eb_deleted_residual(const EbLinearModel *model, gsize row)
{
    const double rest = 1 - eb_leverage(model, row);
    return rest > 1e-10 ? model->residuals[row] / rest : NAN;
}
