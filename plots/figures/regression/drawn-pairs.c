/* Rows drawn with replacement: each copy closes in on its row, and adds to the area of its dot. */
#include "plots/figures/regression/resampled-rows.h"
#include "plots/figures/shared/data-layers.h"
#include "plots/figures/shared/dot-lanes.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_NUMBERED = 60
};

typedef struct {
    const EbScatter *scatter;
    double phase;
    guint64 step; /* between the turns of neighbouring copies */
    guint64 n_copies;
    EbLayer *arriving;
} Picking;

/* A resample keeps no order of its draws. Steps of about n/φ that share no factor with n give each
 * copy a turn of its own, far from its neighbour's. */
static guint64 choose_step(guint64 n)
{
    for (guint64 step = (guint64)(0.618 * (double)n) + 1;; step++) {
        guint64 a = n;
        for (guint64 b = step; b > 0;) {
            const guint64 rest = a % b;
            a = b;
            b = rest;
        }
        if (a == 1)
            return step;
    }
}

/* Returns how many of the row's copies have arrived, with parts for those on their way. */
static double add_copies(Picking *picking, gsize row, guint n_copies)
{
    const gsize n = picking->scatter->observations->n;
    double arrived = 0;
    for (guint64 copy = picking->n_copies; copy < picking->n_copies + n_copies; copy++) {
        const double progress = eb_flight_progress(picking->phase, copy * picking->step % n, n);
        EbMark mark = eb_scatter_mark(picking->scatter, row);
        mark.size = 1 + 4 * (1 - progress);
        mark.colour = eb_colour_fade(picking->arriving->style.colour, 0.6 * progress);
        if (progress > 0.01 && progress < 1)
            eb_layer_add(picking->arriving, mark);
        arrived += pow(progress, 4);
    }
    return arrived;
}

static void write_count(const EbScatter *scatter, EbMark dot, double n_copies)
{
    const EbAxis *x = &scatter->panel->x;
    if (n_copies >= 2 && scatter->observations->n <= MOST_NUMBERED)
        eb_panel_add_label(scatter->panel, eb_format_count((guint64)n_copies).text, EB_LABEL_ON,
                           (EbMark){dot.x, dot.y, (x->high - x->low) / 4,
                                    .colour = scatter->figure->theme->paper});
}

static char *tell(const EbIntervalMoment *moment, const double *weights, gsize n)
{
    gsize n_left_out = 0;
    if (moment->phase < EB_PICKING_ENDS)
        return g_strdup_printf(_("%s whole rows are drawn, with replacement."),
                               eb_format_count(n).text);
    for (gsize row = 0; row < n; row++)
        n_left_out += weights[row] == 0 ? 1 : 0;
    return g_strdup_printf(
        ngettext("%s of the %s rows was not drawn; a larger dot was drawn more often.",
                 "%s of the %s rows were not drawn; a larger dot was drawn more often.",
                 n_left_out),
        eb_format_count(n_left_out).text, eb_format_count(n).text);
}

char *eb_add_drawn_pairs(const EbRegressionMoment *moment, const EbScatter *scatter,
                         gboolean is_told)
{
    const gsize n = scatter->observations->n;
    const EbIntervalMoment *resampled = &moment->resampled;
    const EbStyle hollow = {eb_theme_series(scatter->figure->theme, 0), eb_moving_radius(scatter),
                            .is_hollow = TRUE};
    const EbStyle solid = {eb_resample_colour(scatter->figure->theme), 1.2 * hollow.width};
    g_autofree double *weights = g_new(double, n);
    EbLayer *left = eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS, hollow, _("Not drawn"));
    Picking picking = {scatter, resampled->resample > 0 ? resampled->phase : 0, choose_step(n), 0,
                       eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS, solid, NULL)};
    EbLayer *drawn = eb_panel_add_layer(scatter->panel, EB_LAYER_POINTS, solid, _("Drawn"));

    eb_regression_draw(moment->regression, MAX(resampled->resample, 1) - 1, weights);
    for (gsize row = 0; row < n; picking.n_copies += (guint64)weights[row++]) {
        if (row % eb_moving_stride(scatter) != 0)
            continue;
        const double arrived = add_copies(&picking, row, (guint)weights[row]);
        EbMark dot = eb_scatter_mark(scatter, row);
        dot.size = arrived < 0.5 ? 1 : sqrt(arrived);
        eb_layer_add(arrived < 0.5 ? left : drawn, dot);
        if (is_told)
            write_count(scatter, dot, floor(arrived));
    }
    if (!is_told)
        return NULL;
    eb_figure_add_key(scatter->figure, left->name, EB_LAYER_POINTS,
                      (EbStyle){hollow.colour, 4, .is_hollow = TRUE});
    eb_figure_add_key(scatter->figure, drawn->name, EB_LAYER_POINTS, (EbStyle){solid.colour, 4});
    return tell(resampled, weights, n);
}
