/* How an interval or the bias is built, under a track of its stages to click or to drag along. */
#include "plots/figures/bootstrap/construction-stages.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

static const double track_height = 40;
static const double track_level = 0.76;

static const struct {
    void (*construct)(EbSite *site);
    const char *title;
    const char *stages[EB_N_STAGES];
} constructions[] = {
    [EB_CONSTRUCT_NORMAL] = {eb_construct_normal,
                             N_("How the normal interval is built"),
                             {N_("Replicates"), N_("Spread"), N_("Curve"), N_("Interval")}},
    [EB_CONSTRUCT_BASIC] = {eb_construct_basic,
                            N_("How the basic interval is built"),
                            {N_("Replicates"), N_("Tails"), N_("Distances"), N_("Reflection")}},
    [EB_CONSTRUCT_PERCENTILE] = {eb_construct_percentile,
                                 N_("How the percentile interval is built"),
                                 {N_("Replicates"), N_("Lower tail"), N_("Upper tail"),
                                  N_("Interval")}},
    [EB_CONSTRUCT_BCA] = {eb_construct_bca,
                          N_("How the BCa interval is built"),
                          {N_("Tails"), N_("Share below"), N_("Bias"), N_("Acceleration")}},
    [EB_CONSTRUCT_STUDENTIZED] = {eb_construct_studentized,
                                  N_("How the studentized interval is built"),
                                  {N_("Scaled errors"), N_("Curve"), N_("Tails"),
                                   N_("Reflection")}},
    [EB_CONSTRUCT_BIAS] = {eb_construct_bias,
                           N_("How the bias is found"),
                           {N_("Replicates"), N_("Mean"), N_("Bias"), N_("Correction")}},
};

static void add_track(const EbSite *site)
{
    const EbTheme *theme = site->figure->theme;
    const EbColour pale = eb_theme_tint(theme, theme->neutral, 0.4);
    const double stage = site->moment->stage;
    EbPanel *panel = eb_add_lane_panel(site->figure, NULL, 0.6, EB_N_STAGES + 0.4);
    panel->has_own_x = panel->x.is_hidden = TRUE;
    panel->height = track_height;

    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, (EbStyle){pale, 3}, NULL),
                 (EbMark){1, track_level, EB_N_STAGES, track_level});
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, (EbStyle){site->colour, 3}, NULL),
                 (EbMark){1, track_level, stage, track_level});
    EbLayer *stops = eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){pale, 6},
                                        _("Click to go to this stage"));
    stops->is_pickable = TRUE;
    stops->grip.parameter = EB_STEER_STAGE;
    for (guint i = 1; i <= EB_N_STAGES; i++) {
        g_autofree char *name = g_strdup_printf(
            "%u. %s", i, _(constructions[site->moment->construction].stages[i - 1]));
        eb_layer_add(
            stops, (EbMark){i, track_level, .colour = i <= stage ? site->colour : pale, .key = i});
        eb_panel_add_label(
            panel, name, EB_LABEL_ON,
            (EbMark){i, 0.28, .colour = i == site->stage ? theme->ink : theme->muted});
    }

    EbLayer *handle = eb_panel_add_layer(panel, EB_LAYER_HANDLES, (EbStyle){site->colour, 8.5},
                                         _("Drag through the stages"));
    handle->grip.parameter = EB_STEER_STAGE;
    eb_layer_add(handle, (EbMark){stage, track_level});
}

/* Why there is nothing to build; or NULL. */
static char *object(const EbSite *site)
{
    const EbIntervalMoment *moment = site->moment;
    const gsize n_needed = MAX(eb_interval_moment_count_needed(moment), 2);
    if (moment->tally.n_shown < n_needed)
        return g_strdup_printf(_("An interval needs at least %s replicates."),
                               eb_format_count(n_needed).text);
    if (moment->construction == EB_CONSTRUCT_BIAS)
        return isfinite(site->distribution->se)
                   ? NULL
                   : g_strdup(_("These replicates have no mean, and so no bias."));
    return site->interval.absence == NULL
               ? NULL
               : g_strdup_printf(_("There is no “%s” interval: %s."),
                                 eb_interval_label((EbIntervalKind)moment->construction),
                                 site->interval.absence);
}

EbFigure *eb_figure_construction(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const EbConstruction construction = self->construction;
    const gboolean is_bias = construction == EB_CONSTRUCT_BIAS;
    EbSite site = {
        .moment = self,
        .distribution = &self->inference.distribution,
        .figure = eb_figure_new(theme, "%s", _(constructions[construction].title)),
        .interval = is_bias ? (EbInterval){0} : self->inference.intervals[construction],
        .tail = (1 - self->level) / 2,
        .stage = (guint)ceil(self->stage),
        .colour = is_bias ? eb_resample_colour(theme) : eb_theme_series(theme, construction),
    };

    site.figure->notice = object(&site);
    if (site.figure->notice != NULL)
        return site.figure;
    if (self->has_stages)
        add_track(&site);
    constructions[construction].construct(&site);
    return site.figure;
}
