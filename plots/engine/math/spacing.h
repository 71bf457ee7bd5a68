/* What comes between the neighbours in a row: TeX's spaces, and the places for a line to break. */
#pragma once

#include "plots/engine/math/formula.h"
#include "plots/engine/math/notation.h"

/* What has gone before in the row. It begins zeroed. */
typedef struct {
    gboolean has_begun;
    EbMathRole last_role;
    gboolean follows_gap;
    gboolean has_relation; /* since the last gap */
    guint n_open_brackets;
} EbRowState;

typedef struct {
    double space; /* in ems */
    EbBreak line_break;
} EbJoint;

/* The joint before a child of the row. Call it for each in turn. */
EbJoint eb_row_advance(EbRowState *state, const GPtrArray *children, guint index,
                       gboolean is_script);
