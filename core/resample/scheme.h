/* Resampling schemes. A resample is a vector of weights that sum to n, and a pure function of the
 * seed and its number. The parametric scheme draws new values instead; see parametric.h. */
#pragma once

#include "core/numeric/random.h"

typedef enum {
    EB_SCHEME_ORDINARY,
    EB_SCHEME_STRATIFIED,
    EB_SCHEME_BAYESIAN,
    EB_SCHEME_PARAMETRIC,
    EB_SCHEME_BLOCK,
    EB_SCHEME_STATIONARY,
} EbSchemeKind;

/* Owns its arrays. */
typedef struct {
    EbSchemeKind kind;
    guint64 seed;
    gsize block_length; /* or the mean length */
    guint32 *rows;      /* stratum by stratum; or NULL */
    GArray *ends;       /* of guint32: where each stratum ends in `rows` */
} EbScheme;

/* Whether it draws single rows, so that each may be left out by itself. */
static inline gboolean eb_scheme_draws_single_rows(EbSchemeKind kind)
{
    return kind == EB_SCHEME_ORDINARY || kind == EB_SCHEME_STRATIFIED;
}

static inline gboolean eb_scheme_is_for_series(EbSchemeKind kind)
{
    return kind == EB_SCHEME_BLOCK || kind == EB_SCHEME_STATIONARY;
}

/* Rows with the same value in `strata` form a stratum. It takes `order`, which sorts them. */
void eb_scheme_stratify(EbScheme *scheme, const double *strata, guint32 *order, gsize n);
void eb_scheme_clear(EbScheme *scheme);

void eb_scheme_draw(const EbScheme *scheme, guint64 replicate, double *weights, gsize n);

typedef struct {
    guint32 row;
    guint32 block; /* of a series, that it came with; from 0 */
} EbPick;

/* The n rows of a resample of whole-number weights, in the order of drawing. Only blocks have such
 * an order, so other rows are shuffled. The caller frees them. */
EbPick *eb_scheme_list_picks(const EbScheme *scheme, guint64 replicate, gsize n);

/* For a nested bootstrap: the n rows of a resample of whole-number weights, which the caller frees,
 * and a resample of those. */
guint32 *eb_scheme_list_rows(const EbScheme *scheme, const double *weights, gsize n);
void eb_scheme_draw_from(const EbScheme *scheme, EbRandom *random, const guint32 *rows,
                         double *weights, gsize n);
