#include "plots/figures/shared/growing-pile.h"

#include <math.h>

enum {
    MOST_FORECAST = 20000
};

static guint bin_of(const EbHistogram *bins, double value)
{
    return (guint)CLAMP((value - bins->low) / bins->width + 1e-9, 0, bins->n_bins - 1);
}

static double middle_of(const EbHistogram *bins, double value)
{
    return bins->low + (bin_of(bins, value) + 0.5) * bins->width;
}

static double count_piles(const EbGrowingPile *pile)
{
    return pile->n_piles > 0 ? pile->n_piles : 64;
}

/* About `n_across` of them would fill the lane. */
static EbHistogram choose_bins(const EbLane *lane, const EbGrowingPile *pile, double n_across,
                               double fewest)
{
    const EbAxis *x = &lane->panel->x;
    const double share = (pile->outline.high - pile->outline.low) / (x->high - x->low);
    return eb_histogram_for(&pile->outline, (guint)fmin(fmax(share * n_across, fewest), n_across));
}

static EbHistogram count_first(EbHistogram bins, const double *values, gsize n)
{
    for (gsize i = 0; i < n; i++)
        if (isfinite(values[i]))
            bins.counts[bin_of(&bins, values[i])]++;
    return bins;
}

static double current_value(const EbGrowingPile *pile)
{
    return pile->current > 0 ? pile->values[pile->current - 1] : NAN;
}

/* It falls ever faster, and leaves an arrow where it fell. */
static void add_drop(const EbLane *lane, const EbGrowingPile *pile, EbMark landing)
{
    const double fall = (pile->phase - EB_DROP_BEGINS) / (1 - EB_DROP_BEGINS);
    const EbMark start = {current_value(pile), pile->drops_from, .rise = -1};
    if (pile->current > pile->n_shown) {
        if (fall > 0)
            eb_layer_add(eb_lane_add_dots(lane, pile->current_colour, NULL),
                         eb_mark_between(start, landing, fall * fall));
        return;
    }
    EbLayer *arrow = eb_panel_add_layer(lane->panel, EB_LAYER_ARROWS,
                                        (EbStyle){pile->current_colour, 1.3}, NULL);
    arrow->piles = lane->piles;
    eb_layer_add(arrow, (EbMark){start.x, start.y, landing.x, landing.y, .rise = landing.rise});
    eb_layer_add(eb_lane_add_dots(lane, pile->current_colour, NULL), landing);
}

static EbLayer *add_dots(EbLane lane, const EbGrowingPile *pile)
{
    EbHistogram bins = choose_bins(&lane, pile, count_piles(pile), 8);
    const EbHistogram so_far = count_first(bins, pile->values, pile->n_shown);
    lane.piles.tallest = eb_histogram_tallest(&so_far) + 2;
    lane.piles.width = bins.n_bins > 1 ? bins.width : 0;

    EbLayer *dots = eb_lane_add_dots(&lane, pile->colour, pile->name);
    EbMark landing = {NAN};
    for (gsize i = 0; i < MAX(pile->n_shown, pile->current); i++) {
        const double value = pile->values[i];
        if (!isfinite(value))
            continue;
        const EbMark dot = {middle_of(&bins, value), lane.base, .key = (double)i + 1,
                            .rise = bins.counts[bin_of(&bins, value)]++};
        if (i < pile->n_shown)
            eb_layer_add(dots, dot);
        if (i + 1 == pile->current)
            landing = dot;
    }
    if (!isnan(landing.x))
        add_drop(&lane, pile, landing);
    return dots;
}

static double forecast_top(const EbGrowingPile *pile, const EbHistogram *empty)
{
    const gsize n_known = MIN(pile->n_final, MOST_FORECAST);
    const EbHistogram known = count_first(*empty, pile->values, n_known);
    const double reach = pile->reach > 0 ? pile->reach : (double)pile->n_final;
    const double top = eb_histogram_tallest(&known) * reach / (double)n_known;
    return top + 2 * sqrt(top);
}

/* A click on a bar picks the next value in it after the current one. */
static EbLayer *add_bars(const EbLane *lane, const EbGrowingPile *pile)
{
    const EbHistogram empty = choose_bins(lane, pile, 1.5 * count_piles(pile), 16);
    const EbHistogram bins = count_first(empty, pile->values, pile->n_shown);
    const double top = fmax(forecast_top(pile, &empty), eb_histogram_tallest(&bins));
    const double value = current_value(pile);
    EbLayer *bars = eb_lane_add_bars(lane, &bins, top, pile->colour, pile->name);
    gsize next[G_N_ELEMENTS(bins.counts)] = {0};

    for (gsize i = MIN(pile->n_shown, MOST_FORECAST); i-- > 0;) {
        const gsize b = (pile->current + i) % pile->n_shown;
        if (isfinite(pile->values[b]))
            next[bin_of(&bins, pile->values[b])] = b + 1;
    }
    for (guint i = 0; i < bars->marks->len; i++) {
        EbMark *bar = &g_array_index(bars->marks, EbMark, i);
        bar->key = (double)next[bin_of(&bins, bar->x / 2 + bar->x2 / 2)];
    }
    if (isfinite(value))
        add_drop(lane, pile,
                 (EbMark){value, lane->base +
                                     lane->piles.height * bins.counts[bin_of(&bins, value)] / top});
    return bars;
}

EbLayer *eb_lane_add_growing_pile(const EbLane *lane, const EbGrowingPile *pile)
{
    EbLayer *layer = pile->n_shown <= EB_MOST_DOTS ? add_dots(*lane, pile) : add_bars(lane, pile);
    layer->is_pickable = pile->name != NULL;
    layer->grip.parameter = pile->parameter;
    return layer;
}
