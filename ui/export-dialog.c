#include "ui/export-dialog.h"

#include "core/base/files.h"
#include "ui/banner.h"
#include "ui/chooser.h"
#include "ui/export-options.h"
#include "ui/option-form.h"
#include "ui/painter.h"
#include "ui/saving.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>
#include <math.h>

struct _EbExportDialog {
    AdwWindow parent;
    EbMoment *moment;
    EbSheet sheet;
    GFile *source;
    GCancellable *previewing;

    EbBanner *banner;
    GtkDropDown *subject; /* the page, and then each plot */
    EbOptionForm *form;
    GtkWidget *preview_room;
    GtkPicture *preview;
    GtkWidget *save;
};

static guint saved_signal;

G_DEFINE_FINAL_TYPE(EbExportDialog, eb_export_dialog, ADW_TYPE_WINDOW)

/* All that a worker needs, for a preview or a file. */
typedef struct {
    EbMoment *moment;
    EbExport export;
    double preview_scale; /* pixels of the preview to one of the image */
    char *name;           /* of the file, which tells the format */
} Order;

static void free_order(gpointer data)
{
    Order *order = data;
    eb_moment_unref(order->moment);
    g_free(order->name);
    g_free(order);
}

/* The plots that the moment has all it takes for, in turn; NULL past the last. */
static const EbPlot *nth_offered(const EbMoment *moment, guint index)
{
    const EbPlot *plot = NULL;
    for (guint i = 0; (plot = eb_plot_nth(moment->record->analysis, i)) != NULL; i++)
        if (eb_plot_applies(plot, moment->options) && (plot->needs & ~moment->record->needs) == 0 &&
            index-- == 0)
            break;
    return plot;
}

static const EbPlot *chosen_plot(const EbExportDialog *self)
{
    const guint index = gtk_drop_down_get_selected(self->subject);
    return index > 0 ? nth_offered(self->moment, index - 1) : NULL;
}

static Order *new_order(const EbExportDialog *self)
{
    Order *order = g_new(Order, 1);
    *order = (Order){eb_moment_ref(self->moment), {chosen_plot(self), self->sheet}};
    eb_export_options_apply(eb_option_form_options(self->form), &order->export);
    return order;
}

static void paint_preview(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
    const Order *order = data;
    EbLayout *layout = eb_export_layout(order->moment, &order->export);
    const double scale = order->preview_scale * order->export.width / layout->width;
    g_task_return_pointer(task, eb_picture_new(layout, scale, FALSE),
                          (GDestroyNotify)eb_picture_unref);
}

/* A cancelled call may outlive its dialog, but then it has no picture. */
static void on_previewed(GObject *unused, GAsyncResult *result, gpointer preview)
{
    g_autoptr(EbPicture) picture = g_task_propagate_pointer(G_TASK(result), NULL);
    if (picture != NULL)
        gtk_picture_set_paintable(preview, GDK_PAINTABLE(picture->texture));
}

static void cancel_preview(EbExportDialog *self)
{
    g_cancellable_cancel(self->previewing);
    g_clear_object(&self->previewing);
}

static void order_preview(EbExportDialog *self)
{
    cancel_preview(self);
    if (self->moment == NULL)
        return;

    int width = 0;
    int height = 0;
    Order *order = new_order(self);
    gtk_widget_get_size_request(self->preview_room, &width, &height);
    order->preview_scale =
        gtk_widget_get_scale_factor(GTK_WIDGET(self)) *
        fmin((double)width / order->export.width, (double)height / order->export.height);

    self->previewing = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->previewing, on_previewed, self->preview);
    g_task_set_task_data(task, order, free_order);
    g_task_run_in_thread(task, paint_preview);
}

static GBytes *encode(gconstpointer data, GError **error)
{
    const Order *order = data;
    EbImageFormat format = EB_IMAGE_PNG;
    return eb_image_format_of(order->name, &format, error)
               ? eb_export_encode(order->moment, &order->export, format, error)
               : NULL;
}

static void on_saved(GObject *dialog, const char *name, const char *refusal)
{
    EbExportDialog *self = EB_EXPORT_DIALOG(dialog);
    if (self->save == NULL)
        return;

    gtk_widget_set_sensitive(self->save, TRUE);
    gtk_widget_set_visible(GTK_WIDGET(self), refusal != NULL);
    eb_banner_show(self->banner, refusal);
    if (refusal == NULL)
        g_signal_emit(self, saved_signal, 0, name);
}

