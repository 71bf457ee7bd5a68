#include "ui/pages/details.h"

#include "ui/pages/result-table.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

struct _EbDetails {
    GtkBox parent;
    GtkLabel *sentences;
    GtkWidget *remarks;
    GtkBox *tables;
    GtkMenuButton *copy;

    EbMoment *moment;
};

G_DEFINE_FINAL_TYPE(EbDetails, eb_details, GTK_TYPE_BOX)

static void show_tables(EbDetails *self, const EbMoment *moment)
{
    GtkWidget *view = gtk_widget_get_first_child(GTK_WIDGET(self->tables));
    for (guint i = 0; i < moment->report->tables->len; i++) {
        if (view == NULL) {
            view = g_object_new(EB_TYPE_RESULT_TABLE, NULL);
            gtk_box_append(self->tables, view);
        }
        eb_result_table_show(EB_RESULT_TABLE(view), moment, i);
        view = gtk_widget_get_next_sibling(view);
    }
    while (view != NULL) {
        GtkWidget *spare = view;
        view = gtk_widget_get_next_sibling(view);
        gtk_box_remove(self->tables, spare);
    }
}

void eb_details_show(EbDetails *self, const EbMoment *moment)
{
    g_autoptr(EbMoment) before = self->moment;
    self->moment = moment != NULL ? eb_moment_ref(moment) : NULL;
    eb_label_update(self->sentences, moment != NULL ? moment->report->detail : "");
    gtk_widget_set_visible(self->remarks, moment != NULL && *moment->report->detail != '\0');
    if (moment != NULL)
        show_tables(self, moment);
    else
        eb_widget_remove_children(GTK_WIDGET(self->tables));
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

static void list_copies(GtkMenuButton *button, gpointer data)
{
    const EbDetails *self = data;
    g_autoptr(GMenu) menu = g_menu_new();
    g_autoptr(GMenu) singles = g_menu_new();
    g_autoptr(GMenuModel) all = list_formats("");

    for (guint i = 0; self->moment != NULL && i < self->moment->report->tables->len; i++) {
        const EbReportTable *table = self->moment->report->tables->pdata[i];
        g_autoptr(GMenuModel) formats = list_formats(table->name);
        g_menu_append_submenu(singles, table->title, formats);
    }
    g_menu_append_section(menu, _("Copy All the Tables"), all);
    g_menu_append_section(menu, _("Copy One Table"), G_MENU_MODEL(singles));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void finalize(GObject *object)
{
    EbDetails *self = EB_DETAILS(object);
    g_clear_pointer(&self->moment, eb_moment_unref);
    G_OBJECT_CLASS(eb_details_parent_class)->finalize(object);
}

static void eb_details_class_init(EbDetailsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/details.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbDetails, sentences);
    gtk_widget_class_bind_template_child(widget_class, EbDetails, tables);
    gtk_widget_class_bind_template_child(widget_class, EbDetails, remarks);
    gtk_widget_class_bind_template_child(widget_class, EbDetails, copy);
}

static void eb_details_init(EbDetails *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_menu_button_set_create_popup_func(self->copy, list_copies, self, NULL);
}
