/* An EM run at one position on its timeline. */
#include "core/analysis/em.h"
#include "core/em/manual.h"
#include "core/em/models/normal-mixture.h"
#include "core/table/formula/laws.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static double ease(double share)
{
    return share * share * (3 - 2 * share);
}

static void place_parameters(EbEmMoment *moment, double blend)
{
    const guint reached = moment->step / 2;
    const gboolean is_moving = moment->step % 2 == 0 && blend < 1;
    const EbEmState to = eb_em_fit_state(moment->fit, reached);
    const EbEmState from = is_moving ? eb_em_fit_state(moment->fit, reached - 1) : to;

    moment->iteration = is_moving ? reached - 1 + blend : reached;
    for (guint j = 0; j < eb_em_count_parameters(&moment->fit->problem); j++)
        moment->theta[j] = to.theta[j] + (1 - blend) * (from.theta[j] - to.theta[j]);
}

static void place_responsibilities(EbEmMoment *moment, double blend)
{
    const guint basis = moment->step > 0 ? (moment->step - 1) / 2 : 0;
    moment->expected = eb_em_fit_state(moment->fit, basis);
    moment->expected_before = eb_em_fit_state(moment->fit, basis > 0 ? basis - 1 : 0);
    moment->e_blend = moment->step % 2 == 1 ? blend : 1;
    moment->assigned = moment->step == 1 ? blend : moment->step > 1;
}

static char *write_caption(const EbEmMoment *moment)
{
    const EbNumberText iteration = eb_format_count((moment->step + 1) / 2);
    const char *half = moment->step % 2 == 1 ? _("E step") : _("M step");

    if (moment->step == 0)
        return g_strdup(_("Start"));
    if (moment->base.record->state == EB_RECORD_RUNNING)
        return g_strdup_printf(_("Iteration %s, %s"), iteration.text, half);
    return g_strdup_printf(_("Iteration %s of %s, %s"), iteration.text,
                           eb_format_count(moment->fit->n_iterations).text, half);
}

gboolean eb_em_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    EbEmMoment *self = (EbEmMoment *)moment;
    const guint n_bins = (guint)eb_options_integer(moment->options, EB_EM_BINS);

    self->fit = &((const EbEmRecord *)moment->record)->fit;
    self->histogram = eb_sample_histogram(moment->record->sample, n_bins);
    self->step = (guint)ceil(moment->position);

    const double blend = ease(1 - (self->step - moment->position));
    place_parameters(self, blend);
    place_responsibilities(self, blend);
    moment->caption = write_caption(self);
    eb_em_report(self);
    return TRUE;
}

double *eb_em_moment_shares(const EbEmMoment *moment, const double *values, gsize n)
{
    const EbEmProblem *problem = &moment->fit->problem;
    const gsize n_shares = n * problem->n_components;
    double *shares = g_new(double, n_shares);
    problem->model->impute(problem, moment->expected.theta, values, n, shares);
    if (moment->e_blend == 1)
        return shares;

    g_autofree double *before = g_new(double, n_shares);
    problem->model->impute(problem, moment->expected_before.theta, values, n, before);
    for (gsize i = 0; i < n_shares; i++)
        shares[i] = before[i] + moment->e_blend * (shares[i] - before[i]);
    return shares;
}

/* A manual start from the parameters on show, with one of them changed. */
gboolean eb_em_steer(const EbMoment *moment, guint parameter, double value, EbOptions *options)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmProblem *problem = &self->fit->problem;
    const guint n = problem->n_components;
    const guint first = parameter - parameter % n;
    const gboolean is_tied = !problem->model->is_free(problem, first + n - 1);
    double theta[EB_EM_MAX_PARAMETERS];

    memcpy(theta, self->theta, sizeof theta);
    for (guint j = first; j < first + n; j++)
        if (j == parameter || is_tied)
            theta[j] = value - eb_em_offset(problem, j);

    g_autofree char *text = eb_manual_start_write(problem, theta);
    eb_options_set(options, EB_EM_START, "manual", NULL);
    eb_options_set(options, EB_EM_INIT, text, NULL);
    return TRUE;
}

EbLaw eb_em_law(const EbEmFit *fit)
{
    const EbEmProblem *problem = &fit->problem;
    const EbEmState last = eb_em_fit_state(fit, fit->n_iterations);
    EbLaw law = {problem->n_components};
    for (guint k = 0; k < law.n_parts; k++) {
        const EbNormal normal = eb_normal_get(problem, last.theta, k);
        law.parts[k] = (EbLawPart){normal.weight,
                                   eb_family_find("normal", NULL),
                                   {problem->origin + normal.mean, normal.sd}};
    }
    return law;
}
