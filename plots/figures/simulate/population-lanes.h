/* Pieces of figures that show the population, a sample from it, and the truth. */
#pragma once

#include "core/analyses/simulate/moment.h"
#include "plots/figures/shared/dot-lanes.h"

/* Two lanes of one panel. It borrows the record, and owns the values. */
typedef struct {
    const EbSimulateRecord *record;
    double *values; /* of the sample */
    EbLane population;
    EbLane sample;
    double peak; /* of the population's density */
} EbSampling;

/* Whether the statistic is a place among the values, as a mean is, and so can share their axis. */
gboolean eb_statistic_is_place(const EbSimulateRecord *record);

/* Draws the population. The axis holds the bulk of it, and with `holds_all` the whole of sample
 * `number`, from 1. Under `sample_base` there is room for the caller. */
EbSampling eb_sampling_new(const EbSimulateRecord *record, EbFigure *figure, gsize number,
                           gboolean holds_all, double sample_base);
void eb_sampling_clear(EbSampling *sampling);

/* The values fall out of the population as the `phase` of a draw goes by. */
void eb_sampling_add_values(EbSampling *sampling, double phase);

/* A rule at the true value, named at the top of the panel. */
void eb_mark_truth(const EbSimulateMoment *moment, EbPanel *panel, const EbTheme *theme);

/* Of an interval that misses the truth. */
EbColour eb_miss_colour(const EbTheme *theme);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbSampling, eb_sampling_clear)
