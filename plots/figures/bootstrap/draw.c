/* One draw, acted out: the sample, a resample of it, and the statistics of those so far. */
#include "core/formula/distribution-syntax.h"
#include "core/run/formula-templates.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/bootstrap/notation.h"
#include "plots/figures/bootstrap/scene-pictures.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/growing-pile.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_LISTED = 16,
    MOST_LISTED_CHARACTERS = 64
};

/* Replicates that span less of the data's range than this get an axis of their own. */
static const double least_shared_span = 0.1;

static const char *title_of_statistic(const EbScene *scene)
{
    g_auto(EbFilledTemplate) filled =
        eb_template_match(eb_statistic_templates, scene->statistic->program->formula->text);
    return filled.formula_template != NULL ? _(filled.formula_template->title)
           : scene->statistic->is_mean     ? _("Mean")
                                           : _("Statistic");
}

static char *label_value(const EbScene *scene)
{
    return g_strdup_printf("%s %s", title_of_statistic(scene),
                           eb_format_statistic(scene->moment, scene->value).text);
}

/* From the bottom of the panel up to `top`, under its label. */
static void add_estimate(const EbScene *scene, EbPanel *panel, double top)
{
    const EbColour colour = eb_theme_series(scene->figure->theme, 0);
    const EbMark mark = {scene->statistic->estimate, top, .colour = colour};
    g_autofree char *label =
        g_strdup_printf(_("Estimate %s"), eb_format_statistic(scene->moment, mark.x).text);
    eb_layer_add(
        eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){colour, 1.4, EB_DASH_LONG}, NULL), mark);
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, mark);
}

/* The resample as it would be written down, as far as it has landed. */
static void add_list(const EbScene *scene, const EbLanePair *pair)
{
    const gboolean is_weighted = scene->scheme == EB_SCHEME_BAYESIAN;
    if (scene->drawn == NULL || scene->x->kind == EB_COLUMN_TEXT || scene->n > EB_MOST_PILED)
        return;

    g_autofree EbPick *picks = eb_scene_list_picks(scene);
    const double *values = is_weighted ? scene->weights : eb_scene_drawn_values(scene, scene->x);
    const gboolean is_typed = values == scene->x->values && *scene->x->name != '\0';
    const double unit = pow(10, is_weighted ? -2 : eb_decimal_exponent(scene->x->facts.sd) - 2);
    double listed[MOST_LISTED] = {0};
    gsize n_known = 0;
    glong length = 0;
    for (; n_known < MIN(scene->n, MOST_LISTED) && length < MOST_LISTED_CHARACTERS &&
           eb_flight_progress(scene->moment->phase, n_known, scene->n) == 1;
         n_known++) {
        const double value = values[picks[n_known].row];
        listed[n_known] = is_typed ? value : round(value / unit) * unit;
        length += g_utf8_strlen(eb_format_within(listed[n_known], NAN).text, -1);
    }

    g_autofree char *list = eb_notate_values(listed, n_known, scene->n, MOST_LISTED);
    g_autofree char *text = g_strdup_printf("%s = %s", is_weighted ? "w" : "x^*", list);
    eb_panel_add_formula(pair->panel, text, EB_LABEL_ON,
                         (EbMark){pair->panel->x.low / 2 + pair->panel->x.high / 2,
                                  (pair->resample_base + pair->height + pair->sample_base) / 2,
                                  .colour = eb_resample_colour(scene->figure->theme)});
}

static void add_lanes(const EbScene *scene, const EbLanePair *pair)
{
    const EbLane resample = {pair->panel, scene->figure->theme, pair->resample_base};
    if (scene->is_location)
        add_estimate(scene, pair->panel, pair->sample_base + pair->height);
    eb_scene_draw_lanes(scene, pair);
    add_list(scene, pair);
    if (scene->is_location && isfinite(scene->value)) {
        g_autofree char *label = label_value(scene);
        eb_lane_add_pointer(&resample, scene->value, eb_resample_colour(resample.theme), label);
    }
}

