/* The fields that name columns of the table: one, perhaps none, or several. */
#include "core/base/typed-names.h"
#include "ui/options/field.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    MOST_CHECKS = 300,
    MOST_LIST_HEIGHT = 320
};

/* The controls of a field for several columns. */
enum {
    FIRST,
    OTHERS
};

/* A column that may be left out has an item for that before the columns. */
static guint count_leading(const EbField *field)
{
    return field->option->type == EB_OPTION_COLUMN && field->option->unset != NULL ? 1 : 0;
}

/* Text columns are offered too: the refusal then tells why one was not read as numbers. */
void eb_field_show_columns(const EbField *field, guint control, const char *name)
{
    GtkDropDown *drop_down = GTK_DROP_DOWN(field->controls[control]);
    const guint n_leading = count_leading(field);
    if (field->table == NULL)
        return;

    const guint n_columns = field->table->columns->len;
    g_autofree const char **names = g_new0(const char *, n_leading + n_columns + 1);
    names[0] = n_leading > 0 ? _(field->option->unset) : NULL;
    for (guint i = 0; i < n_columns; i++)
        names[n_leading + i] = eb_table_column(field->table, i)->name;
    eb_drop_down_set_items(drop_down, names);

    guint index = 0;
    if (name != NULL &&
        g_ptr_array_find(field->table->columns, eb_table_find(field->table, name, NULL), &index))
        gtk_drop_down_set_selected(drop_down, n_leading + index);
    else if (n_leading > 0)
        gtk_drop_down_set_selected(drop_down, 0);
}

/* "" for none, and NULL if nothing is picked. */
static const char *picked_column(const EbField *field)
{
    const guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(field->controls[FIRST]));
    if (field->table == NULL || index >= count_leading(field) + field->table->columns->len)
        return NULL;
    return index < count_leading(field)
               ? ""
               : eb_table_column(field->table, index - count_leading(field))->name;
}

static void on_column_picked(EbField *field)
{
    const char *name = picked_column(field);
    g_autofree char *quoted = name != NULL && *name != '\0' ? eb_quote_name(name) : g_strdup(name);
    if (quoted != NULL)
        eb_field_commit(field, quoted);
}

static void build_column(EbField *field)
{
    eb_field_add_drop_down(field, _(field->option->label), on_column_picked);
}

static void show_column(EbField *field)
{
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    eb_field_show_columns(field, FIRST, names[0]);
}

static gboolean is_any_lost(const EbField *field)
{
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    for (char **name = names; *name != NULL; name++)
        if (eb_table_find(field->table, *name, NULL) == NULL)
            return TRUE;
    return FALSE;
}

const EbFieldKind eb_field_column = {build_column, show_column, is_any_lost};

static void append_name(GString *list, const char *name)
{
    g_autofree char *quoted = eb_quote_name(name);
    g_string_append_printf(list, "%s%s", list->len > 0 ? "," : "", quoted);
}

/* One of the others that becomes the first changes places with it. */
static void on_first_picked(EbField *field)
{
    const char *first = picked_column(field);
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    g_autoptr(GString) list = g_string_new(NULL);
    if (first == NULL)
        return;

    append_name(list, first);
    for (guint i = 1; names[0] != NULL && names[i] != NULL; i++)
        append_name(list, g_str_equal(names[i], first) ? names[0] : names[i]);
    eb_field_commit(field, list->str);
}

static void on_other_toggled(EbField *field, GtkCheckButton *check)
{
    const char *toggled = gtk_check_button_get_label(check);
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    g_autoptr(GString) list = g_string_new(NULL);
    for (char **name = names; *name != NULL; name++)
        if (!g_str_equal(*name, toggled))
            append_name(list, *name);
    if (gtk_check_button_get_active(check))
        append_name(list, toggled);
    eb_field_commit(field, list->str);
}

/* The list is made each time that it opens, since a table may have thousands of columns. */
static void list_others(GtkMenuButton *button, gpointer data)
{
    EbField *field = data;
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    const gboolean takes_text =
        field->option->takes_text != NULL && field->option->takes_text(field->options);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    guint n = 0;

    for (guint i = 0; field->table != NULL && i < field->table->columns->len && n < MOST_CHECKS;
         i++) {
        const EbColumn *column = eb_table_column(field->table, i);
        if ((column->kind != EB_COLUMN_NUMBER && !takes_text) ||
            g_strcmp0(column->name, names[0]) == 0)
            continue;
        GtkWidget *check = gtk_check_button_new_with_label(column->name);
        gtk_check_button_set_active(GTK_CHECK_BUTTON(check),
                                    g_strv_contains((const char *const *)names, column->name));
        eb_widget_set_spoken_name(check, column->name);
        g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_other_toggled), field);
        gtk_box_append(GTK_BOX(box), check);
        n++;
    }
    if (n == 0)
        gtk_box_append(GTK_BOX(box), gtk_label_new(_("There is no other column of numbers.")));
    gtk_popover_set_child(gtk_menu_button_get_popover(button),
                          g_object_new(GTK_TYPE_SCROLLED_WINDOW, "propagate-natural-height", TRUE,
                                       "propagate-natural-width", TRUE, "max-content-height",
                                       MOST_LIST_HEIGHT, "max-content-width", MOST_LIST_HEIGHT,
                                       "child", box, NULL));
}

static void build_columns(EbField *field)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                    PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", label, "always-show-arrow",
                                     TRUE, "popover", gtk_popover_new(), NULL);

    gtk_widget_set_halign(gtk_widget_get_parent(label), GTK_ALIGN_FILL);
    eb_field_add_drop_down(field, _(field->option->label), on_first_picked);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), list_others, field, NULL);
    eb_field_add_row(field, _("And"), eb_field_add_control(field, _("Other columns"), button),
                     EB_ROW_BESIDE);
    eb_widget_set_spoken_name(gtk_widget_get_first_child(button), _("Other columns"));
}

static void show_columns(EbField *field)
{
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    const guint n = g_strv_length(names);
    g_autofree char *others = n > 2 ? g_strdup_printf(_("%u others"), n - 1)
                                    : g_strdup(n == 2 ? names[1] : _("No other"));

    eb_field_show_columns(field, FIRST, names[0]);
    eb_label_update(GTK_LABEL(gtk_menu_button_get_child(GTK_MENU_BUTTON(field->controls[OTHERS]))),
                    others);
    gtk_widget_set_visible(gtk_widget_get_last_child(field->box),
                           field->table != NULL && field->table->columns->len > 1 &&
                               eb_options_objection(field->options, field->index, 1) == NULL);
}

const EbFieldKind eb_field_columns = {build_columns, show_columns, is_any_lost};
