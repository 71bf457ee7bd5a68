#include "plots/engine/math/spacing.h"

#include <stdlib.h>

/* In eighteenths of an em, by the roles on the left and on the right. A script leaves out those
 * that are negative here. */
static const int spaces[EB_MATH_N_ROLES][EB_MATH_N_ROLES] = {
    [EB_MATH_ORDINARY] = {0, 3, -4, -5, 0, 0, 0, -3},
    [EB_MATH_OPERATOR] = {3, 3, 0, -5, 0, 0, 0, -3},
    [EB_MATH_BINARY] = {-4, -4, 0, 0, -4, 0, 0, -4},
    [EB_MATH_RELATION] = {-5, -5, 0, 0, -5, 0, 0, -5},
    [EB_MATH_OPENING] = {0},
    [EB_MATH_CLOSING] = {0, 3, -4, -5, 0, 0, 0, -3},
    [EB_MATH_PUNCTUATION] = {-3, -3, 0, -3, -3, -3, -3, -3},
    [EB_MATH_INNER] = {-3, 3, -4, -5, -3, 0, -3, -3},
};

/* Without an operand on each side, a + or − is only a sign. */
static EbMathRole role_in_row(const EbRowState *state, const GPtrArray *children, guint index)
{
    const EbMathNode *node = children->pdata[index];
    const EbMathRole last = state->last_role;
    const gboolean has_operands =
        state->has_begun && index + 1 < children->len &&
        (last == EB_MATH_ORDINARY || last == EB_MATH_CLOSING || last == EB_MATH_INNER);
    return node->role == EB_MATH_BINARY && !has_operands ? EB_MATH_ORDINARY : node->role;
}

static EbBreak rate_break(const EbRowState *state, EbMathRole role)
{
    if (state->n_open_brackets > 0)
        return EB_BREAK_NEVER;
    if (state->follows_gap)
        return EB_BREAK_AT_GAP;
    if (role == EB_MATH_RELATION)
        return state->has_relation ? EB_BREAK_AT_OPERATOR : EB_BREAK_AT_FIRST_RELATION;
    return role == EB_MATH_BINARY ? EB_BREAK_AT_OPERATOR : EB_BREAK_NEVER;
}

EbJoint eb_row_advance(EbRowState *state, const GPtrArray *children, guint index,
                       gboolean is_script)
{
    const EbMathNode *node = children->pdata[index];
    if (node->kind == EB_NOTATION_SPACE) {
        state->follows_gap = state->follows_gap || node->width >= 1;
        return (EbJoint){0};
    }

    const EbMathRole role = role_in_row(state, children, index);
    const int space = state->has_begun ? spaces[state->last_role][role] : 0;
    const EbJoint joint = {is_script && space < 0 ? 0 : abs(space) / 18.0, rate_break(state, role)};

    if (role == EB_MATH_OPENING)
        state->n_open_brackets++;
    else if (role == EB_MATH_CLOSING && state->n_open_brackets > 0)
        state->n_open_brackets--;
    state->has_relation = (state->has_relation && !state->follows_gap) ||
                          (role == EB_MATH_RELATION && state->n_open_brackets == 0);
    state->has_begun = TRUE;
    state->follows_gap = FALSE;
    state->last_role = role;
    return joint;
}
