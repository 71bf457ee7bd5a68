/* The label within holds the readings, and Pango shapes each as a blank of its formula's size. */
#include "ui/widgets/caption-label.h"

#include "core/base/typed-names.h"
#include "plots/engine/math/draw.h"
#include "plots/engine/math/reading.h"
#include "plots/engine/math/typeset.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"

#include <math.h>
#include <string.h>

enum {
    /* More would take the room of the plots. The dialog that edits the text has all of it. */
    MOST_CHARACTERS = 600
};

/* The math font's letters are small for their size, beside those of the window. */
static const double math_magnification = 1.12;

/* Bytes of the label's text that are bold, or else stand for a formula. */
typedef struct {
    guint start;
    guint end;
    EbMath *math; /* or NULL */
} Span;

struct _EbCaptionLabel {
    GtkWidget parent;
    GtkLabel *label;
    char *source; /* tells one filled caption from another */
    GArray *spans;
    double em; /* of the formulas, in pixels */
};

G_DEFINE_FINAL_TYPE(EbCaptionLabel, eb_caption_label, GTK_TYPE_WIDGET)

static double measure_em(EbCaptionLabel *self)
{
    const PangoFontDescription *font =
        pango_context_get_font_description(gtk_widget_get_pango_context(GTK_WIDGET(self)));
    const double size = pango_units_to_double(pango_font_description_get_size(font));
    return math_magnification * size *
           (pango_font_description_get_size_is_absolute(font) ? 1 : eb_text_scale() * 96 / 72);
}

static void add_attribute(PangoAttrList *list, PangoAttribute *attribute, guint start, guint end)
{
    attribute->start_index = start;
    attribute->end_index = end;
    pango_attr_list_insert(list, attribute);
}

/* Pango gives a shape to each character, so the first takes all the room. */
static void make_room(PangoAttrList *list, const Span *span, const char *text, double em)
{
    const EbMathExtent extent = span->math->extent;
    const guint second = (guint)(g_utf8_next_char(text + span->start) - text);
    const PangoRectangle none = {0};
    const PangoRectangle room = {0, -pango_units_from_double(ceil(em * extent.ascent)),
                                 pango_units_from_double(ceil(em * extent.width)),
                                 pango_units_from_double(ceil(em * eb_math_height(extent)))};
    add_attribute(list, pango_attr_shape_new(&room, &room), span->start, second);
    add_attribute(list, pango_attr_shape_new(&none, &none), second, span->end);
    add_attribute(list, pango_attr_allow_breaks_new(FALSE), span->start, span->end);
}

static void apply_spans(EbCaptionLabel *self)
{
    g_autoptr(PangoAttrList) list = pango_attr_list_new();
    self->em = measure_em(self);
    for (guint i = 0; i < self->spans->len; i++) {
        const Span *span = &g_array_index(self->spans, Span, i);
        if (span->math != NULL)
            make_room(list, span, gtk_label_get_text(self->label), self->em);
        else
            add_attribute(list, pango_attr_weight_new(PANGO_WEIGHT_BOLD), span->start, span->end);
    }
    gtk_label_set_attributes(self->label, list);
}

static void add_piece(EbCaptionLabel *self, GString *text, const EbCaptionPiece *piece)
{
    const gboolean is_math = piece->kind == EB_CAPTION_NOTATION;
    const guint start = (guint)text->len;
    g_autofree char *words = is_math ? eb_notation_read(piece->text) : g_strdup(piece->text);
    g_autofree char *fitting =
        eb_excerpt(words, MOST_CHARACTERS - (guint)g_utf8_strlen(text->str, -1));
    g_string_append(text, is_math ? words : fitting);
    if (piece->kind != EB_CAPTION_WORDS && text->len > start)
        g_array_append_vals(
            self->spans,
            &(Span){start, (guint)text->len, is_math ? eb_math_typeset_inline(piece->text) : NULL},
            1);
}

static char *join_pieces(const GArray *pieces)
{
    GString *joined = g_string_new(NULL);
    for (guint i = 0; i < pieces->len; i++)
        g_string_append_printf(joined, "%d%s\n", g_array_index(pieces, EbCaptionPiece, i).kind,
                               g_array_index(pieces, EbCaptionPiece, i).text);
    return g_string_free(joined, FALSE);
}

