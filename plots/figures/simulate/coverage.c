/* The latest intervals against the true value, with those that miss it marked. */
#include "core/run/interval-moment.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/simulate/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_STACKED = 100,
    MOST_FOR_THE_AXIS = 2000
};

/* The axis holds all but the wildest ends. */
static void fit_axis(const EbSimulateMoment *moment, EbAxis *axis)
{
    const gsize n = MIN(moment->record->replicated.n_done, MOST_FOR_THE_AXIS);
    eb_axis_include(axis, moment->record->population->truth);
    for (guint end = 0; end < 2; end++) {
        gsize n_defined = 0;
        g_autofree double *ends =
            eb_sorted_defined(eb_simulated_ends(moment->record, moment->stacked, end == 1), n,
                              &n_defined, NULL, NULL);
        const EbRows finite = eb_finite_part((EbRows){ends, NULL, ends != NULL ? n_defined : 0});
        if (finite.n > 0)
            eb_axis_include(axis,
                            eb_quantile_sorted(finite.values, finite.n, end == 1 ? 0.99 : 0.01));
    }
    axis->room_low = axis->room_high = 8;
}

static void add_intervals(const EbSimulateMoment *moment, EbFigure *figure, EbPanel *panel,
                          gsize first)
{
    const EbSimulateRecord *record = moment->record;
    const EbStyle styles[] = {{eb_theme_tint(figure->theme, figure->theme->neutral, 0.75), 1.6},
                              {eb_resample_colour(figure->theme), 2.4}};
    const EbStyle crosses = {styles[1].colour, 3.2, .marker = EB_MARKER_DIAMOND};

    for (gsize sample = first; sample < moment->tally.n_shown; sample++) {
        const gboolean misses = eb_simulated_miss(record, moment->stacked, sample) != 0;
        const double x = (double)sample + 1;
        EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, styles[misses],
                                           misses ? _("Misses the truth") : _("Covers the truth"));
        EbLayer *point = eb_panel_add_layer(panel, EB_LAYER_POINTS, misses ? crosses : styles[0],
                                            _("The estimate; click to see its bootstrap"));
        eb_layer_add(line,
                     (EbMark){x, eb_simulated_ends(record, moment->stacked, FALSE)[sample], x,
                              eb_simulated_ends(record, moment->stacked, TRUE)[sample], .key = x});
        eb_layer_add(point, (EbMark){x, record->replicated.replicates->values[sample], .key = x});
        point->is_pickable = line->is_pickable = TRUE;
    }
    eb_figure_add_key(figure, _("Misses"), EB_LAYER_POINTS, crosses);
}

EbFigure *eb_figure_coverage(const EbMoment *moment, const EbTheme *theme)
{
    const EbSimulateMoment *self = (const EbSimulateMoment *)moment;
    const gsize first = self->tally.n_shown - MIN(self->tally.n_shown, MOST_STACKED);
    EbFigure *figure =
        eb_figure_new(theme, _("Intervals for the %s, against its true value"), self->subject);
    if (self->stacked == EB_N_INTERVALS) {
        figure->notice = g_strdup(_("No interval is chosen."));
        return figure;
    }

    g_autofree char *title = g_strdup_printf(_("%s intervals"), eb_interval_label(self->stacked));
    EbPanel *panel = eb_figure_add_panel(figure, _("Sample"), title);
    panel->x.kind = EB_SCALE_WHOLE;
    eb_axis_include(&panel->x, (double)first);
    eb_axis_include(
        &panel->x,
        (double)(first + MIN(self->record->replicated.replicates->capacity, MOST_STACKED) + 1));
    fit_axis(self, &panel->y);
    add_intervals(self, figure, panel, first);
    eb_add_truth_line(figure, panel, self->record->population->truth, _("Truth"));
    return figure;
}
