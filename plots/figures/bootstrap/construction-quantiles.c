/* The intervals that come from quantiles of the replicates: percentile, basic and BCa. */
#include "plots/figures/bootstrap/construction-stages.h"
#include "plots/figures/bootstrap/notation.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

static EbRows sorted_of(const EbSite *site)
{
    return (EbRows){site->distribution->sorted, NULL, site->distribution->n};
}

static EbNumberText format_quantile(const EbSite *site, double share)
{
    return eb_format_end(eb_replicate_quantile(sorted_of(site), share),
                         site->moment->tally.final_sd);
}

/* A tail is counted in from its end. */
static void grow_tail(const EbSite *site, gboolean is_upper, double grown)
{
    const double share = grown < 1 ? round(grown * site->tail * 1e4) / 1e4 : site->tail;
    if (grown > 0)
        eb_site_add_tail(site, sorted_of(site), is_upper ? 1 - share : share, is_upper);
}

static void drop_ends(const EbSite *site, double lower, double upper, double y)
{
    EbLayer *lines = eb_panel_add_layer(site->lane.panel, EB_LAYER_SEGMENTS,
                                        (EbStyle){site->colour, 1.2, EB_DASH_DOTTED}, NULL);
    eb_layer_add(lines, (EbMark){lower, site->lane.base, lower, y});
    eb_layer_add(lines, (EbMark){upper, site->lane.base, upper, y});
}

static void finish(const EbSite *site, double grown)
{
    drop_ends(site, site->interval.lower, site->interval.upper,
              site->lane.base + grown * (EB_SITE_RESULT - site->lane.base));
    eb_site_add_interval(site, site->lane.panel, EB_SITE_RESULT, grown);
}

static void say_sorted(const EbSite *site)
{
    eb_site_say(site, 1,
                g_strdup_printf(_("Put the %s replicates in order."),
                                eb_format_count(site->distribution->n).text),
                g_strdup_printf(_("Each is the %s in one resample."), site->moment->subject));
    eb_site_display(site, 1, g_strdup("\\hat θ^*_{(1)} ≤ \\dots ≤ \\hat θ^*_{(B)}"));
}

void eb_construct_percentile(EbSite *site)
{
    const EbNumberText tail = eb_format_percent(site->tail, -1);
    eb_site_add_replicates(site);
    grow_tail(site, FALSE, eb_site_progress(site, 2));
    grow_tail(site, TRUE, eb_site_progress(site, 3));
    finish(site, eb_site_progress(site, 4));

    say_sorted(site);
    eb_site_say(site, 2, g_strdup_printf(_("Cut off the lowest %s."), tail.text),
                g_strdup_printf(_("The cut falls at %s."), format_quantile(site, site->tail).text));
    eb_site_say(
        site, 3, g_strdup_printf(_("Cut off the highest %s."), tail.text),
        g_strdup_printf(_("The cut falls at %s."), format_quantile(site, 1 - site->tail).text));
    eb_site_say(site, 4, eb_site_write_result(site),
                g_strdup(_("The percentile interval is what remains between the two cuts.")));
    eb_site_display(
        site, 2, g_strdup_printf("\\hat θ^*_{(α)} = %s", format_quantile(site, site->tail).text));
    eb_site_display(
        site, 3,
        g_strdup_printf("\\hat θ^*_{(1−α)} = %s", format_quantile(site, 1 - site->tail).text));
    eb_site_display(site, 4, g_strdup(eb_notation_of_interval(EB_INTERVAL_PERCENTILE)));
}

/* The outline turns about the estimate like a page: `turn` goes from 1 to −1. */
static void add_mirror_image(const EbSite *site, double turn)
{
    const double estimate = site->moment->series.basis.estimate;
    const EbHistogram *bins = &site->bins;
    EbLayer *line =
        eb_panel_add_layer(site->lane.panel, EB_LAYER_LINE, (EbStyle){site->colour, 1.3}, NULL);
    for (guint i = 0; i < 2 * bins->n_bins; i++)
        eb_layer_add(
            line,
            (EbMark){estimate + turn * (eb_histogram_edge(bins, (i + 1) / 2) - estimate),
                     site->lane.base + site->lane.piles.height * bins->counts[i / 2] / site->top});
    eb_panel_add_label(site->lane.panel, turn == -1 ? _("Mirror image") : "", EB_LABEL_NEAR,
                       (EbMark){2 * estimate - eb_replicate_quantile(sorted_of(site), 0.5),
                                site->lane.base + 0.75 * site->lane.piles.height,
                                .colour = site->colour});
}

