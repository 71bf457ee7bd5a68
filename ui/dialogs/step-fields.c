#include "ui/dialogs/step-fields.h"

#include "core/run/value-title.h"
#include "ui/widgets/caption-label.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_OFFERED_VALUES = 300
};

struct _EbStepFields {
    GtkBox parent;
    EbMoment *moment;
    GPtrArray *highlights;    /* the first is empty */
    GPtrArray *control_names; /* static; the first is NULL */
    GtkWidget *field;         /* that last had the focus; or NULL */
    GObject *in_use;          /* its entry or buffer */

    GtkMenuButton *numbers_menu;
    GtkMenuButton *formulas_menu;
    EbCaptionLabel *preview;
    GtkEditable *question;
    GtkEditable *numbers;
    GtkDropDown *highlight;
    GtkDropDown *first_control;
    GtkDropDown *second_control;
    GtkCheckButton *plays;
};

G_DEFINE_FINAL_TYPE(EbStepFields, eb_step_fields, GTK_TYPE_BOX)

static void show_preview(EbStepFields *self)
{
    g_autofree char *text = NULL;
    g_object_get(self->in_use, "text", &text, NULL);
    eb_caption_label_show(self->preview, NULL, text, self->moment);
}

static void on_focus_moved(EbStepFields *self, GParamSpec *unused, GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);
    if (!GTK_IS_TEXT_VIEW(focus) && !GTK_IS_TEXT(focus))
        return;

    if (self->in_use != NULL)
        g_signal_handlers_disconnect_by_data(self->in_use, self);
    self->field = focus;
    g_set_object(&self->in_use, GTK_IS_TEXT(focus)
                                    ? G_OBJECT(focus)
                                    : G_OBJECT(gtk_text_view_get_buffer(GTK_TEXT_VIEW(focus))));
    g_signal_connect_object(self->in_use, "changed", G_CALLBACK(show_preview), self,
                            G_CONNECT_SWAPPED);
    show_preview(self);
}

static void insert(GtkWidget *widget, const char *action, GVariant *argument)
{
    GObject *in_use = EB_STEP_FIELDS(widget)->in_use;
    const char *text = g_variant_get_string(argument, NULL);
    if (GTK_IS_TEXT_BUFFER(in_use)) {
        gtk_text_buffer_insert_at_cursor(GTK_TEXT_BUFFER(in_use), text, -1);
    } else if (in_use != NULL) {
        int position = gtk_editable_get_position(GTK_EDITABLE(in_use));
        gtk_editable_insert_text(GTK_EDITABLE(in_use), text, -1, &position);
        gtk_editable_set_position(GTK_EDITABLE(in_use), position);
    }
}

static void add_insertion(GtkWidget *list, const char *label, const char *caption,
                          const EbMoment *moment)
{
    EbCaptionLabel *face = g_object_new(EB_TYPE_CAPTION_LABEL, "width-request", 380, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", face, "has-frame", FALSE, NULL);
    g_autofree char *lead = eb_caption_quote(label);
    g_autofree char *both = g_strconcat(lead, "   ", caption, NULL);
    eb_caption_label_show(face, NULL, both, moment);
    eb_widget_set_spoken_name(button, label);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", caption);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "step.insert");
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(gtk_popover_popdown),
                             gtk_widget_get_ancestor(list, GTK_TYPE_POPOVER));
    gtk_box_append(GTK_BOX(list), button);
}

/* Typing goes on where it was. */
static void return_focus(EbStepFields *self)
{
    if (GTK_IS_TEXT(self->field))
        gtk_text_grab_focus_without_selecting(GTK_TEXT(self->field));
    else if (self->field != NULL)
        gtk_widget_grab_focus(self->field);
}

