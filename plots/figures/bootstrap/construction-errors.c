/* What is built from the replicates' errors: the normal and studentized intervals, and the bias. */
#include "plots/figures/bootstrap/construction-stages.h"
#include "plots/figures/bootstrap/notation.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    N_PIVOT_BINS = 60
};

static const double strip_height = 62;

static void say_replicates(const EbSite *site)
{
    eb_site_say(site, 1,
                g_strdup_printf(_("Start from the %s replicates."),
                                eb_format_count(site->distribution->n).text),
                g_strdup_printf(_("Each is the %s in one resample."), site->moment->subject));
}

/* So many standard errors out from the estimate. */
static void add_reach(const EbSite *site, EbPanel *panel, double y, double n_errors, double se,
                      double grown)
{
    const double estimate = site->moment->series.basis.estimate;
    g_autofree char *label =
        g_strdup_printf("%s \\; \\mathrm{se}", eb_format_score(fabs(n_errors), 2).text);
    if (grown > 0)
        eb_site_add_arrow(panel,
                          (EbMark){estimate, y, estimate + grown * n_errors * se,
                                   .colour = site->figure->theme->ink},
                          grown == 1 ? label : NULL);
}

void eb_construct_normal(EbSite *site)
{
    const EbBootstrapDistribution *d = site->distribution;
    const double z = gsl_cdf_ugaussian_Qinv(site->tail);
    const double reached = eb_site_progress(site, 4);
    const double n_errors = 1 + (z - 1) * reached;
    const EbNumberText se = eb_format_statistic(site->moment, d->se);

    eb_site_add_replicates(site);
    if (site->stage == 4)
        eb_site_shade(site, d->basis.estimate - n_errors * d->se,
                      d->basis.estimate + n_errors * d->se,
                      eb_replicate_colour(site->figure->theme));
    eb_site_add_normal(site, d->basis.estimate, d->se, eb_site_progress(site, 3));
    for (int side = -1; side <= 1; side += 2)
        add_reach(site, site->lane.panel, EB_SITE_ARROWS, side * n_errors, d->se,
                  eb_site_progress(site, 2));
    eb_site_add_interval(site, site->lane.panel, EB_SITE_RESULT, reached);

    say_replicates(site);
    eb_site_say(site, 2,
                g_strdup_printf(_("Their standard deviation, %s, is the standard error."), se.text),
                g_strdup(_("The normal interval takes nothing else from them.")));
    eb_site_say(site, 3, g_strdup(_("Centre a normal curve of that spread on the estimate.")),
                g_strdup(_("The interval is only as good as the curve fits the bars.")));
    eb_site_say(site, 4, eb_site_write_result(site),
                g_strdup_printf(
                    _("That much of a normal curve lies within %s standard errors of its centre."),
                    eb_format_score(z, 2).text));
    eb_site_display(site, 2, g_strdup(eb_notation_of_error));
    eb_site_display(site, 3,
                    g_strdup_printf("N(%s, \\; %s^2)",
                                    eb_format_statistic(site->moment, d->basis.estimate).text,
                                    se.text));
    eb_site_display(site, 4,
                    g_strdup_printf("%s ± %s × %s",
                                    eb_format_statistic(site->moment, d->basis.estimate).text,
                                    eb_format_score(z, 2).text, se.text));
}

/* Under the histogram, which then gives up its own room for a result. */
static EbPanel *add_strip(const EbSite *site, const char *title, double low, double high)
{
    EbPanel *strip = eb_add_lane_panel(site->figure, title, low, high);
    site->lane.panel->has_own_x = TRUE;
    site->lane.panel->y.low = site->lane.base;
    strip->height = strip_height;
    strip->x.room_low = strip->x.room_high = 44;
    eb_layer_add(eb_panel_add_layer(strip, EB_LAYER_RULE,
                                    (EbStyle){site->figure->theme->ink, 1.4, EB_DASH_LONG}, NULL),
                 (EbMark){site->moment->series.basis.estimate, 1});
    return strip;
}

