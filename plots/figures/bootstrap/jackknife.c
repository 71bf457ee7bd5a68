/* The jackknife, acted out: the sample without one row after another, and where each leaves the
 * statistic. Row b is left out at the position of replicate b. */
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/bootstrap/notation.h"
#include "plots/figures/bootstrap/row-name.h"
#include "plots/figures/bootstrap/scene-pictures.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/growing-pile.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    const EbScene *scene;
    const EbJackknife *jackknife;
    double *values; /* the statistic without each row, or each group of rows */
    gsize n;
    gsize n_done;
    gsize current; /* from 1; or 0 */
    double phase;
    EbOutline outline;
} Turns;

static Turns turns_of(const EbScene *scene)
{
    const EbIntervalMoment *moment = scene->moment;
    const EbJackknife *jackknife = &eb_bootstrap_of(moment)->jackknife;
    const double *changes = g_bytes_get_data(jackknife->changes, NULL);
    const gsize n = g_bytes_get_size(jackknife->changes) / sizeof *changes;
    const gboolean is_over = !eb_moment_is_partial(&moment->base);
    Turns turns = {scene,
                   jackknife,
                   g_new(double, n),
                   n,
                   is_over ? n : MIN(moment->tally.n_shown, n),
                   moment->resample <= n && (moment->is_picked || !is_over) ? moment->resample : 0,
                   moment->phase};

    for (gsize i = 0; i < n; i++)
        turns.values[i] = scene->statistic->estimate + changes[i];
    turns.outline = eb_outline_of_series(turns.values, n, scene->statistic->estimate);
    return turns;
}

static EbNumberText format_value(const Turns *turns, double value)
{
    return eb_format_within(value, turns->outline.high - turns->outline.low);
}

static void add_sample(const Turns *turns)
{
    const EbScene *scene = turns->scene;
    const gsize row =
        turns->current > 0 && turns->jackknife->n_groups == 0 ? turns->current - 1 : scene->n;
    const EbColour colour = eb_resample_colour(scene->figure->theme);
    EbPanel *panel = NULL;
    EbMark place = {NAN};

    if (scene->kind == EB_SCENE_SCATTER) {
        panel = eb_scene_draw_sample_scatter(scene, row);
        place = row < scene->n ? (EbMark){scene->x->values[row], scene->y->values[row]} : place;
        place.colour = colour;
        eb_panel_add_label(panel, _("Left out"), EB_LABEL_NEAR, place);
        return;
    }
    panel = eb_scene_add_value_panel(scene, NULL);
    panel->has_own_x = TRUE;
    panel->weight = scene->n_groups > 1 ? 1.2 : 0.8;
    place = eb_scene_draw_sample(scene, &(EbLanePair){panel, 0.2, .height = 0.75}, row);

    const EbLane lane = {panel, scene->figure->theme, place.y};
    g_autofree char *size =
        g_strdup_printf(ngettext("%s row", "%s rows", scene->n), eb_format_count(scene->n).text);
    eb_lane_add_heading(&lane, 0.45, _("Sample"), size);
    if (row < scene->n)
        eb_lane_add_pointer(&lane, place.x, colour, _("Left out"));
}

/* The error and the bias, from values that hardly move, scaled up. */
static void add_formula(const Turns *turns, const EbLane *lane)
{
    const EbAxis *x = &lane->panel->x;
    const double estimate = turns->scene->statistic->estimate;
    if (turns->n_done < turns->n || !isfinite(turns->jackknife->se) ||
        turns->scene->scheme == EB_SCHEME_STRATIFIED ||
        eb_bootstrap_is_jackknife_lost(turns->scene->moment))
        return;

    g_autofree char *text = g_strdup_printf(
        "\\mathrm{se} = \\sqrt{\\frac{n − 1}{n} \\sum_i (\\hat θ_{(i)} − \\bar θ)^2} = %s",
        eb_format_statistic(turns->scene->moment, turns->jackknife->se).text);
    eb_panel_add_formula(
        lane->panel, text, EB_LABEL_DISPLAY,
        (EbMark){x->low + (x->high - x->low) * (estimate - x->low < x->high - estimate ? 0.8 : 0.2),
                 0.6, .colour = lane->theme->ink});
}

static void link_rows(const Turns *turns, EbLayer *layer)
{
    for (guint i = 0;
         layer->kind == EB_LAYER_POINTS && turns->jackknife->n_groups == 0 && i < layer->marks->len;
         i++) {
        EbMark *dot = &g_array_index(layer->marks, EbMark, i);
        dot->row = eb_statistic_row_number(turns->scene->statistic, (gsize)dot->key - 1);
    }
}