/* Returns the box for its items. */
static GtkWidget *add_popover(EbStepFields *self, GtkMenuButton *button)
{
    GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy", GTK_POLICY_NEVER,
                     "propagate-natural-height", TRUE, "max-content-height", 300, NULL);
    gtk_widget_add_css_class(list, "column-list");
    gtk_menu_button_set_popover(
        button, g_object_new(GTK_TYPE_POPOVER, "child", scroller, "has-arrow", FALSE, NULL));
    g_signal_connect_object(gtk_menu_button_get_popover(button), "closed", G_CALLBACK(return_focus),
                            self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return list;
}

static void offer_numbers(EbStepFields *self)
{
    const GArray *values = self->moment->report->values;
    GtkWidget *list = add_popover(self, self->numbers_menu);
    for (guint i = 0; i < MIN(values->len, MOST_OFFERED_VALUES); i++) {
        const EbValue *value = &g_array_index(values, EbValue, i);
        g_autofree char *field = eb_caption_name_value(value);
        g_autofree char *title = eb_value_title(value->name);
        if (isfinite(value->value) && !g_str_has_suffix(value->name, ".mc") &&
            !g_str_has_suffix(value->name, ".failed"))
            add_insertion(list, title, field, self->moment);
    }
}

static void offer_formulas(EbStepFields *self)
{
    static const char *const samples[][2] = {
        {N_("Greek letter"), "$\\mu$"},     {N_("Subscript and power"), "$x_i^2$"},
        {N_("Estimate"), "$\\hat\\theta$"}, {N_("Mean"), "$\\bar x$"},
        {N_("Fraction"), "$\\frac{a}{b}$"}, {N_("Root"), "$\\sqrt{n}$"},
        {N_("Sum"), "$\\sum_{i=1}^n x_i$"},
    };
    GtkWidget *list = add_popover(self, self->formulas_menu);
    for (gsize i = 0; i < G_N_ELEMENTS(samples); i++)
        add_insertion(list, _(samples[i][0]), samples[i][1], NULL);
}

static void offer_highlights(EbStepFields *self, const GPtrArray *names, const char *present)
{
    g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    guint place = 0;
    g_ptr_array_add(self->highlights, g_strdup(""));
    for (guint i = 0; i < names->len; i++)
        g_ptr_array_add(self->highlights, g_strdup(names->pdata[i]));
    if (!g_ptr_array_find_with_equal_func(self->highlights, present, g_str_equal, &place)) {
        place = self->highlights->len;
        g_ptr_array_add(self->highlights, g_strdup(present));
    }
    for (guint i = 0; i < self->highlights->len; i++)
        g_ptr_array_add(labels, i > 0 ? self->highlights->pdata[i] : _("None"));
    eb_drop_down_prepare(self->highlight, _("Highlight"));
    eb_drop_down_set_items(self->highlight, (const char *const *)labels->pdata);
    gtk_drop_down_set_selected(self->highlight, place);
}

/* A control must fit on a line. */
static gboolean suits_bar(const EbOption *option)
{
    return option->type != EB_OPTION_LIST && option->type != EB_OPTION_STATISTIC &&
           option->type != EB_OPTION_COLUMNS && option->type != EB_OPTION_SHEET;
}

static void offer_controls(EbStepFields *self, const EbOptions *options, const char *const *present)
{
    GtkDropDown *const pickers[EB_MAX_STEP_CONTROLS] = {self->first_control, self->second_control};
    const EbOptionTable *table = options != NULL ? eb_options_table(options) : &(EbOptionTable){0};
    g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    guint places[EB_MAX_STEP_CONTROLS] = {0};
    g_ptr_array_add(labels, _("None"));
    g_ptr_array_add(self->control_names, NULL);

    for (guint place = 0; place < table->n_options; place++) {
        const guint index = eb_option_in_place(table, place);
        const EbOption *option = &table->options[index];
        if (!g_strv_contains(present, option->name) &&
            !(suits_bar(option) && eb_options_applies(options, index)))
            continue;
        for (guint i = 0; i < EB_MAX_STEP_CONTROLS; i++)
            places[i] = g_strcmp0(present[i], option->name) == 0 ? labels->len : places[i];
        g_ptr_array_add(labels, _(option->label));
        g_ptr_array_add(self->control_names, (char *)option->name);
    }
    for (guint i = 0; i < EB_MAX_STEP_CONTROLS; i++) {
        eb_drop_down_prepare(pickers[i], i == 0 ? _("First control") : _("Second control"));
        eb_drop_down_set_items(pickers[i], (const char *const *)labels->pdata);
        gtk_drop_down_set_selected(pickers[i], places[i]);
    }
}

