/* The field of a statistic: pickers that write a formula, and the formula itself to edit. */
#include "core/base/number-format.h"
#include "core/base/typed-names.h"
#include "core/formula/parser.h"
#include "core/run/formula-templates.h"
#include "ui/options/field.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

/* The controls of the blanks are numbered as the blanks are, from BLANKS. */
enum {
    PATTERN,
    BLANKS,
    FORMULA = BLANKS + EB_BLANK_ALL
};

static GtkWidget *control_of(const EbField *field, EbBlank blank)
{
    return field->controls[BLANKS + blank];
}

static const char *picked_text(GtkWidget *drop_down)
{
    GtkStringObject *item = gtk_drop_down_get_selected_item(GTK_DROP_DOWN(drop_down));
    return item != NULL ? gtk_string_object_get_string(item) : "";
}

static void commit(EbField *field, EbFilling *filling)
{
    if (filling->pattern == NULL || filling->pattern->formula == NULL || field->table == NULL)
        return;
    eb_filling_complete(filling, field->table);
    g_autofree char *formula = eb_filling_write(filling);
    eb_field_commit(field, formula);
}

static void on_pattern_picked(EbField *field)
{
    const guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(field->controls[PATTERN]));
    if (index == GTK_INVALID_LIST_POSITION || eb_field_is_refreshing(field))
        return;

    g_auto(EbFilling) before = eb_filling_of(field->option->patterns, eb_field_text(field));
    g_auto(EbFilling) filling = {&field->option->patterns[index],
                                 {g_strdup(before.blanks[EB_BLANK_X])}};
    commit(field, &filling);
}

static char *read_blank(const EbField *field, EbBlank blank)
{
    GtkWidget *control = control_of(field, blank);
    if (blank != EB_BLANK_NUMBER)
        return blank <= EB_BLANK_Y ? eb_quote_name(picked_text(control))
                                   : g_strdup(picked_text(control));

    const char *typed = gtk_editable_get_text(GTK_EDITABLE(control));
    char *end = NULL;
    const double number = g_strtod(typed, &end);
    return g_strdup(end != typed && *end == '\0' ? eb_format_exact(number).text : typed);
}

static void on_blank_changed(EbField *field)
{
    if (eb_field_is_refreshing(field))
        return;

    g_auto(EbFilling) filling = eb_filling_of(field->option->patterns, eb_field_text(field));
    for (EbBlank blank = 0; blank < EB_BLANK_ALL; blank++) {
        g_autofree char *text =
            eb_pattern_has(filling.pattern, blank) ? read_blank(field, blank) : NULL;
        if (text != NULL && !g_str_equal(text, filling.blanks[blank])) {
            eb_filling_set(&filling, blank, g_steal_pointer(&text));
            break;
        }
    }
    if (filling.pattern == NULL)
        return;

    /* What the user picked stands, even if it does not suit; the run then says why. */
    g_autofree char *x = g_strdup(filling.blanks[EB_BLANK_X]);
    g_autofree char *y = g_strdup(filling.blanks[EB_BLANK_Y]);
    eb_filling_complete(&filling, field->table);
    if (g_strcmp0(x, filling.blanks[EB_BLANK_X]) != 0)
        eb_filling_set(&filling, EB_BLANK_X, g_steal_pointer(&x));
    if (g_strcmp0(y, filling.blanks[EB_BLANK_Y]) != 0)
        eb_filling_set(&filling, EB_BLANK_Y, g_steal_pointer(&y));
    g_autofree char *formula = eb_filling_write(&filling);
    eb_field_commit(field, formula);
}

static void on_formula_typed(EbField *field)
{
    eb_field_commit(field, gtk_editable_get_text(GTK_EDITABLE(field->controls[FORMULA])));
}

