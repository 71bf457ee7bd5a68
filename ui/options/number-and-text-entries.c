/* The fields that take typing: numbers, text and lists. */
#include "core/base/number-format.h"
#include "core/formula/parser.h"
#include "ui/options/decimal-comma-list.h"
#include "ui/options/slider.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    LIST_WIDTH = 220,
    LIST_PADDING = 16,
    MOST_LIST_HEIGHT = 180
};

static gboolean is_whole(const EbField *field)
{
    return field->option->type == EB_OPTION_INTEGER || field->option->type == EB_OPTION_TUNABLE;
}

static gboolean holds_number(const EbField *field)
{
    return field->option->type == EB_OPTION_NUMBER || is_whole(field);
}

static gboolean is_tuned(const EbField *field)
{
    return field->option->type == EB_OPTION_TUNABLE &&
           eb_options_flag(field->options, field->index);
}

/* With the locale's decimal mark, and no thousands marks, so that it can be edited. */
static EbNumberText number_text(const EbField *field, double number)
{
    EbNumberText text;
    if (number == 0 && field->option->unset != NULL)
        g_strlcpy(text.text, _(field->option->unset), sizeof text.text);
    else
        g_snprintf(text.text, sizeof text.text, is_whole(field) ? "%.0f" : "%.12g", number);
    return text;
}

static void commit_number(EbField *field, double number)
{
    if (number != eb_options_number(field->options, field->index))
        eb_field_commit(field, is_whole(field) ? eb_format_exact(number).text
                                               : eb_format_digits(number, 12).text);
}

/* NaN if it is none. A field may show 0 as a word. */
static double read_number(const EbField *field, const char *typed)
{
    const EbTypedForms forms = is_whole(field) ? EB_TYPED_COUNT : EB_TYPED_PLAIN;
    double number = NAN;
    if (g_str_equal(typed, number_text(field, 0).text))
        return 0;
    return eb_parse_typed_number(typed, forms, &number) ? number : NAN;
}

static char *shown_text(const EbField *field)
{
    const char *text = eb_field_text(field);
    return field->option->lists_decimals ? eb_decimal_list_to_shown(text) : g_strdup(text);
}

static void commit_text(EbField *field, const char *typed)
{
    g_autofree char *shown = shown_text(field);
    g_autofree char *text =
        field->option->lists_decimals ? eb_decimal_list_from_typed(typed) : g_strdup(typed);
    if (!g_str_equal(typed, shown))
        eb_field_commit(field, text);
}

static void commit_typed(EbField *field)
{
    g_autofree char *typed =
        g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(field->controls[0]))));
    if (holds_number(field) && isfinite(read_number(field, typed)))
        commit_number(field, read_number(field, typed));
    else
        commit_text(field, typed);
}

/* A number has no use for the space bar, so it goes on playing and pausing. */
static gboolean on_number_key(GtkWidget *control, guint key)
{
    if (key != GDK_KEY_space)
        return FALSE;
    gtk_widget_activate_action(control, "win.play", NULL);
    return TRUE;
}

static void capture_keys(GtkWidget *widget, GCallback on_key, gpointer data)
{
    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", on_key, data);
    gtk_widget_add_controller(widget, keys);
}

static void call_on_leaving(EbField *field, GtkWidget *widget, void (*commit)(EbField *field))
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(commit), field);
    gtk_widget_add_controller(widget, focus);
}

GtkWidget *eb_field_new_entry(EbField *field, void (*commit)(EbField *field))
{
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, NULL);
    g_signal_connect_swapped(entry, "activate", G_CALLBACK(commit), field);
    call_on_leaving(field, entry, commit);
    return entry;
}

static void build_entry(EbField *field)
{
    const char *label = _(field->option->label);
    GtkWidget *entry = eb_field_new_entry(field, commit_typed);
    if (field->option->unset != NULL)
        gtk_entry_set_placeholder_text(GTK_ENTRY(entry), _(field->option->unset));
    eb_field_add_row(field, label, eb_field_add_control(field, label, entry),
                     field->option->type == EB_OPTION_FORMULA ? EB_ROW_BELOW : EB_ROW_BESIDE);
}

