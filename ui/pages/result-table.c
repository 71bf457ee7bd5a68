#include "ui/pages/result-table.h"

#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_LABELS = 600,
    FEWEST_ROWS_IN_VIEW = 4,
    MOST_ROWS_IN_VIEW = 20,
    MOST_NAME_CHARS = 24,
    ROWS_PER_NOTCH = 3
};

struct _EbResultTable {
    GtkBox parent;
    GtkLabel *title;
    GtkLabel *extent;
    GtkGrid *names; /* the first column */
    GtkGrid *body;
    GtkWidget *scroller;
    GtkWidget *row_bar;
    GtkWidget *column_bar;
    GtkAdjustment *across;
    GtkAdjustment *rows; /* below the headings */

    EbMoment *moment;
    const EbReportTable *table;
    guint n_columns;  /* that `cells` were made for */
    GPtrArray *cells; /* of GtkLabel *, borrowed, row by row */
};

G_DEFINE_FINAL_TYPE(EbResultTable, eb_result_table, GTK_TYPE_BOX)

static void add_label(EbResultTable *self, guint row, guint column)
{
    GtkWidget *label = eb_label_new("", row == 0 ? "column-name" : "numeric");
    if (column == 0)
        g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", MOST_NAME_CHARS,
                     NULL);
    gtk_grid_attach(column == 0 ? self->names : self->body, label, (int)column, (int)row, 1, 1);
    g_ptr_array_add(self->cells, label);
}

static void remove_labels(EbResultTable *self)
{
    for (guint i = 0; i < self->cells->len; i++)
        gtk_grid_remove(i % self->n_columns == 0 ? self->names : self->body, self->cells->pdata[i]);
    g_ptr_array_set_size(self->cells, 0);
}

static void make_labels(EbResultTable *self, guint n_rows)
{
    const guint n_columns = self->table->n_columns;
    if (n_columns == self->n_columns && n_rows * n_columns == self->cells->len)
        return;

    remove_labels(self);
    self->n_columns = n_columns;
    for (guint i = 0; i < n_rows * n_columns; i++)
        add_label(self, i / n_columns, i % n_columns);
}

/* A name is cut only if it is very long. */
static void show_name(GtkLabel *label, const EbReportCell *cell)
{
    const gboolean is_long = g_utf8_strlen(cell->text, -1) > MOST_NAME_CHARS;
    gtk_label_set_ellipsize(label, is_long ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE);
    gtk_label_set_width_chars(label, is_long ? MOST_NAME_CHARS : -1);
    gtk_widget_set_tooltip_text(GTK_WIDGET(label), is_long ? cell->text : NULL);
}

static void show_cell(GtkLabel *label, const EbReportCell *cell, gboolean is_passing)
{
    /* In playback and scrolling a column only widens, so that the table holds still. */
    int width = -1;
    if (is_passing)
        gtk_widget_measure(GTK_WIDGET(label), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                           NULL);
    gtk_widget_set_size_request(GTK_WIDGET(label), width, -1);

    const EbColour colour = eb_theme_series(eb_theme_of_window(), (guint)MAX(cell->series, 0));
    g_autofree char *markup = cell->series >= 0
                                  ? g_markup_printf_escaped("<span color=\"%s\">●</span> %s",
                                                            eb_colour_text(colour).text, cell->text)
                                  : NULL;
    if (markup != NULL && g_strcmp0(gtk_label_get_label(label), markup) != 0)
        gtk_label_set_markup(label, markup);
    else if (markup == NULL && g_strcmp0(gtk_label_get_label(label), cell->text) != 0)
        gtk_label_set_text(label, cell->text);
}

static void show_cells(EbResultTable *self, gboolean is_passing)
{
    const guint first = (guint)lround(gtk_adjustment_get_value(self->rows));
    for (guint i = 0; i < self->cells->len; i++) {
        const guint row = i / self->n_columns;
        const guint column = i % self->n_columns;
        const EbReportCell *cell =
            eb_report_table_cell(self->table, row > 0 ? first + row : 0, column);
        gtk_label_set_xalign(self->cells->pdata[i],
                             eb_report_table_holds_numbers(self->table, column) ? 1 : 0);
        if (column == 0)
            show_name(self->cells->pdata[i], cell);
        show_cell(self->cells->pdata[i], cell, is_passing);
    }

    g_autofree char *extent = g_strdup_printf(
        _("Rows %s to %s of %s"), eb_format_count(first + 1).text,
        eb_format_count(first + (guint)gtk_adjustment_get_page_size(self->rows)).text,
        eb_format_count(eb_report_table_n_rows(self->table) - 1).text);
    eb_label_update(self->extent, extent);
}

