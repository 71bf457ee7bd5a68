/* The vector kernels. The build compiles this file once for each instruction set, with
 * EB_KERNELS_SYMBOL and EB_KERNELS_NAME naming the variant. */
#include "core/numeric/kernels.h"
#include "core/numeric/simd-vector.h"

/* A row's sum of scaled densities is at most 64 = 2⁶, so a lane can multiply 128 of them before
 * it needs a logarithm. */
static const gsize rows_per_logarithm = (gsize)128 * EB_N_LANES;

typedef struct {
    EbLanes total;
    EbLanes first;
    EbLanes second;
} LaneSums;

typedef struct {
    EbLanes values;
    EbLanes weights;
} LaneRows;

EB_ALWAYS_INLINE void add_rows(LaneSums *sums, EbLanes weights, EbLanes u)
{
    const EbLanes weighted = weights * u;
    sums->total += weights;
    sums->first += weighted;
    sums->second += weighted * u;
}

EB_ALWAYS_INLINE EbPowerSums fold(const LaneSums *sums)
{
    return (EbPowerSums){eb_lanes_sum(sums->total), eb_lanes_sum(sums->first),
                         eb_lanes_sum(sums->second)};
}

EB_ALWAYS_INLINE LaneRows load_whole(EbRows rows, gsize first)
{
    return (LaneRows){eb_lanes_load(rows.values + first),
                      rows.weights != NULL ? eb_lanes_load(rows.weights + first) : eb_lanes_all(1)};
}

/* The rows from `first` on. Lanes past the end repeat a row at weight 0. */
EB_ALWAYS_INLINE LaneRows load_rows(EbRows rows, gsize first)
{
    if (G_LIKELY(first + EB_N_LANES <= rows.n))
        return load_whole(rows, first);

    double values[EB_N_LANES];
    double weights[EB_N_LANES];
    for (gsize lane = 0; lane < EB_N_LANES; lane++) {
        const gboolean exists = first + lane < rows.n;
        values[lane] = rows.values[exists ? first + lane : first];
        weights[lane] = exists ? eb_rows_weight(rows, first + lane) : 0;
    }
    return (LaneRows){eb_lanes_load(values), eb_lanes_load(weights)};
}

EB_ALWAYS_INLINE void add_powers(LaneSums *sums, LaneRows lanes, double centre, double scale)
{
    const EbLanes u = (lanes.values - centre) * scale;
    add_rows(sums, lanes.weights, eb_lanes_where_above(u, lanes.weights, 0));
}

static EbPowerSums power_sums(EbRows rows, double centre, double scale)
{
    /* With two sets of sums, one addition need not wait for the last. */
    LaneSums even = {0};
    LaneSums odd = {0};
    gsize i = 0;
    for (; i + EB_N_LANES + EB_N_LANES <= rows.n; i += EB_N_LANES + EB_N_LANES) {
        add_powers(&even, load_whole(rows, i), centre, scale);
        add_powers(&odd, load_whole(rows, i + EB_N_LANES), centre, scale);
    }
    for (; i < rows.n; i += EB_N_LANES)
        add_powers(&even, load_rows(rows, i), centre, scale);
    return fold(
        &(LaneSums){even.total + odd.total, even.first + odd.first, even.second + odd.second});
}

/* The density of each row, as exp(log_top) × sum. */
typedef struct {
    EbLanes log_top;
    EbLanes sum;
} Density;

EB_ALWAYS_INLINE Density share_rows(LaneRows rows, const EbNormalTerms *mixture, guint n_terms,
                                    LaneSums *sums)
{
    const EbNormalTerm *terms = mixture->terms;
    const EbLanes x = rows.values - mixture->origin;
    EbLanes heights[EB_MAX_COMPONENTS];
    Density density = {eb_lanes_all(-INFINITY), {0}};

#pragma GCC unroll 4
    for (guint k = 0; k < n_terms; k++) {
        const EbLanes z = (x - terms[k].mean) * terms[k].inverse_sd;
        heights[k] = terms[k].log_height - 0.5 * z * z;
        density.log_top = eb_lanes_max(density.log_top, heights[k]);
    }
#pragma GCC unroll 4
    for (guint k = 0; k < n_terms; k++) {
        heights[k] = eb_lanes_exp(heights[k] - density.log_top);
        density.sum += heights[k];
    }
    const EbLanes per_height = eb_lanes_where_above(rows.weights / density.sum, rows.weights, 0);
#pragma GCC unroll 4
    for (guint k = 0; k < n_terms; k++)
        add_rows(&sums[k], heights[k] * per_height, (x - terms[k].centre) * terms[k].inverse_sd);
    return density;
}

