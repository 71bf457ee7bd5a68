/* The fields that are picked from lists: choices, sets, flags, names and sheets. */
#include "ui/options/field.h"
#include "ui/widgets/helpers.h"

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

static gboolean is_offered(const EbField *field, guint choice)
{
    return choice == eb_options_choice(field->options, field->index) ||
           eb_options_objection(field->options, field->index, choice) == NULL;
}

static void on_choice_picked(EbField *field)
{
    guint place = picked(field, 0);
    for (guint i = 0; field->option->choices[i].name != NULL; i++) {
        if (is_offered(field, i) && place-- == 0) {
            eb_field_commit(field, field->option->choices[i].name);
            return;
        }
    }
}

static void build_choice(EbField *field)
{
    eb_field_add_drop_down(field, _(field->option->label), on_choice_picked);
}

static void show_choice(EbField *field)
{
    g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    guint place = 0;
    for (guint i = 0; field->option->choices[i].name != NULL; i++) {
        place = i == eb_options_choice(field->options, field->index) ? labels->len : place;
        if (is_offered(field, i))
            g_ptr_array_add(labels, _(field->option->choices[i].label));
    }
    eb_drop_down_set_items(GTK_DROP_DOWN(field->controls[0]), (const char *const *)labels->pdata);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(field->controls[0]), place);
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
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 4, NULL);
    for (int i = 0; field->option->choices[i].name != NULL; i++) {
        const char *label = _(field->option->choices[i].label);
        GtkWidget *check =
            eb_field_add_control(field, label, gtk_check_button_new_with_label(label));
        g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_member_toggled), field);
        gtk_widget_set_hexpand(check, !field->is_in_bar);
        gtk_grid_attach(GTK_GRID(grid), check, i % 2, i / 2, 1, 1);
    }
    eb_field_add_row(field, _(field->option->label), grid, EB_ROW_BELOW);
}

static void show_set(EbField *field)
{
    GtkLayoutManager *grid =
        gtk_widget_get_layout_manager(gtk_widget_get_parent(field->controls[0]));
    const int n_abreast = field->is_in_bar ? 4 : 2;
    int n_shown = 0;
    for (guint i = 0; i < field->n_controls; i++) {
        GtkWidget *check = field->controls[i];
        const gboolean shows = eb_options_objection(field->options, field->index, i) == NULL;
        gtk_check_button_set_active(GTK_CHECK_BUTTON(check),
                                    eb_options_includes(field->options, field->index, i));
        gtk_widget_set_visible(check, shows);
        g_object_set(gtk_layout_manager_get_layout_child(grid, check), "column",
                     n_shown % n_abreast, "row", n_shown / n_abreast, NULL);
        n_shown += shows ? 1 : 0;
    }
}

const EbFieldKind eb_field_set = {build_set, show_set};

static void on_flag_toggled(EbField *field, GtkCheckButton *check)
{
    eb_field_commit(field, gtk_check_button_get_active(check) ? "yes" : "no");
}

static void build_flag(EbField *field)
{
    const char *label = _(field->option->label);
    GtkWidget *check = eb_field_add_control(field, label, gtk_check_button_new_with_label(label));
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_flag_toggled), field);
    gtk_box_append(GTK_BOX(field->box), check);
}

static void show_flag(EbField *field)
{
    gtk_check_button_set_active(GTK_CHECK_BUTTON(field->controls[0]),
                                eb_options_flag(field->options, field->index));
}

const EbFieldKind eb_field_flag = {build_flag, show_flag};

/* The first item stands for no name. */
static void on_name_picked(EbField *field)
{
    g_auto(GStrv) names =
        eb_field_is_refreshing(field) ? NULL : field->option->list(field->options, field->table);
    if (names != NULL && picked(field, 0) <= g_strv_length(names))
        eb_field_commit(field, picked(field, 0) > 0 ? names[picked(field, 0) - 1] : "");
}

static void build_pick(EbField *field)
{
    eb_field_add_drop_down(field, _(field->option->label), on_name_picked);
}

static void show_pick(EbField *field)
{
    g_auto(GStrv) names = field->option->list(field->options, field->table);
    g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_auto(GStrv) labels = field->option->list_labels != NULL
                               ? field->option->list_labels(field->options, field->table)
                               : NULL;
    guint place = 0;
    g_ptr_array_add(items, _(field->option->unset));
    for (guint i = 0; names[i] != NULL; i++) {
        g_ptr_array_add(items, labels != NULL ? labels[i] : names[i]);
        place = g_str_equal(names[i], eb_field_text(field)) ? i + 1 : place;
    }
    eb_drop_down_set_items(GTK_DROP_DOWN(field->controls[0]), (const char *const *)items->pdata);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(field->controls[0]), place);
}

const EbFieldKind eb_field_pick = {build_pick, show_pick};

static void on_sheet_picked(EbField *field)
{
    if (field->table != NULL && picked(field, 0) < field->table->sheets->len)
        eb_field_commit(field, field->table->sheets->pdata[picked(field, 0)]);
}

static void build_sheet(EbField *field)
{
    const char *label = _(field->option->label);
    GtkWidget *drop_down = eb_field_add_control(field, label, eb_drop_down_new(label));
    eb_field_add_row(field, label, drop_down, EB_ROW_BELOW);
    g_signal_connect_swapped(drop_down, "notify::selected", G_CALLBACK(on_sheet_picked), field);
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
