/* A typeset formula: glyphs, rules and words at their places, and where a line may break.
 *
 * Lengths are in ems, so one formula serves every size. They count from the left end of the first
 * baseline, to the right and upward. A formula owns its pieces, and once made is only read. */
#pragma once

#include "plots/engine/text.h"

/* Words are in this font of the plots, scaled. */
#define EB_WORDS_FONT EB_FONT_BODY

typedef enum {
    EB_PIECE_GLYPH,
    EB_PIECE_RULE,
    EB_PIECE_WORDS,
} EbPieceKind;

typedef struct {
    EbPieceKind kind;
    double x; /* of its origin; for a rule, the lower left corner */
    double y;
    double width; /* of a rule; otherwise of the font's em, like the next */
    double height;
    int series; /* whose colour it has; or -1 for that of the formula */
    guint glyph;
    char *words;
} EbPiece;

typedef struct {
    double width;
    double ascent;
    double descent;
} EbMathExtent;

/* How good a place is for a line to break, from the worst. */
typedef enum {
    EB_BREAK_NEVER,
    EB_BREAK_AT_FIRST_RELATION,
    EB_BREAK_AT_OPERATOR,
    EB_BREAK_AT_GAP,
} EbBreak;

/* Pieces that stay on one line. */
typedef struct {
    guint first_piece;
    EbBreak break_before;
    double x;
    EbMathExtent extent;
} EbMathTerm;

typedef struct {
    EbMathExtent extent;
    GArray *pieces; /* of EbPiece */
    GArray *terms;  /* of EbMathTerm */
} EbMath;

/* An empty one. It is counted by reference. */
EbMath *eb_math_new(void);
EbMath *eb_math_ref(EbMath *math);
void eb_math_unref(EbMath *math);

/* A new reference to the formula in lines no wider than `width`, as far as its terms allow. */
EbMath *eb_math_wrap(EbMath *math, double width);

static inline double eb_math_height(EbMathExtent extent)
{
    return extent.ascent + extent.descent;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbMath, eb_math_unref)
