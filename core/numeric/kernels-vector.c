/* The vector kernels. The build compiles this file once for each instruction set, with
 * EB_KERNELS_SYMBOL and EB_KERNELS_NAME naming the variant. */
#include "core/numeric/kernels.h"
#include "core/numeric/simd-vector.h"

/* A row's sum of scaled densities is at most 64 = 2⁶, so a lane can multiply 128 of them before
 * it needs a logarithm. */
static const gsize rows_per_logarithm = (gsize)128 * EB_VECTOR_WIDTH;

typedef struct {
    EbVector total;
    EbVector first;
    EbVector second;
} VectorSums;

typedef struct {
    EbVector values;
    EbVector weights;
} VectorRows;

EB_ALWAYS_INLINE void add_rows(VectorSums *sums, EbVector weights, EbVector u)
{
    const EbVector weighted = weights * u;
    sums->total += weights;
    sums->first += weighted;
    sums->second += weighted * u;
}

EB_ALWAYS_INLINE EbPowerSums fold(const VectorSums *sums)
{
    return (EbPowerSums){eb_vector_sum(sums->total), eb_vector_sum(sums->first),
                         eb_vector_sum(sums->second)};
}

EB_ALWAYS_INLINE VectorRows load_whole(EbRows rows, gsize first)
{
    return (VectorRows){eb_vector_load(rows.values + first),
                        rows.weights != NULL ? eb_vector_load(rows.weights + first)
                                             : eb_vector_all(1)};
}

/* The rows from `first` on. Lanes past the end repeat a row at weight 0. */
EB_ALWAYS_INLINE VectorRows load_rows(EbRows rows, gsize first)
{
    if (G_LIKELY(first + EB_VECTOR_WIDTH <= rows.n))
        return load_whole(rows, first);

    double values[EB_VECTOR_WIDTH];
    double weights[EB_VECTOR_WIDTH];
    for (gsize lane = 0; lane < EB_VECTOR_WIDTH; lane++) {
        const gboolean exists = first + lane < rows.n;
        values[lane] = rows.values[exists ? first + lane : first];
        weights[lane] = exists ? eb_rows_weight(rows, first + lane) : 0;
    }
    return (VectorRows){eb_vector_load(values), eb_vector_load(weights)};
}

EB_ALWAYS_INLINE void add_powers(VectorSums *sums, VectorRows vector, double centre, double scale)
{
    const EbVector u = (vector.values - centre) * scale;
    add_rows(sums, vector.weights, eb_vector_where_above(u, vector.weights, 0));
}

static EbPowerSums power_sums(EbRows rows, double centre, double scale)
{
    /* With two sets of sums, one addition need not wait for the last. */
    VectorSums even = {0};
    VectorSums odd = {0};
    gsize i = 0;
    for (; i + EB_VECTOR_WIDTH + EB_VECTOR_WIDTH <= rows.n;
         i += EB_VECTOR_WIDTH + EB_VECTOR_WIDTH) {
        add_powers(&even, load_whole(rows, i), centre, scale);
        add_powers(&odd, load_whole(rows, i + EB_VECTOR_WIDTH), centre, scale);
    }
    for (; i < rows.n; i += EB_VECTOR_WIDTH)
        add_powers(&even, load_rows(rows, i), centre, scale);
    return fold(
        &(VectorSums){even.total + odd.total, even.first + odd.first, even.second + odd.second});
}

/* The density of each row, as exp(log_top) × sum. */
typedef struct {
    EbVector log_top;
    EbVector sum;
} Density;

EB_ALWAYS_INLINE Density share_rows(VectorRows rows, const EbNormalTerms *mixture, guint n_terms,
                                    VectorSums *sums)
{
    const EbNormalTerm *terms = mixture->terms;
    const EbVector x = rows.values - mixture->origin;
    EbVector heights[EB_MAX_COMPONENTS];
    Density density = {eb_vector_all(-INFINITY), {0}};

#pragma GCC unroll 4
    for (guint k = 0; k < n_terms; k++) {
        const EbVector z = (x - terms[k].mean) * terms[k].inverse_sd;
        heights[k] = terms[k].log_height - 0.5 * z * z;
        density.log_top = eb_vector_max(density.log_top, heights[k]);
    }
#pragma GCC unroll 4
    for (guint k = 0; k < n_terms; k++) {
        heights[k] = eb_vector_exp(heights[k] - density.log_top);
        density.sum += heights[k];
    }
    const EbVector per_height = eb_vector_where_above(rows.weights / density.sum, rows.weights, 0);
#pragma GCC unroll 4
    for (guint k = 0; k < n_terms; k++)
        add_rows(&sums[k], heights[k] * per_height, (x - terms[k].centre) * terms[k].inverse_sd);
    return density;
}

