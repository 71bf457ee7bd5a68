#include "core/em/information.h"

#include "core/em/parameters.h"

#include <glib/gi18n.h>
#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* In units. Second differences err by its square, and by the rounding over its square. */
static const double hessian_step = 4e-4;

static gsl_matrix *copy_of(const gsl_matrix *matrix)
{
    gsl_matrix *copy = gsl_matrix_alloc(matrix->size1, matrix->size2);
    gsl_matrix_memcpy(copy, matrix);
    return copy;
}

static gsl_matrix *less(const gsl_matrix *matrix, const gsl_matrix *other)
{
    gsl_matrix *difference = copy_of(matrix);
    gsl_matrix_sub(difference, other);
    return difference;
}

/* The complete-data score at the point, expected under `theta`. Its derivative by `theta` is the
 * score's conditional variance (Oakes 1999), so Louis's formula needs nothing more of a model. */
static void expect_score(const EbEmPoint *point, const double *theta, gconstpointer unused,
                         double *statistics, EbPool *pool, double *score)
{
    point->problem->model->e_step(point->problem, theta, statistics, pool);
    eb_em_gradient(point, statistics, point->theta, score);
}

typedef struct {
    const EbEmPoint *point;
    double centre;
    EbPool *pool;
    gsl_matrix *bends;
} Hessian;

/* f(θ + h·v) − 2f(θ) + f(θ − h·v) over h², along v = eᵢ + eⱼ, or eᵢ on the diagonal. */
static void bend_row(gsize i, guint worker, gpointer context)
{
    const Hessian *work = context;
    const EbEmPoint *point = work->point;
    const EbEmProblem *problem = point->problem;
    g_autofree double *moved = eb_em_new_theta(problem);
    g_autofree double *statistics = eb_em_new_statistics(problem);

    for (gsize j = 0; j <= i && !eb_pool_is_cancelled(work->pool); j++) {
        double bend = 0;
        for (int side = -1; side <= 1; side += 2) {
            eb_em_point_move(point, (guint)i, side * hessian_step, moved);
            if (j != i)
                eb_em_nudge(problem, moved, problem->free[j],
                            side * hessian_step * point->units[j]);
            bend += eb_em_objective(problem, moved, statistics, work->pool) - work->centre;
        }
        gsl_matrix_set(work->bends, i, j, bend / hessian_step / hessian_step);
    }
}

static gsl_matrix *observe_by_hessian(const EbEmPoint *point, double centre, EbPool *pool)
{
    const gsize p = point->problem->n_free;
    g_autoptr(gsl_matrix) bends = gsl_matrix_calloc(p, p);
    gsl_matrix *observed = gsl_matrix_alloc(p, p);
    eb_pool_for(pool, p, bend_row, &(Hessian){point, centre, eb_pool_solo(pool), bends});

    for (gsize i = 0; i < p; i++) {
        for (gsize j = 0; j <= i; j++) {
            const double own = gsl_matrix_get(bends, i, i) + gsl_matrix_get(bends, j, j);
            const double entry = j == i ? -own / 2 : (own - gsl_matrix_get(bends, i, j)) / 2;
            gsl_matrix_set(observed, i, j, entry);
            gsl_matrix_set(observed, j, i, entry);
        }
    }
    return observed;
}

static void find_matrices(EbInformation *self, EbSeMethod method, const EbEmPoint *point,
                          guint64 seed, EbPool *pool)
{
    g_autofree double *statistics = eb_em_new_statistics(point->problem);
    const double centre = eb_em_objective(point->problem, point->theta, statistics, pool);
    gsl_matrix *complete = self->matrices[EB_MATRIX_COMPLETE] =
        eb_em_curvature(point, statistics, pool);
    gsl_matrix *missing = NULL;

    if (method == EB_SE_LOUIS) {
        missing = eb_em_differentiate(point, expect_score, NULL, 1, pool);
    } else if (method == EB_SE_LOUIS_MC) {
        missing = eb_missing_by_simulation(point, seed, pool);
    } else if (method == EB_SE_SEM) {
        missing = eb_missing_by_sem(point, complete, self->ratios, pool);
    } else {
        g_autoptr(gsl_matrix) observed = observe_by_hessian(point, centre, pool);
        missing = less(complete, observed);
    }
    self->matrices[EB_MATRIX_MISSING] = missing;
    self->matrices[EB_MATRIX_OBSERVED] = less(complete, missing);
}

static gboolean is_finite(const gsl_matrix *matrix)
{
    return isfinite(gsl_matrix_max(matrix) - gsl_matrix_min(matrix));
}

/* The largest eigenvalue of complete⁻¹·missing. */
static double find_missing_fraction(const EbInformation *self)
{
    g_autoptr(gsl_matrix) missing = copy_of(self->matrices[EB_MATRIX_MISSING]);
    g_autoptr(gsl_matrix) complete = copy_of(self->matrices[EB_MATRIX_COMPLETE]);
    g_autofree double *values = g_new0(double, missing->size1);
    gsl_vector_view view = gsl_vector_view_array(values, missing->size1);
    gsl_eigen_gensymm_workspace *workspace = gsl_eigen_gensymm_alloc(missing->size1);
    const int status = gsl_eigen_gensymm(missing, complete, &view.vector, workspace);
    gsl_eigen_gensymm_free(workspace);
    return status == GSL_SUCCESS ? CLAMP(gsl_vector_max(&view.vector), 0, 1) : NAN;
}

