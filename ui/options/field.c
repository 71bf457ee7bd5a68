#include "ui/options/field.h"

#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    CONTROL_WIDTH = 148
};

static void focus_content(GtkWidget *content)
{
    if (gtk_widget_get_focus_child(content) == NULL)
        gtk_widget_child_focus(content, GTK_DIR_TAB_FORWARD);
}

static void fit_clamp(AdwClamp *clamp)
{
    const int width = (int)(CONTROL_WIDTH * eb_text_scale());
    g_object_set(clamp, "maximum-size", width, "width-request", width, "tightening-threshold",
                 width, NULL);
}

/* It keeps a long column name from taking the label's room. */
static GtkWidget *clamp(GtkWidget *content)
{
    AdwClamp *self = g_object_new(ADW_TYPE_CLAMP, "hexpand", FALSE, "valign", GTK_ALIGN_CENTER,
                                  "child", content, NULL);
    fit_clamp(self);
    eb_appearance_watch(self, G_CALLBACK(fit_clamp));
    return GTK_WIDGET(self);
}

void eb_field_add_row(EbField *field, const char *label, GtkWidget *content, EbRowShape shape)
{
    const gboolean is_beside = shape == EB_ROW_BESIDE && !field->owner->stacks_labels;
    const gboolean is_line = is_beside || shape == EB_ROW_NARROW || field->is_in_bar;
    GtkWidget *row = gtk_box_new(is_line ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL,
                                 field->is_in_bar ? 8 : 3);
    GtkWidget *title =
        field->is_in_bar
            ? eb_label_new(label, NULL)
            : eb_paragraph_new(label, field->owner->stacks_labels ? "field-label" : NULL);
    GtkGesture *click = gtk_gesture_click_new();

    content = is_beside ? clamp(content) : content;
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(focus_content), content);
    gtk_widget_add_controller(title, GTK_EVENT_CONTROLLER(click));
    gtk_widget_set_hexpand(title, !field->is_in_bar);
    gtk_widget_set_margin_top(row, is_beside || field->is_in_bar ? 0 : 3);
    gtk_box_append(GTK_BOX(row), title);
    gtk_box_append(GTK_BOX(row), content);
    gtk_box_append(GTK_BOX(field->box), row);
}

GtkWidget *eb_field_row_of(const EbField *field, GtkWidget *control)
{
    while (gtk_widget_get_parent(control) != field->box)
        control = gtk_widget_get_parent(control);
    return control;
}

GtkWidget *eb_field_add_control(EbField *field, const char *name, GtkWidget *control)
{
    g_return_val_if_fail(field->n_controls < EB_MOST_FIELD_CONTROLS, control);
    field->controls[field->n_controls++] = control;
    eb_widget_set_spoken_name(control, name);
    /* Ctrl+Z is for the window, which undoes the whole change. */
    if (GTK_IS_EDITABLE(control))
        gtk_editable_set_enable_undo(GTK_EDITABLE(control), FALSE);
    return control;
}

gboolean eb_field_is_refreshing(const EbField *field)
{
    return field->owner->is_refreshing;
}

const char *eb_field_offered_distribution(const EbField *field)
{
    return field->owner->offered_distribution;
}

/* A refusal begins with the option's flag, which here goes by its label. */
static char *word_refusal(const EbOption *option, const GError *error)
{
    g_autoptr(GString) message = g_string_new(error->message);
    g_string_replace(message, option->name, _(option->label), 1);
    return g_strdup_printf(_("%s It stays as it was."), message->str);
}

void eb_field_commit(EbField *field, const char *text)
{
    const EbFieldOwner *owner = field->owner;
    g_autoptr(GError) error = NULL;
    if (owner->is_refreshing || g_str_equal(text, eb_field_text(field)))
        return;

    if (*text == '\0' && field->option->type != EB_OPTION_SET)
        eb_options_reset(field->options, field->index);
    else
        eb_options_set(field->options, field->index, text, &error);

    g_autofree char *refusal = error != NULL ? word_refusal(field->option, error) : NULL;
    owner->committed(owner->data, field->index, refusal);
}
