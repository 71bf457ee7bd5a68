/* The objective over two parameters, with the others held or refitted. Immutable and
 * reference-counted. */
#pragma once

#include "core/em/fit.h"

#define EB_SURFACE_SIDE 56

typedef struct {
    double low; /* as θ has them */
    double high;
} EbSpan;

typedef struct {
    guint parameters[2];
    EbSpan spans[2];
    gboolean is_refitted;
    double peak;                                      /* at the θ that it was made about */
    double heights[EB_SURFACE_SIDE][EB_SURFACE_SIDE]; /* by y and then x; NaN where impossible */
} EbSurface;

/* A stretch that holds the fit's path of a parameter and a few standard errors around its end. */
EbSpan eb_span_of_path(const EbEmFit *fit, const EbEmProblem *sketch, guint parameter);

static inline double eb_span_at(EbSpan span, double share)
{
    return span.low + share * (span.high - span.low);
}

/* About the end of `fit`. It means nothing if the pool was cancelled. */
EbSurface *eb_surface_new(const EbEmFit *fit, const EbEmProblem *sketch, const guint parameters[2],
                          gboolean refits, EbPool *pool);
EbSurface *eb_surface_ref(const EbSurface *surface);
void eb_surface_unref(EbSurface *surface);
