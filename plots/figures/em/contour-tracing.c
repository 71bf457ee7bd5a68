/* Filled contours by marching triangles, which unlike squares have no ambiguous case. */
#include "plots/figures/em/figures.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    N_LEVELS = 7,
    N_CELLS = EB_SURFACE_SIDE - 1
};

typedef struct {
    const EbSurface *surface;
    const EbPlacement *placement;
    double level;
    EbLayer *area; /* all that is higher, in pieces that turn the same way */
    EbLayer *line;
} Tracing;

static EbMark place(const EbPlacement *placement, double u, double v)
{
    return (EbMark){
        placement->corner[0] + (u * placement->across[0] + v * placement->up[0]) / N_CELLS,
        placement->corner[1] + (u * placement->across[1] + v * placement->up[1]) / N_CELLS};
}

static void add_piece(EbLayer *area, EbMark *corners, guint n)
{
    for (guint i = 0; i < n; i++) {
        corners[i].is_break = i == 0;
        eb_layer_add(area, corners[i]);
    }
}

static void trace_triangle(const Tracing *tracing, const guint corners[3][2])
{
    EbMark piece[6];
    EbMark ends[3];
    guint n_corners = 0;
    guint n_ends = 0;
    for (guint i = 0; i < 3; i++) {
        const guint *from = corners[i];
        const guint *to = corners[(i + 1) % 3];
        const double one = tracing->surface->heights[from[1]][from[0]] - tracing->level;
        const double other = tracing->surface->heights[to[1]][to[0]] - tracing->level;
        const double share = one / (one - other);
        if (!isfinite(one + other))
            return;
        if (one >= 0)
            piece[n_corners++] = place(tracing->placement, from[0], from[1]);
        if ((one < 0) != (other < 0))
            piece[n_corners++] = ends[n_ends++] =
                place(tracing->placement, from[0] + share * ((double)to[0] - from[0]),
                      from[1] + share * ((double)to[1] - from[1]));
    }
    add_piece(tracing->area, piece, n_corners);
    if (n_ends == 2)
        eb_layer_add(tracing->line, (EbMark){ends[0].x, ends[0].y, ends[1].x, ends[1].y});
}

static gboolean is_above(const Tracing *tracing, guint x, guint y)
{
    return tracing->surface->heights[y][x] >= tracing->level &&
           tracing->surface->heights[y + 1][x] >= tracing->level;
}

/* A run of cells that lie wholly above the level is one piece. */
static void trace_row(const Tracing *tracing, guint y)
{
    const EbPlacement *placement = tracing->placement;
    for (guint x = 0, end = 0; x < N_CELLS; x = MAX(end, x + 1)) {
        for (end = x; end < N_CELLS && is_above(tracing, end, y) && is_above(tracing, end + 1, y);)
            end++;
        if (end > x) {
            add_piece(tracing->area,
                      (EbMark[]){place(placement, x, y), place(placement, end, y),
                                 place(placement, end, y + 1), place(placement, x, y + 1)},
                      4);
        } else {
            trace_triangle(tracing, (const guint[3][2]){{x, y}, {x + 1, y}, {x, y + 1}});
            trace_triangle(tracing, (const guint[3][2]){{x + 1, y + 1}, {x, y + 1}, {x + 1, y}});
        }
    }
}

/* Each level is labelled at another place along it, so that the labels keep apart. */
static void label_level(EbPanel *panel, const GArray *marks, const char *label, guint number,
                        EbColour colour)
{
    if (marks->len <= 3 * N_CELLS / 2)
        return;
    const EbMark *at = &g_array_index(marks, EbMark, marks->len * (number % 2 == 0 ? 7 : 2) / 10);
    eb_panel_add_label(panel, label, EB_LABEL_ON, (EbMark){at->x, at->y, .colour = colour});
}

/* Returns how far the lowest level lies under `peak`; NaN if the surface has no heights. */
static double find_levels(const EbSurface *surface, double *peak)
{
    g_autofree double *sorted = g_new(double, (gsize)EB_SURFACE_SIDE *EB_SURFACE_SIDE);
    gsize n = 0;
    for (guint y = 0; y < EB_SURFACE_SIDE; y++)
        for (guint x = 0; x < EB_SURFACE_SIDE; x++)
            if (isfinite(surface->heights[y][x]))
                sorted[n++] = surface->heights[y][x];
    if (n == 0)
        return NAN;

    gsl_sort(sorted, 1, n);
    *peak = fmax(surface->peak, sorted[n - 1]);
    return eb_round_step(fmax((*peak - sorted[n / 6]) / 2, DBL_MIN));
}

EbStyle eb_contour_style(const EbTheme *theme, double height)
{
    return (EbStyle){eb_theme_tint(theme, eb_theme_series(theme, 0), 0.08 + 0.54 * height)};
}

void eb_add_contours(EbFigure *figure, EbPanel *panel, const EbSurface *surface,
                     const EbPlacement *placement)
{
    const EbTheme *theme = figure->theme;
    const EbStyle edge = {eb_colour_fade(theme->paper, 0.7), 0.8};
    double peak = NAN;
    double drop = find_levels(surface, &peak);

    for (guint i = 0; i < N_LEVELS && isfinite(drop); i++) {
        const EbStyle fill = eb_contour_style(theme, (double)i / (N_LEVELS - 1));
        Tracing tracing = {surface, placement, peak - drop,
                           eb_panel_add_layer(panel, EB_LAYER_AREA, fill, NULL)};
        tracing.line = eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, edge, NULL);
        for (guint y = 0; y < N_CELLS; y++)
            trace_row(&tracing, y);
        label_level(panel, tracing.line->marks, eb_format_brief(-drop).text, i, theme->muted);
        drop = eb_round_step(drop / 2.6);
    }
}
