#include "core/analyses/em/moment.h"
#include "core/analyses/em/options/topics.h"
#include "core/analyses/em/titles.h"

#include <glib/gi18n.h>
#include <math.h>

static void place_parameters(EbEmMoment *moment)
{
    const guint reached = moment->step / 2;
    const double left = moment->step % 2 == 0 && reached > 0 ? 1 - moment->blend : 0;
    moment->iteration = reached - left;
    moment->theta = eb_em_fit_theta(moment->fit, reached);
    moment->estimate = eb_em_fit_estimate(moment->fit);
    for (guint j = 0; left > 0 && j < moment->problem->n_parameters; j++)
        moment->theta[j] +=
            left * (eb_em_fit_parameter(moment->fit, reached - 1, j) - moment->theta[j]);
}

static void place(EbEmMoment *moment, const EbEmFit *fit, double position)
{
    const double share = 1 - (ceil(position) - position);
    moment->fit = fit;
    moment->problem = &fit->problem;
    moment->descriptor = eb_em_descriptor_of(fit->problem.model);
    moment->step = (guint)ceil(position);
    moment->blend = share * share * (3 - 2 * share);
    place_parameters(moment);

    const guint basis = eb_em_moment_basis(moment);
    moment->expected = eb_em_fit_theta(fit, basis);
    moment->expected_before = eb_em_fit_theta(fit, basis > 0 ? basis - 1 : 0);
    moment->e_blend = moment->step % 2 == 1 ? moment->blend : 1;
    moment->assigned = moment->step == 1 ? moment->blend : moment->step > 1;
}

EbEmMoment eb_em_moment_beside(const EbEmMoment *moment, const EbEmFit *fit)
{
    const gboolean is_at_end = moment->base.position == moment->base.record->last_step;
    EbEmMoment other = *moment;
    place(&other, fit, fmin(is_at_end ? INFINITY : moment->base.position, 2.0 * fit->n_iterations));
    return other;
}

void eb_em_moment_clear_place(EbEmMoment *moment)
{
    g_free(moment->theta);
    g_free(moment->estimate);
    g_free(moment->expected);
    g_free(moment->expected_before);
}

void eb_em_clear_moment(EbMoment *moment)
{
    g_free(((EbEmMoment *)moment)->subject);
    eb_em_moment_clear_place((EbEmMoment *)moment);
}

static char *write_caption(const EbEmMoment *moment)
{
    const char *const halves[2][2] = {{_("M step"), _("E step")}, {_("update"), _("assignment")}};
    const char *half = halves[moment->problem->model->is_clustering][moment->step % 2];
    const EbNumberText iteration = eb_format_count((moment->step + 1) / 2);

    if (moment->step == 0)
        return g_strdup(_("Start"));
    if (moment->fit->outcome == EB_OUTCOME_UNFINISHED &&
        moment->base.record->state == EB_RECORD_RUNNING)
        return g_strdup_printf(_("Iteration %s, %s"), iteration.text, half);
    return g_strdup_printf(_("Iteration %s of %s, %s"), iteration.text,
                           eb_format_count(moment->fit->n_iterations).text, half);
}

/* A display option may be ahead of the record, and name what the record's model lacks. */
static void choose_axes(EbEmMoment *self, const EbOptions *settings)
{
    if (!eb_em_plotted_parameters(self->settings, self->problem, self->parameters, NULL))
        eb_em_plotted_parameters(settings, self->problem, self->parameters, NULL);
    if (!eb_em_plotted_columns(self->settings, self->columns, NULL))
        eb_em_plotted_columns(settings, self->columns, NULL);
}

gboolean eb_em_look(EbMoment *moment, GCancellable *cancellable, GError **error)
{
    const EbEmRecord *record = (const EbEmRecord *)moment->record;
    EbEmMoment *self = (EbEmMoment *)moment;
    self->settings = eb_options_table(moment->options) == eb_options_table(record->settings)
                         ? moment->options
                         : record->settings;
    self->results = record->results;
    self->subject = eb_em_input_subject(record->results->input);
    place(self, &record->results->fit, moment->position);
    choose_axes(self, record->settings);
    moment->caption = write_caption(self);

    return TRUE;
}

double *eb_em_moment_impute(const EbEmMoment *moment, EbBlock rows)
{
    const EbEmProblem *problem = moment->problem;
    const gsize n = rows.n * eb_em_count_imputed(problem);
    double *imputed = g_new0(double, n + 1);
    problem->model->impute(problem, moment->expected, rows, imputed);
    if (moment->e_blend == 1)
        return imputed;

    g_autofree double *before = g_new0(double, n + 1);
    problem->model->impute(problem, moment->expected_before, rows, before);
    for (gsize i = 0; i < n; i++)
        imputed[i] = before[i] + moment->e_blend * (imputed[i] - before[i]);
    return imputed;
}

char *eb_em_component_title(const EbEmMoment *moment, guint component)
{
    return eb_em_title_component(moment->descriptor, moment->results->input->columns.names,
                                 component);
}

char *eb_em_component_label(const EbEmMoment *moment, guint component)
{
    if (moment->problem->model->has_like_components)
        return g_strdup(eb_format_count(component + 1).text);
    return moment->descriptor->data == EB_DATA_TYPED
               ? g_strdup(moment->results->input->columns.names[component])
               : eb_em_component_title(moment, component);
}

char *eb_em_parameter_title(const EbEmMoment *moment, guint parameter)
{
    return eb_em_title_parameter(moment->descriptor, moment->problem,
                                 moment->results->input->columns.names, parameter);
}

EbClimbPath eb_em_moment_path(const EbEmMoment *moment)
{
    return eb_climb_path_of(moment->fit, moment->parameters[0],
                            *eb_options_text(moment->settings, EB_EM_PARAMETER) == '\0');
}

/* The first iterations change the most, so they get time; a long tail passes ever faster. */
double eb_em_pace(const EbRecord *record, double position)
{
    return 2 + fmax(position - 12, 0) * 0.8;
}
