#include "core/regress/confidence-bands.h"

#include "core/numeric/special-functions.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

enum {
    N_PILOT = 100
};

/* The value of about that share among the first few, which are as random as any. */
static double guess_quantile(const double *values, double share, double *scratch)
{
    if (share <= 0 || share >= 1)
        return share <= 0 ? -INFINITY : INFINITY;
    memcpy(scratch, values, N_PILOT * sizeof *values);
    return gsl_stats_select(scratch, 1, N_PILOT, (gsize)(share * N_PILOT));
}

/* Copies the values that may hold a rank and the next, and returns how many. `rank` becomes one
 * among those. It has no branch on chance, which is what selecting from them all pays for. */
static gsize narrow_down(const double *values, gsize n, gsize *rank, double *kept)
{
    const double share = (double)*rank / (double)n;
    const double margin = 3 * sqrt(share * (1 - share) / N_PILOT) + 1.0 / N_PILOT;
    const double low = n > N_PILOT ? guess_quantile(values, share - margin, kept) : -INFINITY;
    const double high = n > N_PILOT ? guess_quantile(values, share + margin, kept) : INFINITY;
    gsize n_below = 0;
    gsize n_kept = 0;
    for (gsize i = 0; i < n; i++) {
        kept[n_kept] = values[i];
        n_kept += (gsize)((values[i] >= low) & (values[i] <= high));
        n_below += values[i] < low;
    }
    if (n_below <= *rank && *rank + 1 < n_below + n_kept) {
        *rank -= n_below;
        return n_kept;
    }
    memcpy(kept, values, n * sizeof *values);
    return n;
}

/* R's type 7, without sorting. `scratch` has room for the values. */
static double select_quantile(const double *values, gsize n, double probability, double *scratch)
{
    if (n < 2)
        return NAN;

    const double at = probability * (double)(n - 1);
    const gsize rank = MIN((gsize)at, n - 2);
    gsize place = rank;
    const gsize n_kept = narrow_down(values, n, &place, scratch);
    const double below = gsl_stats_select(scratch, 1, n_kept, place);
    const double above = gsl_stats_min(scratch + place + 1, 1, n_kept - place - 1);
    return below + (at - (double)rank) * (above - below);
}

double eb_band_critical(const EbRegression *regression, const EbReplicates *replicates, gsize n,
                        double level)
{
    gsize n_sound = 0;
    g_autofree double *sorted = eb_sorted_defined(
        eb_replicates_series(replicates, regression->series.excursion), n, &n_sound, NULL, NULL);
    if (sorted == NULL || n_sound < 2)
        return NAN;

    /* The sample's own stray is one more among the B, so the rank that holds is level·(B + 1). */
    const double rank = level * (double)(n_sound + 1);
    return eb_quantile_sorted(sorted, n_sound, CLAMP((rank - 1) / (double)(n_sound - 1), 0, 1));
}

static EbBand band_around(const EbRegression *regression, gboolean is_classical, double critical)
{
    EbBand band = {0};
    for (guint place = 0; place < regression->learner->observations->n_grid; place++) {
        const double se = is_classical ? regression->curve_se[place]
                                       : sqrt(fmax(regression->band->variances[place], 0));
        band.lower[place] = regression->curve[place] - critical * se;
        band.upper[place] = regression->curve[place] + critical * se;
    }
    return band;
}

static EbBand band_of_quantiles(const EbRegression *regression, const EbReplicates *replicates,
                                gsize n, gboolean is_fixed, double tail)
{
    const gsize n_grid = regression->learner->observations->n_grid;
    g_autofree double *fits = g_new(double, n_grid *n + 1);
    g_autofree double *scratch = g_new(double, n + 1);
    gsize n_sound = 0;
    EbBand band = {0};

    for (gsize b = 0; b < n; b++) {
        double curve[EB_MAX_GRID];
        if (!eb_regression_curve(regression, replicates, b, is_fixed, curve))
            continue;
        for (gsize place = 0; place < n_grid; place++)
            fits[place * n + n_sound] = curve[place];
        n_sound++;
    }
    for (gsize place = 0; place < n_grid; place++) {
        band.lower[place] = select_quantile(fits + place * n, n_sound, tail, scratch);
        band.upper[place] = select_quantile(fits + place * n, n_sound, 1 - tail, scratch);
    }
    return band;
}

EbBand eb_band(const EbRegression *regression, const EbReplicates *replicates, gsize n,
               EbBandKind kind, double level)
{
    const double tail = (1 - level) / 2;
    const double df = (double)(regression->model->observations->n - regression->model->p);
    if (kind == EB_BAND_CLASSICAL)
        return band_around(regression, TRUE, eb_t_critical(tail, df));
    if (kind == EB_BAND_SIMULTANEOUS)
        return band_around(regression, FALSE, eb_band_critical(regression, replicates, n, level));

    const EbBand quantiles = band_of_quantiles(regression, replicates, MIN(n, EB_MOST_BANDED),
                                               kind == EB_BAND_FIXED, tail);
    if (kind != EB_BAND_BASIC)
        return quantiles;

    EbBand basic = {0};
    for (guint place = 0; place < regression->learner->observations->n_grid; place++) {
        basic.lower[place] = 2 * regression->curve[place] - quantiles.upper[place];
        basic.upper[place] = 2 * regression->curve[place] - quantiles.lower[place];
    }
    return basic;
}
