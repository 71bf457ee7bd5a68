/* Contours by marching triangles, which unlike squares have no ambiguous case. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    MOST_LEVELS = 7,
    N_CELLS = EB_SURFACE_SIDE - 1
};

typedef struct {
    const EbSurface *surface;
    const EbPlacement *placement;
    double level;
    EbLayer *layer;
} Tracing;

static EbMark place(const EbPlacement *placement, double u, double v)
{
    return (EbMark){
        placement->corner[0] + (u * placement->across[0] + v * placement->up[0]) / N_CELLS,
        placement->corner[1] + (u * placement->across[1] + v * placement->up[1]) / N_CELLS};
}

static void trace_triangle(const Tracing *tracing, const guint corners[3][2])
{
    EbMark ends[3];
    guint n = 0;
    for (guint i = 0; i < 3; i++) {
        const guint *from = corners[i];
        const guint *to = corners[(i + 1) % 3];
        const double one = tracing->surface->heights[from[1]][from[0]] - tracing->level;
        const double other = tracing->surface->heights[to[1]][to[0]] - tracing->level;
        const double share = one / (one - other);
        if (!isfinite(one + other))
            return;
        if ((one < 0) != (other < 0))
            ends[n++] = place(tracing->placement, from[0] + share * ((double)to[0] - from[0]),
                              from[1] + share * ((double)to[1] - from[1]));
    }
    if (n == 2)
        eb_layer_add(tracing->layer, (EbMark){ends[0].x, ends[0].y, ends[1].x, ends[1].y});
}

/* Each level is labelled at another place along it, so that the labels keep apart. */
static void trace_level(const Tracing *tracing, EbPanel *panel, const char *label, guint number,
                        EbColour colour)
{
    for (guint y = 0; y < N_CELLS; y++) {
        for (guint x = 0; x < N_CELLS; x++) {
            trace_triangle(tracing, (const guint[3][2]){{x, y}, {x + 1, y}, {x, y + 1}});
            trace_triangle(tracing, (const guint[3][2]){{x + 1, y + 1}, {x + 1, y}, {x, y + 1}});
        }
    }

    const GArray *marks = tracing->layer->marks;
    if (marks->len > 3 * N_CELLS / 2) {
        const EbMark *at =
            &g_array_index(marks, EbMark, marks->len * (number % 2 == 0 ? 7 : 2) / 10);
        eb_panel_add_label(panel, label, EB_LABEL_ON, (EbMark){at->x, at->y, .colour = colour});
    }
}

void eb_add_contours(EbFigure *figure, EbPanel *panel, const EbSurface *surface,
                     const EbPlacement *placement)
{
    const EbStyle style = {eb_theme_tint(figure->theme, figure->theme->neutral, 0.75), 1};
    g_autofree double *sorted = g_new(double, (gsize)EB_SURFACE_SIDE *EB_SURFACE_SIDE);
    gsize n = 0;
    for (guint y = 0; y < EB_SURFACE_SIDE; y++)
        for (guint x = 0; x < EB_SURFACE_SIDE; x++)
            if (isfinite(surface->heights[y][x]))
                sorted[n++] = surface->heights[y][x];
    if (n == 0)
        return;

    gsl_sort(sorted, 1, n);
    const double peak = fmax(surface->peak, sorted[n - 1]);
    double drop = eb_round_step(fmax((peak - sorted[n / 6]) / 2, DBL_MIN));
    for (guint i = 0; i < MOST_LEVELS && isfinite(drop); i++) {
        const Tracing tracing = {surface, placement, peak - drop,
                                 eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, style, NULL)};
        trace_level(&tracing, panel, eb_format_brief(-drop).text, i, figure->theme->muted);
        drop = eb_round_step(drop / 2.6);
    }
}
