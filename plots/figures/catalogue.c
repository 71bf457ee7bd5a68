#include "plots/figures/catalogue.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"
#include "core/document/pins.h"
#include "plots/engine/ghost.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/describe/figures.h"
#include "plots/figures/em/figures.h"
#include "plots/figures/prediction/figures.h"
#include "plots/figures/regression/figures.h"
#include "plots/figures/simulate/figures.h"
#include "plots/figures/test/figures.h"

#include <glib/gi18n.h>

static const EbPlotList *list_of(const EbAnalysis *analysis)
{
    static const EbPlotList *const lists[] = {
        &eb_plots_of_describe,   &eb_plots_of_em,         &eb_plots_of_kmeans,
        &eb_plots_of_select,     &eb_plots_of_bootstrap,  &eb_plots_of_test,
        &eb_plots_of_regression, &eb_plots_of_prediction, &eb_plots_of_simulate};
    static const EbPlotList none;
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
        if (lists[i]->plots[0].analysis == analysis)
            return lists[i];
    return &none;
}

const EbPlot *eb_plot_nth(const EbAnalysis *analysis, guint index)
{
    const EbPlotList *list = list_of(analysis);
    return index < list->n_plots ? &list->plots[index] : NULL;
}

const EbPlot *eb_plot_find(const EbAnalysis *analysis, const char *name, GError **error)
{
    g_autofree const char **names = g_new0(const char *, list_of(analysis)->n_plots + 1);
    const EbPlot *plot = NULL;
    for (guint i = 0; (plot = eb_plot_nth(analysis, i)) != NULL; i++) {
        if (g_str_equal(plot->name, name))
            return plot;
        names[i] = plot->name;
    }
    g_autofree char *suggestion = eb_suggest_name(name, names);
    eb_fail(error, EB_ERROR_USAGE, _("“%s” has no plot “%s”. %s"), analysis->name, name,
            suggestion);
    return NULL;
}

EbArrangement eb_arrangement_usual(const EbAnalysis *analysis)
{
    EbArrangement arrangement = list_of(analysis)->usual;
    for (guint i = 0; i < arrangement.n_plots; i++)
        arrangement.plots[i] = eb_plot_nth(analysis, i);
    return arrangement;
}

EbBox eb_arrangement_cell(const EbArrangement *arrangement, guint index)
{
    const guint n = arrangement->n_plots;
    const guint n_left = arrangement->is_upright ? n : MAX(n / 2, 1);
    const gboolean is_left = index < n_left;
    const double split = n_left < n ? arrangement->first_share : 1;
    const double upper = (is_left ? n_left : n - n_left) == 1 ? 1 : n == 4 ? 0.6 : 0.5;
    const gboolean is_upper = index == 0 || index == n_left;
    return (EbBox){is_left ? 0 : split, is_upper ? 0 : upper, is_left ? split : 1 - split,
                   is_upper ? upper : 1 - upper};
}

const char *eb_plot_title(const EbPlot *plot, const EbOptions *options)
{
    const char *better = plot->retitle != NULL ? plot->retitle(options) : NULL;
    return _(better != NULL ? better : plot->title);
}

/* The plot of a pinned result that answers to `plot`; or NULL. */
static const EbPlot *find_counterpart(const EbPlot *plot, const EbMoment *pinned)
{
    const EbPlot *each = NULL;
    for (guint i = 0; (each = eb_plot_nth(pinned->record->analysis, i)) != NULL; i++)
        if (each->analysis == plot->analysis ? each == plot
                                             : each->shows_statistic && plot->shows_statistic)
            break;
    return each != NULL && eb_plot_applies(each, pinned->options) &&
                   (each->needs & ~pinned->record->needs) == 0
               ? each
               : NULL;
}

static EbFigure *build_with_ghosts(const EbPlot *plot, const EbMoment *moment, const EbTheme *theme)
{
    EbFigure *figure = plot->build(moment, theme);
    const guint n_entries = figure->key->len;
    for (guint i = 0; moment->ghosts != NULL && figure->panels->len > 0 && i < moment->ghosts->len;
         i++) {
        const EbGhost *ghost = &g_array_index(moment->ghosts, EbGhost, i);
        const EbPlot *counterpart = find_counterpart(plot, ghost->moment);
        g_autoptr(EbFigure) pinned =
            counterpart != NULL ? counterpart->build(ghost->moment, theme) : NULL;
        if (pinned != NULL)
            eb_figure_add_ghost(figure, pinned, eb_ghost_style(theme, ghost->slot),
                                (char[]){eb_pin_letter(ghost->slot), '\0'}, ghost->label);
    }
    if (figure->key->len > n_entries && *moment->label != '\0')
        eb_figure_key_own_result(figure, n_entries, moment->label);
    return figure;
}