/* The sample and the resample, on their own. Returns the last panel. */
static EbPanel *add_data(const EbScene *scene)
{
    const GPtrArray *panels = scene->figure->panels;
    if (scene->kind == EB_SCENE_SCATTER) {
        eb_scene_draw_scatters(scene);
    } else if (scene->kind == EB_SCENE_SERIES) {
        eb_scene_draw_series(scene);
    } else {
        EbPanel *panel = eb_scene_add_value_panel(scene, NULL);
        add_lanes(scene, scene->is_location ? &(EbLanePair){panel, 0.57, 0.12, 0.37}
                                            : &(EbLanePair){panel, 0.56, 0, 0.43});
    }
    return panels->pdata[panels->len - 1];
}

static void add_formula(const EbScene *scene, const EbLane *lane)
{
    const EbOutline *outline = &scene->moment->outline;
    const EbAxis *x = &lane->panel->x;
    const double middle = scene->moment->tally.final_mean;
    if (!isfinite(scene->value) || outline->n == 0)
        return;

    g_autofree char *formula = eb_notate_replicate(scene->moment);
    g_autofree char *text = g_strdup_printf("%s = \\color{2}{%s}", formula,
                                            eb_format_statistic(scene->moment, scene->value).text);
    const double share = middle - x->low < 0.55 * (x->high - x->low) ? 0.86 : 0.14;
    eb_panel_add_formula(lane->panel, text, EB_LABEL_DISPLAY,
                         (EbMark){x->low + share * (x->high - x->low), 0.62 * lane->piles.height,
                                  .colour = lane->theme->ink});
}

static void add_replicates(const EbScene *scene, EbPanel *panel, double height, double drops_from)
{
    const EbIntervalMoment *moment = scene->moment;
    const EbRecord *record = moment->base.record;
    const EbTheme *theme = scene->figure->theme;
    const EbLane lane = eb_lane_new(panel, theme, 0, height, EB_MOST_DOTS);
    eb_lane_add_growing_pile(&lane,
                             &(EbGrowingPile){
                                 .values = moment->series.values,
                                 .n_shown = moment->tally.n_shown,
                                 .n_final = ((const EbReplicateRecord *)record)->n_done,
                                 .outline = moment->outline,
                                 .reach = fmin(eb_count_at(record, moment->base.reach),
                                               pow(10, ceil(log10((double)moment->tally.n_shown)))),
                                 .current = moment->resample,
                                 .phase = moment->phase,
                                 .drops_from = drops_from,
                                 .n_piles = scene->figure->is_grid ? 30 : 0,
                                 .colour = eb_replicate_colour(theme),
                                 .current_colour = eb_resample_colour(theme),
                                 .name = _("Click to see this resample"),
                                 .parameter = EB_STEER_RESAMPLE,
                             });
    if (!scene->figure->is_grid)
        eb_lane_add_heading(&lane, height / 2, title_of_statistic(scene), _("of each resample"));
    add_formula(scene, &lane);
}

static void add_replicates_apart(const EbScene *scene)
{
    const EbIntervalMoment *moment = scene->moment;
    EbPanel *panel = eb_add_lane_panel(scene->figure, moment->subject, moment->outline.low,
                                       moment->outline.high);
    if (scene->figure->is_grid)
        panel->y.title = g_strdup(_("Replicates"));
    add_estimate(scene, panel, 0.8);
    add_replicates(scene, panel, 0.7, 0.8);
}

static gboolean shares_axis(const EbScene *scene)
{
    if (scene->kind != EB_SCENE_LANES || !scene->is_location)
        return FALSE;
    const EbOutline data = scene->outline;
    const EbOutline *replicates = &scene->moment->outline;
    return replicates->high - replicates->low >= least_shared_span * (data.high - data.low);
}

static char *write_sentence(const EbScene *scene)
{
    const EbIntervalMoment *moment = scene->moment;
    const EbNumberText number = eb_format_count(moment->resample);
    if (moment->resample == 0)
        return g_strdup_printf(_("The %s is %s."), moment->subject,
                               eb_format_statistic(moment, scene->statistic->estimate).text);
    if (moment->phase < EB_PICKING_ENDS)
        return g_strdup_printf(_("Drawing resample %s"), number.text);
    if (isinf(scene->value))
        return g_strdup_printf(_("Resample %s has an infinite value"), number.text);
    if (isnan(scene->value))
        return g_strdup_printf(_("Resample %s has no value"), number.text);
    return g_strdup_printf(_("In resample %s, the %s is %s."), number.text, moment->subject,
                           eb_format_statistic(moment, scene->value).text);
}

