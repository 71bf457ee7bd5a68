/* Places the key and the direct labels of a figure. */
#include "plots/engine/layout.h"

#include <math.h>

static const double swatch_width = 16;
static const double swatch_gap = 5;
static const double entry_gap = 14;
static const double label_gap = 8;

static EbText entry_at(const EbKeyEntry *entry, EbColour colour, double left, double top)
{
    return (entry->is_formula ? eb_formula_at : eb_text_at)(entry->text, EB_FONT_SMALL, colour,
                                                            EB_ALIGN_LEFT, left, top);
}

static EbText label_at(const EbLabel *label, EbFont font, EbAlign align, double x, double top)
{
    return (label->is_formula ? eb_formula_at : eb_text_at)(label->text, font, label->colour, align,
                                                            x, top);
}

static double label_width(const EbLabel *label, EbFont font)
{
    return label_at(label, font, EB_ALIGN_LEFT, 0, 0).box.width;
}

static double entry_width(const EbKeyEntry *entry)
{
    return swatch_width + swatch_gap + entry_at(entry, (EbColour){0}, 0, 0).box.width;
}

static void add_entry(EbLayout *layout, const EbKeyEntry *entry, double left, double top)
{
    const EbText text =
        entry_at(entry, layout->theme->muted, left + swatch_width + swatch_gap, top);
    const EbSwatch swatch = {entry->kind, entry->style, {left, top, swatch_width, text.box.height}};
    if (eb_layout_place(layout, &text))
        g_array_append_vals(layout->swatches, &swatch, 1);
}

/* The key shares the line of the first y title if both fit, and otherwise gets lines of its own.
 * Either way it covers no data. */
void eb_layout_add_key(EbLayout *layout, const EbFigure *figure, EbBox *box)
{
    const char *title = ((const EbPanel *)figure->panels->pdata[0])->y.title;
    const double line = eb_font_line_height(EB_FONT_SMALL) + 3;
    double width = -entry_gap;
    for (guint i = 0; i < figure->key->len; i++)
        width += entry_width(&g_array_index(figure->key, EbKeyEntry, i)) + entry_gap;

    const gboolean has_titles_abreast = figure->is_grid || figure->may_stand_abreast;
    const gboolean shares_line =
        title != NULL && !has_titles_abreast &&
        eb_text_width(title, EB_FONT_BODY) + 2 * entry_gap + width < box->width;
    double left = shares_line ? eb_box_right(*box) - width : box->x;
    for (guint i = 0; i < figure->key->len; i++) {
        const EbKeyEntry *entry = &g_array_index(figure->key, EbKeyEntry, i);
        if (!shares_line && i > 0 && left + entry_width(entry) > eb_box_right(*box)) {
            eb_box_drop_top(box, line);
            left = box->x;
        }
        add_entry(layout, entry, left, box->y + 1);
        left += entry_width(entry) + entry_gap;
    }
    if (!shares_line && figure->key->len > 0)
        eb_box_drop_top(box, line + 2);
}

double eb_layout_edge_width(const EbPanel *panel)
{
    double width = 0;
    for (guint i = 0; i < panel->labels->len; i++) {
        const EbLabel *label = &g_array_index(panel->labels, EbLabel, i);
        if (label->place == EB_LABEL_EDGE)
            width = fmax(width, label_width(label, EB_FONT_LABEL) + 4);
    }
    return width;
}

static int compare_tops(gconstpointer a, gconstpointer b)
{
    const double difference = ((const EbText *)a)->box.y - ((const EbText *)b)->box.y;
    return (difference > 0) - (difference < 0);
}

/* Pushes the labels apart, downward and then back up from the bottom of the frame. If there are
 * too many for that, each stays at its line, and those that would touch are left out. */
static void spread(GArray *texts, EbBox frame)
{
    const double height = eb_font_line_height(EB_FONT_LABEL);
    if (texts->len * height > frame.height + height / 2)
        return;

    g_array_sort(texts, compare_tops);
    double bound = frame.y - height / 2;
    for (guint i = 0; i < texts->len; i++) {
        EbBox *box = &g_array_index(texts, EbText, i).box;
        box->y = fmax(box->y, bound);
        bound = box->y + height;
    }
    bound = eb_box_bottom(frame) + 3;
    for (guint i = texts->len; i-- > 0;) {
        EbBox *box = &g_array_index(texts, EbText, i).box;
        bound = box->y = fmin(box->y, bound - height);
    }
}

static void add_edge_labels(EbLayout *layout, const EbPlacedPanel *placed)
{
    const GArray *labels = placed->panel->labels;
    g_autoptr(GArray) texts = g_array_new(FALSE, FALSE, sizeof(EbText));

    for (guint i = 0; i < labels->len; i++) {
        const EbLabel *label = &g_array_index(labels, EbLabel, i);
        if (label->place != EB_LABEL_EDGE)
            continue;
        const double y = eb_scale_to_pixel(&placed->y, label->y);
        const EbText text =
            label_at(label, EB_FONT_LABEL, EB_ALIGN_LEFT, eb_box_right(placed->frame) + 4,
                     y - eb_font_line_height(EB_FONT_LABEL) / 2);
        g_array_append_vals(texts, &text, 1);
    }
    spread(texts, placed->frame);
    for (guint i = 0; i < texts->len; i++)
        eb_layout_place(layout, &g_array_index(texts, EbText, i));
}