/* A few wild values of z* must not squeeze the rest, so they are left off. */
static EbHistogram bin_pivots(const EbSite *site, EbRows pivots)
{
    const double lower = eb_replicate_quantile(pivots, site->tail);
    const double upper = eb_replicate_quantile(pivots, 1 - site->tail);
    const double low = floor(fmin(lower - 0.2 * (upper - lower), -3.5));
    const double high = ceil(fmax(upper + 0.2 * (upper - lower), 3.5));
    const gsize first = eb_count_below(pivots.values, pivots.n, low);
    EbHistogram bins = {low, (high - low) / N_PIVOT_BINS, N_PIVOT_BINS};
    eb_histogram_add_sorted(&bins, pivots.values + first,
                            eb_count_below(pivots.values, pivots.n, high) - first);
    return bins;
}

static void describe_studentized(const EbSite *site, const double cuts[2], double se)
{
    eb_site_say(site, 1, g_strdup(_("Divide each resample’s error by its own standard error.")),
                g_strdup(_("The distribution of this z* depends less on the population than that "
                           "of the error does.")));
    eb_site_say(site, 2, g_strdup(_("A textbook would take z* to be normal, or t.")),
                g_strdup(_("The bootstrap makes a table of its own for these data.")));
    eb_site_say(
        site, 3,
        g_strdup_printf(_("Cut off %s at each end."), eb_format_percent(site->tail, -1).text),
        g_strdup_printf(_("The cuts fall at %s and %s."), eb_format_score(cuts[0], 2).text,
                        eb_format_score(cuts[1], 2).text));
    eb_site_say(site, 4, eb_site_write_result(site),
                g_strdup_printf(_("The studentized interval reflects the cuts, in units of the "
                                  "sample’s standard error, %s."),
                                eb_format_statistic(site->moment, se).text));
    eb_site_display(site, MIN(site->stage, 3), g_strdup(eb_notation_of_pivot));
    eb_site_display(site, 4, g_strdup("\\hat θ − z^* \\; \\mathrm{se}"));
}

void eb_construct_studentized(EbSite *site)
{
    const EbBootstrapDistribution *d = site->distribution;
    const EbTheme *theme = site->figure->theme;
    const EbRows pivots = {d->pivots, NULL, d->n_pivots};
    const EbHistogram bins = bin_pivots(site, pivots);
    const double cuts[] = {eb_replicate_quantile(pivots, site->tail),
                           eb_replicate_quantile(pivots, 1 - site->tail)};
    const double se = d->basis.inner_se;
    const double cut = eb_site_progress(site, 3);
    const double reach =
        fmax(site->interval.upper - d->basis.estimate, d->basis.estimate - site->interval.lower);

    eb_site_add_histogram(site, _("z*: a resample’s error, in its own standard errors"), &bins, 0,
                          0);
    site->top = fmax(site->top, 0.4 * (double)pivots.n * bins.width);
    eb_lane_add_bars(&site->lane, &bins, site->top,
                     eb_theme_tint(theme, eb_theme_series(theme, 0), 0.35), NULL);
    for (guint end = 0; end < 2 && cut > 0; end++)
        eb_site_add_tail(site, pivots, end == 0 ? cut * site->tail : 1 - cut * site->tail,
                         end == 1);
    eb_point_beyond(
        site->lane.panel, eb_count_below(pivots.values, pivots.n, bins.low),
        pivots.n - eb_count_below(pivots.values, pivots.n, eb_histogram_edge(&bins, bins.n_bins)),
        (EbMark){.y = site->lane.base + 0.12 * site->lane.piles.height, .colour = theme->muted});
    eb_site_add_normal(site, 0, 1, eb_site_progress(site, 2));
    if (site->stage >= 2)
        eb_panel_add_label(
            site->lane.panel, _("Standard normal"), EB_LABEL_NEAR,
            (EbMark){0, site->lane.base + site->lane.piles.height, .colour = theme->ink});

    EbPanel *strip = add_strip(site, site->moment->subject, d->basis.estimate - reach,
                               d->basis.estimate + reach);
    const double turn = cos(G_PI * eb_site_progress(site, 4));
    for (guint end = 0; end < 2; end++)
        add_reach(site, strip, 0.55, copysign(cuts[end], cuts[end] * turn), se, cut * fabs(turn));
    eb_site_add_interval(site, strip, 0.2, fmax(-turn, 0));
    describe_studentized(site, cuts, se);
}

