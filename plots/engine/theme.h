/* The colours of a figure. The series are Okabe and Ito's, which colour-blind readers tell apart.
 */
#pragma once

#include <glib.h>

typedef struct {
    double red;
    double green;
    double blue;
    double alpha;
} EbColour;

#define EB_N_SERIES_COLOURS 7

typedef struct {
    EbColour paper;
    EbColour ink;
    EbColour muted; /* lesser text, and axes */
    EbColour grid;
    EbColour neutral; /* data that belong to no series */
    EbColour series[EB_N_SERIES_COLOURS];
} EbTheme;

extern const EbTheme eb_theme_light;
extern const EbTheme eb_theme_dark;
extern const EbTheme eb_theme_light_contrast;
extern const EbTheme eb_theme_dark_contrast;

/* Past the last colour they repeat; dashes and markers then tell the series apart. */
EbColour eb_theme_series(const EbTheme *theme, guint series);

/* An opaque, paler `colour`: all of it at a `strength` of 1, and the paper at 0. */
EbColour eb_theme_tint(const EbTheme *theme, EbColour colour, double strength);

/* `from` at a `share` of 0, and `to` at 1. */
EbColour eb_colour_mix(EbColour from, EbColour to, double share);
EbColour eb_colour_fade(EbColour colour, double alpha);

typedef struct {
    char text[8];
} EbColourText;

/* As in CSS: #rrggbb. */
EbColourText eb_colour_text(EbColour colour);
