/* Confidence intervals, a lane each, for any quantity that is bootstrapped. */
#pragma once

#include "core/run/interval-moment.h"
#include "plots/engine/figure.h"

/* Intervals as the lanes show them. It borrows everything. */
typedef struct {
    const char *subject;
    const EbInterval *intervals; /* by kind */
    guint shown;                 /* a bit for each kind */
    double level;
    double estimate;
    double sd;  /* which sets the digits */
    double low; /* of the axis */
    double high;
    gboolean is_draggable;
    double n_errors;             /* Monte Carlo errors that the numbers keep away from the ends */
    gboolean picks_construction; /* a click on a span does */
    gboolean has_one_colour;     /* because pins take the others */
} EbIntervalBars;

EbIntervalBars eb_interval_bars_of(const EbIntervalMoment *moment);

/* Adds a panel with a lane for each interval on show, and the estimate through them; NULL if none
 * is. */
EbPanel *eb_add_interval_bars(const EbIntervalBars *bars, EbFigure *figure, const char *title);

/* Marks the estimate on the histogram `panel`, and adds the lanes under it. */
void eb_add_interval_bars_under(const EbIntervalBars *bars, EbFigure *figure, EbPanel *panel);
