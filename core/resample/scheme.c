#include "core/resample/scheme.h"

#include "core/numeric/multinomial.h"

#include <math.h>
#include <string.h>

/* Draws within each stretch of `rows` as many as it has. */
static void draw_within(EbRandom *random, const guint32 *rows, const GArray *ends, double *weights,
                        gsize n)
{
    memset(weights, 0, n * sizeof *weights);
    for (guint stratum = 0, first = 0; first < n; stratum++) {
        const guint32 end = ends != NULL ? g_array_index(ends, guint32, stratum) : (guint32)n;
        for (guint32 i = first; i < end; i++)
            weights[rows[first + eb_random_index(random, end - first)]]++;
        first = end;
    }
}

/* Exponential draws over their sum are flat Dirichlet. */
static void draw_bayesian(EbRandom *random, double *weights, gsize n)
{
    double total = 0;
    for (gsize row = 0; row < n; row++) {
        weights[row] = -log1p(-eb_random_unit(random));
        total += weights[row];
    }
    for (gsize row = 0; row < n; row++)
        weights[row] *= (double)n / total;
}

/* A block runs on from a random row, round the end of the series, and the last is cut short. */
static void draw_blocks(const EbScheme *scheme, EbRandom *random, double *weights, EbPick *picks,
                        gsize n)
{
    memset(weights, 0, n * sizeof *weights);
    for (gsize i = 0, row = 0; i < n; i++) {
        const gboolean begins =
            scheme->kind == EB_SCHEME_BLOCK
                ? i % scheme->block_length == 0
                : i == 0 || eb_random_unit(random) * (double)scheme->block_length < 1;
        row = begins ? eb_random_index(random, (guint32)n) : row + 1 < n ? row + 1 : 0;
        weights[row]++;
        if (picks != NULL)
            picks[i] = (EbPick){(guint32)row, i > 0 ? picks[i - 1].block + (begins ? 1 : 0) : 0};
    }
}

void eb_scheme_draw(const EbScheme *scheme, guint64 replicate, double *weights, gsize n)
{
    EbRandom random = eb_random_stream(scheme->seed, EB_STREAM_REPLICATE, replicate);
    if (scheme->kind == EB_SCHEME_STRATIFIED)
        draw_within(&random, scheme->rows, scheme->ends, weights, n);
    else if (scheme->kind == EB_SCHEME_BAYESIAN)
        draw_bayesian(&random, weights, n);
    else if (eb_scheme_is_for_series(scheme->kind))
        draw_blocks(scheme, &random, weights, NULL, n);
    else
        eb_draw_multinomial(random, weights, n);
}

guint32 *eb_scheme_list_rows(const EbScheme *scheme, const double *weights, gsize n)
{
    guint32 *rows = g_new0(guint32, n);
    for (gsize i = 0, n_listed = 0; i < n; i++) {
        const guint32 row = scheme->rows != NULL ? scheme->rows[i] : (guint32)i;
        for (gsize copy = 0; copy < (gsize)weights[row] && n_listed < n; copy++)
            rows[n_listed++] = row;
    }
    return rows;
}

EbPick *eb_scheme_list_picks(const EbScheme *scheme, guint64 replicate, gsize n)
{
    EbPick *picks = g_new0(EbPick, n);
    g_autofree double *weights = g_new(double, n);
    if (eb_scheme_is_for_series(scheme->kind)) {
        EbRandom random = eb_random_stream(scheme->seed, EB_STREAM_REPLICATE, replicate);
        draw_blocks(scheme, &random, weights, picks, n);
        return picks;
    }

    eb_scheme_draw(scheme, replicate, weights, n);
    EbRandom random = eb_random_stream(scheme->seed, EB_STREAM_GROUPS, replicate + 1);
    g_autofree guint32 *rows = eb_scheme_list_rows(scheme, weights, n);
    for (guint32 i = 0; i < n; i++) {
        const guint32 other = eb_random_index(&random, i + 1);
        picks[i] = picks[other];
        picks[other].row = rows[i];
    }
    return picks;
}

void eb_scheme_draw_from(const EbScheme *scheme, EbRandom *random, const guint32 *rows,
                         double *weights, gsize n)
{
    draw_within(random, rows, scheme->ends, weights, n);
}

void eb_scheme_stratify(EbScheme *scheme, const double *strata, guint32 *order, gsize n)
{
    scheme->rows = order;
    scheme->ends = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint32 end = 1; end <= n; end++)
        if (end == n || strata[order[end]] != strata[order[end - 1]])
            g_array_append_vals(scheme->ends, &end, 1);
}

void eb_scheme_clear(EbScheme *scheme)
{
    g_clear_pointer(&scheme->rows, g_free);
    g_clear_pointer(&scheme->ends, g_array_unref);
}
