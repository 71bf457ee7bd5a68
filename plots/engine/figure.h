/* A figure is data: panels with axes, layers of marks, and labels. Builders fill it in and never
 * draw. Coordinates are in the units of the data; sizes are in pixels at the normal scale.
 *
 * A figure owns everything in it and copies every string that it is given. */
#pragma once

#include "plots/engine/theme.h"

typedef enum {
    EB_SCALE_LINEAR,
    EB_SCALE_WHOLE,      /* linear, with ticks on whole numbers */
    EB_SCALE_LOG1P,      /* by log(1 + x), for long runs of iterations */
    EB_SCALE_CATEGORIES, /* a lane for each of `names`, from the top or the left; lane i lies at i
                          */
    EB_SCALE_POWERS,     /* the values are base-10 logarithms, and the ticks their powers */
} EbScaleKind;

typedef struct {
    char *title;
    EbScaleKind kind;
    double low;
    double high;
    double room_low; /* pixels between `low` and the frame, as for a rug */
    double room_high;
    double last_tick; /* of a y axis, if not 0: what lies above has no scale */
    GPtrArray *names;
    gboolean is_hidden;    /* it has no ticks, since it only keeps things apart */
    gboolean is_formula;   /* its title is notation */
    gboolean is_statistic; /* it measures a resampled statistic, and so can share with any other */
    char *column;          /* the name of the column whose own values it shows; or NULL */
} EbAxis;

typedef enum {
    EB_LAYER_LINE,     /* through (x, y) */
    EB_LAYER_BAND,     /* between (x, y) and (x, y2) */
    EB_LAYER_POINTS,   /* at (x, y) */
    EB_LAYER_BARS,     /* from (x, y2) up to (x2, y) */
    EB_LAYER_RUG,      /* at x, in the room under the y axis */
    EB_LAYER_RULE,     /* at x, from the bottom of the frame up to y */
    EB_LAYER_SPAN,     /* from x to x2, at y */
    EB_LAYER_SEGMENTS, /* each from (x, y) to (x2, y2) */
    EB_LAYER_ARROWS,   /* likewise, with a head at (x2, y2) */
    EB_LAYER_AREA,     /* within the outline through (x, y) */
    EB_LAYER_CELLS,    /* as bars, but with no gaps between them */
    EB_LAYER_HANDLES,  /* at (x, y), to drag; drawn on screen only */
} EbLayerKind;

typedef enum {
    EB_MARKER_CIRCLE,
    EB_MARKER_SQUARE,
    EB_MARKER_TRIANGLE,
    EB_MARKER_DIAMOND,
    EB_MARKER_TICK,
} EbMarker;

typedef enum {
    EB_DASH_SOLID,
    EB_DASH_LONG,
    EB_DASH_DOTTED,
    EB_N_DASHES
} EbDash;

typedef struct {
    EbColour colour;
    double width; /* of a line, or the radius of a marker */
    EbDash dash;
    EbMarker marker;
    gboolean is_hollow; /* of a marker */
    double bend;        /* of an arrow: how far it bows to its right, as a share of its length */
} EbStyle;

typedef struct {
    double x;
    double y;
    double x2;
    double y2;
    EbColour colour; /* left transparent, the layer's */
    double key;      /* in a pickable layer, what a click sets the grip's parameter to */
    double size;     /* of a point, as a multiple of the layer's; 0 for 1 */
    double rise; /* in a layer with piles, how many points lie under it, or under an arrow's head */
    guint row;   /* of the table, from 1, if the mark stands for one; otherwise 0 */
    gboolean is_break; /* a line or an outline begins anew here */
} EbMark;

/* Points stand on one another, and shrink until the tallest pile fits. */
typedef struct {
    double tallest; /* in points; 0 if the layer has no piles */
    double height;  /* that it may take, along y */
    double width;   /* from one pile to the next, along x; 0 if that is no bound */
} EbPiles;

/* What dragging a handle to (x, y) sets: a parameter to x, or to its distance from an anchor; and
 * in a plane another to y. */
typedef struct {
    guint parameter;
    double anchor; /* or NaN */
    gboolean is_in_plane;
    guint y_parameter;
} EbGrip;

typedef struct {
    EbLayerKind kind;
    EbStyle style;
    char *name; /* for hovering; a layer without one is not read out */
    EbGrip grip;
    gboolean is_pickable;
    gboolean follows_pointer; /* pointing at a mark picks it; only for what is displayed */
    gboolean is_result;       /* a pin keeps it as a ghost */
    gboolean is_ahead;        /* it shows what is still to come, so a question hides it */
    char *x_title;            /* what its x measures, if not what the axis says; or NULL */
    EbPiles piles;
    GArray *marks; /* of EbMark */
} EbLayer;

