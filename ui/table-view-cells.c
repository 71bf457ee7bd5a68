/* Making, filling and placing the widgets of the cells in view. */
#include "core/base/format.h"
#include "core/base/names.h"
#include "ui/column-head.h"
#include "ui/table-view-private.h"
#include "ui/widgets.h"

#include <math.h>

enum {
    COLUMN_DIGITS = 20,
    LABEL_DIGITS = 16,
    MOST_CHARACTERS = 40
};

void eb_table_view_measure_cells(EbTableView *self)
{
    g_autoptr(PangoLayout) digit = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0");
    const int n_digits = (int)g_utf8_strlen(eb_format_count(self->table->n_rows).text, -1);
    int width = 0;
    int height = 0;

    pango_layout_get_pixel_size(digit, &width, &height);
    self->row_height = height + 7;
    self->head_height = height * 9 / 2 + 14;
    self->column_width = width * COLUMN_DIGITS;
    self->gutter_width = width * (self->table->row_labels != NULL ? LABEL_DIGITS : n_digits + 3);
}

void eb_table_view_forget_cells(EbTableView *self)
{
    GArray *const pools[] = {self->cells, self->heads, self->numbers};
    for (gsize i = 0; i < G_N_ELEMENTS(pools); i++)
        for (guint j = 0; j < pools[i]->len; j++)
            g_array_index(pools[i], EbTableSlot, j).is_filled = FALSE;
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
    return g_object_new(EB_TYPE_COLUMN_HEAD, NULL);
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
}

static void show_value(GtkWidget *widget, const EbColumn *column, gsize row)
{
    const double value = column->values[row];
    const gboolean is_text = column->kind == EB_COLUMN_TEXT;
    g_autofree char *text = is_text && !isnan(value)
                                ? eb_excerpt(eb_column_text(column, row), MOST_CHARACTERS)
                                : g_strdup(eb_format_unrounded(value).text);
    gtk_inscription_set_text(GTK_INSCRIPTION(widget), text);
    gtk_inscription_set_xalign(GTK_INSCRIPTION(widget), is_text ? 0 : 1);
}

static void show_row_number(GtkWidget *widget, const EbTable *table, gsize row)
{
    if (table->row_labels != NULL) {
        show_value(widget, table->row_labels, row);
        return;
    }
    gtk_inscription_set_text(GTK_INSCRIPTION(widget), eb_format_count(row + 1).text);
    gtk_inscription_set_xalign(GTK_INSCRIPTION(widget), 1);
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

static void place_cell(EbTableView *self, EbPlace place)
{
    const gsize index = place.row % self->n_rows * self->n_columns + place.column % self->n_columns;
    EbTableSlot *slot = &g_array_index(self->cells, EbTableSlot, index);
    if (assign(slot, place))
        show_value(slot->widget, eb_table_column(self->table, place.column), place.row);
    eb_widget_set_style(slot->widget, "cursor",
                        place.row == self->cursor.row && place.column == self->cursor.column);
    allocate(slot->widget, area_of(self, place));
}

static void place_head(EbTableView *self, guint column)
{
    const EbPlace place = {0, column};
    EbTableSlot *slot = &g_array_index(self->heads, EbTableSlot, column % self->n_columns);
    if (assign(slot, place))
        eb_column_head_show(EB_COLUMN_HEAD(slot->widget), eb_table_column(self->table, column));
    allocate(slot->widget,
             (GtkAllocation){area_of(self, place).x, 0, self->column_width, self->head_height});
}

static void place_number(EbTableView *self, gsize row)
{
    const EbPlace place = {row, 0};
    EbTableSlot *slot = &g_array_index(self->numbers, EbTableSlot, row % self->n_rows);
    if (assign(slot, place))
        show_row_number(slot->widget, self->table, row);
    allocate(slot->widget,
             (GtkAllocation){0, area_of(self, place).y, self->gutter_width, self->row_height});
}

void eb_table_view_place_cells(EbTableView *self, int width, int height)
{
    const EbTable *table = self->table;
    const int rows_in_view = MAX(height - self->head_height, 0) / self->row_height + 2;
    const int columns_in_view = MAX(width - self->gutter_width, 0) / self->column_width + 2;
    self->n_rows = (guint)MIN((gsize)rows_in_view, table->n_rows);
    self->n_columns = MIN((guint)columns_in_view, table->columns->len);
    resize_pool(self, self->cells, self->n_rows * self->n_columns, new_cell);
    resize_pool(self, self->heads, self->n_columns, new_head);
    resize_pool(self, self->numbers, self->n_rows, new_number);

    const gsize top = MIN((gsize)(scrolled(self, GTK_ORIENTATION_VERTICAL) / self->row_height),
                          table->n_rows - self->n_rows);
    const guint left = MIN((guint)(scrolled(self, GTK_ORIENTATION_HORIZONTAL) / self->column_width),
                           table->columns->len - self->n_columns);
    for (guint column = left; column < left + self->n_columns; column++)
        place_head(self, column);
    for (gsize row = top; row < top + self->n_rows; row++) {
        place_number(self, row);
        for (guint column = left; column < left + self->n_columns; column++)
            place_cell(self, (EbPlace){row, column});
    }
    allocate(self->corner, (GtkAllocation){0, 0, self->gutter_width, self->head_height});
}