EB_ALWAYS_INLINE double pass_with(EbRows rows, const EbNormalTerms *mixture, guint n_terms,
                                  EbPowerSums *sums)
{
    LaneSums lane_sums[EB_MAX_COMPONENTS];
    EbLanes loglik = {0};
    gsize i = 0;

    for (guint k = 0; k < n_terms; k++)
        lane_sums[k] = (LaneSums){0};

    const gsize n_unweighted = rows.weights == NULL ? rows.n - rows.n % EB_N_LANES : 0;
    while (i < n_unweighted) {
        const gsize end = MIN(n_unweighted, i + rows_per_logarithm);
        EbLanes product = eb_lanes_all(1);
        for (; i < end; i += EB_N_LANES) {
            const LaneRows lanes = {eb_lanes_load(rows.values + i), eb_lanes_all(1)};
            const Density density = share_rows(lanes, mixture, n_terms, lane_sums);
            loglik += density.log_top;
            product *= density.sum;
        }
        loglik += eb_lanes_log(product);
    }
    for (; i < rows.n; i += EB_N_LANES) {
        const LaneRows lanes = load_rows(rows, i);
        const Density density = share_rows(lanes, mixture, n_terms, lane_sums);
        const EbLanes log_density = density.log_top + eb_lanes_log(density.sum);
        loglik += lanes.weights * eb_lanes_where_above(log_density, lanes.weights, 0);
    }

    for (guint k = 0; k < n_terms; k++)
        sums[k] = fold(&lane_sums[k]);
    return eb_lanes_sum(loglik);
}

static double mixture_pass(EbRows rows, const EbNormalTerms *mixture, EbPowerSums *sums)
{
    /* With the count a constant, the compiler keeps every sum in a register. */
    switch (mixture->n_terms) {
    case 2:
        return pass_with(rows, mixture, 2, sums);
    case 3:
        return pass_with(rows, mixture, 3, sums);
    case 4:
        return pass_with(rows, mixture, 4, sums);
    default:
        return pass_with(rows, mixture, mixture->n_terms, sums);
    }
}

enum {
    TILE = 8 /* vectors of rows, which stay in the cache from the E pass to the M pass */
};

typedef struct {
    EbLanes x[EB_MAX_MIXTURE_COLUMNS][TILE]; /* from the origins */
    EbLanes u[EB_MAX_MIXTURE_COLUMNS][TILE]; /* from one term's mean or centre */
    EbLanes shares[EB_MAX_COMPONENTS][TILE];
    EbLanes weights[TILE];
} Tile;

/* Vectors past the end repeat the first at weight 0. */
EB_ALWAYS_INLINE void load_tile(Tile *tile, EbBlock rows, const EbMultinormalTerms *mixture)
{
    for (gsize j = 0; j < mixture->n_columns; j++) {
        for (gsize v = 0; v < TILE; v++) {
            const gboolean exists = v * EB_N_LANES < rows.n;
            const LaneRows lanes = load_rows(eb_block_column(rows, j), exists ? v * EB_N_LANES : 0);
            tile->x[j][v] = lanes.values - mixture->origins[j];
            tile->weights[v] = exists ? lanes.weights : eb_lanes_all(0);
        }
    }
}

EB_ALWAYS_INLINE void centre_tile(Tile *tile, gsize d, const double *centre)
{
    for (gsize j = 0; j < d; j++)
        for (gsize v = 0; v < TILE; v++)
            tile->u[j][v] = tile->x[j][v] - centre[j];
}

EB_ALWAYS_INLINE void find_heights(Tile *tile, const EbMultinormalTerms *mixture, gsize k)
{
    const gsize d = mixture->n_columns;
    const double *whitener = mixture->whiteners + k * eb_triangle_size(d);
    centre_tile(tile, d, mixture->means + k * d);
    for (gsize v = 0; v < TILE; v++)
        tile->shares[k][v] = eb_lanes_all(mixture->log_heights[k]);

    for (gsize i = 0; i < d; i++) {
        EbLanes z[TILE] = {0};
        for (gsize j = 0; j <= i; j++, whitener++) {
#pragma GCC unroll 8
            for (gsize v = 0; v < TILE; v++)
                z[v] += *whitener * tile->u[j][v];
        }
#pragma GCC unroll 8
        for (gsize v = 0; v < TILE; v++)
            tile->shares[k][v] -= 0.5 * z[v] * z[v];
    }
}

/* Turns the heights into weighted responsibilities, and returns the log-likelihood. */
EB_ALWAYS_INLINE EbLanes share_tile(Tile *tile, gsize n_terms)
{
    EbLanes loglik = {0};
    for (gsize v = 0; v < TILE; v++) {
        EbLanes top = eb_lanes_all(-INFINITY);
        EbLanes sum = {0};
        for (gsize k = 0; k < n_terms; k++)
            top = eb_lanes_max(top, tile->shares[k][v]);
        for (gsize k = 0; k < n_terms; k++)
            sum += tile->shares[k][v] = eb_lanes_exp(tile->shares[k][v] - top);

        const EbLanes weights = tile->weights[v];
        const EbLanes per_height = eb_lanes_where_above(weights / sum, weights, 0);
        for (gsize k = 0; k < n_terms; k++)
            tile->shares[k][v] *= per_height;
        loglik += weights * eb_lanes_where_above(top + eb_lanes_log(sum), weights, 0);
    }
    return loglik;
}

