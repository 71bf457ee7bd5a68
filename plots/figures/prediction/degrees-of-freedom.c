/* The bootstrap's degrees of freedom as the replicates come in, beside the exact trace. */
#include "core/run/learner-options.h"
#include "plots/figures/prediction/figures.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/named-level.h"

#include <glib/gi18n.h>
#include <math.h>

EbFigure *eb_figure_freedom(const EbMoment *moment, const EbTheme *theme)
{
    const EbPredictionMoment *self = (const EbPredictionMoment *)moment;
    const EbStyle shade = {eb_theme_tint(theme, eb_resample_colour(theme), 0.25)};
    g_autofree char *noun = eb_learner_noun(self->assessor->learner);
    EbFigure *figure = eb_figure_new(theme, _("Effective degrees of freedom of the %s"), noun);
    if (isnan(self->last->df) && self->last->n_replicates > 0) {
        figure->notice =
            g_strdup(_("The fit goes through every row, so there is no noise to resample."));
        return figure;
    }

    EbPanel *panel =
        eb_add_count_panel(figure, moment->record, _("Replicates"), _("Degrees of freedom"));
    EbLayer *band = eb_panel_add_layer(panel, EB_LAYER_BAND, shade, NULL);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE,
                                       (EbStyle){eb_resample_colour(theme), 2}, _("Bootstrap"));
    eb_axis_include(&panel->y, 0);
    eb_axis_include(&panel->y, 1.5 * self->last->df);
    for (const EbAssessment *at = self->assessor->checkpoints + 1; at <= self->now; at++) {
        const double count = (double)at->n_replicates;
        eb_layer_add(line, (EbMark){count, at->df});
        eb_layer_add(band,
                     (EbMark){count, at->df + 2 * at->df_error, .y2 = at->df - 2 * at->df_error});
    }
    eb_figure_add_key(figure, _("± 2 Monte Carlo errors"), EB_LAYER_BARS, shade);
    line->is_result = TRUE;
    eb_add_named_level(panel, theme, self->assessor->trace, _("Exact trace"));
    if (isnan(self->now->df))
        return figure;

    g_autofree char *label =
        g_strdup_printf(_("%s: %s"), _("Bootstrap"), eb_format_within(self->now->df, 1).text);
    eb_panel_add_label(
        panel, label, EB_LABEL_NEAR,
        (EbMark){(double)self->now->n_replicates, self->now->df, .colour = line->style.colour});
    return figure;
}
