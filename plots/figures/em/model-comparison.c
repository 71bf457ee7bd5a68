/* How many components: a criterion against their number, and the null distributions of the tests.
 */
#include "core/analyses/em/options/topics.h"
#include "core/analyses/em/steering.h"
#include "plots/figures/em/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_TESTS_SHOWN = 3
};

static void add_structure(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                          EbCovariance structure)
{
    const EbSelection *selection = &moment->results->selection;
    const EbCriterion criterion = eb_options_choice(moment->settings, EB_EM_CRITERION);
    const gboolean has_structures = moment->descriptor->has_structures;
    const char *label = _(eb_covariance_choices[structure].label);
    EbStyle style = eb_figure_series_style(figure, structure, 1.8);
    style.dash = eb_covariance_is_tied(structure) ? EB_DASH_LONG : EB_DASH_SOLID;
    g_autofree char *name = has_structures
                                ? g_strdup_printf(_("%s: click to take this model"), label)
                                : g_strdup(_("Click to take this model"));
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, NULL);
    EbLayer *points = eb_panel_add_layer(
        panel, EB_LAYER_POINTS, (EbStyle){style.colour, 3.6, .marker = style.marker}, name);
    EbMark last = {NAN, NAN};

    line->is_result = TRUE;
    points->is_pickable = TRUE;
    points->grip.parameter = EB_STEER_MODEL;
    for (guint k = 1; k <= selection->most; k++) {
        const EbScores *scores = &selection->scores[structure][k - 1];
        if (scores->n_free == 0 || isnan(scores->loglik))
            continue;
        last = (EbMark){k, scores->criteria[criterion], .colour = style.colour,
                        .key = 100 * structure + k};
        eb_axis_include(&panel->y, last.y);
        eb_layer_add(line, last);
        eb_layer_add(points, last);
    }
    if (has_structures)
        eb_panel_add_label(panel, label, EB_LABEL_EDGE, last);
}

static void mark_model(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel)
{
    const EbSelection *selection = &moment->results->selection;
    const EbCriterion criterion = eb_options_choice(moment->settings, EB_EM_CRITERION);
    const EbEmDesign *design = &moment->problem->design;
    const EbScores *own = &selection->scores[design->covariance][design->n_components - 1];
    const EbStyle halo = {eb_theme_tint(figure->theme, figure->theme->ink, 0.3), 8};
    EbCovariance structure = EB_COVARIANCE_FULL;
    guint n = 0;

    if (moment->base.record->analysis == &eb_analysis_em && own->n_free > 0) {
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_POINTS, halo, NULL),
                     (EbMark){design->n_components, own->criteria[criterion]});
        eb_figure_add_key(figure, _("The model on show"), EB_LAYER_POINTS,
                          (EbStyle){halo.colour, 5.5});
    }
    if (eb_selection_best(selection, criterion, &structure, &n))
        eb_panel_add_label(panel, _("Lowest"), EB_LABEL_NEAR,
                           (EbMark){n, selection->scores[structure][n - 1].criteria[criterion],
                                    .colour = eb_theme_series(figure->theme, structure)});
}

EbFigure *eb_figure_criteria(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbSelection *selection = &self->results->selection;
    const char *label =
        _(eb_criterion_choices[eb_options_choice(self->settings, EB_EM_CRITERION)].label);
    EbFigure *figure = eb_figure_new(theme, _("%s of mixtures fitted to %s"), label, self->subject);
    if (!eb_selection_best(selection, EB_CRITERION_BIC, &(EbCovariance){0}, &(guint){0}))
        return eb_em_lacking(self, figure, _("No model has a score."));

    g_autofree char *title = g_strdup_printf(_("%s; lower is better"), label);
    EbPanel *panel = eb_figure_add_panel(figure, _("Components"), title);
    panel->x = (EbAxis){panel->x.title, EB_SCALE_WHOLE, 1, selection->most, 14, 14};
    panel->y.room_low = 30;
    panel->y.room_high = 10;
    mark_model(self, figure, panel);
    for (EbCovariance structure = 0; structure < EB_N_COVARIANCES; structure++)
        if (selection->structures >> structure & 1)
            add_structure(self, figure, panel, structure);
    return figure;
}

/* A p is given only when all its replicates are in. The caller frees it. */
static char *title_test(const EbRatioResult *result, guint n_components)
{
    if (eb_refits_are_complete(&result->ratios))
        return g_strdup_printf(_("%u against %u: p = %s"), n_components, n_components + 1,
                               eb_format_p(eb_ratio_result_p(result, NULL)).text);
    return g_strdup_printf(_("%u against %u: %s simulated"), n_components, n_components + 1,
                           eb_format_percent((double)result->ratios.n_done /
                                                 (double)result->ratios.replicates->capacity,
                                             0)
                               .text);
}

/* A statistic far beyond the replicates is pointed to, since reaching it would squeeze them flat.
 */
static void add_test(EbFigure *figure, const EbRatioResult *result, guint n_components)
{
    const EbTheme *theme = figure->theme;
    const EbColour colour = eb_theme_series(theme, 0);
    gsize n = 0;
    g_autofree double *sorted =
        eb_sorted_defined(result->ratios.replicates->values, result->ratios.n_done, &n, NULL, NULL);
    const EbOutline outline = {MAX(n, 1), 0, n > 0 && sorted[n - 1] > 1 ? sorted[n - 1] : 1, 3};
    const gboolean is_near = result->statistic < 2 * outline.high;
    EbHistogram bins = eb_histogram_for(&outline, 24);
    g_autofree char *title = title_test(result, n_components);
    g_autofree char *label = g_strdup_printf(is_near ? _("Observed %s") : _("Observed %s →"),
                                             eb_format_within(result->statistic, 10).text);

    eb_histogram_add_sorted(&bins, sorted, n);
    EbPanel *panel = eb_figure_add_panel(figure, _("2Δℓ under the smaller model"), title);
    EbLayer *bars = eb_panel_add_layer(
        panel, EB_LAYER_BARS, (EbStyle){eb_theme_tint(theme, eb_resample_colour(theme), 0.4)},
        _("Simulated"));
    panel->x = (EbAxis){panel->x.title, EB_SCALE_LINEAR, 0,
                        1.1 * fmax(outline.high, is_near ? result->statistic : 0)};
    panel->y = (EbAxis){panel->y.title, EB_SCALE_WHOLE, 0, eb_histogram_tallest(&bins), 0, 22};
    eb_add_bars(bars, &bins, 1);
    for (guint i = 0; i < bars->marks->len; i++)
        if (g_array_index(bars->marks, EbMark, i).x >= result->statistic)
            g_array_index(bars->marks, EbMark, i).colour = eb_resample_colour(theme);

    const EbMark top = {fmin(result->statistic, panel->x.high), panel->y.high, .colour = colour};
    if (is_near)
        eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){colour, 2}, _("Observed")),
                     top);
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, top);
}

/* The last few, which are those that decide. */
EbFigure *eb_figure_ratio_test(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbRatioResult *tests = self->results->selection.tests;
    EbFigure *figure = eb_figure_new(
        theme, _("Likelihood-ratio tests of the number of components in %s"), self->subject);
    guint n = 0;
    while (n < EB_MAX_COMPONENTS && tests[n].ratios.n_done > 0)
        n++;
    if (n == 0)
        return eb_em_lacking(self, figure, _("A test needs two models that have a score."));

    for (guint k = n - MIN(n, MOST_TESTS_SHOWN); k < n; k++)
        add_test(figure, &tests[k], k + 1);
    figure->is_grid = TRUE;
    return figure;
}