EB_ALWAYS_INLINE void add_tile(const Tile *tile, gsize d, const EbLanes *shares, double *sums)
{
    EbLanes total = {0};
    for (gsize v = 0; v < TILE; v++)
        total += shares[v];
    sums[0] += eb_lanes_sum(total);

    for (gsize i = 0; i < d; i++) {
        EbLanes weighted[TILE];
        EbLanes first = {0};
#pragma GCC unroll 8
        for (gsize v = 0; v < TILE; v++)
            first += weighted[v] = shares[v] * tile->u[i][v];
        sums[1 + i] += eb_lanes_sum(first);
        for (gsize j = 0; j <= i; j++) {
            EbLanes second = {0};
#pragma GCC unroll 8
            for (gsize v = 0; v < TILE; v++)
                second += weighted[v] * tile->u[j][v];
            sums[1 + d + eb_triangle_index(i, j)] += eb_lanes_sum(second);
        }
    }
}

static double multinormal_pass(EbBlock rows, const EbMultinormalTerms *mixture, double *sums)
{
    const gsize d = mixture->n_columns;
    const gsize rows_per_tile = (gsize)TILE * EB_N_LANES;
    EbLanes loglik = {0};
    Tile tile;

    for (gsize first = 0; d > 0 && first < rows.n; first += rows_per_tile) {
        load_tile(&tile, eb_block_slice(rows, first, rows_per_tile), mixture);
        for (gsize k = 0; k < mixture->n_terms; k++)
            find_heights(&tile, mixture, k);
        loglik += share_tile(&tile, mixture->n_terms);
        for (gsize k = 0; k < mixture->n_terms; k++) {
            centre_tile(&tile, d, mixture->centres + k * d);
            add_tile(&tile, d, tile.shares[k], sums + k * (1 + d + eb_triangle_size(d)));
        }
    }
    return eb_lanes_sum(loglik);
}

static EbExtent extent(const double *values, gsize n)
{
    EbLanes count = {0};
    EbLanes sum = {0};
    EbLanes negated_low = eb_lanes_all(-INFINITY);
    EbLanes high = negated_low;
    for (gsize i = 0; i + EB_N_LANES <= n; i += EB_N_LANES) {
        const EbLanes lanes = eb_lanes_load(values + i);
        count += eb_lanes_where_present(eb_lanes_all(1), lanes);
        sum += eb_lanes_where_present(lanes, lanes);
        negated_low = eb_lanes_max(-lanes, negated_low);
        high = eb_lanes_max(lanes, high);
    }

    EbExtent all = eb_kernels_plain.extent(values + (n - n % EB_N_LANES), n % EB_N_LANES);
    for (int i = 0; i < EB_N_LANES; i++)
        all = (EbExtent){all.count + count[i], all.sum + sum[i], MIN(all.low, -negated_low[i]),
                         MAX(all.high, high[i])};
    return all;
}

/* A step of eb_random_bits() in each lane. */
EB_ALWAYS_INLINE EbLaneBits next_bits(EbLaneBits s[4])
{
    const EbLaneBits sum = s[0] + s[3];
    const EbLaneBits result = (sum << 23 | sum >> 41) + s[0];
    const EbLaneBits shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = s[3] << 45 | s[3] >> 19;
    return result;
}

/* The streams from `first` on that fill a vector. Before AVX-512 only signed numbers compare, so
 * both sides have their top bit turned. */
EB_ALWAYS_INLINE double draw_lanes(const EbCountDraw *draw, gsize first, double *counts,
                                   gsize n_blocks)
{
    EbLaneBits states[4];
    EbLaneHalves bounds[EB_MOST_COUNT];
    EbLaneHalves totals = {0};
    for (guint word = 0; word < 4; word++)
        memcpy(&states[word], &draw->states[word][first], sizeof *states);
    for (guint k = 0; k < EB_MOST_COUNT; k++)
        bounds[k] = (EbLaneHalves){0} + ((gint32)draw->bounds[k] ^ G_MININT32);

    for (gsize row = first; row < n_blocks * EB_COUNT_BLOCK; row += EB_COUNT_BLOCK) {
        const EbLaneHalves bits = (EbLaneHalves)next_bits(states) ^ G_MININT32;
        EbLaneHalves drawn = {0};
#pragma GCC unroll 12
        for (guint k = 0; k < EB_MOST_COUNT; k++)
            drawn -= bits > bounds[k];
        totals += drawn;
        eb_lanes_store(counts + row, eb_lanes_from_whole((EbLaneBits)drawn & G_MAXUINT32));
        eb_lanes_store(counts + row + EB_COUNT_STREAMS,
                       eb_lanes_from_whole((EbLaneBits)drawn >> 32));
    }
    return eb_lanes_sum(
        eb_lanes_from_whole(((EbLaneBits)totals & G_MAXUINT32) + ((EbLaneBits)totals >> 32)));
}

static gsize draw_counts(const EbCountDraw *draw, double *counts, gsize n_blocks)
{
    double total = 0;
    for (gsize first = 0; first < EB_COUNT_STREAMS; first += EB_N_LANES)
        total += draw_lanes(draw, first, counts, n_blocks);
    return (gsize)total;
}

const EbKernels EB_KERNELS_SYMBOL = {EB_KERNELS_NAME,  power_sums, mixture_pass,
                                     multinormal_pass, extent,     draw_counts};