EB_ALWAYS_INLINE double pass_with(EbRows rows, const EbNormalTerms *mixture, guint n_terms,
                                  EbPowerSums *sums)
{
    VectorSums vector_sums[EB_MAX_COMPONENTS];
    EbVector loglik = {0};
    gsize i = 0;

    for (guint k = 0; k < n_terms; k++)
        vector_sums[k] = (VectorSums){0};

    const gsize n_unweighted = rows.weights == NULL ? rows.n - rows.n % EB_VECTOR_WIDTH : 0;
    while (i < n_unweighted) {
        const gsize end = MIN(n_unweighted, i + rows_per_logarithm);
        EbVector product = eb_vector_all(1);
        for (; i < end; i += EB_VECTOR_WIDTH) {
            const VectorRows vector = {eb_vector_load(rows.values + i), eb_vector_all(1)};
            const Density density = share_rows(vector, mixture, n_terms, vector_sums);
            loglik += density.log_top;
            product *= density.sum;
        }
        loglik += eb_vector_log(product);
    }
    for (; i < rows.n; i += EB_VECTOR_WIDTH) {
        const VectorRows vector = load_rows(rows, i);
        const Density density = share_rows(vector, mixture, n_terms, vector_sums);
        const EbVector log_density = density.log_top + eb_vector_log(density.sum);
        loglik += vector.weights * eb_vector_where_above(log_density, vector.weights, 0);
    }

    for (guint k = 0; k < n_terms; k++)
        sums[k] = fold(&vector_sums[k]);
    return eb_vector_sum(loglik);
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
    EbVector x[EB_MAX_MIXTURE_COLUMNS][TILE]; /* from the origins */
    EbVector u[EB_MAX_MIXTURE_COLUMNS][TILE]; /* from one term's mean or centre */
    EbVector shares[EB_MAX_COMPONENTS][TILE];
    EbVector weights[TILE];
} Tile;

