#include "ui/results.h"

#include "ui/painter.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>
#include <string.h>

struct _EbResults {
    GtkBox parent;
    GtkWidget *content;
    GtkLabel *headline;
    GtkLabel *detail;
    GtkWidget *warning_row;
    GtkLabel *warnings;
    GtkBox *tables;

    char *shape;      /* the sizes of the tables that `cells` were made for */
    GPtrArray *cells; /* of GtkLabel *, borrowed: table by table, row by row */
};

G_DEFINE_FINAL_TYPE(EbResults, eb_results, GTK_TYPE_BOX)

static char *describe_shape(const GPtrArray *tables)
{
    GString *shape = g_string_new(NULL);
    for (guint i = 0; i < tables->len; i++) {
        const EbReportTable *table = tables->pdata[i];
        g_string_append_printf(shape, "%s %u %u;", table->name, table->n_columns,
                               table->cells->len);
    }
    return g_string_free(shape, FALSE);
}

static GtkWidget *build_table(EbResults *self, const EbReportTable *table)
{
    GtkWidget *grid =
        g_object_new(GTK_TYPE_GRID, "column-spacing", 14, "valign", GTK_ALIGN_START, NULL);
    for (guint i = 0; i < table->cells->len; i++) {
        const guint row = i / table->n_columns;
        const guint column = i % table->n_columns;
        GtkWidget *label = eb_label_new("", row == 0 ? "dim-label" : "numeric");
        gtk_label_set_xalign(GTK_LABEL(label),
                             eb_report_table_holds_numbers(table, column) ? 1 : 0);
        gtk_grid_attach(GTK_GRID(grid), label, (int)column, (int)row, 1, 1);
        g_ptr_array_add(self->cells, label);
    }
    return grid;
}

static void build_tables(EbResults *self, const GPtrArray *tables)
{
    g_autofree char *shape = describe_shape(tables);
    if (g_strcmp0(shape, self->shape) == 0)
        return;

    g_free(self->shape);
    self->shape = g_steal_pointer(&shape);
    g_ptr_array_set_size(self->cells, 0);
    eb_widget_remove_children(GTK_WIDGET(self->tables));
    for (guint i = 0; i < tables->len; i++)
        gtk_box_append(self->tables, build_table(self, tables->pdata[i]));
}

static void show_cell(GtkLabel *label, const EbReportCell *cell)
{
    if (cell->series >= 0) {
        const EbColour colour = eb_theme_series(eb_theme_of_window(), (guint)cell->series);
        g_autofree char *markup = g_markup_printf_escaped("<span color=\"%s\">●</span> %s",
                                                          eb_colour_text(colour).text, cell->text);
        gtk_label_set_use_markup(label, TRUE);
        eb_label_update(label, markup);
        return;
    }

    /* A column only ever widens, so that the table holds still while its numbers change. */
    const int width = (int)g_utf8_strlen(cell->text, -1);
    if (cell->is_number && width > gtk_label_get_width_chars(label))
        gtk_label_set_width_chars(label, width);
    eb_label_update(label, cell->text);
}

static void show_warnings(EbResults *self, const GArray *warnings)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < warnings->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "",
                               g_array_index(warnings, EbWarning, i).message);
    eb_label_update(self->warnings, text->str);
    gtk_widget_set_visible(self->warning_row, warnings->len > 0);
}

void eb_results_show(EbResults *self, const EbReport *report)
{
    gtk_widget_set_visible(self->content, report != NULL);
    if (report == NULL)
        return;

    eb_label_update(self->headline, report->headline);
    eb_label_update(self->detail, report->detail);
    show_warnings(self, report->warnings);
    build_tables(self, report->tables);

    for (guint i = 0, shown = 0; i < report->tables->len; i++) {
        const GArray *cells = ((const EbReportTable *)report->tables->pdata[i])->cells;
        for (guint j = 0; j < cells->len; j++)
            show_cell(self->cells->pdata[shown++], &g_array_index(cells, EbReportCell, j));
    }
}

static void finalize(GObject *object)
{
    EbResults *self = EB_RESULTS(object);
    g_free(self->shape);
    g_ptr_array_unref(self->cells);
    G_OBJECT_CLASS(eb_results_parent_class)->finalize(object);
}

static void eb_results_class_init(EbResultsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/results.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbResults, content);
    gtk_widget_class_bind_template_child(widget_class, EbResults, headline);
    gtk_widget_class_bind_template_child(widget_class, EbResults, detail);
    gtk_widget_class_bind_template_child(widget_class, EbResults, warning_row);
    gtk_widget_class_bind_template_child(widget_class, EbResults, warnings);
    gtk_widget_class_bind_template_child(widget_class, EbResults, tables);
}

static void eb_results_init(EbResults *self)
{
    self->cells = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