static char *write_support(const EbScene *scene)
{
    const EbResampler *resampler = eb_bootstrap_of(scene->moment)->resampler;
    const EbNumberText n = eb_format_count(scene->n);
    const EbNumberText length = eb_format_count(resampler->scheme.block_length);
    gsize n_absent = 0;

    if (resampler->model.distribution.n_parts > 0) {
        g_autofree char *written = eb_distribution_write(&resampler->model.distribution, 4);
        return g_strdup_printf(_("Resamples are drawn from %s."), written);
    }
    if (scene->scheme == EB_SCHEME_PARAMETRIC)
        return g_strdup(_("Resamples are drawn from the fitted multivariate normal."));
    if (scene->scheme == EB_SCHEME_BAYESIAN)
        return g_strdup(_("Every row stays in, with a random weight that averages 1."));
    if (scene->scheme == EB_SCHEME_BLOCK)
        return g_strdup_printf(
            _("Blocks of length %s start anywhere, and keep neighbours together."), length.text);
    if (scene->scheme == EB_SCHEME_STATIONARY)
        return g_strdup_printf(
            _("Blocks of random length, %s on average, keep neighbours together."), length.text);
    if (scene->drawn == NULL || scene->moment->phase < EB_PICKING_ENDS)
        return g_strdup_printf(_("A resample draws %s rows, and puts each back before the next."),
                               n.text);

    for (gsize row = 0; row < scene->n; row++)
        n_absent += scene->weights[row] == 0;
    return g_strdup_printf(
        ngettext("%s of the %s rows was not drawn.", "%s of the %s rows were not drawn.", n_absent),
        eb_format_count(n_absent).text, n.text);
}

EbFigure *eb_figure_draw(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, _("Resampling the %s"), self->subject);
    g_auto(EbScene) scene = eb_scene_new(self, figure);

    figure->sentence = write_sentence(&scene);
    figure->support = write_support(&scene);
    if (shares_axis(&scene)) {
        const double height = scene.n_groups > 2 ? 0.25 : 0.2;
        const EbLanePair pair = {eb_scene_add_value_panel(&scene, &self->outline), 0.95 - height,
                                 0.87 - 2 * height, height};
        add_lanes(&scene, &pair);
        add_replicates(&scene, pair.panel, pair.resample_base - 0.11, pair.resample_base - 0.035);
        return figure;
    }
    if (scene.kind != EB_SCENE_NONE) {
        EbPanel *panel = add_data(&scene);
        panel->has_own_x = TRUE;
        panel->weight = scene.n_groups > 1 ? 2.2 : 1.5;
    }
    add_replicates_apart(&scene);
    return figure;
}

/* Beside another plot no sentence says which resample it is. */
static void name_resample(const EbScene *scene, EbPanel *panel)
{
    const gboolean is_marked = scene->kind == EB_SCENE_LANES && scene->is_location;
    g_autofree char *value = isfinite(scene->value) && !is_marked ? label_value(scene) : NULL;
    g_autofree char *name =
        scene->moment->resample > 0
            ? g_strdup_printf(_("Resample %s"), eb_format_count(scene->moment->resample).text)
            : g_strdup(_("No resample yet"));
    if (scene->kind != EB_SCENE_SCATTER)
        panel->y.title =
            value != NULL ? g_strdup_printf(_("%s: %s"), name, value) : g_steal_pointer(&name);
    else if (value != NULL)
        eb_panel_add_label(panel, value, EB_LABEL_NEAR,
                           (EbMark){panel->x.high, panel->y.low,
                                    .colour = eb_resample_colour(scene->figure->theme)});
}

EbFigure *eb_figure_sample(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, "%s", _("The sample and one resample"));
    g_auto(EbScene) scene = eb_scene_new(self, figure);
    if (scene.kind == EB_SCENE_NONE) {
        figure->notice = g_strdup(
            _("This plot is for statistics of a column of numbers, or of a few categories."));
        return figure;
    }

    scene.is_narrow = TRUE;
    EbPanel *panel = add_data(&scene);
    figure->sentence = write_sentence(&scene);
    figure->support = write_support(&scene);
    name_resample(&scene, panel);
    return figure;
}
