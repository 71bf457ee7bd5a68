#include "ui/pages/details.h"

#include "ui/plot/paint-thread.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

struct _EbDetails {
    GtkBox parent;
    GtkLabel *sentences;
    GtkBox *tables;
    GtkMenuButton *copy;

    EbMoment *moment;
    char *shape;      /* the sizes of the tables that `cells` were made for */
    GPtrArray *cells; /* of GtkLabel *, borrowed: table by table, row by row */
};

G_DEFINE_FINAL_TYPE(EbDetails, eb_details, GTK_TYPE_BOX)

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

static GtkWidget *build_table(EbDetails *self, const EbReportTable *table)
{
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 16, "row-spacing", 2, NULL);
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

static void build_tables(EbDetails *self, const GPtrArray *tables)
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

static void show_cell(GtkLabel *label, const EbReportCell *cell, gboolean is_passing)
{
    if (cell->series >= 0) {
        const EbColour colour = eb_theme_series(eb_theme_of_window(), (guint)cell->series);
        g_autofree char *markup = g_markup_printf_escaped("<span color=\"%s\">●</span> %s",
                                                          eb_colour_text(colour).text, cell->text);
        gtk_label_set_use_markup(label, TRUE);
        eb_label_update(label, markup);
        return;
    }

    /* In playback a column only widens, so that the table holds still while its numbers change. */
    int width = -1;
    if (is_passing)
        gtk_widget_measure(GTK_WIDGET(label), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                           NULL);
    gtk_widget_set_size_request(GTK_WIDGET(label), width, -1);
    eb_label_update(label, cell->text);
}

void eb_details_show(EbDetails *self, const EbMoment *moment)
{
    g_autoptr(EbMoment) before = self->moment;
    self->moment = moment != NULL ? eb_moment_ref(moment) : NULL;
    gtk_widget_set_visible(GTK_WIDGET(self->tables), moment != NULL);
    eb_label_update(self->sentences, moment != NULL ? moment->report->detail : "");
    if (moment == NULL)
        return;

    const GPtrArray *tables = moment->report->tables;
    build_tables(self, tables);
    for (guint i = 0, shown = 0; i < tables->len; i++) {
        const GArray *cells = ((const EbReportTable *)tables->pdata[i])->cells;
        for (guint j = 0; j < cells->len; j++)
            show_cell(self->cells->pdata[shown++], &g_array_index(cells, EbReportCell, j),
                      eb_moment_is_partial(moment));
    }
}

/* `name` is empty for every table. */
static GMenuModel *list_formats(const char *name)
{
    const char *const formats[][2] = {
        {_("As Text"), "txt"}, {_("As Markdown"), "md"}, {_("As LaTeX"), "tex"}};
    GMenu *menu = g_menu_new();
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autofree char *action = g_strdup_printf("win.copy-table::%s.%s", name, formats[i][1]);
        g_menu_append(menu, formats[i][0], i == 0 && *name == '\0' ? "win.copy-results" : action);
    }
    return G_MENU_MODEL(menu);
}

/* A table goes by its first headings. */
static void list_copies(GtkMenuButton *button, gpointer data)
{
    const EbDetails *self = data;
    g_autoptr(GMenu) menu = g_menu_new();
    g_autoptr(GMenu) singles = g_menu_new();
    g_autoptr(GMenuModel) all = list_formats("");

    for (guint i = 0; self->moment != NULL && i < self->moment->report->tables->len; i++) {
        const EbReportTable *table = self->moment->report->tables->pdata[i];
        g_autoptr(GMenuModel) formats = list_formats(table->name);
        g_autofree char *label =
            g_strdup_printf("%u. %s %s …", i + 1, eb_report_table_cell(table, 0, 0)->text,
                            eb_report_table_cell(table, 0, 1)->text);
        g_menu_append_submenu(singles, g_strdelimit(label, "_", ' '), formats);
    }
    g_menu_append_section(menu, _("Copy All the Tables"), all);
    g_menu_append_section(menu, _("Copy One Table"), G_MENU_MODEL(singles));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

/* The columns' widths were kept for text of another size. */
static void on_appearance_changed(EbDetails *self)
{
    g_clear_pointer(&self->shape, g_free);
}

static void finalize(GObject *object)
{
    EbDetails *self = EB_DETAILS(object);
    g_clear_pointer(&self->moment, eb_moment_unref);
    g_free(self->shape);
    g_ptr_array_unref(self->cells);
    G_OBJECT_CLASS(eb_details_parent_class)->finalize(object);
}

static void eb_details_class_init(EbDetailsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/details.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbDetails, sentences);
    gtk_widget_class_bind_template_child(widget_class, EbDetails, tables);
    gtk_widget_class_bind_template_child(widget_class, EbDetails, copy);
}

static void eb_details_init(EbDetails *self)
{
    self->cells = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->copy, list_copies, self, NULL);
    eb_appearance_watch(self, G_CALLBACK(on_appearance_changed));
}
