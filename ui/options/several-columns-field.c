/* The field for several columns: a button that opens a searchable list of them. They keep the order
 * in which they were ticked. */
#include "core/base/typed-names.h"
#include "ui/options/field.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    MOST_ROWS = 200,
    MOST_NAMED = 2,
    LIST_WIDTH = 260,
    MOST_LIST_HEIGHT = 300
};

enum {
    BUTTON,
    SEARCH,
    SELECT_ALL,
    ROWS
};

static gboolean takes_several(const EbField *field)
{
    return eb_options_objection(field->options, field->index, 1) == NULL;
}

/* The columns that fit the option and match the search. The caller unrefs the array. */
static GPtrArray *list_matches(const EbField *field)
{
    const gboolean takes_text =
        field->option->takes_text != NULL && field->option->takes_text(field->options);
    g_autofree char *wanted =
        g_utf8_casefold(gtk_editable_get_text(GTK_EDITABLE(field->controls[SEARCH])), -1);
    GPtrArray *matches = g_ptr_array_new();
    for (guint i = 0; field->table != NULL && i < field->table->columns->len; i++) {
        const EbColumn *column = eb_table_column(field->table, i);
        g_autofree char *name = g_utf8_casefold(column->name, -1);
        if ((column->kind == EB_COLUMN_NUMBER || takes_text) && strstr(name, wanted) != NULL)
            g_ptr_array_add(matches, (gpointer)column);
    }
    return matches;
}

static void append_name(GString *list, const char *name)
{
    g_autofree char *quoted = eb_quote_name(name);
    g_string_append_printf(list, "%s%s", list->len > 0 ? "," : "", quoted);
}

static void choose_only(EbField *field, const char *name)
{
    g_autofree char *quoted = eb_quote_name(name);
    gtk_menu_button_popdown(GTK_MENU_BUTTON(field->controls[BUTTON]));
    eb_field_commit(field, quoted);
}

static void on_only_pressed(EbField *field, GtkWidget *button)
{
    choose_only(field,
                gtk_check_button_get_label(GTK_CHECK_BUTTON(gtk_widget_get_prev_sibling(button))));
}

/* The last one stays, since a page has nothing to show without any. */
static void on_toggled(EbField *field, GtkCheckButton *check)
{
    const char *toggled = gtk_check_button_get_label(check);
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    g_autoptr(GString) list = g_string_new(NULL);
    if (eb_field_is_refreshing(field))
        return;

    for (char **name = names; *name != NULL && takes_several(field); name++)
        if (!g_str_equal(*name, toggled))
            append_name(list, *name);
    if (gtk_check_button_get_active(check))
        append_name(list, toggled);
    if (list->len == 0)
        gtk_check_button_set_active(check, TRUE);
    else if (takes_several(field))
        eb_field_commit(field, list->str);
    else
        choose_only(field, toggled);
}

static gboolean has_other_part(const EbField *field, const EbColumn *column)
{
    const EbOptionTable *table = eb_options_table(field->options);
    for (guint i = 0; i < table->n_options; i++) {
        if (table->options[i].type != EB_OPTION_COLUMN || !eb_options_applies(field->options, i))
            continue;
        g_autofree char *name = eb_unquote_name(eb_options_text(field->options, i));
        if (g_str_equal(name, column->name))
            return TRUE;
    }
    return FALSE;
}

/* All that are listed, but for row numbers, constants and those with another part to play. */
static void on_select_all(EbField *field)
{
    g_autoptr(GPtrArray) matches = list_matches(field);
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < matches->len; i++) {
        const EbColumn *column = matches->pdata[i];
        if (!column->facts.is_counter && column->facts.n_distinct > 1 &&
            !has_other_part(field, column))
            append_name(list, column->name);
    }
    if (list->len > 0)
        eb_field_commit(field, list->str);
}

static GtkWidget *new_row(EbField *field, const char *name, gboolean is_chosen)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", name, "active", is_chosen,
                                    "hexpand", TRUE, NULL);
    eb_widget_set_spoken_name(check, name);
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_toggled), field);
    gtk_box_append(GTK_BOX(row), check);
    if (!takes_several(field))
        return row;

    g_autofree char *spoken = g_strdup_printf(_("Only %s"), name);
    GtkWidget *only = g_object_new(GTK_TYPE_BUTTON, "child", eb_label_new(_("Only"), "dim-label"),
                                   "has-frame", FALSE, NULL);
    eb_widget_set_spoken_name(only, spoken);
    g_signal_connect_swapped(only, "clicked", G_CALLBACK(on_only_pressed), field);
    gtk_box_append(GTK_BOX(row), only);
    return row;
}

