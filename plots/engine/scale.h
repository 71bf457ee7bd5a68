/* A scale maps an axis onto a stretch of pixels, and chooses its ticks. Plain values. */
#pragma once

#include "core/base/number-format.h"
#include "plots/engine/figure.h"

typedef struct {
    EbScaleKind kind;
    double low; /* always less than `high` */
    double high;
    double from; /* the pixel of `low` */
    double to;
} EbScale;

#define EB_MAX_TICKS 24

typedef struct {
    guint n;
    double values[EB_MAX_TICKS];
    EbNumberText labels[EB_MAX_TICKS];
} EbTicks;

/* `from` and `to` are the ends of the frame. An axis without a range is given one. */
EbScale eb_scale_for(const EbAxis *axis, double from, double to);

/* The result is kept within the range that Cairo can draw. */
double eb_scale_to_pixel(const EbScale *scale, double value);
double eb_scale_to_value(const EbScale *scale, double pixel);

/* A round number to take off the ticks if they would need more than `most_digits`; otherwise 0. */
double eb_scale_offset(const EbScale *scale, int most_digits);

/* Round values whose labels, less `offset`, keep clear of one another. */
EbTicks eb_scale_ticks(const EbScale *scale, double offset, gboolean is_horizontal);

/* `value` to about the digits that one pixel resolves. */
EbNumberText eb_scale_format(const EbScale *scale, double value);
