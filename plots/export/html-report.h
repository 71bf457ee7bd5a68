/* A moment as one HTML file that needs no other: its results, plots, tables and settings. */
#pragma once

#include "core/document/figure-settings.h"
#include "core/run/analysis.h"

/* It borrows everything, and any of it may be NULL. */
typedef struct {
    const char *title;
    const char *notes;
    const EbOptions *reading;
    const EbOptions *shaping;
    const EbFigureSettings *figures;
} EbReportContext;

/* It takes time. */
GBytes *eb_html_report(const EbMoment *moment, const EbReportContext *context, GError **error);
