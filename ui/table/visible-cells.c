/* Making, filling and placing the widgets of the cells in view. */
#include "core/base/number-format.h"
#include "core/base/typed-names.h"
#include "core/shaping/cell-edits.h"
#include "ui/table/column-heading.h"
#include "ui/table/table-view-private.h"
#include "ui/widgets/helpers.h"

#include <math.h>

enum {
    COLUMN_DIGITS = 19,
    LABEL_DIGITS = 16,
    MOST_CHARACTERS = 40
};

void eb_table_view_measure_cells(EbTableView *self)
{
    g_autoptr(PangoLayout) digit = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0");
    const int n_digits = (int)g_utf8_strlen(eb_format_count(self->shaped->n_all_rows).text, -1);
    int width = 0;
    int height = 0;

    pango_layout_get_pixel_size(digit, &width, &height);
    self->row_height = height + 7;
    self->head_height = height * 9 / 2 + 14;
    self->column_width = width * COLUMN_DIGITS;
    self->gutter_width = width * (self->table->row_labels != NULL ? LABEL_DIGITS : n_digits + 3);
}

static GtkWidget *new_cell(void)
{
    return g_object_new(GTK_TYPE_INSCRIPTION, "css-name", "cell", "min-chars", 0, "text-overflow",
                        GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "wrap-mode", PANGO_WRAP_CHAR, NULL);
}

static GtkWidget *new_number(void)
{
    GtkWidget *number = new_cell();
    gtk_widget_add_css_class(number, "gutter");
    return number;
}

static GtkWidget *new_head(void)
{
    return g_object_new(EB_TYPE_COLUMN_HEADING, NULL);
}

/* Cells go to the back, and the rest in front of them, since cells scroll underneath. */
static void resize_pool(EbTableView *self, GArray *pool, guint size, GtkWidget *(*make)(void))
{
    for (guint i = size; i < pool->len; i++)
        gtk_widget_unparent(g_array_index(pool, EbTableSlot, i).widget);
    for (guint i = pool->len; i < size; i++) {
        const EbTableSlot slot = {make()};
        if (pool == self->cells)
            gtk_widget_insert_after(slot.widget, GTK_WIDGET(self), NULL);
        else
            gtk_widget_insert_before(slot.widget, GTK_WIDGET(self), self->corner);
        g_array_append_vals(pool, &slot, 1);
    }
    g_array_set_size(pool, size);
    for (guint i = 0; i < size; i++)
        g_array_index(pool, EbTableSlot, i).is_filled = FALSE;
}

static char *write_value(const EbColumn *column, gsize row)
{
    if (row >= column->n_rows)
        return g_strdup("");

    const double value = column->values[row];
    const char *label = eb_column_label(column, value);
    if (column->kind == EB_COLUMN_TEXT && !isnan(value))
        return eb_excerpt(eb_column_text(column, row), MOST_CHARACTERS);
    if (label == NULL)
        return g_strdup(eb_format_cell(value).text);

    g_autofree char *excerpt = eb_excerpt(label, MOST_CHARACTERS);
    return g_strdup_printf("%s (%s)", eb_format_cell(value).text, excerpt);
}

static void fill(const EbTableView *self, GtkWidget *widget, gsize row, const char *text,
                 gboolean is_left)
{
    const guint8 *is_excluded = self->shaped->is_excluded;
    gtk_inscription_set_text(GTK_INSCRIPTION(widget), text);
    gtk_inscription_set_xalign(GTK_INSCRIPTION(widget), is_left ? 0 : 1);
    eb_widget_set_style(widget, "excluded",
                        is_excluded != NULL && row < self->table->n_rows && is_excluded[row]);
}

static void show_value(const EbTableView *self, GtkWidget *widget, EbPlace place)
{
    const EbColumn *column = eb_table_column(self->table, place.column);
    g_autofree char *text = write_value(column, place.row);
    fill(self, widget, place.row, text, column->kind == EB_COLUMN_TEXT || column->labels != NULL);
    eb_widget_set_style(widget, "edited",
                        place.column < self->shaped->n_read_columns &&
                            eb_edits_touch(self->shaped->edits, column->name,
                                           eb_shaped_place(self->shaped, place.row)));
}

static void show_row_number(const EbTableView *self, GtkWidget *widget, gsize row)
{
    const EbColumn *labels = self->table->row_labels;
    g_autofree char *text =
        labels != NULL ? write_value(labels, row)
                       : g_strdup(eb_format_count(eb_shaped_place(self->shaped, row) + 1).text);
    fill(self, widget, row, row < self->table->n_rows ? text : "+", labels != NULL);
}

/* Returns whether the slot must be filled anew. */
static gboolean assign(EbTableSlot *slot, EbPlace place)
{
    const gboolean is_same =
        slot->is_filled && slot->place.row == place.row && slot->place.column == place.column;
    slot->place = place;
    slot->is_filled = TRUE;
    return !is_same;
}

static void allocate(GtkWidget *widget, GtkAllocation place)
{
    GtkRequisition least;
    gtk_widget_get_preferred_size(widget, &least, NULL);
    place.width = MAX(place.width, least.width);
    place.height = MAX(place.height, least.height);
    gtk_widget_size_allocate(widget, &place, -1);
}