typedef enum {
    EB_LABEL_ABOVE,
    EB_LABEL_BEFORE,
    EB_LABEL_AFTER,
    EB_LABEL_ON,      /* centred there, if it fits within any width that the mark has as x2 */
    EB_LABEL_EDGE,    /* right of the frame, at y */
    EB_LABEL_MARGIN,  /* left of the frame, at y: a heading, and after a newline a note */
    EB_LABEL_NEAR,    /* as close as it can be while it keeps clear of the marks */
    EB_LABEL_DISPLAY, /* a large formula, in the nearest empty room; left out if there is none */
} EbLabelPlace;

/* A label is moved a little to clear other text, and left out if it cannot be. */
typedef struct {
    char *text;
    EbLabelPlace place;
    double x;
    double y;
    EbColour colour;
    double width;
    gboolean is_formula; /* its text is notation */
} EbLabel;

typedef struct {
    EbAxis x;
    EbAxis y;
    GPtrArray *layers;    /* of EbLayer *, from the back */
    GArray *labels;       /* of EbLabel */
    gboolean is_pickable; /* a click anywhere sets the parameters of `grip` */
    EbGrip grip;
    double aspect; /* if not 0, it has no axes, and is this many times as wide as it is high */
    gboolean has_equal_scales; /* an axis is widened until a unit is as long on both */
    gboolean has_circles;      /* so those scales are more than a matter of looks */
    double weight;             /* its share of a stack's height or a row's width; 0 for 1 */
    double height;             /* in pixels, in the place of a share; or 0 */
    gboolean has_own_x;        /* in a stack, it keeps its own x axis */
    double area; /* of a whole distribution, if it shows one: 1, or a count times a bin's width */
} EbPanel;

typedef struct {
    char *text;
    EbLayerKind kind;
    EbStyle style;
    gboolean is_formula;
} EbKeyEntry;

#define EB_MOST_CARD_NUMBERS 12

/* Both are in the notation of math/notation.h. */
typedef struct {
    char *formula;  /* may be empty */
    char **numbers; /* each a symbol, a relation and a value */
} EbCardEntry;

/* Mathematics in the place of panels. */
typedef struct {
    char *heading;
    char *note;      /* or NULL */
    GArray *entries; /* of EbCardEntry */
    gboolean is_lit;
} EbCard;

typedef struct {
    const EbTheme *theme;
    char *title;
    char *sentence;    /* what this moment of it shows, to head a view that it leads; or NULL */
    char *support;     /* a line that goes with the sentence; or NULL */
    char *notice;      /* why there are no panels; or NULL */
    GPtrArray *panels; /* of EbPanel *; stacked, they share the last one's x axis */
    gboolean may_stand_abreast; /* the panels go side by side where the figure is wide */
    gboolean is_grid;           /* they have an x axis each, and fill rows */
    GArray *cards;              /* of EbCard */
    GArray *key;                /* of EbKeyEntry */
} EbFigure;

EbFigure *eb_figure_new(const EbTheme *theme, const char *title_format, ...) G_GNUC_PRINTF(2, 3);
void eb_figure_free(EbFigure *figure);

/* Its axes are empty until they are given values to include. Either title may be NULL. */
EbPanel *eb_figure_add_panel(EbFigure *figure, const char *x_title, const char *y_title);
void eb_figure_add_key(EbFigure *figure, const char *text, EbLayerKind kind, EbStyle style);

/* The card is valid until the next is added. `numbers` ends with NULL, or is NULL. */
EbCard *eb_figure_add_card(EbFigure *figure, const char *heading, const char *note,
                           gboolean is_lit);
void eb_card_add_entry(EbCard *card, const char *formula, char **numbers);

/* The colour, dash and marker of a series. */
EbStyle eb_figure_series_style(const EbFigure *figure, guint series, double width);

/* Ignores a value that is not finite. */
void eb_axis_include(EbAxis *axis, double value);

/* Widens both ends by a share of the range. */
void eb_axis_pad(EbAxis *axis, double share);

/* As plain text, which may be empty. The caller frees it. */
char *eb_axis_read_title(const EbAxis *axis);

/* Returns where the new lane lies. */
double eb_axis_add_category(EbAxis *axis, const char *name);

EbLayer *eb_panel_add_layer(EbPanel *panel, EbLayerKind kind, EbStyle style, const char *name);
void eb_panel_add_label(EbPanel *panel, const char *text, EbLabelPlace place, EbMark at);

/* A label and an entry of the key, in the notation of math/notation.h. */
void eb_panel_add_formula(EbPanel *panel, const char *notation, EbLabelPlace place, EbMark at);
void eb_figure_add_formula_key(EbFigure *figure, const char *notation, EbLayerKind kind,
                               EbStyle style);

/* Ignores a mark with a NaN in it. */
void eb_layer_add(EbLayer *layer, EbMark mark);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbFigure, eb_figure_free)