static void show_entry(EbField *field)
{
    GtkEditable *entry = GTK_EDITABLE(field->controls[0]);
    const EbNumberText number = number_text(field, eb_options_number(field->options, field->index));
    g_autofree char *text = shown_text(field);
    eb_editable_update(entry, holds_number(field) ? number.text : text);
}

const EbFieldKind eb_field_entry = {build_entry, show_entry};

/* The option judges what was typed. A spin button would clamp it in silence. */
static int on_spin_input(EbField *field, double *value)
{
    if (!is_tuned(field))
        commit_typed(field);
    *value = is_tuned(field) ? gtk_spin_button_get_value(GTK_SPIN_BUTTON(field->controls[0]))
                             : eb_options_number(field->options, field->index);
    return TRUE;
}

static gboolean on_spin_output(EbField *field, GtkSpinButton *spin)
{
    const EbNumberText number = number_text(field, gtk_spin_button_get_value(spin));
    eb_editable_update(GTK_EDITABLE(spin), is_tuned(field) ? _("Auto") : number.text);
    return TRUE;
}

static void show_spin(EbField *field)
{
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(field->controls[0]),
                              eb_options_number(field->options, field->index));
}

static void on_spun(EbField *field, GtkSpinButton *spin)
{
    const EbOption *option = field->option;
    const double value = gtk_spin_button_get_value(spin);
    if (option->excludes_ends && (value <= option->low || value >= option->high))
        show_spin(field);
    else
        commit_number(field, value);
}

static void name_spin_buttons(GtkWidget *spin, const char *label)
{
    g_autofree char *less = g_strdup_printf(_("Decrease %s"), label);
    g_autofree char *more = g_strdup_printf(_("Increase %s"), label);
    for (GtkWidget *child = gtk_widget_get_first_child(spin); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        if (GTK_IS_BUTTON(child))
            eb_widget_set_spoken_name(child, gtk_widget_has_css_class(child, "up") ? more : less);
}

static gboolean has_slider(const EbField *field)
{
    return field->option->slider[1] > field->option->slider[0];
}

static void on_slid(EbField *field, EbSlider *slider, double value)
{
    eb_field_commit(field, eb_format_exact(value).text);
}

static void add_slider(EbField *field)
{
    const EbOption *option = field->option;
    EbSlider *slider = eb_slider_new(field, on_slid);
    eb_slider_set_range(slider, option->slider[0], option->slider[1],
                        is_whole(field) ? 1 : option->step);
    gtk_box_append(GTK_BOX(field->box),
                   eb_field_add_control(field, _(option->label), GTK_WIDGET(slider)));
}

static void show_slider(const EbField *field)
{
    if (has_slider(field))
        eb_slider_show(EB_SLIDER(field->controls[1]),
                       gtk_spin_button_get_value(GTK_SPIN_BUTTON(field->controls[0])));
}

static void build_spin(EbField *field)
{
    const EbOption *option = field->option;
    const char *label = _(option->label);
    const double step = option->step > 0 ? option->step : 1;
    GtkWidget *spin =
        gtk_spin_button_new(gtk_adjustment_new(eb_options_number(field->options, field->index),
                                               option->low, option->high, step, 10 * step, 0),
                            0, 0);

    eb_field_add_row(field, label, eb_field_add_control(field, label, spin),
                     has_slider(field) && option->unset == NULL ? EB_ROW_NARROW : EB_ROW_BESIDE);
    const int width = option->unset != NULL && field->is_in_bar ? 9 : 4;
    g_object_set(spin, "width-chars", width, "max-width-chars", has_slider(field) ? width : -1,
                 NULL);
    name_spin_buttons(spin, label);
    capture_keys(spin, G_CALLBACK(on_number_key), spin);
    g_signal_connect_swapped(spin, "input", G_CALLBACK(on_spin_input), field);
    g_signal_connect_swapped(spin, "output", G_CALLBACK(on_spin_output), field);
    g_signal_connect_swapped(spin, "value-changed", G_CALLBACK(on_spun), field);
    if (has_slider(field))
        add_slider(field);
    if (has_slider(field) && field->is_in_bar)
        eb_set_in_style_class(spin, "image-button", "visible", FALSE);
}

static void show_number(EbField *field)
{
    show_spin(field);
    show_slider(field);
}

const EbFieldKind eb_field_spin = {build_spin, show_number};

/* The spin button keeps its number while it is not in use. */
static void on_tuning_toggled(EbField *field, GtkCheckButton *check)
{
    const double kept = gtk_spin_button_get_value(GTK_SPIN_BUTTON(field->controls[0]));
    eb_field_commit(field,
                    gtk_check_button_get_active(check) ? EB_AUTO : eb_format_exact(kept).text);
}

static void build_tunable(EbField *field)
{
    const char *label = _("Choose by cross-validation");
    build_spin(field);

    GtkWidget *check = eb_field_add_control(field, label, gtk_check_button_new_with_label(label));
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_tuning_toggled), field);
    gtk_widget_set_visible(check, !field->is_in_bar);
    gtk_box_append(GTK_BOX(field->box), check);
}

