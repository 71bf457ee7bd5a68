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
    TEMPLATE,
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

static void commit(EbField *field, EbFilledTemplate *filled)
{
    if (filled->formula_template == NULL || filled->formula_template->formula == NULL ||
        field->table == NULL)
        return;
    eb_filled_template_complete(filled, field->table);
    g_autofree char *formula = eb_filled_template_write(filled);
    eb_field_commit(field, formula);
}

static void on_template_picked(EbField *field)
{
    const guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(field->controls[TEMPLATE]));
    if (index == GTK_INVALID_LIST_POSITION || eb_field_is_refreshing(field))
        return;

    g_auto(EbFilledTemplate) before =
        eb_template_match(field->option->templates, eb_field_text(field));
    g_auto(EbFilledTemplate) filled = {&field->option->templates[index],
                                       {g_strdup(before.blanks[EB_BLANK_X])}};
    commit(field, &filled);
}

static char *read_blank(const EbField *field, EbBlank blank)
{
    GtkWidget *control = control_of(field, blank);
    if (blank != EB_BLANK_NUMBER)
        return blank <= EB_BLANK_Y ? eb_quote_name(picked_text(control))
                                   : g_strdup(picked_text(control));

    const char *typed = gtk_editable_get_text(GTK_EDITABLE(control));
    double number = 0;
    return g_strdup(eb_parse_typed_number(typed, EB_TYPED_PLAIN, &number)
                        ? eb_format_exact(number).text
                        : typed);
}

static void on_blank_changed(EbField *field)
{
    if (eb_field_is_refreshing(field))
        return;

    g_auto(EbFilledTemplate) filled =
        eb_template_match(field->option->templates, eb_field_text(field));
    for (EbBlank blank = 0; blank < EB_BLANK_ALL; blank++) {
        g_autofree char *text =
            eb_template_has(filled.formula_template, blank) ? read_blank(field, blank) : NULL;
        if (text != NULL && !g_str_equal(text, filled.blanks[blank])) {
            eb_filled_template_set(&filled, blank, g_steal_pointer(&text));
            break;
        }
    }
    if (filled.formula_template == NULL)
        return;

    /* What the user picked stands, even if it does not suit; the run then says why. */
    g_autofree char *x = g_strdup(filled.blanks[EB_BLANK_X]);
    g_autofree char *y = g_strdup(filled.blanks[EB_BLANK_Y]);
    eb_filled_template_complete(&filled, field->table);
    if (g_strcmp0(x, filled.blanks[EB_BLANK_X]) != 0)
        eb_filled_template_set(&filled, EB_BLANK_X, g_steal_pointer(&x));
    if (g_strcmp0(y, filled.blanks[EB_BLANK_Y]) != 0)
        eb_filled_template_set(&filled, EB_BLANK_Y, g_steal_pointer(&y));
    g_autofree char *formula = eb_filled_template_write(&filled);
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
    for (const EbTemplate *formula_template = field->option->templates;
         formula_template->formula != NULL; formula_template++)
        g_ptr_array_add(titles, _(formula_template->title));
    g_ptr_array_add(titles, _("Own formula"));

    GtkDropDown *templates =
        eb_field_add_drop_down(field, _(field->option->label), on_template_picked);
    eb_drop_down_set_items(templates, (const char *const *)titles->pdata);
    gtk_drop_down_set_enable_search(templates, FALSE);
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

static void show_category(const EbField *field, const EbFilledTemplate *filled, EbBlank blank)
{
    GtkDropDown *drop_down = GTK_DROP_DOWN(control_of(field, blank));
    const EbColumn *column = eb_filled_template_category(filled, field->table);
    g_auto(GStrv) known = column != NULL ? eb_category_values(column) : g_new0(char *, 1);
    g_autoptr(GPtrArray) values = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    guint index = 0;

    for (char **value = known; *value != NULL; value++)
        g_ptr_array_add(values, *value);
    if (!g_ptr_array_find_with_equal_func(values, filled->blanks[blank], g_str_equal, &index)) {
        index = values->len;
        g_ptr_array_add(values, filled->blanks[blank]);
    }
    eb_drop_down_set_items(drop_down, (const char *const *)values->pdata);
    gtk_drop_down_set_selected(drop_down, index);
}

static void show_blank(const EbField *field, const EbFilledTemplate *filled, EbBlank blank)
{
    GtkWidget *control = control_of(field, blank);

    GtkWidget *row = eb_field_row_of(field, control);
    const gboolean is_there =
        field->table != NULL && eb_template_has(filled->formula_template, blank);
    gtk_widget_set_visible(row, is_there);
    if (!is_there)
        return;

    g_autofree char *name = eb_unquote_name(filled->blanks[blank]);
    if (blank <= EB_BLANK_Y) {
        eb_field_show_columns(field, BLANKS + blank, name);
    } else if (blank == EB_BLANK_NUMBER) {
        gtk_label_set_label(GTK_LABEL(gtk_widget_get_first_child(row)),
                            _(filled->formula_template->number_label));
        eb_widget_set_spoken_name(control, _(filled->formula_template->number_label));
        eb_editable_update(GTK_EDITABLE(control), filled->blanks[blank]);
    } else {
        show_category(field, filled, blank);
    }
}

static void show(EbField *field)
{
    const EbTemplate *templates = field->option->templates;
    g_auto(EbFilledTemplate) filled = eb_template_match(templates, eb_field_text(field));
    guint index = 0;
    while (templates[index].formula != NULL && &templates[index] != filled.formula_template)
        index++;

    gtk_drop_down_set_selected(GTK_DROP_DOWN(field->controls[TEMPLATE]), index);
    for (EbBlank blank = 0; blank < EB_BLANK_ALL; blank++)
        show_blank(field, &filled, blank);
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
    return eb_template_has(field->option->templates, EB_BLANK_X) && formula != NULL &&
           names_lost_column(formula->root, field->table);
}

const EbFieldKind eb_field_statistic = {build, show, is_lost};