/* Vectors past the end repeat the first at weight 0. */
EB_ALWAYS_INLINE void load_tile(Tile *tile, EbBlock rows, const EbMultinormalTerms *mixture)
{
    for (gsize j = 0; j < mixture->n_columns; j++) {
        for (gsize v = 0; v < TILE; v++) {
            const gboolean exists = v * EB_VECTOR_WIDTH < rows.n;
            const VectorRows vector =
                load_rows(eb_block_column(rows, j), exists ? v * EB_VECTOR_WIDTH : 0);
            tile->x[j][v] = vector.values - mixture->origins[j];
            tile->weights[v] = exists ? vector.weights : eb_vector_all(0);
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
    const double *whitener = mixture->whiteners + k * eb_packed_size(d);
    centre_tile(tile, d, mixture->means + k * d);
    for (gsize v = 0; v < TILE; v++)
        tile->shares[k][v] = eb_vector_all(mixture->log_heights[k]);

    for (gsize i = 0; i < d; i++) {
        EbVector z[TILE] = {0};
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
EB_ALWAYS_INLINE EbVector share_tile(Tile *tile, gsize n_terms)
{
    EbVector loglik = {0};
    for (gsize v = 0; v < TILE; v++) {
        EbVector top = eb_vector_all(-INFINITY);
        EbVector sum = {0};
        for (gsize k = 0; k < n_terms; k++)
            top = eb_vector_max(top, tile->shares[k][v]);
        for (gsize k = 0; k < n_terms; k++)
            sum += tile->shares[k][v] = eb_vector_exp(tile->shares[k][v] - top);

        const EbVector weights = tile->weights[v];
        const EbVector per_height = eb_vector_where_above(weights / sum, weights, 0);
        for (gsize k = 0; k < n_terms; k++)
            tile->shares[k][v] *= per_height;
        loglik += weights * eb_vector_where_above(top + eb_vector_log(sum), weights, 0);
    }
    return loglik;
}

EB_ALWAYS_INLINE void add_tile(const Tile *tile, gsize d, const EbVector *shares, double *sums)
{
    EbVector total = {0};
    for (gsize v = 0; v < TILE; v++)
        total += shares[v];
    sums[0] += eb_vector_sum(total);

    for (gsize i = 0; i < d; i++) {
        EbVector weighted[TILE];
        EbVector first = {0};
#pragma GCC unroll 8
        for (gsize v = 0; v < TILE; v++)
            first += weighted[v] = shares[v] * tile->u[i][v];
        sums[1 + i] += eb_vector_sum(first);
        for (gsize j = 0; j <= i; j++) {
            EbVector second = {0};
#pragma GCC unroll 8
            for (gsize v = 0; v < TILE; v++)
                second += weighted[v] * tile->u[j][v];
            sums[1 + d + eb_packed_index(i, j)] += eb_vector_sum(second);
        }
    }
}

static double multinormal_pass(EbBlock rows, const EbMultinormalTerms *mixture, double *sums)
{
    const gsize d = mixture->n_columns;
    const gsize rows_per_tile = (gsize)TILE * EB_VECTOR_WIDTH;
    EbVector loglik = {0};
    Tile tile;

    for (gsize first = 0; d > 0 && first < rows.n; first += rows_per_tile) {
        load_tile(&tile, eb_block_slice(rows, first, rows_per_tile), mixture);
        for (gsize k = 0; k < mixture->n_terms; k++)
            find_heights(&tile, mixture, k);
        loglik += share_tile(&tile, mixture->n_terms);
        for (gsize k = 0; k < mixture->n_terms; k++) {
            centre_tile(&tile, d, mixture->centres + k * d);
            add_tile(&tile, d, tile.shares[k], sums + k * (1 + d + eb_packed_size(d)));
        }
    }
    return eb_vector_sum(loglik);
}

static EbExtent extent(const double *values, gsize n)
{
    EbVector count = {0};
    EbVector sum = {0};
    EbVector negated_low = eb_vector_all(-INFINITY);
    EbVector high = negated_low;
    for (gsize i = 0; i + EB_VECTOR_WIDTH <= n; i += EB_VECTOR_WIDTH) {
        const EbVector vector = eb_vector_load(values + i);
        count += eb_vector_where_present(eb_vector_all(1), vector);
        sum += eb_vector_where_present(vector, vector);
        negated_low = eb_vector_max(-vector, negated_low);
        high = eb_vector_max(vector, high);
    }

    EbExtent all = eb_kernels_plain.extent(values + (n - n % EB_VECTOR_WIDTH), n % EB_VECTOR_WIDTH);
    for (int i = 0; i < EB_VECTOR_WIDTH; i++)
        all = (EbExtent){all.count + count[i], all.sum + sum[i], MIN(all.low, -negated_low[i]),
                         MAX(all.high, high[i])};
    return all;
}

/* A step of eb_random_bits() in each lane. */
EB_ALWAYS_INLINE EbVectorBits next_bits(EbVectorBits s[4])
{
    const EbVectorBits sum = s[0] + s[3];
    const EbVectorBits result = (sum << 23 | sum >> 41) + s[0];
    const EbVectorBits shifted = s[1] << 17;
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
    EbVectorBits states[4];
    EbVectorHalves bounds[EB_MOST_COUNT];
    EbVectorHalves totals = {0};
    for (guint word = 0; word < 4; word++)
        memcpy(&states[word], &draw->states[word][first], sizeof *states);
    for (guint k = 0; k < EB_MOST_COUNT; k++)
        bounds[k] = (EbVectorHalves){0} + ((gint32)draw->bounds[k] ^ G_MININT32);

    for (gsize row = first; row < n_blocks * EB_COUNT_BLOCK; row += EB_COUNT_BLOCK) {
        const EbVectorHalves bits = (EbVectorHalves)next_bits(states) ^ G_MININT32;
        EbVectorHalves drawn = {0};
#pragma GCC unroll 12
        for (guint k = 0; k < EB_MOST_COUNT; k++)
            drawn -= bits > bounds[k];
        totals += drawn;
        eb_vector_store(counts + row, eb_vector_from_whole((EbVectorBits)drawn & G_MAXUINT32));
        eb_vector_store(counts + row + EB_COUNT_STREAMS,
                        eb_vector_from_whole((EbVectorBits)drawn >> 32));
    }
    return eb_vector_sum(
        eb_vector_from_whole(((EbVectorBits)totals & G_MAXUINT32) + ((EbVectorBits)totals >> 32)));
}

static gsize draw_counts(const EbCountDraw *draw, double *counts, gsize n_blocks)
{
    double total = 0;
    for (gsize first = 0; first < EB_COUNT_STREAMS; first += EB_VECTOR_WIDTH)
        total += draw_lanes(draw, first, counts, n_blocks);
    return (gsize)total;
}

const EbKernels EB_KERNELS_SYMBOL = {EB_KERNELS_NAME,  power_sums, mixture_pass,
                                     multinormal_pass, extent,     draw_counts};
