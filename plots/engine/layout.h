/* Figures fitted to a size: where every frame, tick and line of text goes, from measured text.
 * The renderer, hit-testing and the tests all read this. Once built, any thread may read it.
 *
 * No text or formula lies outside the layout or over another: placing it there is refused. */
#pragma once

#include "plots/engine/math/formula.h"
#include "plots/engine/scale.h"
#include "plots/engine/text.h"

typedef struct {
    double x;
    double y;
    double width;
    double height;
} EbBox;

typedef enum {
    EB_ALIGN_LEFT,
    EB_ALIGN_CENTRE,
    EB_ALIGN_RIGHT,
} EbAlign;

/* One line. */
typedef struct {
    char *text;
    EbFont font;
    EbColour colour;
    EbAlign align;
    gboolean has_halo; /* it may lie over marks */
    EbBox box;
    gboolean is_formula; /* its text is notation, and once placed it is an EbPlacedMath */
} EbText;

typedef struct {
    EbMath *math;
    double size; /* of an em */
    EbColour colour;
    gboolean has_halo;
    EbBox box;
} EbPlacedMath;

typedef struct {
    const EbPanel *panel;
    EbBox frame;
    EbScale x;
    EbScale y;
    EbTicks x_ticks;
    EbTicks y_ticks;
    gboolean shows_x_axis;
} EbPlacedPanel;

/* The sample of a style in a key or a table. A band fills its whole box. */
typedef struct {
    EbLayerKind kind;
    EbStyle style;
    EbBox box;
} EbSwatch;

typedef struct {
    const EbTheme *theme;
    double width;
    double height;
    GPtrArray *figures; /* owned */
    GArray *panels;     /* of EbPlacedPanel */
    GArray *texts;      /* of EbText */
    GArray *formulas;   /* of EbPlacedMath */
    GArray *swatches;   /* of EbSwatch */
} EbLayout;

EbLayout *eb_layout_new(const EbTheme *theme, double width, double height);
void eb_layout_free(EbLayout *layout);

/* Takes `figure` and fits it into `box`, without its title. */
void eb_layout_add_figure(EbLayout *layout, EbFigure *figure, EbBox box);

/* A line with its top at `top`, and `x` as its left end, middle or right end. It borrows `line`. */
EbText eb_text_at(const char *line, EbFont font, EbColour colour, EbAlign align, double x,
                  double top);

/* The same for notation, which is set on the baseline that the line would have. */
EbText eb_formula_at(const char *notation, EbFont font, EbColour colour, EbAlign align, double x,
                     double top);

/* Copies `text` in, unless it would leave the layout or touch other text. */
gboolean eb_layout_place(EbLayout *layout, const EbText *text);
gboolean eb_layout_is_free(const EbLayout *layout, EbBox box, gboolean has_halo);

/* For a formula of any size. The first borrows `math`, and the second takes a reference. */
EbPlacedMath eb_math_at(EbMath *math, double size, EbColour colour, double left, double top);
gboolean eb_layout_place_math(EbLayout *layout, const EbPlacedMath *formula);

/* Places lines one under another, and returns their height. */
double eb_layout_place_lines(EbLayout *layout, char **lines, EbFont font, EbColour colour,
                             EbAlign align, double x, double top);

/* Wraps text at the top of `box`, and takes its height off the box. */
void eb_layout_add_paragraph(EbLayout *layout, const char *text, EbFont font, EbColour colour,
                             EbBox *box);

/* Parts of eb_layout_add_figure() with files of their own. The key takes its room off `box`. */
void eb_layout_add_key(EbLayout *layout, const EbFigure *figure, EbBox *box);
void eb_layout_add_floating_labels(EbLayout *layout, const EbPlacedPanel *placed);
void eb_layout_add_cards(EbLayout *layout, const EbFigure *figure, EbBox box);
void eb_layout_add_labels(EbLayout *layout, const EbPlacedPanel *placed, EbBox box);

/* The room that a panel's labels need right of its frame, and left of it in a box that wide. */
double eb_layout_edge_width(const EbPanel *panel);
double eb_layout_margin_width(const EbPanel *panel, double box_width);

static inline double eb_box_right(EbBox box)
{
    return box.x + box.width;
}

static inline double eb_box_bottom(EbBox box)
{
    return box.y + box.height;
}

static inline EbBox eb_box_inset(EbBox box, double across, double down)
{
    return (EbBox){box.x + across, box.y + down, box.width - 2 * across, box.height - 2 * down};
}

static inline void eb_box_drop_top(EbBox *box, double height)
{
    box->y += height;
    box->height -= height;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbLayout, eb_layout_free)
