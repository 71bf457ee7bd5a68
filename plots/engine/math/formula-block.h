/* Arranges the entries of a card, each a formula with its numbers, in a given width.
 *
 * Lengths are in ems, from the top left corner. Numbers get their room by how many they are rather
 * than by their digits, so that nothing moves while they change. */
#pragma once

#include "plots/engine/figure.h"
#include "plots/engine/math/typeset.h"

/* An entry, typeset once for all the formats that are tried. It owns its formulas. */
typedef struct {
    EbMath *formula[EB_N_MATH_FORMS]; /* empty if it has none */
    GPtrArray *numbers;               /* of EbMath * */
} EbTypesetEntry;

typedef struct {
    EbMathForm form;
    guint most_numbers; /* of an entry; an ellipsis stands for the rest */
    guint n_rows_under; /* of numbers under formulas that stand abreast; 0 for numbers beside */
    gboolean may_wrap;
} EbFormulaFormat;

typedef struct {
    EbMath *math;
    double x;
    double top;
    double scale;
} EbBlockItem;

typedef struct {
    GArray *items; /* of EbBlockItem, which own their references */
    double width;  /* more than was given, if the format does not fit */
    double height;
} EbFormulaBlock;

/* A new array of EbTypesetEntry. */
GArray *eb_card_typeset(const EbCard *card);

EbFormulaBlock eb_formula_block_arrange(const GArray *entries, EbFormulaFormat format,
                                        double width);
void eb_formula_block_clear(EbFormulaBlock *block);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbFormulaBlock, eb_formula_block_clear)
