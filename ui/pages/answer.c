#include "ui/pages/answer.h"
#include "ui/pages/pin-list.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

struct _EbAnswer {
    GtkBox parent;
    GtkLabel *headline;
    GtkLabel *support;
    EbPinList *pins;
    GtkWidget *warning_row;
    GtkLabel *warnings;
    GtkButton *remedy;
    EbMoment *moment;
    gboolean shows_minor_warnings;
};

G_DEFINE_FINAL_TYPE(EbAnswer, eb_answer, GTK_TYPE_BOX)

/* The first; or NULL. */
static const EbRemedy *find_remedy(const GArray *warnings)
{
    for (guint i = 0; i < warnings->len; i++)
        if (g_array_index(warnings, EbWarning, i).remedy.label != NULL)
            return &g_array_index(warnings, EbWarning, i).remedy;
    return NULL;
}

static void on_remedy_pressed(EbAnswer *self)
{
    const EbRemedy remedy = *find_remedy(self->moment->report->warnings);
    g_signal_emit_by_name(self, "remedied", remedy.option, remedy.value.text);
}

static void show_warnings(EbAnswer *self, const GArray *warnings)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < warnings->len; i++) {
        const EbWarning *warning = &g_array_index(warnings, EbWarning, i);
        if (!warning->is_minor || self->shows_minor_warnings)
            g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", warning->message);
    }
    eb_label_update(self->warnings, text->str);
    gtk_widget_set_visible(self->warning_row, text->len > 0);

    const EbRemedy *remedy = find_remedy(warnings);
    gtk_widget_set_visible(GTK_WIDGET(self->remedy), remedy != NULL);
    if (remedy != NULL && g_strcmp0(gtk_button_get_label(self->remedy), remedy->label) != 0)
        gtk_button_set_label(self->remedy, remedy->label);
}

/* In playback, and while points are edited, it only grows, so that the plots under it hold still.
 */
static void hold_height(GtkWidget *widget, gboolean holds)
{
    int height = -1;
    int least_width = 0;
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
    const int width = gtk_widget_get_width(gtk_widget_get_parent(widget));
    if (holds && width >= least_width)
        gtk_widget_measure(widget, GTK_ORIENTATION_VERTICAL, width, &height, NULL, NULL, NULL);
    gtk_widget_set_size_request(widget, -1, height);
}

void eb_answer_show(EbAnswer *self, const EbMoment *moment, const EbFigure *leading,
                    gboolean is_editing)
{
    g_autoptr(EbMoment) before = self->moment;
    self->moment = moment != NULL ? eb_moment_ref(moment) : NULL;
    hold_height(GTK_WIDGET(self),
                is_editing || (before != NULL && moment != NULL && eb_moment_is_partial(moment)));

    const EbReport *report = moment != NULL ? moment->report : NULL;
    g_autofree char *support =
        report != NULL ? g_strndup(report->detail, report->support_length) : g_strdup("");
    const gboolean is_led = report != NULL && leading != NULL && leading->sentence != NULL;
    eb_label_update(self->headline, is_led           ? leading->sentence
                                    : report != NULL ? report->headline
                                                     : "");
    eb_label_update(self->support, is_led && leading->support != NULL ? leading->support : support);
    eb_pin_list_show(self->pins, moment);
    if (report != NULL)
        show_warnings(self, report->warnings);
    else
        gtk_widget_set_visible(self->warning_row, FALSE);
}

void eb_answer_ask_for_points(EbAnswer *self, const char *refusal)
{
    eb_label_update(self->headline,
                    refusal != NULL ? _("These points give no result yet.") : _("Make some data."));
    eb_label_update(self->support,
                    refusal != NULL ? refusal
                                    : _("The result appears as soon as there are enough points."));
}

void eb_answer_show_minor_warnings(EbAnswer *self, gboolean shows)
{
    self->shows_minor_warnings = shows;
    if (self->moment != NULL)
        show_warnings(self, self->moment->report->warnings);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&EB_ANSWER(object)->moment, eb_moment_unref);
    G_OBJECT_CLASS(eb_answer_parent_class)->finalize(object);
}

static void eb_answer_class_init(EbAnswerClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(EB_TYPE_PIN_LIST);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/answer.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbAnswer, headline);
    gtk_widget_class_bind_template_child(widget_class, EbAnswer, support);
    gtk_widget_class_bind_template_child(widget_class, EbAnswer, warning_row);
    gtk_widget_class_bind_template_child(widget_class, EbAnswer, warnings);
    gtk_widget_class_bind_template_child(widget_class, EbAnswer, remedy);
    gtk_widget_class_bind_template_child(widget_class, EbAnswer, pins);
    gtk_widget_class_bind_template_callback(widget_class, on_remedy_pressed);
    g_signal_new("remedied", EB_TYPE_ANSWER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_STRING, G_TYPE_STRING);
}

static void eb_answer_init(EbAnswer *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
