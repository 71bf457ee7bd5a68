/* Sets notation by TeX's rules, with the measures of the math font. It works on any thread. */
#pragma once

#include "plots/engine/math/formula.h"

typedef enum {
    EB_MATH_DISPLAY, /* sums are large, with their limits under and over them */
    EB_MATH_COMPACT, /* sums are small, with their limits beside them */
    EB_N_MATH_FORMS
} EbMathForm;

/* Never fails: bad notation, or any without a math font, is set as its plain reading. The caller
 * has the reference. */
EbMath *eb_math_typeset(const char *notation, EbMathForm form);

/* The same for a line of words: compact, and with small fractions. */
EbMath *eb_math_typeset_inline(const char *notation);
