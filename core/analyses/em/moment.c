#include "core/analyses/em/moment.h"
#include "core/analyses/em/options/defaults.h"
#include "core/analyses/em/options/topics.h"
#include "core/em/manual-start.h"
#include "core/em/parameters.h"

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

    const guint basis = moment->step > 0 ? (moment->step - 1) / 2 : 0;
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
    if (moment->descriptor->title_component != NULL)
        return moment->descriptor->title_component(moment->results->input->columns.names,
                                                   component);
    return g_strdup_printf(_("Component %u"), component + 1);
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
    const EbParameter *entry = &moment->problem->parameters[parameter];
    char *const *names = moment->results->input->columns.names;
    const guint *columns = entry->columns;
    g_autofree char *own = moment->descriptor->title_parameter != NULL
                               ? moment->descriptor->title_parameter(names, entry)
                               : NULL;
    GString *title = g_string_new(NULL);

    if (own != NULL)
        g_string_assign(title, own);
    else if (entry->kind->shape != EB_PER_COLUMN)
        g_string_assign(title, _(entry->kind->title));
    else if (entry->kind->type == EB_KIND_LOCATION || columns[0] == columns[1])
        g_string_printf(
            title, entry->kind->type == EB_KIND_LOCATION ? _("Mean of %s") : _("Variance of %s"),
            names[columns[0]]);
    else
        g_string_printf(title, _("Covariance of %s and %s"), names[columns[0]], names[columns[1]]);
    g_string_append_printf(title, ", %s", eb_em_parameter_symbol(moment->problem, parameter).text);
    return g_string_free(title, FALSE);
}

static void take_model(EbOptions *options, guint key)
{
    eb_options_set(options, EB_EM_COMPONENTS, eb_format_exact(key % 100).text, NULL);
    eb_options_set(options, EB_EM_COVARIANCE, eb_covariance_choices[key / 100].name, NULL);
    eb_options_reset(options, EB_EM_START);
    eb_em_adapt(options, EB_EM_COMPONENTS);
}

/* A drag starts from the parameters on show. A click is on a plane through the estimate. */
gboolean eb_em_steer(const EbMoment *moment, const EbSteering *steering, EbOptions *options)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmProblem *problem = self->problem;
    EbSetting settings[2];
    if (steering->parameters[0] == EB_STEER_MODEL) {
        take_model(options, (guint)steering->values[0]);
        return TRUE;
    }

    g_autofree double *theta =
        eb_em_copy_theta(problem, steering->is_click ? self->estimate : self->theta);
    for (guint i = 0; i < steering->n; i++)
        settings[i] =
            (EbSetting){steering->parameters[i],
                        steering->values[i] - eb_em_offset(problem, steering->parameters[i])};
    eb_em_set(problem, theta, settings, steering->n);
    if (!eb_em_is_possible(problem, theta))
        return FALSE;

    g_autofree char *text = eb_manual_start_write(problem, theta);
    eb_options_set(options, EB_EM_START, eb_start_choices[EB_START_MANUAL].name, NULL);
    eb_options_set(options, EB_EM_INIT, text, NULL);
    return TRUE;
}

/* The first iterations change the most, so they get time; a long tail passes ever faster. */
double eb_em_pace(const EbRecord *record, double position)
{
    return 2 + fmax(position - 12, 0) * 0.8;
}