void eb_caption_label_show(EbCaptionLabel *self, const char *lead, const char *caption,
                           const EbMoment *moment)
{
    g_autoptr(GArray) pieces = eb_caption_fill(caption, moment);
    gtk_widget_set_visible(GTK_WIDGET(self), pieces->len > 0);
    if (lead != NULL)
        g_array_prepend_vals(pieces,
                             &(EbCaptionPiece){EB_CAPTION_NUMBER, g_strconcat(lead, " ", NULL)}, 1);

    g_autofree char *before = self->source;
    self->source = join_pieces(pieces);
    if (g_strcmp0(before, self->source) == 0)
        return;

    g_autoptr(GString) text = g_string_new(NULL);
    g_array_set_size(self->spans, 0);
    for (guint i = 0; i < pieces->len && g_utf8_strlen(text->str, -1) < MOST_CHARACTERS; i++)
        add_piece(self, text, &g_array_index(pieces, EbCaptionPiece, i));
    eb_label_update(self->label, text->str);
    apply_spans(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void draw_formula(const EbCaptionLabel *self, const Span *span, GtkSnapshot *snapshot)
{
    PangoLayout *layout = gtk_label_get_layout(self->label);
    g_autoptr(PangoLayoutIter) line = pango_layout_get_iter(layout);
    PangoRectangle place;
    int number = 0;
    int left = 0;
    int top = 0;
    gtk_label_get_layout_offsets(self->label, &left, &top);
    pango_layout_index_to_pos(layout, (int)span->start, &place);
    pango_layout_index_to_line_x(layout, (int)span->start, FALSE, &number, NULL);
    while (number-- > 0)
        pango_layout_iter_next_line(line);

    const EbTheme *theme = eb_theme_of_window();
    const EbMathExtent extent = span->math->extent;
    const double x = left + PANGO_PIXELS(MIN(place.x, place.x + place.width));
    const double y =
        top + PANGO_PIXELS(pango_layout_iter_get_baseline(line)) - self->em * extent.ascent;
    const graphene_rect_t bounds =
        GRAPHENE_RECT_INIT((float)floor(x - self->em), (float)floor(y - self->em),
                           (float)ceil(self->em * (extent.width + 2)),
                           (float)ceil(self->em * (eb_math_height(extent) + 2)));
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &bounds);
    eb_math_draw(cr, span->math, (EbMathPen){self->em, theme->ink, theme}, x, y);
    cairo_destroy(cr);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const EbCaptionLabel *self = EB_CAPTION_LABEL(widget);
    gtk_widget_snapshot_child(widget, GTK_WIDGET(self->label), snapshot);
    for (guint i = 0; i < self->spans->len; i++)
        if (g_array_index(self->spans, Span, i).math != NULL)
            draw_formula(self, &g_array_index(self->spans, Span, i), snapshot);
}

static void css_changed(GtkWidget *widget, GtkCssStyleChange *change)
{
    EbCaptionLabel *self = EB_CAPTION_LABEL(widget);
    GTK_WIDGET_CLASS(eb_caption_label_parent_class)->css_changed(widget, change);
    if (self->spans->len > 0 && self->label != NULL && measure_em(self) != self->em)
        apply_spans(self);
}

static void dispose(GObject *object)
{
    EB_CAPTION_LABEL(object)->label = NULL;
    eb_widget_remove_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(eb_caption_label_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    g_array_unref(EB_CAPTION_LABEL(object)->spans);
    g_free(EB_CAPTION_LABEL(object)->source);
    G_OBJECT_CLASS(eb_caption_label_parent_class)->finalize(object);
}

static void eb_caption_label_class_init(EbCaptionLabelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->snapshot = snapshot;
    widget_class->css_changed = css_changed;
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BIN_LAYOUT);
}

static void clear_span(gpointer span)
{
    g_clear_pointer(&((Span *)span)->math, eb_math_unref);
}

static void eb_caption_label_init(EbCaptionLabel *self)
{
    self->spans = g_array_new(FALSE, FALSE, sizeof(Span));
    g_array_set_clear_func(self->spans, clear_span);
    self->label = GTK_LABEL(eb_paragraph_new("", NULL));
    gtk_widget_set_parent(GTK_WIDGET(self->label), GTK_WIDGET(self));
    eb_appearance_watch(self, G_CALLBACK(gtk_widget_queue_draw));
}