/* The last share gets its error by the delta method: its variance is that of the sum of the others,
 * which are the free parameters just before it. */
static void find_errors(const EbEmProblem *problem, const gsl_matrix *covariance,
                        const double *units, double *errors)
{
    for (guint i = 0; i < problem->n_free; i++)
        errors[problem->free[i]] = sqrt(gsl_matrix_get(covariance, i, i)) * units[i];

    for (guint j = 0, end = 0; j < problem->n_parameters; j++) {
        const EbParameter *parameter = &problem->parameters[j];
        const guint first = end - (parameter->role == EB_ROLE_REMAINDER ? parameter->n_before : 0);
        double variance = 0;
        for (guint a = first; a < end; a++)
            for (guint b = first; b < end; b++)
                variance += gsl_matrix_get(covariance, a, b) * units[a] * units[b];
        errors[j] = parameter->role == EB_ROLE_FREE || parameter->role == EB_ROLE_TIED
                        ? errors[parameter->source]
                        : sqrt(fmax(variance, 0));
        end += parameter->role == EB_ROLE_FREE ? 1 : 0;
    }
}

static gboolean invert(gsl_matrix *matrix)
{
    return gsl_linalg_cholesky_decomp1(matrix) == GSL_SUCCESS &&
           gsl_linalg_cholesky_invert(matrix) == GSL_SUCCESS;
}

/* Returns why there are no errors. What is left of the information within the error of the
 * differences counts as none. */
static const char *conclude(EbInformation *self, EbSeMethod method, const EbEmProblem *problem)
{
    g_autoptr(gsl_matrix) covariance = copy_of(self->matrices[EB_MATRIX_OBSERVED]);
    if (!is_finite(covariance)) {
        for (gsize i = 0; i < EB_N_MATRICES; i++)
            g_clear_pointer(&self->matrices[i], gsl_matrix_free);
        return _("The likelihood cannot be differentiated at the estimate.");
    }

    self->missing_fraction = find_missing_fraction(self);
    if (self->missing_fraction < 1 - 1e-7 && invert(covariance)) {
        g_autoptr(gsl_matrix) complete = copy_of(self->matrices[EB_MATRIX_COMPLETE]);
        find_errors(problem, covariance, self->units, self->errors);
        if (invert(complete))
            find_errors(problem, complete, self->units, self->complete_errors);
        self->matrices[EB_MATRIX_COVARIANCE] = g_steal_pointer(&covariance);
        return NULL;
    }
    if (method == EB_SE_LOUIS_MC)
        return _("So much information is missing that the noise of the simulation outweighs the "
                 "rest. Use Louis’s exact method.");
    return _(
        "The likelihood is flat in some direction, or this is no maximum. Try fewer components "
        "or another start.");
}

EbInformation *eb_information_new(EbSeMethod method, const EbEmProblem *problem,
                                  const double *theta, guint64 seed, EbPool *pool)
{
    EbInformation *self = g_atomic_rc_box_new0(EbInformation);
    self->errors = eb_em_new_theta(problem);
    self->complete_errors = eb_em_new_theta(problem);
    self->missing_fraction = NAN;
    self->ratios = g_array_new(FALSE, FALSE, sizeof(EbSemRatios));
    for (guint j = 0; j < problem->n_parameters; j++)
        self->errors[j] = self->complete_errors[j] = NAN;
    if (problem->n_free > EB_MAX_MATRIX_PARAMETERS) {
        self->absence = _("The information is worked out for at most 500 free parameters.");
        return self;
    }

    const EbEmPoint point = eb_em_point(problem, theta);
    self->units = point.units;
    if (point.units == NULL) {
        self->absence =
            _("The estimate lies on the edge of what is possible, such as a share of 0, "
              "where the information gives no standard error.");
        return self;
    }
    find_matrices(self, method, &point, seed, pool);
    self->absence = conclude(self, method, problem);
    return self;
}

EbInformation *eb_information_ref(const EbInformation *information)
{
    return g_atomic_rc_box_acquire((EbInformation *)information);
}

static void clear_information(gpointer data)
{
    EbInformation *self = data;
    for (gsize i = 0; i < EB_N_MATRICES; i++)
        g_clear_pointer(&self->matrices[i], gsl_matrix_free);
    g_array_unref(self->ratios);
    g_free(self->units);
    g_free(self->errors);
    g_free(self->complete_errors);
}

void eb_information_unref(EbInformation *information)
{
    g_atomic_rc_box_release_full(information, clear_information);
}

double eb_information_entry(const EbInformation *information, EbMatrixKind kind, guint i, guint j)
{
    const double entry = gsl_matrix_get(information->matrices[kind], i, j);
    const double *units = information->units;
    const double scaled =
        kind == EB_MATRIX_COVARIANCE ? entry * units[i] * units[j] : entry / units[i] / units[j];
    return isfinite(scaled) ? scaled : NAN;
}