static const char *words_of(const EbStepScript *script, EbStepText text)
{
    return script->texts[text] != NULL ? eb_document_words(script->texts[text]) : "";
}

EbStepFields *eb_step_fields_new(const EbStepScript *script, gboolean plays,
                                 const EbStepChoices *choices)
{
    EbStepFields *self = g_object_new(EB_TYPE_STEP_FIELDS, NULL);
    self->moment = choices->moment != NULL ? eb_moment_ref(choices->moment) : NULL;
    if (self->moment != NULL)
        offer_numbers(self);
    offer_formulas(self);
    offer_highlights(self, choices->highlights, words_of(script, EB_STEP_HIGHLIGHT));
    offer_controls(self, choices->options, script->controls);
    gtk_editable_set_text(self->question, words_of(script, EB_STEP_QUESTION));
    gtk_editable_set_text(self->numbers, words_of(script, EB_STEP_NUMBERS));
    gtk_check_button_set_active(self->plays, plays);
    return self;
}

EbStepScript eb_step_fields_script(EbStepFields *self)
{
    const char *first = self->control_names->pdata[gtk_drop_down_get_selected(self->first_control)];
    const char *second =
        self->control_names->pdata[gtk_drop_down_get_selected(self->second_control)];
    return (EbStepScript){
        {
            [EB_STEP_QUESTION] = gtk_editable_get_text(self->question),
            [EB_STEP_NUMBERS] = gtk_editable_get_text(self->numbers),
            [EB_STEP_HIGHLIGHT] =
                self->highlights->pdata[gtk_drop_down_get_selected(self->highlight)],
        },
        {first != NULL ? first : second, first != NULL && first != second ? second : NULL},
    };
}

gboolean eb_step_fields_plays(EbStepFields *self)
{
    return gtk_check_button_get_active(self->plays);
}

static void root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(eb_step_fields_parent_class)->root(widget);
    g_signal_connect_object(gtk_widget_get_root(widget), "notify::focus-widget",
                            G_CALLBACK(on_focus_moved), widget, G_CONNECT_SWAPPED);
}

static void finalize(GObject *object)
{
    EbStepFields *self = EB_STEP_FIELDS(object);
    g_clear_pointer(&self->moment, eb_moment_unref);
    g_clear_object(&self->in_use);
    g_ptr_array_unref(self->highlights);
    g_ptr_array_unref(self->control_names);
    G_OBJECT_CLASS(eb_step_fields_parent_class)->finalize(object);
}

static void eb_step_fields_class_init(EbStepFieldsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->root = root;
    g_type_ensure(EB_TYPE_CAPTION_LABEL);
    gtk_widget_class_install_action(widget_class, "step.insert", "s", insert);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/step-fields.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbStepFields, numbers_menu);
    gtk_widget_class_bind_template_child(widget_class, EbStepFields, formulas_menu);
    gtk_widget_class_bind_template_child(widget_class, EbStepFields, preview);
    gtk_widget_class_bind_template_child(widget_class, EbStepFields, question);
    gtk_widget_class_bind_template_child(widget_class, EbStepFields, numbers);
    gtk_widget_class_bind_template_child(widget_class, EbStepFields, highlight);
    gtk_widget_class_bind_template_child(widget_class, EbStepFields, first_control);
    gtk_widget_class_bind_template_child(widget_class, EbStepFields, second_control);
    gtk_widget_class_bind_template_child(widget_class, EbStepFields, plays);
}

static void eb_step_fields_init(EbStepFields *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->highlights = g_ptr_array_new_with_free_func(g_free);
    self->control_names = g_ptr_array_new();
}
