/* The fields that name one column of the table, or perhaps none. */
#include "core/base/typed-names.h"
#include "ui/options/field.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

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
    const guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(field->controls[0]));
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
    eb_field_show_columns(field, 0, names[0]);
}

gboolean eb_field_names_lost_column(const EbField *field)
{
    g_auto(GStrv) names = eb_split_names(eb_field_text(field));
    for (char **name = names; *name != NULL; name++)
        if (eb_table_find(field->table, *name, NULL) == NULL)
            return TRUE;
    return FALSE;
}

const EbFieldKind eb_field_column = {build_column, show_column, eb_field_names_lost_column};
