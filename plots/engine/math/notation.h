/* From TeX-like notation to a tree. docs/architecture.md lists what may be written.
 *
 * A node owns the nodes under it. */
#pragma once

#include "plots/engine/math/symbols.h"

#define EB_MAX_NOTATION_BYTES 2000
#define EB_MAX_NOTATION_DEPTH 32
#define EB_MAX_QUOTED_CHARACTERS 100

/* Unicode's combining marks. */
enum {
    EB_ACCENT_HAT = 0x302,
    EB_ACCENT_TILDE = 0x303,
    EB_ACCENT_BAR = 0x304,
};

typedef enum {
    EB_NOTATION_ROW,      /* `children`, side by side */
    EB_NOTATION_SYMBOL,   /* `character` */
    EB_NOTATION_TEXT,     /* `text`, which is words and no mathematics */
    EB_NOTATION_SPACE,    /* `width` */
    EB_NOTATION_FRACTION, /* `body` over `denominator` */
    EB_NOTATION_ROOT,     /* of `body` */
    EB_NOTATION_ACCENT,   /* `character` over `body` */
    EB_NOTATION_BRACKETS, /* `character`, `body` and `closing`; a bracket is 0 if it is left out */
    EB_NOTATION_SCRIPTS,  /* `body` with one or both of `scripts` */
    EB_NOTATION_COLOUR,   /* `body` in the colour of `series` */
    EB_NOTATION_UPRIGHT,  /* `body` without italics */
} EbMathNodeKind;

typedef struct EbMathNode EbMathNode;
struct EbMathNode {
    EbMathNodeKind kind;
    EbMathRole role;
    gboolean takes_limits; /* its scripts go under and over it, where there is room */
    gunichar character;
    gunichar closing;
    char *text;
    double width; /* in ems */
    guint series;
    GPtrArray *children;
    EbMathNode *body;
    EbMathNode *denominator;
    EbMathNode *scripts[EB_N_SCRIPTS];
};

/* A row; or NULL if the notation is bad, or past a limit. */
EbMathNode *eb_notation_parse(const char *notation);
void eb_math_node_free(EbMathNode *node);

/* Notation that shows any text as it is, such as a column's name. The caller frees it. */
char *eb_notation_quote(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbMathNode, eb_math_node_free)
