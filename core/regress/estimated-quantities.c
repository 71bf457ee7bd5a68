#include "core/regress/estimated-quantities.h"

#include "core/base/error.h"
#include "core/base/number-format.h"

#include <glib/gi18n.h>
#include <gsl/gsl_blas.h>
#include <math.h>

/* Leaves room for replicates that lie far out. */
static const double most_magnitude = 1e290;

static void clear_quantity(gpointer data)
{
    g_free(((EbQuantity *)data)->name);
    g_free(((EbQuantity *)data)->noun);
    g_free(((EbQuantity *)data)->label);
}

static guint count_other_features(const GArray *features)
{
    guint n = 0;
    for (guint j = 0; j < features->len; j++)
        n += g_array_index(features, EbFeature, j).predictor > 0 ? 1 : 0;
    return n;
}

static void add(GArray *quantities, EbQuantity quantity)
{
    g_array_append_val(quantities, quantity);
}

static EbQuantity fit_at(const char *place, guint index)
{
    double x = 0;
    g_autofree char *shown =
        g_strdup(eb_parse_number(place, &x) ? eb_format_unrounded(x).text : place);
    return (EbQuantity){EB_QUANTITY_FIT, index, g_strdup_printf("fit[%s]", place),
                        g_strdup_printf(_("fit at %s"), shown),
                        g_strdup_printf(_("Fit at %s"), shown)};
}

GArray *eb_quantities_of(const GArray *features, EbCurve curve, gboolean is_tuned,
                         const char *const *places)
{
    g_auto(GStrv) terms = eb_term_names(features, curve);
    const guint p = g_strv_length(terms);
    GArray *quantities = g_array_new(FALSE, FALSE, sizeof(EbQuantity));
    g_array_set_clear_func(quantities, clear_quantity);

    for (guint j = is_tuned ? p - count_other_features(features) : 0; j < p; j++)
        add(quantities, (EbQuantity){j == 0 ? EB_QUANTITY_INTERCEPT : EB_QUANTITY_COEFFICIENT,
                                     p - 1 - j, g_strdup_printf("coef[%s]", terms[j]),
                                     j == 0 ? g_strdup(_("intercept"))
                                            : g_strdup_printf(_("coefficient of %s"), terms[j]),
                                     g_strdup(j == 0 ? _("Intercept") : terms[j])});
    add(quantities, (EbQuantity){EB_QUANTITY_SIGMA, 0, g_strdup("sigma"),
                                 g_strdup(_("residual sd")), g_strdup(_("Residual sd"))});
    for (guint i = 0; places[i] != NULL; i++)
        add(quantities, fit_at(places[i], i));
    return quantities;
}

const double *eb_quantity_row(const EbQuantity *quantity, const EbLinearModel *model)
{
    if (quantity->kind == EB_QUANTITY_SIGMA)
        return NULL;
    return quantity->kind == EB_QUANTITY_FIT
               ? eb_place_row(model, model->observations->n_grid + quantity->index)
               : eb_coefficient_row(model, model->p - 1 - quantity->index);
}

static double degrees_of_freedom(const EbLinearModel *model)
{
    return (double)(model->observations->n - model->p);
}

double eb_quantity_value(const EbQuantity *quantity, const EbLinearModel *model,
                         const double *gamma, double rss)
{
    const EbObservations *observations = model->observations;
    if (quantity->kind == EB_QUANTITY_SIGMA)
        return observations->unit * sqrt(rss / degrees_of_freedom(model));

    const double value = eb_dot(eb_quantity_row(quantity, model), gamma, model->p);
    return quantity->kind == EB_QUANTITY_COEFFICIENT ? observations->unit * value
                                                     : eb_as_response(observations, value);
}

double eb_quantity_error(const EbQuantity *quantity, const EbLinearModel *model, double spread,
                         double rss)
{
    const double df = degrees_of_freedom(model);
    const double sigma = model->observations->unit * sqrt(rss / df);
    return quantity->kind == EB_QUANTITY_SIGMA ? sigma / sqrt(2 * df) : sigma * spread;
}

/* Without row i, γ changes by −qᵢdᵢ and the sum of squares by −eᵢdᵢ, for the deleted residual d. */
static double change_without(const EbQuantity *quantity, const EbLinearModel *model, gsize row)
{
    const double deleted = eb_deleted_residual(model, row);
    const double df = degrees_of_freedom(model);
    const double rss = model->rss - model->residuals[row] * deleted;
    if (quantity->kind != EB_QUANTITY_SIGMA)
        return -model->observations->unit * deleted *
               eb_dot(eb_quantity_row(quantity, model), eb_point_row(model, row), model->p);
    return df > 1 ? model->observations->unit * (sqrt(fabs(rss) / (df - 1)) - sqrt(model->rss / df))
                  : NAN;
}

gboolean eb_quantity_estimate(EbQuantity *quantity, const EbLinearModel *model, GError **error)
{
    const gsize n = model->observations->n;
    const double *row = eb_quantity_row(quantity, model);
    const double spread = row != NULL ? cblas_dnrm2((int)model->p, row, 1) : 1;
    const double scale = spread * model->observations->unit;
    const double se = eb_quantity_error(quantity, model, spread, model->rss);
    if (row != NULL && !(scale > 1 / most_magnitude && scale < most_magnitude))
        return eb_fail(error, EB_ERROR_INPUT,
                       _("The %s is too large or too small to compute. Change the units."),
                       quantity->noun);

    g_autofree double *changes = g_new(double, n);
    for (gsize i = 0; i < n; i++)
        changes[i] = change_without(quantity, model, i);
    const EbJackknife jackknife = eb_jackknife_of_changes((EbRows){changes, NULL, n}, 0);
    quantity->jackknife_se = jackknife.se;
    quantity->basis = (EbBasis){
        .estimate = eb_quantity_value(quantity, model, model->gamma, model->rss),
        .acceleration = jackknife.acceleration,
        .inner_se = se,
        .classical_se = se,
        .n_rows = n,
        .classical_df = degrees_of_freedom(model),
        .is_sd = row == NULL,
    };
    return TRUE;
}
