#include "core/resample/parametric.h"

#include "core/base/error.h"
#include "core/base/number-format.h"

#include <glib/gi18n.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_randist.h>
#include <math.h>

static gboolean fit_distribution(EbDistribution *distribution, const EbFamily *family,
                                 const EbColumn *column, GError **error)
{
    for (gsize row = 0; row < column->n_rows; row++)
        if (!family->supports(column->values[row]))
            return eb_fail(
                error, EB_ERROR_INPUT,
                _("The %s distribution is for values that are %s, and column “%s” has %s."),
                family->name, _(family->support), column->name,
                eb_format_brief(column->values[row]).text);

    EbDistributionPart *part = distribution->parts;
    distribution->n_parts = 1;
    *part = (EbDistributionPart){1, family, {NAN, 0}};
    if (column->facts.sd > 0 || family->n_parameters == 1)
        family->fit((EbRows){column->values, NULL, column->n_rows}, part->parameters);
    return (isfinite(part->parameters[0] + part->parameters[1]) &&
            family->allows(part->parameters)) ||
           eb_fail(error, EB_ERROR_INPUT,
                   _("No %s distribution fits column “%s”, whose values have no spread or are too "
                     "large."),
                   family->name, column->name);
}

static double correlation_of(const EbColumn *a, const EbColumn *b)
{
    double sum = 0;
    if (a->facts.sd == 0 || b->facts.sd == 0)
        return 0;
    for (gsize row = 0; row < a->n_rows; row++)
        sum += (a->values[row] - a->facts.mean) / a->facts.sd *
               ((b->values[row] - b->facts.mean) / b->facts.sd);
    return sum / (double)(a->n_rows - 1);
}

/* By eigenvectors rather than Cholesky, which fails for columns that depend on one another. */
static void fit_normals(EbParametric *model, const EbTable *table)
{
    const gsize d = model->n_columns;
    const double to_ml = sqrt(1 - 1 / (double)table->n_rows);
    g_autofree double *cells = g_new(double, d *(d + 1));
    model->means = g_new(double, d);
    model->root = g_new0(double, d *d);
    for (gsize i = 0; i < d * d; i++)
        cells[i] = correlation_of(eb_table_column(table, (guint)(i / d)),
                                  eb_table_column(table, (guint)(i % d)));

    gsl_matrix_view correlations = gsl_matrix_view_array(cells, d, d);
    gsl_vector_view values = gsl_vector_view_array(cells + d * d, d);
    gsl_matrix_view vectors = gsl_matrix_view_array(model->root, d, d);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(d);
    gsl_eigen_symmv(&correlations.matrix, &values.vector, &vectors.matrix, workspace);
    gsl_eigen_symmv_free(workspace);

    for (gsize i = 0; i < d * d; i++) {
        const EbColumnFacts *facts = &eb_table_column(table, (guint)(i / d))->facts;
        model->means[i / d] = facts->mean;
        model->root[i] *= facts->sd * to_ml * sqrt(fmax(cells[d * d + i % d], 0));
    }
}

gboolean eb_parametric_fit(EbParametric *model, const EbFamily *family, const EbTable *table,
                           GError **error)
{
    model->n_columns = table->columns->len;
    if (model->n_columns == 1)
        return fit_distribution(&model->distribution, family, eb_table_column(table, 0), error);
    fit_normals(model, table);
    return TRUE;
}

void eb_parametric_clear(EbParametric *model)
{
    g_clear_pointer(&model->means, g_free);
    g_clear_pointer(&model->root, g_free);
}

void eb_parametric_draw(const EbParametric *model, EbRandom *random, double **columns, gsize n)
{
    const guint d = model->n_columns;
    const gsl_rng generator = eb_random_as_gsl(random);
    for (guint i = 0; i < d; i++) {
        columns[i] = g_new(double, n);
        for (gsize row = 0; row < n; row++) {
            const double value =
                d > 1 ? model->means[i] : eb_distribution_draw(&model->distribution, random);
            columns[i][row] = CLAMP(value, -EB_MAX_MAGNITUDE, EB_MAX_MAGNITUDE);
        }
    }
    for (gsize i = 0; d > 1 && i < n * d; i++) {
        const double z = gsl_ran_gaussian_ziggurat(&generator, 1);
        for (guint j = 0; j < d; j++)
            columns[j][i / d] += model->root[(gsize)j * d + i % d] * z;
    }
}
