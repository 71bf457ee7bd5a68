/* One column of the table: a histogram of numbers, or the counts of texts. */
#include "core/analyses/describe/options.h"
#include "core/analyses/describe/run.h"
#include "core/base/typed-names.h"
#include "plots/figures/describe/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>

enum {
    MOST_LINKED_ROWS = 1000,
    MOST_LEVELS = 10,
    MOST_LEVEL_CHARACTERS = 18
};

static void add_levels(const EbDescribeRecord *record, EbFigure *figure)
{
    const GArray *counts = record->counts;
    const double n_rows = (double)(record->x->n_rows - record->x->facts.n_missing);
    const EbStyle style = {eb_theme_tint(figure->theme, eb_theme_series(figure->theme, 0), 0.7)};
    g_autofree char *title = counts->len > MOST_LEVELS
                                 ? g_strdup_printf(_("Rows, for the %d most common of %s values"),
                                                   MOST_LEVELS, eb_format_count(counts->len).text)
                                 : g_strdup(_("Rows"));
    EbPanel *panel = eb_figure_add_panel(figure, title, record->x->name);

    panel->x.kind = EB_SCALE_WHOLE;
    panel->x.room_high = 96;
    eb_axis_include(&panel->x, 0);
    for (guint i = 0; i < MIN(counts->len, MOST_LEVELS); i++) {
        const EbLevelCount *each = &g_array_index(counts, EbLevelCount, i);
        g_autofree char *name =
            eb_excerpt(record->x->levels->pdata[each->level], MOST_LEVEL_CHARACTERS);
        const double lane = eb_axis_add_category(&panel->y, name);
        const double count = (double)each->count;
        eb_axis_include(&panel->x, count);
        g_autofree char *label = g_strdup_printf(_("%s (%s)"), eb_format_count(each->count).text,
                                                 eb_format_percent(count / n_rows, 0).text);
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_BARS, style, name),
                     (EbMark){0, lane - 0.34, count, lane + 0.34});
        eb_panel_add_label(panel, label, EB_LABEL_AFTER,
                           (EbMark){count, lane, .colour = figure->theme->ink});
    }
}

/* A tick for each row, or for many rows only for some values. */
static void add_rug(EbPanel *panel, const EbSample *sample, EbColour colour)
{
    const EbColumn *column = sample->column;
    if (sample->rows.n > MOST_LINKED_ROWS) {
        eb_add_sample_rug(panel, sample, colour);
        return;
    }

    EbLayer *rug = eb_panel_add_layer(panel, EB_LAYER_RUG, eb_rug_style(sample->rows.n, colour),
                                      _("Observation"));
    for (guint row = 0; row < column->n_rows; row++)
        eb_layer_add(rug, (EbMark){column->values[row], .row = row + 1});
}

static void mark_mean(EbPanel *panel, const EbSample *sample, EbColour colour)
{
    const EbMark top = {sample->summary.mean, panel->y.high, .colour = colour};
    g_autofree char *label =
        g_strdup_printf(_("Mean %s"), eb_format_within(top.x, sample->column->facts.sd).text);
    eb_layer_add(
        eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){colour, 1.6, EB_DASH_LONG}, _("Mean")),
        top);
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, top);
}

static void add_histogram(const EbMoment *moment, EbFigure *figure)
{
    const EbSample *sample = moment->record->sample;
    const EbColour colour = eb_theme_series(figure->theme, 0);
    const EbHistogram histogram =
        eb_sample_histogram(sample, (guint)eb_options_integer(moment->options, EB_DESCRIBE_BINS));
    EbPanel *panel = eb_add_histogram_panel(figure, &histogram, sample->column->name, _("Rows"));

    panel->y.kind = EB_SCALE_WHOLE;
    panel->y.room_high = 24;
    panel->x.column = g_strdup(sample->column->name);
    eb_axis_include(&panel->y, eb_histogram_tallest(&histogram));
    eb_add_bars(eb_panel_add_layer(panel, EB_LAYER_BARS,
                                   (EbStyle){eb_theme_tint(figure->theme, colour, 0.55)},
                                   _("Data")),
                &histogram, 1);
    add_rug(panel, sample, colour);
    mark_mean(panel, sample, colour);
}

EbFigure *eb_figure_column(const EbMoment *moment, const EbTheme *theme)
{
    const EbDescribeRecord *record = (const EbDescribeRecord *)moment->record;
    EbFigure *figure =
        eb_figure_new(theme, _("Distribution of %s"), record->x != NULL ? record->x->name : "");
    if (record->base.sample != NULL)
        add_histogram(moment, figure);
    else if (record->x != NULL && record->counts != NULL && record->counts->len > 0)
        add_levels(record, figure);
    else
        figure->notice = g_strdup(_("The column has no values yet."));
    return figure;
}
