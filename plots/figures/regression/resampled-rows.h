/* The rows of the resample on show, as its scheme makes them. They are in motion until the
 * moment's phase reaches EB_PICKING_ENDS. */
#pragma once

#include "core/analyses/regression/moment.h"
#include "plots/figures/shared/fit-scatter.h"

/* Of more rows than this, only every so many are drawn. */
#define EB_MOST_MOVING_ROWS 1500

static inline gsize eb_moving_stride(const EbScatter *scatter)
{
    return (scatter->observations->n + EB_MOST_MOVING_ROWS - 1) / EB_MOST_MOVING_ROWS;
}

static inline double eb_moving_radius(const EbScatter *scatter)
{
    return scatter->observations->n <= 60 ? 4.4 : scatter->observations->n <= 300 ? 3 : 1.8;
}

/* Both explain themselves if `is_told`, and then return what is going on, for the caller to free;
 * otherwise NULL. The second then also widens the y axis, to hold any response. */
char *eb_add_drawn_pairs(const EbRegressionMoment *moment, const EbScatter *scatter,
                         gboolean is_told);
char *eb_add_new_responses(const EbRegressionMoment *moment, const EbScatter *scatter,
                           gboolean is_told);