/* The rows are made when they are looked at, since a table may have thousands of columns. */
static void fill_rows(EbField *field)
{
    g_autoptr(GPtrArray) matches = list_matches(field);
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    GtkBox *rows = GTK_BOX(field->controls[ROWS]);

    eb_widget_remove_children(GTK_WIDGET(rows));
    for (guint i = 0; i < MIN(matches->len, MOST_ROWS); i++) {
        const char *name = ((const EbColumn *)matches->pdata[i])->name;
        gtk_box_append(rows,
                       new_row(field, name, g_strv_contains((const char *const *)names, name)));
    }
    if (matches->len == 0 || matches->len > MOST_ROWS)
        gtk_box_append(rows, eb_label_new(matches->len == 0 ? _("No column fits.")
                                                            : _("Search to find the others."),
                                          "dim-label"));
    gtk_widget_set_visible(field->controls[SELECT_ALL], takes_several(field));
}

static void on_opening(GtkMenuButton *button, gpointer field)
{
    gtk_editable_set_text(GTK_EDITABLE(((EbField *)field)->controls[SEARCH]), "");
    fill_rows(field);
}

static GtkWidget *build_list(EbField *field)
{
    GtkWidget *search =
        eb_field_add_control(field, _("Search the columns"), gtk_search_entry_new());
    GtkWidget *all =
        eb_field_add_control(field, _("Select All"), gtk_button_new_with_label(_("Select All")));
    GtkWidget *rows =
        eb_field_add_control(field, _("Columns"), gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    GtkWidget *list = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   6, "width-request", LIST_WIDTH, NULL);

    g_signal_connect_swapped(search, "changed", G_CALLBACK(fill_rows), field);
    g_signal_connect_swapped(search, "stop-search", G_CALLBACK(gtk_menu_button_popdown),
                             field->controls[BUTTON]);
    g_signal_connect_swapped(all, "clicked", G_CALLBACK(on_select_all), field);
    gtk_widget_add_css_class(rows, "column-list");
    gtk_box_append(GTK_BOX(list), search);
    gtk_box_append(GTK_BOX(list),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "propagate-natural-height", TRUE,
                                "propagate-natural-width", TRUE, "max-content-height",
                                MOST_LIST_HEIGHT, "max-content-width", 2 * LIST_WIDTH, "child",
                                rows, NULL));
    gtk_box_append(GTK_BOX(list), all);
    return list;
}

static void build(EbField *field)
{
    const char *title = _(field->option->label);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE,
                                    "max-width-chars", 6, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *button =
        g_object_new(GTK_TYPE_MENU_BUTTON, "child", label, "always-show-arrow", TRUE, NULL);

    gtk_widget_set_halign(gtk_widget_get_parent(label), GTK_ALIGN_FILL);
    eb_field_add_row(field, title, eb_field_add_control(field, title, button), EB_ROW_BESIDE);
    eb_widget_set_spoken_name(gtk_widget_get_first_child(button), title);
    gtk_menu_button_set_popover(GTK_MENU_BUTTON(button),
                                g_object_new(GTK_TYPE_POPOVER, "child", build_list(field), NULL));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), on_opening, field, NULL);
}

static void show(EbField *field)
{
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    const guint n = g_strv_length(names);
    g_autofree char *text =
        n > MOST_NAMED ? g_strdup_printf(_("%u columns"), n) : g_strjoinv(", ", names);
    eb_label_update(GTK_LABEL(gtk_menu_button_get_child(GTK_MENU_BUTTON(field->controls[BUTTON]))),
                    text);

    for (GtkWidget *row = gtk_widget_get_first_child(field->controls[ROWS]); GTK_IS_BOX(row);
         row = gtk_widget_get_next_sibling(row)) {
        GtkCheckButton *check = GTK_CHECK_BUTTON(gtk_widget_get_first_child(row));
        gtk_check_button_set_active(
            check, g_strv_contains((const char *const *)names, gtk_check_button_get_label(check)));
    }
}

const EbFieldKind eb_field_columns = {build, show, eb_field_names_lost_column};
