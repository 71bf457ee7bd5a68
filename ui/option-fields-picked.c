/* The fields that are picked from lists: choices, sets, columns and sheets. */
#include "core/base/names.h"
#include "ui/option-field.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

GtkDropDown *eb_field_add_drop_down(EbField *field, const char *label, void (*on_picked)(EbField *))
{
    GtkWidget *drop_down = eb_field_add_control(field, label, eb_drop_down_new(label));
    eb_field_add_row(field, label, drop_down, EB_ROW_BESIDE);
    g_signal_connect_swapped(drop_down, "notify::selected", G_CALLBACK(on_picked), field);
    return GTK_DROP_DOWN(drop_down);
}

static guint picked(const EbField *field, guint control)
{
    return gtk_drop_down_get_selected(GTK_DROP_DOWN(field->controls[control]));
}

static void on_choice_picked(EbField *field)
{
    if (picked(field, 0) != GTK_INVALID_LIST_POSITION)
        eb_field_commit(field, field->option->choices[picked(field, 0)].name);
}

static void build_choice(EbField *field)
{
    g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    for (const EbChoice *choice = field->option->choices; choice->name != NULL; choice++)
        g_ptr_array_add(labels, _(choice->label));
    eb_drop_down_set_items(eb_field_add_drop_down(field, _(field->option->label), on_choice_picked),
                           (const char *const *)labels->pdata);
}

static void show_choice(EbField *field)
{
    gtk_drop_down_set_selected(GTK_DROP_DOWN(field->controls[0]),
                               eb_options_choice(field->options, field->index));
}

const EbFieldKind eb_field_choice = {build_choice, show_choice};

static void on_member_toggled(EbField *field)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < field->n_controls; i++)
        if (gtk_check_button_get_active(GTK_CHECK_BUTTON(field->controls[i])))
            g_string_append_printf(names, "%s%s", names->len > 0 ? "," : "",
                                   field->option->choices[i].name);
    eb_field_commit(field, names->str);
}

static void build_set(EbField *field)
{
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
    for (int i = 0; field->option->choices[i].name != NULL; i++) {
        const char *label = _(field->option->choices[i].label);
        GtkWidget *check =
            eb_field_add_control(field, label, gtk_check_button_new_with_label(label));
        g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_member_toggled), field);
        gtk_grid_attach(GTK_GRID(grid), check, i % 2, i / 2, 1, 1);
    }
    eb_field_add_row(field, _(field->option->label), grid, EB_ROW_BELOW);
}

static void show_set(EbField *field)
{
    for (guint i = 0; i < field->n_controls; i++)
        gtk_check_button_set_active(GTK_CHECK_BUTTON(field->controls[i]),
                                    eb_options_includes(field->options, field->index, i));
}

const EbFieldKind eb_field_set = {build_set, show_set};

/* Text columns are offered too: the refusal then tells why one was not read as numbers. */
void eb_field_show_columns(const EbField *field, guint control, const char *name)
{
    GtkDropDown *drop_down = GTK_DROP_DOWN(field->controls[control]);
    if (field->table == NULL)
        return;

    const guint n_columns = field->table->columns->len;
    g_autofree const char **names = g_new0(const char *, n_columns + 1);
    for (guint i = 0; i < n_columns; i++)
        names[i] = eb_table_column(field->table, i)->name;
    eb_drop_down_set_items(drop_down, names);

    guint index = 0;
    if (name != NULL &&
        g_ptr_array_find(field->table->columns, eb_table_find(field->table, name, NULL), &index))
        gtk_drop_down_set_selected(drop_down, index);
}

static const char *picked_column(const EbField *field, guint control)
{
    const guint index = picked(field, control);
    if (field->table == NULL || index >= field->table->columns->len)
        return NULL;
    return eb_table_column(field->table, index)->name;
}

static void on_column_picked(EbField *field)
{
    const char *name = picked_column(field, 0);
    g_autofree char *quoted = name != NULL ? eb_quote_name(name) : NULL;
    if (quoted != NULL)
        eb_field_commit(field, quoted);
}

static void build_column(EbField *field)
{
    eb_field_add_drop_down(field, _(field->option->label), on_column_picked);
}

static void show_column(EbField *field)
{
    g_autofree char *name = eb_unquote_name(eb_field_text(field));
    eb_field_show_columns(field, 0, name);
}

static gboolean is_column_lost(const EbField *field)
{
    g_autofree char *name = eb_unquote_name(eb_field_text(field));
    return eb_table_find(field->table, name, NULL) == NULL;
}

const EbFieldKind eb_field_column = {build_column, show_column, is_column_lost};

static void on_sheet_picked(EbField *field)
{
    if (field->table != NULL && picked(field, 0) < field->table->sheets->len)
        eb_field_commit(field, field->table->sheets->pdata[picked(field, 0)]);
}

static void build_sheet(EbField *field)
{
    eb_field_add_drop_down(field, _(field->option->label), on_sheet_picked);
}

static void show_sheet(EbField *field)
{
    GtkDropDown *drop_down = GTK_DROP_DOWN(field->controls[0]);
    if (field->table == NULL)
        return;

    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    guint index = field->table->sheet;
    g_ptr_array_extend(names, field->table->sheets, NULL, NULL);
    g_ptr_array_find_with_equal_func(names, eb_field_text(field), g_str_equal, &index);
    eb_drop_down_set_items(drop_down, (const char *const *)names->pdata);
    gtk_drop_down_set_selected(drop_down, index);
}

const EbFieldKind eb_field_sheet = {build_sheet, show_sheet};
