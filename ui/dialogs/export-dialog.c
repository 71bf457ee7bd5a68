#include "ui/dialogs/export-dialog.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "plots/export/image-files.h"
#include "plots/export/options.h"
#include "plots/export/saved-overrides.h"
#include "ui/dialogs/file-chooser.h"
#include "ui/options/form.h"
#include "ui/plot/paint-thread.h"
#include "ui/state/background-save.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    WIDTH_BESIDE_PREVIEW = 380,
    HEIGHT_BESIDE_PREVIEW = 130
};

struct _EbExportDialog {
    AdwWindow parent;
    EbMoment *moment;
    EbArrangement arrangement;
    EbFigureSettings *figures;
    GFile *source;
    GFile *destination;    /* of the last attempt, with its extension */
    const char *highlight; /* interned */
    guint zoomed_panel;
    GCancellable *previewing;
    GCancellable *saving;

    EbBanner *banner;
    GtkDropDown *subject; /* the page, each plot, and then all of them */
    GtkDropDown *format;
    EbOptionForm *form;
    GtkWidget *preview_room;
    GtkPicture *preview;
    GtkWidget *save;
};

static guint saved_signal;
static guint copied_signal;
static guint retitled_signal;

G_DEFINE_FINAL_TYPE(EbExportDialog, eb_export_dialog, ADW_TYPE_WINDOW)

/* All that a worker needs, for a preview or a file. */
typedef struct {
    EbMoment *moment;
    EbOptions *options; /* that `export` borrows from */
    EbExport export;
    double scale; /* pixels of the picture to one of the image */
    GFile *source;
    GCancellable *cancellable;
    gboolean may_replace;
} Order;

static void free_order(gpointer data)
{
    Order *order = data;
    eb_moment_unref(order->moment);
    eb_options_free(order->options);
    eb_figure_settings_unref((EbFigureSettings *)order->export.figures);
    g_clear_object(&order->source);
    g_clear_object(&order->cancellable);
    g_free(order);
}

static const EbPlot *chosen_plot(const EbExportDialog *self)
{
    const guint index = gtk_drop_down_get_selected(self->subject);
    return index > 0 ? eb_moment_nth_plot(self->moment, index - 1) : NULL;
}

static gboolean has_every_plot(const EbExportDialog *self)
{
    return gtk_drop_down_get_selected(self->subject) > 0 && chosen_plot(self) == NULL;
}

static const char *chosen_figure(const EbExportDialog *self)
{
    return chosen_plot(self) != NULL ? chosen_plot(self)->name : EB_PAGE_FIGURE;
}

/* NULL if the options are unsound, which it then says. */
static Order *new_order(const EbExportDialog *self)
{
    g_autoptr(GError) error = NULL;
    Order *order = g_new(Order, 1);
    *order = (Order){
        eb_moment_ref(self->moment),
        eb_options_copy(eb_option_form_options(self->form)),
        {has_every_plot(self) ? eb_moment_nth_plot(self->moment, 0) : chosen_plot(self),
         self->arrangement, .overrides.panel = self->zoomed_panel, .highlight = self->highlight,
         .figures = eb_figure_settings_ref(self->figures), .has_every_plot = has_every_plot(self)},
        1};
    if (eb_export_options_apply(order->options, &order->export, &error))
        return order;

    eb_banner_show(self->banner, error->message);
    free_order(order);
    return NULL;
}

static void paint(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
    const Order *order = data;
    EbLayout *layout = eb_export_layout(order->moment, &order->export);
    const double scale = order->scale * order->export.width / layout->width;
    g_task_return_pointer(
        task,
        eb_picture_new(layout, scale, order->export.is_transparent ? EB_RENDER_TRANSPARENT : 0),
        (GDestroyNotify)eb_picture_unref);
}

static void paint_async(Order *order, GCancellable *cancellable, GAsyncReadyCallback callback,
                        gpointer data)
{
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
    g_task_set_task_data(task, order, free_order);
    g_task_run_in_thread(task, paint);
}

/* A cancelled call may outlive its dialog, but then it has no picture. */
static void on_previewed(GObject *unused, GAsyncResult *result, gpointer preview)
{
    g_autoptr(EbPicture) picture = g_task_propagate_pointer(G_TASK(result), NULL);
    if (picture != NULL)
        gtk_picture_set_paintable(preview, GDK_PAINTABLE(picture->texture));
}

static void on_painted_to_copy(GObject *unused, GAsyncResult *result, gpointer dialog)
{
    g_autoptr(EbExportDialog) self = dialog;
    g_autoptr(EbPicture) picture = g_task_propagate_pointer(G_TASK(result), NULL);
    if (picture == NULL || self->save == NULL)
        return;
    gdk_clipboard_set_texture(gtk_widget_get_clipboard(GTK_WIDGET(self)), picture->texture);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    g_signal_emit(self, copied_signal, 0);
}