EbFigure *eb_plot_build(const EbPlot *plot, const EbMoment *moment, const EbTheme *theme)
{
    if (eb_plot_applies(plot, moment->options))
        return build_with_ghosts(plot, moment, theme);

    EbFigure *figure = eb_figure_new(theme, "%s", _(plot->title));
    figure->notice = g_strdup(_("There is no result for these settings yet."));
    return figure;
}

gboolean eb_plot_applies(const EbPlot *plot, const EbOptions *options)
{
    return plot->applies == NULL || plot->applies(options);
}

const EbView *eb_view_nth(const EbAnalysis *analysis, guint index)
{
    const EbPlotList *list = list_of(analysis);
    return index < list->n_views ? &list->views[index] : NULL;
}

gboolean eb_view_applies(const EbView *view, const EbOptions *options)
{
    return eb_plot_applies(eb_plot_find(view->analysis, view->plots[0], NULL), options);
}

EbArrangement eb_view_arrangement(const EbView *view, const EbOptions *options)
{
    const EbArrangement usual = eb_arrangement_usual(view->analysis);
    const guint most = view->n_plots > 0 ? view->n_plots : usual.n_plots;
    EbArrangement arrangement = {
        .first_share = view->first_share > 0 ? view->first_share : usual.first_share,
        .is_upright = usual.is_upright,
    };
    for (guint i = 0; view->plots[i] != NULL && arrangement.n_plots < most; i++) {
        const EbPlot *plot = eb_plot_find(view->analysis, view->plots[i], NULL);
        if (eb_plot_applies(plot, options))
            arrangement.plots[arrangement.n_plots++] = plot;
    }
    return arrangement.n_plots > 0 ? arrangement : usual;
}

const EbView *eb_view_find(const EbAnalysis *analysis, const char *name)
{
    for (guint i = 0; eb_view_nth(analysis, i) != NULL; i++)
        if (g_strcmp0(eb_view_nth(analysis, i)->name, name) == 0)
            return eb_view_nth(analysis, i);
    return eb_view_nth(analysis, 0);
}

EbArrangement eb_page_arrangement(const EbPageState *page, const EbOptions *options)
{
    const EbView *view = eb_view_find(page->analysis, page->view);
    const EbArrangement usual = view != NULL && eb_view_applies(view, options)
                                    ? eb_view_arrangement(view, options)
                                    : eb_arrangement_usual(page->analysis);
    EbArrangement arrangement = {.first_share = usual.first_share, usual.is_upright};
    for (guint i = 0;
         page->plots != NULL && page->plots[i] != NULL && arrangement.n_plots < EB_MAX_PAGE_PLOTS;
         i++) {
        const EbPlot *plot = eb_plot_find(page->analysis, page->plots[i], NULL);
        if (plot != NULL && eb_plot_applies(plot, options))
            arrangement.plots[arrangement.n_plots++] = plot;
    }
    return arrangement.n_plots > 0 ? arrangement : usual;
}

gboolean eb_pins_resolve_for_plots(const GPtrArray *pins, guint needs, const EbAnalysis *analysis,
                                   GError **error)
{
    for (guint i = 0; i < eb_pins_count(pins); i++) {
        const EbPin *pin = eb_pin_at(pins, i);
        const EbPageState *page = eb_workspace_find_page(pin->scene, pin->scene->page);
        const EbArrangement shown = eb_page_arrangement(page, page->options);
        if (eb_pin_belongs_with(pin, analysis) &&
            !eb_pin_resolve(pin,
                            eb_arrangement_needs(&shown) | (page->analysis == analysis ? needs : 0),
                            error))
            return FALSE;
    }
    return TRUE;
}

guint eb_arrangement_needs(const EbArrangement *arrangement)
{
    guint needs = 0;
    for (guint i = 0; i < arrangement->n_plots; i++)
        needs |= arrangement->plots[i]->needs;
    return needs;
}
