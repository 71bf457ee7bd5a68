#include "plots/figures/bootstrap/construction-site.h"

#include "plots/figures/bootstrap/notation.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    CURVE_POINTS = 160
};

static const double lane_base = 0.27;
static const double lane_height = 0.6;

double eb_site_progress(const EbSite *site, guint stage)
{
    return eb_ease(site->moment->stage, stage - 1.0, stage);
}

void eb_site_add_histogram(EbSite *site, const char *title, const EbHistogram *bins, double low,
                           double high)
{
    const EbTheme *theme = site->figure->theme;
    EbPanel *panel = eb_add_lane_panel(site->figure, title, fmin(low, bins->low),
                                       fmax(high, eb_histogram_edge(bins, bins->n_bins)));
    site->lane = eb_lane_new(panel, theme, lane_base, lane_height, 0);
    site->bins = *bins;
    site->top = fmax(eb_histogram_tallest(bins), 1);
}

static double finite_or(double value, double fallback)
{
    return isfinite(value) ? value : fallback;
}

void eb_site_add_replicates(EbSite *site)
{
    const EbIntervalMoment *moment = site->moment;
    const EbTheme *theme = site->figure->theme;
    const double estimate = moment->series.basis.estimate;
    const EbInterval wide = eb_interval(site->distribution,
                                        moment->construction == EB_CONSTRUCT_BIAS
                                            ? EB_INTERVAL_PERCENTILE
                                            : (EbIntervalKind)moment->construction,
                                        fmax(moment->level, 0.99));
    const EbMark top = {estimate, lane_base + lane_height + 0.02, .colour = theme->ink};
    g_autofree char *label =
        g_strdup_printf(_("Estimate %s"), eb_format_statistic(moment, estimate).text);

    /* The axis moves in whole standard errors, so it seldom has to. */
    const double sd = moment->tally.final_sd > 0 ? moment->tally.final_sd : 1;
    eb_site_add_histogram(site, moment->subject, &moment->tally.histogram,
                          estimate + sd * floor((finite_or(wide.lower, estimate) - estimate) / sd),
                          estimate + sd * ceil((finite_or(wide.upper, estimate) - estimate) / sd));
    site->lane.panel->x.room_low = site->lane.panel->x.room_high = 30;
    eb_lane_add_bars(&site->lane, &site->bins, site->top,
                     eb_theme_tint(theme, eb_theme_series(theme, 0), 0.35), NULL);
    eb_layer_add(eb_panel_add_layer(site->lane.panel, EB_LAYER_RULE,
                                    (EbStyle){theme->ink, 1.4, EB_DASH_LONG}, NULL),
                 top);
    eb_panel_add_label(site->lane.panel, label, EB_LABEL_ABOVE, top);
}

void eb_site_shade(const EbSite *site, double from, double to, EbColour colour)
{
    EbLayer *bars = eb_lane_add_bars(&site->lane, &site->bins, site->top, colour, NULL);
    for (guint i = bars->marks->len; i-- > 0;) {
        EbMark *bar = &g_array_index(bars->marks, EbMark, i);
        bar->x = fmax(bar->x, from);
        bar->x2 = fmin(bar->x2, to);
        if (bar->x >= bar->x2)
            g_array_remove_index(bars->marks, i);
    }
}

static double height_at(const EbSite *site, double x)
{
    const double bin = CLAMP((x - site->bins.low) / site->bins.width, 0, site->bins.n_bins - 1);
    return site->lane.base + site->lane.piles.height * site->bins.counts[(guint)bin] / site->top;
}

void eb_site_add_tail(const EbSite *site, EbRows sorted, double share, gboolean is_upper)
{
    EbPanel *panel = site->lane.panel;
    const double cut = eb_replicate_quantile(sorted, share);
    const double x = CLAMP(cut, panel->x.low, panel->x.high);
    const double beyond = is_upper ? 1 - share : share;
    const double top = fmin(fmax(height_at(site, x) + 0.06, site->lane.base + 0.3), 0.84);
    const int decimals = beyond > 0 ? CLAMP(1 - eb_decimal_exponent(100 * beyond), 1, 4) : 0;
    g_autofree char *label = g_strdup_printf(
        is_upper ? _("Highest %s (%s)") : _("Lowest %s (%s)"),
        eb_format_count((guint64)round(beyond * (double)sorted.n)).text,
        eb_format_percent(beyond, fabs(beyond - site->tail) < 1e-12 ? -1 : decimals).text);

    if (isnan(cut))
        return;
    eb_site_shade(site, is_upper ? x : -INFINITY, is_upper ? INFINITY : x, site->colour);
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, (EbStyle){site->colour, 1.6}, NULL),
                 (EbMark){x, site->lane.base, x, top});
    eb_panel_add_label(panel, label, EB_LABEL_NEAR, (EbMark){x, top, .colour = site->colour});
}