void eb_export_dialog_copy(EbExportDialog *self)
{
    Order *order = new_order(self);
    if (order != NULL)
        paint_async(order, NULL, on_painted_to_copy, g_object_ref(self));
    else
        eb_export_dialog_present(self);
}

static void cancel_preview(EbExportDialog *self)
{
    g_cancellable_cancel(self->previewing);
    g_clear_object(&self->previewing);
}

static void order_preview(EbExportDialog *self)
{
    cancel_preview(self);
    Order *order =
        self->moment != NULL && gtk_widget_get_visible(GTK_WIDGET(self)) ? new_order(self) : NULL;
    if (order == NULL)
        return;

    int width = 0;
    int height = 0;
    gtk_widget_get_size_request(self->preview_room, &width, &height);
    order->scale = gtk_widget_get_scale_factor(GTK_WIDGET(self)) *
                   fmin((double)width / order->export.width, (double)height / order->export.height);
    self->previewing = g_cancellable_new();
    paint_async(order, self->previewing, on_previewed, self->preview);
}

static gboolean write_files(gconstpointer data, GFile *file, GError **error)
{
    const Order *order = data;
    return eb_export_save(
        order->moment, &order->export,
        &(EbDestination){file, order->source, !order->may_replace, order->cancellable}, error);
}

static void on_saved(GObject *dialog, const EbSaved *saved)
{
    const GError *refusal = saved->refusal;
    EbExportDialog *self = EB_EXPORT_DIALOG(dialog);
    if (self->save == NULL)
        return;

    g_autoptr(GCancellable) saving = g_steal_pointer(&self->saving);
    g_object_set(self->save, "sensitive", TRUE, "label", _("Save…"), NULL);
    if (refusal != NULL && g_cancellable_is_cancelled(saving))
        return;
    gtk_widget_set_visible(GTK_WIDGET(self), refusal != NULL);
    if (refusal != NULL && g_error_matches(refusal, EB_ERROR, EB_ERROR_EXISTS))
        eb_banner_offer(self->banner, refusal->message, _("Replace"), "export.replace");
    else
        eb_banner_show(self->banner, refusal != NULL ? refusal->message : NULL);
    if (refusal == NULL)
        g_signal_emit(self, saved_signal, 0, saved->name);
}

static const char *chosen_extension(const EbExportDialog *self)
{
    return eb_image_format_extension(gtk_drop_down_get_selected(self->format));
}

static void save(EbExportDialog *self, GFile *file, gboolean may_replace)
{
    Order *order = self->saving == NULL ? new_order(self) : NULL;
    if (order == NULL)
        return;

    self->saving = g_cancellable_new();
    order->cancellable = g_object_ref(self->saving);
    order->may_replace = may_replace;
    g_set_object(&order->source, self->source);
    g_object_set(self->save, "sensitive", FALSE, "label", _("Saving…"), NULL);
    eb_save_async((EbContent){NULL, order, free_order, write_files}, file, chosen_extension(self),
                  self->source, G_OBJECT(self), on_saved);
}

void eb_export_dialog_save(EbExportDialog *self, GFile *file)
{
    g_autoptr(GFile) named = eb_file_with_extension(file, chosen_extension(self));
    g_set_object(&self->destination, named);
    save(self, file, FALSE);
}

static void replace(GtkWidget *widget, const char *action, GVariant *parameter)
{
    EbExportDialog *self = EB_EXPORT_DIALOG(widget);
    if (self->destination != NULL)
        save(self, self->destination, TRUE);
}