static void add_named_point(const EbSite *site, EbPanel *strip, EbMark at, const char *name)
{
    const gboolean is_before = at.x < site->moment->series.basis.estimate;
    g_autofree char *label =
        g_strdup_printf("%s %s", name, eb_format_statistic(site->moment, at.x).text);
    eb_layer_add(eb_panel_add_layer(strip, EB_LAYER_POINTS, (EbStyle){at.colour, 4}, NULL), at);
    eb_panel_add_label(strip, label, is_before ? EB_LABEL_BEFORE : EB_LABEL_AFTER, at);
}

static char *judge_bias(const EbBootstrapDistribution *d)
{
    if (fabs(d->bias) <= 2 * d->se / sqrt((double)d->n))
        return g_strdup(_("With this many replicates, that cannot be told from no bias at all."));
    return g_strdup_printf(
        _("That is %s standard errors. The estimate probably misses the truth in the same way."),
        eb_format_score(fabs(d->bias) / d->se, 2).text);
}

static void describe_bias(const EbSite *site, EbNumberText bias)
{
    const EbBootstrapDistribution *d = site->distribution;
    const double estimate = d->basis.estimate;
    say_replicates(site);
    eb_site_say(site, 2,
                g_strdup_printf(_("The replicates average %s."),
                                eb_format_statistic(site->moment, d->mean).text),
                g_strdup_printf(_("In the world of the resamples, the truth is the estimate, %s."),
                                eb_format_statistic(site->moment, estimate).text));
    eb_site_say(
        site, 3,
        g_strdup_printf(_("The bias of the %s is about %s."), site->moment->subject, bias.text),
        judge_bias(d));
    eb_site_say(site, 4,
                g_strdup_printf(_("Less its bias, the %s is %s."), site->moment->subject,
                                eb_format_statistic(site->moment, estimate - d->bias).text),
                g_strdup_printf(_("Beside a standard error of %s, a correction matters if it is a "
                                  "quarter of that or more."),
                                eb_format_statistic(site->moment, d->se).text));
    eb_site_display(site, 2, g_strdup(eb_notation_of_mean));
    eb_site_display(site, 3, g_strdup(eb_notation_of_bias));
    eb_site_display(site, 4, g_strdup("\\hat θ − \\mathrm{bias} = 2 \\hat θ − \\bar θ^*"));
}

/* The bias is seldom more than a sliver of the histogram, so a strip enlarges it. */
void eb_construct_bias(EbSite *site)
{
    const EbBootstrapDistribution *d = site->distribution;
    const EbTheme *theme = site->figure->theme;
    const double estimate = d->basis.estimate;
    const double reach = fmax(2 * fabs(d->bias), d->se / 10);
    const EbNumberText bias = eb_format_within(d->bias, d->se / 10);
    const EbColour corrected = eb_theme_series(theme, 2);
    g_autofree char *label = g_strdup_printf("\\mathrm{bias} = %s", bias.text);

    eb_site_add_replicates(site);
    EbPanel *strip = add_strip(site, _("The same, enlarged about the estimate"), estimate - reach,
                               estimate + reach);
    if (site->stage >= 2) {
        const EbMark top = {d->mean,
                            site->lane.base + site->lane.piles.height * eb_site_progress(site, 2),
                            .colour = site->colour};
        eb_layer_add(
            eb_panel_add_layer(site->lane.panel, EB_LAYER_RULE, (EbStyle){site->colour, 2}, NULL),
            top);
        eb_panel_add_label(site->lane.panel, _("Mean of the replicates"), EB_LABEL_NEAR, top);
        add_named_point(site, strip, (EbMark){d->mean, 0.35, .colour = site->colour}, _("Mean"));
    }
    if (site->stage >= 3)
        eb_site_add_arrow(strip,
                          (EbMark){estimate, 0.35, estimate + d->bias * eb_site_progress(site, 3),
                                   .colour = site->colour},
                          label);
    if (site->stage == 4) {
        const double x = estimate - d->bias * eb_site_progress(site, 4);
        eb_site_add_arrow(strip, (EbMark){estimate, 0.35, x, .colour = corrected},
                          "−\\mathrm{bias}");
        add_named_point(site, strip, (EbMark){x, 0.35, .colour = corrected}, _("Corrected"));
    }

    describe_bias(site, bias);
}
