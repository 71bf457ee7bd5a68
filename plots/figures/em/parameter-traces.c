/* The parameters over the iterations, with a strip for each kind; on several columns, those of the
 * two that the scatter shows. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>

/* The iteration that could not be made would take a spread to 0. */
static void add_collapse(const EbEmMoment *moment, EbPanel *panel, guint parameter, EbMark last)
{
    const EbEmFit *fit = moment->fit;
    const EbParameter *entry = &moment->problem->parameters[parameter];
    eb_axis_include(&panel->x, fit->n_iterations + 1);
    if (fit->fault.kind != EB_FAULT_COLLAPSE || entry->kind->type != EB_KIND_SPREAD ||
        entry->component != eb_em_fit_faulty_component(fit) ||
        entry->columns[0] != fit->fault.column || entry->columns[1] != fit->fault.column)
        return;

    eb_axis_include(&panel->y, 0);
    if (eb_em_shows_collapse(moment))
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_ARROWS,
                                        (EbStyle){last.colour, 2, EB_DASH_DOTTED}, NULL),
                     (EbMark){fit->n_iterations, last.y, fit->n_iterations + 1, 0});
}

static void add_parameter(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                          guint parameter)
{
    const EbEmProblem *problem = moment->problem;
    const guint k = problem->parameters[parameter].component;
    const double offset = eb_em_offset(problem, parameter);
    const EbStyle style = eb_figure_series_style(figure, k, 2);
    g_autoptr(GArray) path = eb_path_of(moment->fit, (const guint[]){parameter, parameter});
    for (guint i = 0; i < path->len; i++)
        g_array_index(path, EbMark, i).x = g_array_index(path, EbMark, i).key;

    /* A parameter that stays put is drawn flat, rather than magnified down to its rounding. */
    const EbMark last = {0, offset + moment->estimate[parameter], .colour = style.colour};
    const double least_change = eb_em_scale(problem, moment->estimate, parameter) / 100;
    eb_axis_include(&panel->y, last.y - least_change);
    eb_axis_include(&panel->y, last.y + least_change);

    g_autofree char *name = eb_em_parameter_title(moment, parameter);
    eb_add_trace(
        figure, panel, path,
        (EbMark){moment->iteration, offset + moment->theta[parameter], .key = moment->iteration},
        style, name);
    if (eb_em_fit_collapses(moment->fit))
        add_collapse(moment, panel, parameter, last);
    if (moment->descriptor->data == EB_DATA_TYPED)
        eb_panel_add_label(panel, moment->results->input->columns.names[k], EB_LABEL_EDGE, last);
    else if (problem->design.n_columns == 1)
        eb_panel_add_label(panel, eb_em_parameter_symbol(problem, parameter).text, EB_LABEL_EDGE,
                           last);
    else if (problem->design.n_components > 1)
        eb_panel_add_label(panel, eb_format_count(k + 1).text, EB_LABEL_EDGE, last);
}

static gboolean has_strip(const EbEmMoment *moment, const EbParameter *entry)
{
    const guint *shown = moment->columns;
    if (entry->component > 0 || entry->role == EB_ROLE_ZERO)
        return FALSE;
    if (entry->kind->shape != EB_PER_COLUMN)
        return entry->role != EB_ROLE_REMAINDER;
    return (entry->columns[0] == shown[0] || entry->columns[0] == shown[1]) &&
           (entry->columns[1] == shown[0] || entry->columns[1] == shown[1]);
}

/* A strip is narrow, so its title is short. */
static char *title_strip(const EbEmMoment *moment, const EbParameter *entry)
{
    const char *column = moment->results->input->columns.names[entry->columns[0]];
    if (entry->kind->shape != EB_PER_COLUMN || entry->columns[0] != entry->columns[1])
        return g_strdup(_(entry->kind->title));
    return g_strdup_printf(entry->kind->type == EB_KIND_LOCATION ? _("Mean %s") : _("Var. %s"),
                           column);
}

EbFigure *eb_figure_parameters(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbEmProblem *problem = self->problem;
    EbFigure *figure = eb_figure_new(theme, _("Parameters of the fit to %s"), self->subject);

    for (guint j = 0; j < problem->n_parameters; j++) {
        const EbParameter *entry = &problem->parameters[j];
        if (!has_strip(self, entry))
            continue;
        g_autofree char *title = title_strip(self, entry);
        EbPanel *panel = eb_add_trace_panel(figure, self->fit, title);
        for (guint k = 0; k < (entry->kind->is_single ? 1 : problem->design.n_components); k++)
            add_parameter(self, figure, panel, j + k * entry->width);
    }
    figure->may_stand_abreast = TRUE;
    return figure;
}