static gboolean on_close_request(EbExportDialog *self)
{
    g_cancellable_cancel(self->saving);
    return FALSE;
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

/* A y range is kept for the first panel, so that of a zoom into another is not. */
static void keep_figure(EbExportDialog *self)
{
    g_autoptr(EbOptions) options = eb_options_copy(eb_option_form_options(self->form));
    if (self->moment == NULL || has_every_plot(self) ||
        !eb_export_options_apply(options, &(EbExport){NULL}, NULL))
        return;
    if (self->zoomed_panel != 0)
        eb_options_reset(options, EB_EXPORT_Y_RANGE);

    g_autoptr(EbFigureSettings) before = self->figures;
    self->figures = eb_figure_settings_with(before, chosen_figure(self), options);
    if (self->figures != before)
        g_signal_emit(self, retitled_signal, 0);
}

const EbFigureSettings *eb_export_dialog_figures(EbExportDialog *self)
{
    return self->figures;
}

static void on_option_changed(EbExportDialog *self, guint index)
{
    eb_banner_show(self->banner, NULL);
    eb_export_options_adapt(eb_option_form_options(self->form), index);
    if (index >= EB_EXPORT_TITLE)
        keep_figure(self);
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
    for (const EbPlot *plot = NULL; (plot = eb_moment_nth_plot(moment, titles->len - 1)) != NULL;) {
        chosen = plot == first ? titles->len : chosen;
        g_ptr_array_add(titles, (char *)eb_plot_title(plot, moment->options));
    }
    g_ptr_array_add(titles, _("Every plot, one by one"));
    eb_drop_down_set_items(self->subject, (const char *const *)titles->pdata);
    gtk_drop_down_set_selected(self->subject, chosen);
}

static void set_range(EbOptions *options, guint index, EbRange range)
{
    g_autofree char *text = eb_range_write(range);
    if (eb_range_is_set(range))
        eb_options_set(options, index, text, NULL);
}

/* Words and ranges belong to one figure. A zoom stands in for the ranges that were kept. */
static void show_figure(EbExportDialog *self, const EbOverrides *zoom)
{
    EbOptions *options = eb_option_form_options(self->form);
    const EbOptions *kept = eb_figure_settings_find(self->figures, chosen_figure(self));
    for (guint i = EB_EXPORT_TITLE; i < EB_EXPORT_N_OPTIONS; i++)
        eb_options_reset(options, i);
    if (kept != NULL && !has_every_plot(self))
        eb_options_take_over(options, kept);
    set_range(options, EB_EXPORT_X_RANGE, zoom->x);
    set_range(options, EB_EXPORT_Y_RANGE, zoom->y);
    self->zoomed_panel = eb_range_is_set(zoom->x) || eb_range_is_set(zoom->y) ? zoom->panel : 0;
    eb_option_form_refresh(self->form);
}

static void on_subject_chosen(EbExportDialog *self)
{
    if (self->moment == NULL)
        return;
    show_figure(self, &(EbOverrides){0});
    order_preview(self);
}

void eb_export_dialog_load(EbExportDialog *self, const EbMoment *moment, const EbExport *first,
                           GFile *source)
{
    g_clear_pointer(&self->moment, eb_moment_unref);
    offer_subjects(self, moment, first->plot);
    self->moment = eb_moment_ref(moment);
    eb_figure_settings_unref(self->figures);
    self->figures = eb_figure_settings_ref(first->figures);
    show_figure(self, &first->overrides);
    self->arrangement = first->arrangement;
    self->highlight = first->highlight;
    g_set_object(&self->source, source);
    eb_banner_show(self->banner, NULL);
}

/* On a small screen the dialog must not outgrow its parent. */
static void fit_preview(EbExportDialog *self)
{
    GtkWidget *parent = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
    gtk_widget_set_size_request(
        self->preview_room, CLAMP(gtk_widget_get_width(parent) - WIDTH_BESIDE_PREVIEW, 300, 680),
        CLAMP(gtk_widget_get_height(parent) - HEIGHT_BESIDE_PREVIEW, 240, 530));
}

void eb_export_dialog_present(EbExportDialog *self)
{
    fit_preview(self);
    gtk_picture_set_paintable(self->preview, NULL);
    gtk_window_present(GTK_WINDOW(self));
    order_preview(self);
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
    g_clear_pointer(&self->figures, eb_figure_settings_unref);
    g_clear_object(&self->source);
    g_clear_object(&self->destination);
    g_clear_object(&self->saving);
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
    gtk_widget_class_bind_template_callback(widget_class, on_subject_chosen);
    gtk_widget_class_bind_template_callback(widget_class, eb_export_dialog_copy);
    gtk_widget_class_bind_template_callback(widget_class, on_close_request);
    gtk_widget_class_bind_template_child(widget_class, EbExportDialog, format);
    gtk_widget_class_bind_template_callback(widget_class, on_save);
    gtk_widget_class_bind_template_callback(widget_class, on_option_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_option_refused);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_install_action(widget_class, "export.replace", NULL, replace);
    copied_signal = eb_signal_new(class, "copied", G_TYPE_NONE);
    retitled_signal = eb_signal_new(class, "retitled", G_TYPE_NONE);
    saved_signal = eb_signal_new(class, "saved", G_TYPE_STRING);
}

static void eb_export_dialog_init(EbExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    eb_drop_down_prepare(self->subject, _("What to export"));
    eb_drop_down_prepare(self->format, _("Format"));
    eb_drop_down_set_items(self->format, (const char *const[]){"PNG", "SVG", "PDF", NULL});
    eb_option_form_build(self->form, &eb_export_options);
}