static double scrolled(const EbTableView *self, GtkOrientation orientation)
{
    return round(gtk_adjustment_get_value(self->adjustments[orientation]));
}

static GtkAllocation area_of(const EbTableView *self, EbPlace place)
{
    const double x = (double)place.column * self->column_width;
    const double y = (double)place.row * self->row_height;
    return (GtkAllocation){self->gutter_width +
                               (int)(x - scrolled(self, GTK_ORIENTATION_HORIZONTAL)),
                           self->head_height + (int)(y - scrolled(self, GTK_ORIENTATION_VERTICAL)),
                           self->column_width, self->row_height};
}

GdkRectangle eb_table_view_cursor_area(EbTableView *self)
{
    return area_of(self, self->cursor);
}

static void fill_cell(EbTableView *self, EbPlace place)
{
    const gsize index = place.row % self->n_rows * self->n_columns + place.column % self->n_columns;
    EbTableSlot *slot = &g_array_index(self->cells, EbTableSlot, index);
    if (assign(slot, place))
        show_value(self, slot->widget, place);
    eb_widget_set_style(slot->widget, "lit",
                        self->lit != NULL && self->lit->table == self->shaped->table &&
                            eb_row_set_has(self->lit, eb_shaped_used_row(self->shaped, place.row)));
    eb_widget_set_style(slot->widget, "cursor",
                        place.row == self->cursor.row && place.column == self->cursor.column);
}

static void fill_head(EbTableView *self, guint column)
{
    const EbPlace place = {0, column};
    EbTableSlot *slot = &g_array_index(self->heads, EbTableSlot, column % self->n_columns);
    if (assign(slot, place))
        eb_column_heading_show(EB_COLUMN_HEADING(slot->widget),
                               eb_table_column(self->shaped->table, column));
}

static void fill_number(EbTableView *self, gsize row)
{
    const EbPlace place = {row, 0};
    EbTableSlot *slot = &g_array_index(self->numbers, EbTableSlot, row % self->n_rows);
    if (assign(slot, place))
        show_row_number(self, slot->widget, row);
}

/* As many rows and columns as can be in view at once. */
static EbPlace count_in_view(const EbTableView *self)
{
    const int width = gtk_widget_get_width(GTK_WIDGET(self));
    const int height = gtk_widget_get_height(GTK_WIDGET(self));
    const int n_rows = MAX(height - self->head_height, 0) / self->row_height + 2;
    const int n_columns = MAX(width - self->gutter_width, 0) / self->column_width + 2;
    return (EbPlace){MIN((gsize)n_rows, eb_table_view_count_rows(self)),
                     MIN((guint)n_columns, self->table->columns->len)};
}

static EbPlace first_in_view(const EbTableView *self)
{
    return (EbPlace){MIN((gsize)(scrolled(self, GTK_ORIENTATION_VERTICAL) / self->row_height),
                         eb_table_view_count_rows(self) - self->n_rows),
                     MIN((guint)(scrolled(self, GTK_ORIENTATION_HORIZONTAL) / self->column_width),
                         self->table->columns->len - self->n_columns)};
}

gboolean eb_table_view_has_right_cells(const EbTableView *self)
{
    const EbPlace count = count_in_view(self);
    const EbPlace first = first_in_view(self);
    return count.row == self->n_rows && count.column == self->n_columns &&
           first.row == self->first.row && first.column == self->first.column;
}

void eb_table_view_fill_cells(EbTableView *self)
{
    if (self->table == NULL)
        return;

    const EbPlace first = self->first = first_in_view(self);
    for (guint column = first.column; column < first.column + self->n_columns; column++)
        fill_head(self, column);
    for (gsize row = first.row; row < first.row + self->n_rows; row++) {
        fill_number(self, row);
        for (guint column = first.column; column < first.column + self->n_columns; column++)
            fill_cell(self, (EbPlace){row, column});
    }
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

void eb_table_view_make_cells(EbTableView *self)
{
    const EbPlace count = count_in_view(self);
    self->n_rows = (guint)count.row;
    self->n_columns = count.column;
    resize_pool(self, self->cells, self->n_rows * self->n_columns, new_cell);
    resize_pool(self, self->heads, self->n_columns, new_head);
    resize_pool(self, self->numbers, self->n_rows, new_number);
    eb_table_view_fill_cells(self);
}

static void place_pool(const EbTableView *self, const GArray *pool)
{
    for (guint i = 0; i < pool->len; i++) {
        const EbTableSlot *slot = &g_array_index(pool, EbTableSlot, i);
        GtkAllocation area = area_of(self, slot->place);
        if (pool == self->heads)
            area = (GtkAllocation){area.x, 0, area.width, self->head_height};
        else if (pool == self->numbers)
            area = (GtkAllocation){0, area.y, self->gutter_width, area.height};
        allocate(slot->widget, area);
    }
}

void eb_table_view_place_cells(EbTableView *self)
{
    place_pool(self, self->heads);
    place_pool(self, self->numbers);
    place_pool(self, self->cells);
    if (gtk_widget_get_visible(self->editor))
        allocate(self->editor, area_of(self, self->cursor));
    allocate(self->corner, (GtkAllocation){0, 0, self->gutter_width, self->head_height});
}
