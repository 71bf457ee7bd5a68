/* The standard error and the ends of the intervals as the replicates grow in number. */
#include "plots/figures/bootstrap/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    FIRST_COUNT = 10,
    MOST_POINTS = 40
};

static EbPanel *add_panel(EbFigure *figure, const EbIntervalMoment *moment, const char *title)
{
    EbPanel *panel = eb_figure_add_panel(figure, _("Replicates"), title);
    panel->x.kind = EB_SCALE_LOG1P;
    eb_axis_include(&panel->x, FIRST_COUNT);
    eb_axis_include(&panel->x,
                    fmax((double)((const EbReplicateRecord *)moment->base.record)->n_done, 100));
    panel->x.room_low = panel->x.room_high = panel->y.room_low = panel->y.room_high = 6;
    return panel;
}

static void add_point(EbPanel *panel, EbLayer *line, double count, double value)
{
    eb_axis_include(&panel->y, value);
    eb_layer_add(line, (EbMark){count, value});
}

EbFigure *eb_figure_growth(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const double n_done = (double)((const EbReplicateRecord *)moment->record)->n_done;
    const double n_shown = (double)self->tally.n_shown;
    const double ratio = fmax(pow(n_done / FIRST_COUNT, 1.0 / MOST_POINTS), 1.15);
    EbFigure *figure = eb_figure_new(theme, _("How the results for the %s settle"), self->subject);
    EbPanel *errors = add_panel(figure, self,
                                self->inference.distribution.n_infinite > 0
                                    ? _("No standard error, since some replicates are infinite")
                                    : _("Standard error"));
    EbPanel *ends = add_panel(figure, self, _("Ends of the intervals"));
    EbLayer *error_line =
        eb_panel_add_layer(errors, EB_LAYER_LINE, (EbStyle){theme->ink, 1.8}, _("Standard error"));
    EbLayer *lines[2 * EB_N_INTERVALS] = {NULL};

    eb_axis_include(&errors->y, 0.6 * self->tally.final_sd);
    eb_axis_include(&errors->y, 1.4 * self->tally.final_sd);
    eb_axis_include(&ends->y, self->intervals_low);
    eb_axis_include(&ends->y, self->intervals_high);
    for (guint i = 0; i < 2 * EB_N_INTERVALS; i++) {
        const EbStyle style = eb_figure_series_style(figure, i / 2, 1.8);
        if (eb_interval_moment_shows(self, i / 2))
            lines[i] = eb_panel_add_layer(ends, EB_LAYER_LINE, style, eb_interval_label(i / 2));
        if (lines[i] != NULL && i % 2 == 0)
            eb_figure_add_key(figure, eb_interval_label(i / 2), EB_LAYER_LINE, style);
    }

    for (guint point = 0; n_shown >= FIRST_COUNT && FIRST_COUNT * pow(ratio, point - 1.0) < n_shown;
         point++) {
        const double count = fmin(round(FIRST_COUNT * pow(ratio, point)), n_shown);
        g_auto(EbInference) so_far = {0};
        const EbInterval *intervals = so_far.intervals;
        if (!eb_infer(&self->series, (gsize)count, self->level, &so_far, NULL, NULL))
            break;
        add_point(errors, error_line, count, so_far.distribution.se);
        for (guint i = 0; i < 2 * EB_N_INTERVALS; i++) {
            const double end = i % 2 == 0 ? intervals[i / 2].lower : intervals[i / 2].upper;
            if (lines[i] != NULL && isfinite(end))
                eb_layer_add(lines[i], (EbMark){count, end});
        }
    }
    return figure;
}