void eb_construct_basic(EbSite *site)
{
    const double estimate = site->moment->series.basis.estimate;
    const double reaches[] = {estimate - site->interval.upper, estimate - site->interval.lower};
    const double measured = eb_site_progress(site, 3);
    const double turn = cos(G_PI * eb_site_progress(site, 4));
    const double sd = site->moment->tally.final_sd;

    eb_site_add_replicates(site);
    grow_tail(site, FALSE, eb_site_progress(site, 2));
    grow_tail(site, TRUE, eb_site_progress(site, 2));
    if (site->stage == 3)
        drop_ends(site, estimate + reaches[0], estimate + reaches[1], EB_SITE_ARROWS);
    if (site->stage == 4)
        add_mirror_image(site, turn);
    for (guint end = 0; end < 2 && measured > 0; end++)
        eb_site_add_arrow(
            site->lane.panel,
            (EbMark){estimate, EB_SITE_ARROWS, estimate + measured * turn * reaches[end],
                     .colour = end == 0 ? site->colour : site->figure->theme->ink},
            measured == 1 && fabs(turn) > 0.5 ? eb_format_end(fabs(reaches[end]), sd).text : NULL);
    eb_site_add_interval(site, site->lane.panel, EB_SITE_RESULT, fmax(-turn, 0));

    say_sorted(site);
    eb_site_say(
        site, 2,
        g_strdup_printf(_("Cut off %s at each end."), eb_format_percent(site->tail, -1).text),
        g_strdup_printf(_("The cuts fall at %s and %s."), format_quantile(site, site->tail).text,
                        format_quantile(site, 1 - site->tail).text));
    eb_site_say(site, 3,
                g_strdup_printf(_("Resamples miss the estimate by between %s and %s."),
                                eb_format_end(reaches[0], sd).text,
                                eb_format_end(reaches[1], sd).text),
                g_strdup(_("The estimate probably misses the truth by as much.")));
    eb_site_say(site, 4, eb_site_write_result(site),
                g_strdup(_("An estimate that is too high has the truth below it, so the basic "
                           "interval reflects the errors.")));
    eb_site_display(site, 3, g_strdup("\\hat θ^* − \\hat θ ≈ \\hat θ − θ"));
    eb_site_display(site, 4, g_strdup(eb_notation_of_interval(EB_INTERVAL_BASIC)));
}

/* Whether z₀ counts more than the replicates that lie strictly below the estimate. */
static gboolean has_ties(const EbSite *site)
{
    const EbBootstrapDistribution *d = site->distribution;
    const double n_below = (double)eb_count_below(d->sorted, d->n, d->basis.estimate);
    return fabs(gsl_cdf_ugaussian_P(d->z0) * (double)d->n - n_below) > 0.25;
}

static void add_share_below(const EbSite *site, double grown)
{
    const EbTheme *theme = site->figure->theme;
    const double estimate = site->moment->series.basis.estimate;
    const double share = gsl_cdf_ugaussian_P(site->distribution->z0);
    const EbColour colour = eb_theme_series(theme, 0);
    g_autofree char *label =
        g_strdup_printf(has_ties(site) ? _("%s below, with half the ties") : _("%s below"),
                        eb_format_percent(share, 1).text);

    eb_site_shade(site, -INFINITY, site->bins.low + grown * (estimate - site->bins.low),
                  eb_theme_tint(theme, colour, 0.75));
    if (grown == 1)
        eb_panel_add_label(site->lane.panel, label, EB_LABEL_BEFORE,
                           (EbMark){estimate, EB_SITE_ARROWS, .colour = colour});
}

