#include "ui/data-page.h"

#include "core/analysis/describe.h"
#include "core/analysis/reading.h"
#include "ui/banner.h"
#include "ui/option-form.h"
#include "ui/table-view.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

enum {
    MOST_NOTES = 20
};

struct _EbDataPage {
    GtkBox parent;
    EbDataset *dataset;

    GtkLabel *size;
    GtkLabel *detected;
    EbOptionForm *reading;
    EbBanner *banner;
    GtkWidget *note_strip;
    GtkLabel *notes;
    EbTableView *view;
};

G_DEFINE_FINAL_TYPE(EbDataPage, eb_data_page, GTK_TYPE_BOX)

static void show_notes(EbDataPage *self, const EbTable *table)
{
    g_autoptr(GPtrArray) notes = eb_describe_notes(table);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < MIN(notes->len, MOST_NOTES); i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", (const char *)notes->pdata[i]);
    if (notes->len > MOST_NOTES)
        g_string_append_printf(g_string_append_c(text, '\n'),
                               _("There are %u more. A column’s notes show when it is analysed."),
                               notes->len - MOST_NOTES);
    gtk_label_set_label(self->notes, text->str);
    gtk_widget_set_visible(self->note_strip, notes->len > 0);
}

/* After a failed or cancelled read, the controls go back to what gave the table on show. */
static void show_reading(EbDataPage *self)
{
    const EbOptions *reading = eb_dataset_reading(self->dataset);
    if (reading == NULL || eb_dataset_progress(self->dataset).name != NULL)
        return;
    eb_options_assign(eb_option_form_options(self->reading), reading);
    eb_option_form_refresh(self->reading);
}

static void on_changed(EbDataPage *self)
{
    const EbTable *table = eb_dataset_table(self->dataset);
    g_autofree char *size = eb_describe_size(table);
    g_autofree char *detected = eb_describe_reading(table);

    gtk_label_set_label(self->size, size);
    gtk_label_set_label(self->detected, detected);
    eb_banner_show(self->banner, NULL);
    show_notes(self, table);
    eb_table_view_show(self->view, table);
}

static void on_replaced(EbDataPage *self)
{
    eb_table_view_set_cursor(self->view, (EbPlace){0, 0});
}

static void on_reading_changed(EbDataPage *self)
{
    eb_dataset_reread(self->dataset, eb_option_form_options(self->reading));
}

static void on_option_refused(EbDataPage *self, const char *message)
{
    eb_banner_show(self->banner, message);
}

EbDataPage *eb_data_page_new(EbDataset *dataset)
{
    EbDataPage *self = g_object_new(EB_TYPE_DATA_PAGE, NULL);
    self->dataset = g_object_ref(dataset);
    g_signal_connect_object(dataset, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(dataset, "replaced", G_CALLBACK(on_replaced), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(dataset, "busy", G_CALLBACK(show_reading), self, G_CONNECT_SWAPPED);
    return self;
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(EB_DATA_PAGE(widget)->view));
}

static void finalize(GObject *object)
{
    g_clear_object(&EB_DATA_PAGE(object)->dataset);
    G_OBJECT_CLASS(eb_data_page_parent_class)->finalize(object);
}

static void eb_data_page_class_init(EbDataPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->grab_focus = grab_focus;

    g_type_ensure(EB_TYPE_BANNER);
    g_type_ensure(EB_TYPE_OPTION_FORM);
    g_type_ensure(EB_TYPE_TABLE_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/data-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, size);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, detected);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, reading);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, banner);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, note_strip);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, notes);
    gtk_widget_class_bind_template_child(widget_class, EbDataPage, view);
    gtk_widget_class_bind_template_callback(widget_class, on_reading_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_option_refused);
}

static void eb_data_page_init(EbDataPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    eb_option_form_build(self->reading, &eb_reading_options);
}