static void add_above(EbLayout *layout, const EbPlacedPanel *placed, const EbLabel *label)
{
    static const double nudges[][2] = {{0, 0}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}};
    const EbBox frame = placed->frame;
    const double x = eb_scale_to_pixel(&placed->x, label->x);
    const double y = eb_scale_to_pixel(&placed->y, label->y);
    if (x < frame.x || x > eb_box_right(frame))
        return;

    EbText text = label_at(label, EB_FONT_LABEL, EB_ALIGN_CENTRE, x, 0);
    const EbBox wanted = text.box;
    const double top = fmax(y - label_gap - wanted.height, frame.y - 4);
    text.has_halo = TRUE;
    for (gsize i = 0; i < G_N_ELEMENTS(nudges) && wanted.width <= frame.width; i++) {
        const double left = wanted.x + nudges[i][0] * (wanted.width + 4);
        text.box.x = CLAMP(left, frame.x, eb_box_right(frame) - wanted.width);
        text.box.y = fmax(top + nudges[i][1] * wanted.height, frame.y - 4);
        if (eb_layout_place(layout, &text))
            return;
    }
}

/* Beside its point, or on the point's other side where the frame leaves no room. */
static void add_beside(EbLayout *layout, const EbPlacedPanel *placed, const EbLabel *label)
{
    const EbBox frame = placed->frame;
    const double x = eb_scale_to_pixel(&placed->x, label->x);
    const double y = eb_scale_to_pixel(&placed->y, label->y);
    const double needed = label_width(label, EB_FONT_SMALL) + label_gap;
    const gboolean is_before = label->place == EB_LABEL_BEFORE
                                   ? x - needed >= frame.x - 2
                                   : x + needed > eb_box_right(frame) + 8;

    EbText text = label_at(label, EB_FONT_SMALL, is_before ? EB_ALIGN_RIGHT : EB_ALIGN_LEFT,
                           x + (is_before ? -label_gap : label_gap),
                           round(y - eb_font_line_height(EB_FONT_SMALL) / 2));
    text.has_halo = TRUE;
    if (x >= frame.x && x <= eb_box_right(frame))
        eb_layout_place(layout, &text);
}

static void add_on(EbLayout *layout, const EbPlacedPanel *placed, const EbLabel *label)
{
    const EbBox frame = placed->frame;
    const double x = eb_scale_to_pixel(&placed->x, label->x);
    EbText text = label_at(
        label, EB_FONT_SMALL, EB_ALIGN_CENTRE, x,
        round(eb_scale_to_pixel(&placed->y, label->y) - eb_font_line_height(EB_FONT_SMALL) / 2));
    const double room = label->width > 0
                            ? eb_scale_to_pixel(&placed->x, label->x + label->width) - x - 2
                            : frame.width;
    text.has_halo = label->width == 0;
    if (text.box.width <= room && text.box.x >= frame.x &&
        eb_box_right(text.box) <= eb_box_right(frame) && text.box.y >= frame.y - 2 &&
        eb_box_bottom(text.box) <= eb_box_bottom(frame) + 2)
        eb_layout_place(layout, &text);
}

/* In a narrow box the headings are smaller, and go without their notes. */
static gboolean is_roomy(double box_width)
{
    return box_width >= 560;
}

static EbFont margin_font(guint line, double box_width)
{
    return line > 0 ? EB_FONT_SMALL : is_roomy(box_width) ? EB_FONT_HEADING : EB_FONT_LABEL;
}

double eb_layout_margin_width(const EbPanel *panel, double box_width)
{
    double width = 0;
    for (guint i = 0; i < panel->labels->len; i++) {
        const EbLabel *label = &g_array_index(panel->labels, EbLabel, i);
        g_auto(GStrv) parts =
            g_strsplit(label->place == EB_LABEL_MARGIN ? label->text : "", "\n", 2);
        for (guint j = 0; parts[j] != NULL && (j == 0 || is_roomy(box_width)); j++)
            width = fmax(width, eb_text_width(parts[j], margin_font(j, box_width)) + 4);
    }
    return fmin(width, box_width / (is_roomy(box_width) ? 5 : 3));
}

static void add_in_margin(EbLayout *layout, const EbPlacedPanel *placed, const EbLabel *label,
                          EbBox box)
{
    g_auto(GStrv) parts = g_strsplit(label->text, "\n", 2);
    const double width = placed->frame.x - box.x - 6;
    const EbFont font = margin_font(0, box.width);
    g_auto(GStrv) heading = eb_text_wrap(parts[0], font, width, 2);
    g_auto(GStrv) note = eb_text_wrap(parts[0] != NULL && is_roomy(box.width) ? parts[1] : NULL,
                                      EB_FONT_SMALL, width, 2);
    const double height = g_strv_length(heading) * eb_font_line_height(font) +
                          g_strv_length(note) * eb_font_line_height(EB_FONT_SMALL);
    double top = fmax(eb_scale_to_pixel(&placed->y, label->y) - height / 2, placed->frame.y);
    top += eb_layout_place_lines(layout, heading, font, label->colour, EB_ALIGN_LEFT, box.x, top);
    eb_layout_place_lines(layout, note, EB_FONT_SMALL, layout->theme->muted, EB_ALIGN_LEFT, box.x,
                          top);
}

void eb_layout_add_labels(EbLayout *layout, const EbPlacedPanel *placed, EbBox box)
{
    add_edge_labels(layout, placed);
    for (guint i = 0; i < placed->panel->labels->len; i++) {
        const EbLabel *label = &g_array_index(placed->panel->labels, EbLabel, i);
        if (label->place == EB_LABEL_ABOVE)
            add_above(layout, placed, label);
        else if (label->place == EB_LABEL_ON)
            add_on(layout, placed, label);
        else if (label->place == EB_LABEL_MARGIN)
            add_in_margin(layout, placed, label, box);
        else if (label->place == EB_LABEL_BEFORE || label->place == EB_LABEL_AFTER)
            add_beside(layout, placed, label);
    }
    eb_layout_add_floating_labels(layout, placed);
}