/* The share below an end, with so much of z₀ and of a. */
static double share_with(const EbSite *site, guint end, double of_z0, double of_a)
{
    const double z = gsl_cdf_ugaussian_Qinv(site->tail);
    if (of_z0 == 0)
        return end == 0 ? site->tail : 1 - site->tail;
    return eb_bca_share(of_z0 * site->distribution->z0,
                        of_a * site->distribution->basis.acceleration, end == 0 ? -z : z);
}

static void add_bca_end(const EbSite *site, guint end)
{
    const double of_z0 = eb_site_progress(site, 3);
    const double of_a = eb_site_progress(site, 4);
    const double shares[] = {share_with(site, end, 0, 0), share_with(site, end, of_z0, 0),
                             share_with(site, end, of_z0, of_a)};
    const EbColour colours[] = {eb_theme_series(site->figure->theme, 0), site->colour};
    if (isnan(shares[2]))
        return;

    eb_site_add_tail(site, sorted_of(site), shares[2], end == 1);
    for (guint move = 0; move < G_N_ELEMENTS(colours) && move + 3 <= site->stage; move++) {
        const double from = eb_replicate_quantile(sorted_of(site), shares[move]);
        const double to = eb_replicate_quantile(sorted_of(site), shares[move + 1]);
        const EbMark arrow = {from, 0.215 - 0.07 * move, to, .colour = colours[move]};
        eb_site_add_arrow(site->lane.panel, arrow, NULL);
        eb_panel_add_formula(site->lane.panel, move == 0 ? "z_0" : "a",
                             to >= from ? EB_LABEL_BEFORE : EB_LABEL_AFTER,
                             (EbMark){from, arrow.y, .colour = arrow.colour});
    }
}

static char *write_shares(const EbSite *site, const char *symbol, double value, double of_a)
{
    return g_strdup_printf(_("%s = %s moves the cuts to %s and %s."), symbol,
                           eb_format_score(value, 3).text,
                           eb_format_percent(share_with(site, 0, 1, of_a), 1).text,
                           eb_format_percent(share_with(site, 1, 1, of_a), 1).text);
}

void eb_construct_bca(EbSite *site)
{
    const EbBootstrapDistribution *d = site->distribution;
    const EbNumberText below = eb_format_percent(gsl_cdf_ugaussian_P(d->z0), 1);
    g_autofree char *by_a = write_shares(site, "a", d->basis.acceleration, 1);

    eb_site_add_replicates(site);
    if (site->stage == 2)
        add_share_below(site, eb_site_progress(site, 2));
    add_bca_end(site, 0);
    add_bca_end(site, 1);
    finish(site, eb_site_progress(site, 4));

    eb_site_say(
        site, 1,
        g_strdup_printf(_("Cut off %s at each end."), eb_format_percent(site->tail, -1).text),
        g_strdup_printf(_("That is the percentile interval, %s to %s. BCa moves both cuts."),
                        format_quantile(site, site->tail).text,
                        format_quantile(site, 1 - site->tail).text));
    eb_site_say(
        site, 2,
        g_strdup_printf(has_ties(site) ? _("%s of the replicates lie below the estimate, if those "
                                           "that equal it count half.")
                                       : _("%s of the replicates lie below the estimate."),
                        below.text),
        g_strdup(_(
            "Without any bias it would be half. z₀ measures the difference on the normal scale.")));
    eb_site_say(site, 3, write_shares(site, "z₀", d->z0, 0),
                g_strdup(_("Where replicates fall short of the estimate, the estimate falls short "
                           "of the truth.")));
    eb_site_say(
        site, 4, eb_site_write_result(site),
        g_strdup_printf(_("BCa allows for skewness too, by the rows’ influence: %s"), by_a));
    eb_site_display(site, 1, g_strdup(eb_notation_of_interval(EB_INTERVAL_PERCENTILE)));
    eb_site_display(site, 2,
                    g_strdup_printf("z_0 = Φ^{−1}(%s) = %s",
                                    eb_format_score(gsl_cdf_ugaussian_P(d->z0), 3).text,
                                    eb_format_score(d->z0, 3).text));
    eb_site_display(site, 3, g_strdup("\\tilde α = Φ(2 z_0 + z_α)"));
    eb_site_display(site, 4, g_strdup(eb_notation_of_bca_share));
}
