/* The pieces that the constructions of the intervals share. */
#pragma once

#include "core/run/interval-moment.h"
#include "plots/figures/shared/dot-lanes.h"

/* A picture under construction: a histogram in a lane, and room under it for the result. It borrows
 * everything. */
typedef struct {
    const EbIntervalMoment *moment;
    const EbBootstrapDistribution *distribution;
    EbFigure *figure;
    EbInterval interval; /* that is built */
    double tail;         /* α, the share beyond each end */
    guint stage;         /* that is under way or done, from 1 */
    EbColour colour;

    EbLane lane;
    EbHistogram bins;
    double top; /* the count that fills the lane */
} EbSite;

/* Along y, under the histogram. */
#define EB_SITE_ARROWS 0.165
#define EB_SITE_RESULT 0.055

/* How far a stage has come, eased from 0 to 1. */
double eb_site_progress(const EbSite *site, guint stage);

/* Adds the panel, over `bins` and at least from `low` to `high`, and sets the lane. */
void eb_site_add_histogram(EbSite *site, const char *title, const EbHistogram *bins, double low,
                           double high);

/* The same for the replicates, with the estimate, and room for the interval. */
void eb_site_add_replicates(EbSite *site);

/* Colours the part of the histogram between two values. */
void eb_site_shade(const EbSite *site, double from, double to, EbColour colour);

/* Shades the values beyond the quantile at `share`, on its own side, and says how many they are. */
void eb_site_add_tail(const EbSite *site, EbRows sorted, double share, gboolean is_upper);

/* A curve of that mean and sd with the histogram's area, `grown` of its height. */
void eb_site_add_normal(const EbSite *site, double mean, double sd, double grown);

/* A level arrow, with notation above its middle unless that is NULL. */
void eb_site_add_arrow(EbPanel *panel, EbMark arrow, const char *notation);

/* The interval at the height `y`, grown out from the estimate, and its ends once it is whole. */
void eb_site_add_interval(const EbSite *site, EbPanel *panel, double y, double grown);

/* If `stage` is the current one, these take their texts, and set the sentence and the support, or
 * the large formula. Otherwise they only free them. */
void eb_site_say(const EbSite *site, guint stage, char *sentence, char *support);
void eb_site_display(const EbSite *site, guint stage, char *notation);

/* The interval, as a headline has it. The caller frees it. */
char *eb_site_write_result(const EbSite *site);