static const char *chosen_extension(const EbExportDialog *self)
{
    return eb_image_format_extension(eb_export_options_format(eb_option_form_options(self->form)));
}

void eb_export_dialog_save(EbExportDialog *self, GFile *file)
{
    g_autoptr(GFile) named = eb_file_with_extension(file, chosen_extension(self));
    Order *order = new_order(self);
    order->name = eb_file_label(named);
    gtk_widget_set_sensitive(self->save, FALSE);
    eb_save_async((EbContent){encode, order, free_order}, file, chosen_extension(self),
                  self->source, G_OBJECT(self), on_saved);
}

static void on_file_chosen(GtkWindow *dialog, GFile *file)
{
    eb_export_dialog_save(EB_EXPORT_DIALOG(dialog), file);
}

static void on_save(EbExportDialog *self)
{
    const EbRecord *record = self->moment->record;
    const EbPlot *plot = chosen_plot(self);
    g_autofree char *stem = eb_file_stem(record->table->name);
    g_autofree char *name =
        g_strdup_printf("%s-%s.%s", stem, plot != NULL ? plot->name : record->analysis->name,
                        chosen_extension(self));
    eb_choose_file_to_save(GTK_WINDOW(self), _("Export Image"), name, on_file_chosen);
}

static void on_option_changed(EbExportDialog *self, guint index)
{
    eb_banner_show(self->banner, NULL);
    eb_export_options_adapt(eb_option_form_options(self->form), index);
    order_preview(self);
}

static void on_option_refused(EbExportDialog *self, const char *message)
{
    eb_banner_show(self->banner, message);
}

static void offer_subjects(EbExportDialog *self, const EbMoment *moment, const EbPlot *first)
{
    g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    guint chosen = 0;

    g_ptr_array_add(titles, _("Whole page"));
    for (const EbPlot *plot = NULL; (plot = nth_offered(moment, titles->len - 1)) != NULL;) {
        chosen = plot == first ? titles->len : chosen;
        g_ptr_array_add(titles, (char *)eb_plot_title(plot, moment->options));
    }
    eb_drop_down_set_items(self->subject, (const char *const *)titles->pdata);
    gtk_drop_down_set_selected(self->subject, chosen);
}

void eb_export_dialog_present(EbExportDialog *self, const EbMoment *moment, EbSheet sheet,
                              const EbPlot *plot, GFile *source)
{
    g_clear_pointer(&self->moment, eb_moment_unref);
    offer_subjects(self, moment, plot);
    self->moment = eb_moment_ref(moment);
    self->sheet = sheet;
    g_set_object(&self->source, source);

    eb_banner_show(self->banner, NULL);
    gtk_picture_set_paintable(self->preview, NULL);
    order_preview(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(self->save);
}

EbExportDialog *eb_export_dialog_new(GtkWindow *parent)
{
    return g_object_new(EB_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
}

static void dispose(GObject *object)
{
    EbExportDialog *self = EB_EXPORT_DIALOG(object);
    cancel_preview(self);
    g_clear_pointer(&self->moment, eb_moment_unref);
    g_clear_object(&self->source);
    self->save = NULL;
    G_OBJECT_CLASS(eb_export_dialog_parent_class)->dispose(object);
}

static void eb_export_dialog_class_init(EbExportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;

    g_type_ensure(EB_TYPE_BANNER);
    g_type_ensure(EB_TYPE_OPTION_FORM);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbExportDialog, banner);
    gtk_widget_class_bind_template_child(widget_class, EbExportDialog, subject);
    gtk_widget_class_bind_template_child(widget_class, EbExportDialog, form);
    gtk_widget_class_bind_template_child(widget_class, EbExportDialog, preview_room);
    gtk_widget_class_bind_template_child(widget_class, EbExportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, EbExportDialog, save);
    gtk_widget_class_bind_template_callback(widget_class, order_preview);
    gtk_widget_class_bind_template_callback(widget_class, on_save);
    gtk_widget_class_bind_template_callback(widget_class, on_option_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_option_refused);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    saved_signal = eb_signal_new(class, "saved", G_TYPE_STRING);
}

static void eb_export_dialog_init(EbExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    eb_drop_down_prepare(self->subject, _("What to export"));
    eb_option_form_build(self->form, &eb_export_options);
}