static void build(EbField *field)
{
    const char *const labels[] = {_("Column"), _("With"), _("Value"), _("Category"), _("Minus")};
    g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    for (const EbPattern *pattern = field->option->patterns; pattern->formula != NULL; pattern++)
        g_ptr_array_add(titles, _(pattern->title));
    g_ptr_array_add(titles, _("Own formula"));

    GtkDropDown *patterns =
        eb_field_add_drop_down(field, _(field->option->label), on_pattern_picked);
    eb_drop_down_set_items(patterns, (const char *const *)titles->pdata);
    gtk_drop_down_set_enable_search(patterns, FALSE);
    for (EbBlank blank = 0; blank < EB_BLANK_ALL; blank++) {
        if (blank != EB_BLANK_NUMBER)
            eb_field_add_drop_down(field, labels[blank], on_blank_changed);
        else
            eb_field_add_row(field, labels[blank],
                             eb_field_add_control(field, labels[blank],
                                                  eb_field_new_entry(field, on_blank_changed)),
                             EB_ROW_BESIDE);
    }
    gtk_box_append(
        GTK_BOX(field->box),
        eb_field_add_control(field, _("Formula"), eb_field_new_entry(field, on_formula_typed)));
}

static void show_category(const EbField *field, const EbFilling *filling, EbBlank blank)
{
    GtkDropDown *drop_down = GTK_DROP_DOWN(control_of(field, blank));
    const EbColumn *column = eb_filling_category(filling, field->table);
    g_auto(GStrv) known = column != NULL ? eb_category_values(column) : g_new0(char *, 1);
    g_autoptr(GPtrArray) values = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    guint index = 0;

    for (char **value = known; *value != NULL; value++)
        g_ptr_array_add(values, *value);
    if (!g_ptr_array_find_with_equal_func(values, filling->blanks[blank], g_str_equal, &index)) {
        index = values->len;
        g_ptr_array_add(values, filling->blanks[blank]);
    }
    eb_drop_down_set_items(drop_down, (const char *const *)values->pdata);
    gtk_drop_down_set_selected(drop_down, index);
}

static void show_blank(const EbField *field, const EbFilling *filling, EbBlank blank)
{
    GtkWidget *control = control_of(field, blank);
    GtkWidget *row = gtk_widget_get_parent(gtk_widget_get_parent(control));
    const gboolean is_there = field->table != NULL && eb_pattern_has(filling->pattern, blank);
    gtk_widget_set_visible(row, is_there);
    if (!is_there)
        return;

    g_autofree char *name = eb_unquote_name(filling->blanks[blank]);
    if (blank <= EB_BLANK_Y) {
        eb_field_show_columns(field, BLANKS + blank, name);
    } else if (blank == EB_BLANK_NUMBER) {
        gtk_label_set_label(GTK_LABEL(gtk_widget_get_first_child(row)),
                            _(filling->pattern->number_label));
        eb_widget_set_spoken_name(control, _(filling->pattern->number_label));
        eb_editable_update(GTK_EDITABLE(control), filling->blanks[blank]);
    } else {
        show_category(field, filling, blank);
    }
}

static void show(EbField *field)
{
    const EbPattern *patterns = field->option->patterns;
    g_auto(EbFilling) filling = eb_filling_of(patterns, eb_field_text(field));
    guint index = 0;
    while (patterns[index].formula != NULL && &patterns[index] != filling.pattern)
        index++;

    gtk_drop_down_set_selected(GTK_DROP_DOWN(field->controls[PATTERN]), index);
    for (EbBlank blank = 0; blank < EB_BLANK_ALL; blank++)
        show_blank(field, &filling, blank);
    eb_editable_update(GTK_EDITABLE(field->controls[FORMULA]), eb_field_text(field));
}

static gboolean names_lost_column(const EbNode *node, const EbTable *table)
{
    for (guint i = 0; node->kind == EB_NODE_CALL && i < node->arguments->len; i++)
        if (names_lost_column(eb_node_argument(node, i), table))
            return TRUE;
    return node->kind == EB_NODE_NAME && !g_str_equal(node->text, "pi") &&
           eb_table_find(table, node->text, NULL) == NULL;
}

/* A statistic of a population calls its column x, whatever the table holds. */
static gboolean is_lost(const EbField *field)
{
    g_autoptr(EbFormula) formula = eb_formula_parse(eb_field_text(field), NULL);
    return eb_pattern_has(field->option->patterns, EB_BLANK_X) && formula != NULL &&
           names_lost_column(formula->root, field->table);
}

const EbFieldKind eb_field_statistic = {build, show, is_lost};