static void show_tunable(EbField *field)
{
    gtk_check_button_set_active(GTK_CHECK_BUTTON(field->controls[field->n_controls - 1]),
                                is_tuned(field));
    gtk_widget_set_sensitive(field->controls[0], !is_tuned(field));
    if (!is_tuned(field))
        show_spin(field);
    show_slider(field);
    on_spin_output(field, GTK_SPIN_BUTTON(field->controls[0]));
}

const EbFieldKind eb_field_tunable = {build_tunable, show_tunable};

static GtkTextBuffer *buffer_of(const EbField *field)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(field->controls[0]));
}

static char *list_text(const EbField *field)
{
    char *text = NULL;
    g_object_get(buffer_of(field), "text", &text, NULL);
    return text;
}

static void commit_list(EbField *field)
{
    g_autofree char *text = list_text(field);
    commit_text(field, g_strstrip(g_strdelimit(text, "\n", ' ')));
}

static gboolean on_list_key(EbField *field, guint key)
{
    const gboolean is_enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
    if (is_enter)
        commit_list(field);
    return is_enter;
}

/* A list wraps, so that all of it stays in view. */
static void build_list(EbField *field)
{
    const char *label = _(field->option->label);
    GtkWidget *view = g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR,
                                   "accepts-tab", FALSE, NULL);

    capture_keys(view, G_CALLBACK(on_list_key), field);
    call_on_leaving(field, view, commit_list);
    eb_field_add_control(field, label, view);
    eb_field_add_row(field, label,
                     g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                  "vscrollbar-policy", GTK_POLICY_EXTERNAL, "focusable", FALSE,
                                  "child", view, NULL),
                     EB_ROW_BELOW);
}

/* A text view cannot tell its height before it is drawn, so the room is measured here. */
static void make_room_for_list(const EbField *field, const char *text)
{
    GtkWidget *view = field->controls[0];
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(view, text);
    int height = 0;

    pango_layout_set_width(layout, LIST_WIDTH * PANGO_SCALE);
    pango_layout_get_pixel_size(layout, NULL, &height);
    gtk_widget_set_size_request(gtk_widget_get_parent(view), -1,
                                MIN(height + LIST_PADDING, MOST_LIST_HEIGHT));
}

/* Assignments get a line each. */
static char *arrange_list(const char *list)
{
    g_auto(GStrv) items = eb_formula_split(list, ',', 0);
    return strchr(list, '=') != NULL ? g_strjoinv(",\n", items) : g_strdup(list);
}

static void show_list(EbField *field)
{
    g_autofree char *shown = list_text(field);
    g_autofree char *list = shown_text(field);
    g_autofree char *text = arrange_list(list);
    make_room_for_list(field, text);
    if (!g_str_equal(shown, text))
        gtk_text_buffer_set_text(buffer_of(field), text, -1);
}

const EbFieldKind eb_field_list = {build_list, show_list};
