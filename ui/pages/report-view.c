#include "ui/pages/report-view.h"

#include "ui/plot/paint-thread.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    LEAST_HEIGHT = 104,
    GAP_BESIDE = 28,
    GAP_BELOW = 8
};

/* Of the height that it shares with the plots. */
static const double most_share = 0.245;

struct _EbReportView {
    GtkBox parent;
    GtkScrolledWindow *scroller;
    GtkWidget *content;
    GtkLabel *headline;
    GtkLabel *detail;
    GtkWidget *warning_row;
    GtkLabel *warnings;
    GtkButton *remedy;
    GtkBox *tables;
    GtkToggleButton *more;
    GtkMenuButton *copy;

    EbMoment *moment;
    char *shape;      /* the sizes of the tables that `cells` were made for */
    GPtrArray *cells; /* of GtkLabel *, borrowed: table by table, row by row */
};

G_DEFINE_FINAL_TYPE(EbReportView, eb_report_view, GTK_TYPE_BOX)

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

static GtkWidget *build_table(EbReportView *self, const EbReportTable *table)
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

static void build_tables(EbReportView *self, const GPtrArray *tables)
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

/* Tables that do not fit side by side are stacked, since a number must never be cut. */
static void arrange_tables(EbReportView *self)
{
    const int room = gtk_widget_get_width(GTK_WIDGET(self->scroller));
    int needed = 0;
    for (GtkWidget *table = gtk_widget_get_first_child(GTK_WIDGET(self->tables)); table != NULL;
         table = gtk_widget_get_next_sibling(table)) {
        int width = 0;
        gtk_widget_measure(table, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
        needed += width + GAP_BESIDE;
    }
    const gboolean fits = room == 0 || needed <= room;
    g_object_set(self->tables, "orientation",
                 fits ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL, "spacing",
                 fits ? GAP_BESIDE : GAP_BELOW, NULL);
}

/* The strip grows to show all that it holds, up to a point. In playback it does not shrink. */
static void fit_height(EbReportView *self, gboolean is_passing)
{
    const int width = gtk_widget_get_width(GTK_WIDGET(self->scroller));
    int least_width = 0;
    int height = 0;
    gtk_widget_measure(self->content, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL,
                       NULL);
    gtk_widget_measure(self->content, GTK_ORIENTATION_VERTICAL, MAX(width, least_width), &height,
                       NULL, NULL, NULL);

    const int least =
        is_passing ? gtk_scrolled_window_get_min_content_height(self->scroller) : LEAST_HEIGHT;
    const int most =
        (int)(most_share * gtk_widget_get_height(gtk_widget_get_parent(GTK_WIDGET(self))));
    if (width > 0)
        gtk_scrolled_window_set_min_content_height(self->scroller, MAX(MIN(height, most), least));
}

/* The first; or NULL. */
static const EbRemedy *find_remedy(const GArray *warnings)
{
    for (guint i = 0; i < warnings->len; i++)
        if (g_array_index(warnings, EbWarning, i).remedy.label != NULL)
            return &g_array_index(warnings, EbWarning, i).remedy;
    return NULL;
}

static void on_remedy_pressed(EbReportView *self)
{
    const EbRemedy remedy = *find_remedy(self->moment->report->warnings);
    g_signal_emit_by_name(self, "remedied", remedy.option, remedy.value.text);
}

static void show_warnings(EbReportView *self, const GArray *warnings)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < warnings->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "",
                               g_array_index(warnings, EbWarning, i).message);
    eb_label_update(self->warnings, text->str);
    gtk_widget_set_visible(self->warning_row, warnings->len > 0);

    const EbRemedy *remedy = find_remedy(warnings);
    gtk_widget_set_visible(GTK_WIDGET(self->remedy), remedy != NULL);
    if (remedy != NULL && g_strcmp0(gtk_button_get_label(self->remedy), remedy->label) != 0)
        gtk_button_set_label(self->remedy, remedy->label);
}

void eb_report_view_show(EbReportView *self, const EbMoment *moment)
{
    g_autoptr(EbMoment) before = self->moment;
    self->moment = moment != NULL ? eb_moment_ref(moment) : NULL;
    gtk_widget_set_visible(self->content, moment != NULL);
    if (moment == NULL)
        return;

    const EbReport *report = moment->report;
    const gboolean is_passing =
        moment->position < moment->record->last_step || moment->record->state == EB_RECORD_RUNNING;
    eb_label_update(self->headline, report->headline);
    eb_label_update(self->detail, report->detail);
    show_warnings(self, report->warnings);

    const gboolean shows_all = gtk_toggle_button_get_active(self->more);
    g_autoptr(GPtrArray) tables = eb_report_list_tables(report, shows_all);
    gtk_widget_set_visible(GTK_WIDGET(self->more), shows_all || tables->len < report->tables->len);
    build_tables(self, tables);
    for (guint i = 0, shown = 0; i < tables->len; i++) {
        const GArray *cells = ((const EbReportTable *)tables->pdata[i])->cells;
        for (guint j = 0; j < cells->len; j++)
            show_cell(self->cells->pdata[shown++], &g_array_index(cells, EbReportCell, j),
                      is_passing);
    }
    arrange_tables(self);
    fit_height(self, is_passing);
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
    const EbReportView *self = data;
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

static void on_more_toggled(EbReportView *self)
{
    eb_report_view_show(self, self->moment);
}

/* The columns' widths were kept for text of another size. */
static void on_appearance_changed(EbReportView *self)
{
    g_clear_pointer(&self->shape, g_free);
}

static void finalize(GObject *object)
{
    EbReportView *self = EB_REPORT_VIEW(object);
    g_clear_pointer(&self->moment, eb_moment_unref);
    g_free(self->shape);
    g_ptr_array_unref(self->cells);
    G_OBJECT_CLASS(eb_report_view_parent_class)->finalize(object);
}

static void eb_report_view_class_init(EbReportViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/report-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbReportView, content);
    gtk_widget_class_bind_template_child(widget_class, EbReportView, scroller);
    gtk_widget_class_bind_template_child(widget_class, EbReportView, headline);
    gtk_widget_class_bind_template_child(widget_class, EbReportView, detail);
    gtk_widget_class_bind_template_child(widget_class, EbReportView, warning_row);
    gtk_widget_class_bind_template_child(widget_class, EbReportView, warnings);
    gtk_widget_class_bind_template_child(widget_class, EbReportView, remedy);
    gtk_widget_class_bind_template_child(widget_class, EbReportView, tables);
    gtk_widget_class_bind_template_child(widget_class, EbReportView, more);
    gtk_widget_class_bind_template_child(widget_class, EbReportView, copy);
    gtk_widget_class_bind_template_callback(widget_class, on_more_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_remedy_pressed);
    g_signal_new("remedied", EB_TYPE_REPORT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
}

static void eb_report_view_init(EbReportView *self)
{
    self->cells = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->copy, list_copies, self, NULL);
    eb_appearance_watch(self, G_CALLBACK(on_appearance_changed));
}