void eb_site_add_normal(const EbSite *site, double mean, double sd, double grown)
{
    const EbLane *lane = &site->lane;
    const EbAxis *x = &lane->panel->x;
    EbLayer *curve =
        eb_panel_add_layer(lane->panel, EB_LAYER_LINE, (EbStyle){lane->theme->ink, 1.8}, NULL);
    double total = 0;
    for (guint bin = 0; bin < site->bins.n_bins; bin++)
        total += site->bins.counts[bin];

    const double scale = grown * lane->piles.height * total / site->top * (site->bins.width / sd);
    for (guint i = 0; i <= CURVE_POINTS && grown > 0 && sd > 0; i++) {
        const double z = 8.0 * i / CURVE_POINTS - 4;
        if (mean + z * sd >= x->low && mean + z * sd <= x->high)
            eb_layer_add(curve,
                         (EbMark){mean + z * sd, lane->base + scale * gsl_ran_ugaussian_pdf(z)});
    }
}

void eb_site_add_arrow(EbPanel *panel, EbMark arrow, const char *notation)
{
    arrow.y2 = arrow.y;
    if (!isfinite(arrow.x2 - arrow.x))
        return;
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_ARROWS, (EbStyle){arrow.colour, 2}, NULL),
                 arrow);
    if (notation != NULL)
        eb_panel_add_formula(panel, notation, EB_LABEL_ABOVE,
                             (EbMark){arrow.x / 2 + arrow.x2 / 2, arrow.y, .colour = arrow.colour});
}

void eb_site_add_interval(const EbSite *site, EbPanel *panel, double y, double grown)
{
    const double estimate = site->moment->series.basis.estimate;
    const double ends[] = {site->interval.lower, site->interval.upper};
    double xs[2];
    for (guint end = 0; end < 2; end++) {
        xs[end] = estimate + grown * (CLAMP(ends[end], panel->x.low, panel->x.high) - estimate);
        if (grown == 1)
            eb_panel_add_label(panel, eb_format_end(ends[end], site->moment->tally.final_sd).text,
                               end == 0 ? EB_LABEL_BEFORE : EB_LABEL_AFTER,
                               (EbMark){xs[end], y, .colour = site->figure->theme->ink});
    }
    if (grown > 0)
        eb_layer_add(
            eb_panel_add_layer(panel, EB_LAYER_SPAN, (EbStyle){site->colour, 3.5},
                               eb_interval_label((EbIntervalKind)site->moment->construction)),
            (EbMark){xs[0], y, xs[1]});
}

void eb_site_say(const EbSite *site, guint stage, char *sentence, char *support)
{
    if (stage == site->stage) {
        site->figure->sentence = g_steal_pointer(&sentence);
        site->figure->support = g_steal_pointer(&support);
    }
    g_free(sentence);
    g_free(support);
}

/* In the corner that the replicates leave emptier. */
void eb_site_display(const EbSite *site, guint stage, char *notation)
{
    const EbAxis *x = &site->lane.panel->x;
    const double middle = x->low / 2 + x->high / 2;
    double lean = 0;
    for (guint bin = 0; bin < site->bins.n_bins; bin++)
        lean += eb_histogram_edge(&site->bins, bin) < middle ? site->bins.counts[bin]
                                                             : -site->bins.counts[bin];
    if (stage == site->stage)
        eb_panel_add_formula(
            site->lane.panel, notation, EB_LABEL_DISPLAY,
            (EbMark){lean > 0 ? x->high : x->low, 0.84, .colour = site->figure->theme->ink});
    g_free(notation);
}

char *eb_site_write_result(const EbSite *site)
{
    const double sd = site->moment->tally.final_sd;
    return g_strdup_printf(
        _("%s %s interval for the %s: %s to %s."), eb_format_percent(site->moment->level, -1).text,
        eb_interval_adjective((EbIntervalKind)site->moment->construction), site->moment->subject,
        eb_format_end(site->interval.lower, sd).text, eb_format_end(site->interval.upper, sd).text);
}