static void add_values(const Turns *turns)
{
    const EbScene *scene = turns->scene;
    const EbTheme *theme = scene->figure->theme;
    const EbMark top = {scene->statistic->estimate, 0.84, .colour = eb_theme_series(theme, 0)};
    g_autofree char *label = g_strdup_printf(_("Estimate %s"), format_value(turns, top.x).text);
    EbPanel *panel = eb_add_lane_panel(scene->figure, scene->moment->subject, turns->outline.low,
                                       turns->outline.high);
    const EbLane lane = eb_lane_new(panel, theme, 0, 0.72, turns->n);

    eb_layer_add(
        eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){top.colour, 1.4, EB_DASH_LONG}, NULL),
        top);
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, top);
    link_rows(turns, eb_lane_add_growing_pile(
                         &lane, &(EbGrowingPile){
                                    .values = turns->values,
                                    .n_shown = turns->n_done,
                                    .n_final = turns->n,
                                    .outline = turns->outline,
                                    .current = turns->current,
                                    .phase = fmin(EB_DROP_BEGINS + (1 - EB_DROP_BEGINS) *
                                                                       (turns->phase - 0.3) / 0.4,
                                                  1),
                                    .drops_from = 0.82,
                                    .n_piles = scene->figure->is_grid ? 30 : 0,
                                    .colour = eb_replicate_colour(theme),
                                    .current_colour = eb_resample_colour(theme),
                                    .name = _("Click to see what was left out"),
                                    .parameter = EB_STEER_RESAMPLE,
                                }));
    if (scene->figure->is_grid)
        panel->y.title =
            g_strdup(turns->jackknife->n_groups > 0 ? _("Without one group of rows at a time")
                                                    : _("Without one row at a time"));
    else
        eb_lane_add_heading(&lane, 0.36, _("Jackknife"),
                            turns->jackknife->n_groups > 0 ? _("without each group")
                                                           : _("without each row"));
    add_formula(turns, &lane);
}

static char *write_sentence(const Turns *turns)
{
    const EbScene *scene = turns->scene;
    const char *subject = scene->moment->subject;
    if (turns->current > 0 && turns->jackknife->n_groups > 0)
        return g_strdup_printf(_("Without random group %s of the rows, the %s is %s."),
                               eb_format_count(turns->current).text, subject,
                               format_value(turns, turns->values[turns->current - 1]).text);
    if (turns->current > 0)
        return g_strdup_printf(
            _("Without row %s, the %s is %s."),
            eb_format_count(eb_number_row(scene->moment, turns->current - 1)).text, subject,
            format_value(turns, turns->values[turns->current - 1]).text);
    if (turns->n_done < turns->n || !isfinite(turns->jackknife->se) ||
        eb_bootstrap_is_jackknife_lost(scene->moment))
        return g_strdup_printf(_("The %s is %s."), subject,
                               format_value(turns, scene->statistic->estimate).text);
    return g_strdup_printf(_("The jackknife gives the %s a standard error of %s."), subject,
                           eb_format_statistic(scene->moment, turns->jackknife->se).text);
}

/* Here its warnings are to the point. */
static char *write_support(const Turns *turns)
{
    const EbIntervalMoment *moment = turns->scene->moment;
    const GArray *warnings = moment->base.report->warnings;
    for (guint i = 0; i < warnings->len; i++)
        if (g_array_index(warnings, EbWarning, i).is_minor &&
            g_array_index(warnings, EbWarning, i).code == EB_WARNING_JACKKNIFE_UNRELIABLE)
            return g_strdup(g_array_index(warnings, EbWarning, i).message);
    if (eb_moment_is_partial(&moment->base) || !isfinite(moment->inference.distribution.se))
        return g_strdup(_("The jackknife leaves out each row in turn, and scales up how far the "
                          "statistic moves."));
    return g_strdup_printf(_("It takes no random draws. The bootstrap gives %s."),
                           eb_format_statistic(moment, moment->inference.distribution.se).text);
}

EbFigure *eb_figure_jackknife(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, _("The jackknife of the %s"), self->subject);
    g_auto(EbScene) scene = eb_scene_new(self, figure);
    const Turns turns = turns_of(&scene);

    if (scene.kind != EB_SCENE_NONE)
        add_sample(&turns);
    add_values(&turns);
    figure->sentence = write_sentence(&turns);
    figure->support = write_support(&turns);
    g_free(turns.values);
    return figure;
}