static void on_scrolled(EbResultTable *self)
{
    if (self->table != NULL)
        show_cells(self, TRUE);
}

/* The bar keeps its room, since this is called while the sizes are being shared out. */
static void on_width_changed(EbResultTable *self, GtkAdjustment *across)
{
    const gboolean is_cut = gtk_adjustment_get_upper(across) > gtk_adjustment_get_page_size(across);
    if (self->column_bar != NULL)
        gtk_widget_set_opacity(self->column_bar, is_cut ? 1 : 0);
}

void eb_result_table_show(EbResultTable *self, const EbMoment *moment, guint index)
{
    g_autoptr(EbMoment) before = self->moment;
    const EbReportTable *table = moment->report->tables->pdata[index];
    const gboolean is_same = self->table != NULL && g_str_equal(self->table->name, table->name);
    const guint n_rows = eb_report_table_n_rows(table) - 1;
    const guint most_in_view =
        CLAMP(MOST_LABELS / table->n_columns, FEWEST_ROWS_IN_VIEW, MOST_ROWS_IN_VIEW);
    const guint n_in_view = MIN(n_rows, most_in_view);

    self->table = NULL; /* so that the new range of rows shows nothing yet */
    gtk_adjustment_configure(self->rows, is_same ? gtk_adjustment_get_value(self->rows) : 0, 0,
                             n_rows, 1, n_in_view, n_in_view);
    self->moment = eb_moment_ref(moment);
    self->table = table;
    eb_label_update(self->title, table->title);
    if (!is_same)
        eb_widget_set_spoken_name(self->scroller, table->title);
    gtk_widget_set_visible(self->row_bar, n_in_view < n_rows);
    gtk_widget_set_visible(GTK_WIDGET(self->extent), n_in_view < n_rows);
    make_labels(self, n_in_view + 1);
    show_cells(self, is_same && eb_moment_is_partial(moment));
}

/* At either end, the wheel and the keys go on to whatever holds the table. */
static gboolean move_by(EbResultTable *self, double n_rows)
{
    const double before = gtk_adjustment_get_value(self->rows);
    gtk_adjustment_set_value(self->rows, before + n_rows);
    return gtk_adjustment_get_value(self->rows) != before;
}

static gboolean on_wheel(EbResultTable *self, double across, double down, GtkEventController *wheel)
{
    return (gtk_event_controller_get_current_event_state(wheel) & GDK_SHIFT_MASK) == 0 &&
           fabs(down) > fabs(across) && move_by(self, down * ROWS_PER_NOTCH);
}

static gboolean on_key(EbResultTable *self, guint key)
{
    GtkAdjustment *across = self->across;
    const double page = gtk_adjustment_get_page_size(self->rows);
    const int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    const int pages = (key == GDK_KEY_Page_Down) - (key == GDK_KEY_Page_Up);
    const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);

    gtk_adjustment_set_value(across, gtk_adjustment_get_value(across) +
                                         right * gtk_adjustment_get_page_size(across) / 2);
    return right != 0 || move_by(self, down + pages * page);
}

/* The columns' widths were kept for text of another size, and their dots had other colours. */
static void on_appearance_changed(EbResultTable *self)
{
    if (self->table != NULL && gtk_widget_get_root(GTK_WIDGET(self)) != NULL)
        show_cells(self, FALSE);
}

static void finalize(GObject *object)
{
    EbResultTable *self = EB_RESULT_TABLE(object);
    g_clear_pointer(&self->moment, eb_moment_unref);
    g_ptr_array_unref(self->cells);
    G_OBJECT_CLASS(eb_result_table_parent_class)->finalize(object);
}

static void eb_result_table_class_init(EbResultTableClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/result-table.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbResultTable, title);
    gtk_widget_class_bind_template_child(widget_class, EbResultTable, extent);
    gtk_widget_class_bind_template_child(widget_class, EbResultTable, names);
    gtk_widget_class_bind_template_child(widget_class, EbResultTable, body);
    gtk_widget_class_bind_template_child(widget_class, EbResultTable, scroller);
    gtk_widget_class_bind_template_child(widget_class, EbResultTable, row_bar);
    gtk_widget_class_bind_template_child(widget_class, EbResultTable, rows);
    gtk_widget_class_bind_template_child(widget_class, EbResultTable, column_bar);
    gtk_widget_class_bind_template_child(widget_class, EbResultTable, across);
    gtk_widget_class_bind_template_callback(widget_class, on_width_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_scrolled);
    gtk_widget_class_bind_template_callback(widget_class, on_wheel);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void eb_result_table_init(EbResultTable *self)
{
    self->cells = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    eb_appearance_watch(self, G_CALLBACK(on_appearance_changed));
}
