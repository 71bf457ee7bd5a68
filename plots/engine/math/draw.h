/* Draws a typeset formula with Cairo, on any thread. */
#pragma once

#include "plots/engine/math/formula.h"
#include "plots/engine/theme.h"

typedef struct {
    double size; /* of an em */
    EbColour colour;
    const EbTheme *theme; /* for the parts in a series' colour */
} EbMathPen;

void eb_math_draw(cairo_t *cr, const EbMath *math, EbMathPen pen, double left, double top);
