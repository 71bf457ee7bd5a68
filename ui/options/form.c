#include "ui/options/form.h"

#include "ui/options/field.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    SPACING = 6
};

struct _EbOptionForm {
    GtkBox parent;
    EbOptions *options;
    EbTable *table;
    EbFieldOwner owner;
    EbField *fields;
    guint n_fields;
    GPtrArray *seconds; /* of EbField *, each owned by its box */
};

enum {
    CHANGED,
    REFUSED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(EbOptionForm, eb_option_form, GTK_TYPE_BOX)

static const EbFieldKind *kind_for(const EbOption *option)
{
    static const EbFieldKind *const kinds[] = {
        [EB_OPTION_INTEGER] = &eb_field_spin,
        [EB_OPTION_NUMBER] = &eb_field_spin,
        [EB_OPTION_CHOICE] = &eb_field_choice,
        [EB_OPTION_SET] = &eb_field_set,
        [EB_OPTION_TEXT] = &eb_field_entry,
        [EB_OPTION_LIST] = &eb_field_list,
        [EB_OPTION_COLUMN] = &eb_field_column,
        [EB_OPTION_STATISTIC] = &eb_field_statistic,
        [EB_OPTION_SHEET] = &eb_field_sheet,
        [EB_OPTION_FORMULA] = &eb_field_entry,
        [EB_OPTION_DISTRIBUTION] = &eb_field_distribution,
        [EB_OPTION_FITTED_DISTRIBUTION] = &eb_field_distribution,
        [EB_OPTION_FLAG] = &eb_field_flag,
        [EB_OPTION_PICK] = &eb_field_pick,
        [EB_OPTION_COLUMNS] = &eb_field_columns,
        [EB_OPTION_TUNABLE] = &eb_field_tunable,
    };
    return option->type == EB_OPTION_NUMBER && option->step == 0 && option->slider[1] == 0
               ? &eb_field_entry
               : kinds[option->type];
}

void eb_option_form_offer_distribution(EbOptionForm *self, const char *distribution)
{
    g_free(self->owner.offered_distribution);
    self->owner.offered_distribution = g_strdup(distribution);
}

static void on_committed(gpointer form, guint index, const char *refusal)
{
    if (refusal != NULL)
        g_signal_emit(form, signals[REFUSED], 0, refusal);
    else
        g_signal_emit(form, signals[CHANGED], 0, index);
    eb_option_form_refresh(form);
}

static GtkWidget *add_group(EbOptionForm *self, const char *title)
{
    GtkWidget *expander = gtk_expander_new(title);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING);
    gtk_widget_set_margin_top(box, SPACING);
    gtk_expander_set_child(GTK_EXPANDER(expander), box);
    eb_widget_set_spoken_name(expander, title);
    gtk_box_append(GTK_BOX(self), expander);
    return box;
}

static void add_field(EbOptionForm *self, guint index, GtkWidget *parent)
{
    const EbOption *option = &eb_options_table(self->options)->options[index];
    EbField *field = &self->fields[index];
    *field = (EbField){kind_for(option), &self->owner,
                       self->options,    index,
                       option,           .box = gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING)};
    field->kind->build(field);
    gtk_widget_set_tooltip_text(field->box, _(option->help));
    gtk_box_append(GTK_BOX(parent), field->box);
}

static void add_fields(EbOptionForm *self, const char *group, GtkWidget *box)
{
    const EbOptionTable *table = eb_options_table(self->options);
    for (guint place = 0; place < table->n_options; place++) {
        const guint i = eb_option_in_place(table, place);
        if (g_strcmp0(table->options[i].group, group) == 0)
            add_field(self, i, box);
    }
}

void eb_option_form_stack_labels(EbOptionForm *self)
{
    self->owner.stacks_labels = TRUE;
}

void eb_option_form_build(EbOptionForm *self, const EbOptionTable *table)
{
    self->options = eb_options_new(table);
    self->fields = g_new0(EbField, table->n_options);
    self->n_fields = table->n_options;
    self->owner.is_refreshing = TRUE;

    add_fields(self, NULL, GTK_WIDGET(self));
    for (guint first = 0; first < table->n_options; first++) {
        const char *group = table->options[first].group;
        if (self->fields[first].kind == NULL)
            add_fields(self, group, add_group(self, _(group)));
    }
    eb_option_form_refresh(self);
}

EbOptions *eb_option_form_options(EbOptionForm *self)
{
    return self->options;
}

static gboolean is_worth_showing(const EbField *field)
{
    const gboolean has_one_choice =
        field->option->type == EB_OPTION_CHOICE && field->option->choices[1].name == NULL;
    const gboolean has_no_sheets = field->option->type == EB_OPTION_SHEET &&
                                   (field->table == NULL || field->table->sheets->len < 2);
    return !has_one_choice && !has_no_sheets && eb_options_applies(field->options, field->index);
}

static void hide_empty_groups(EbOptionForm *self)
{
    for (GtkWidget *group = gtk_widget_get_first_child(GTK_WIDGET(self)); group != NULL;
         group = gtk_widget_get_next_sibling(group)) {
        if (!GTK_IS_EXPANDER(group))
            continue;
        GtkWidget *field = gtk_widget_get_first_child(gtk_expander_get_child(GTK_EXPANDER(group)));
        while (field != NULL && !gtk_widget_get_visible(field))
            field = gtk_widget_get_next_sibling(field);
        gtk_widget_set_visible(group, field != NULL);
    }
}

void eb_option_form_open_group(EbOptionForm *self, const char *title)
{
    for (GtkWidget *group = gtk_widget_get_first_child(GTK_WIDGET(self)); group != NULL;
         group = gtk_widget_get_next_sibling(group))
        if (GTK_IS_EXPANDER(group))
            gtk_expander_set_expanded(
                GTK_EXPANDER(group),
                title != NULL &&
                    g_str_equal(gtk_expander_get_label(GTK_EXPANDER(group)), _(title)));
}

void eb_option_form_point_out(EbOptionForm *self, const char *const *names)
{
    for (guint i = 0; i < self->n_fields; i++) {
        const EbField *field = &self->fields[i];
        const gboolean is_named = g_strv_contains(names, field->option->name);
        eb_widget_set_style(field->box, "pointed-out", is_named);
        for (GtkWidget *group = gtk_widget_get_first_child(GTK_WIDGET(self));
             is_named && group != NULL; group = gtk_widget_get_next_sibling(group))
            if (GTK_IS_EXPANDER(group) &&
                gtk_expander_get_child(GTK_EXPANDER(group)) == gtk_widget_get_parent(field->box))
                gtk_expander_set_expanded(GTK_EXPANDER(group), TRUE);
    }
}

static void show_field(EbField *field)
{
    field->kind->show(field);
    gtk_widget_set_visible(field->box, is_worth_showing(field));
}

void eb_option_form_refresh(EbOptionForm *self)
{
    self->owner.is_refreshing = TRUE;
    for (guint i = 0; i < self->n_fields; i++)
        show_field(&self->fields[i]);
    for (guint i = 0; i < self->seconds->len; i++)
        show_field(self->seconds->pdata[i]);
    hide_empty_groups(self);
    self->owner.is_refreshing = FALSE;
}

static void forget_second(GtkWidget *box, EbField *field)
{
    g_ptr_array_remove(EB_OPTION_FORM(field->owner->data)->seconds, field);
}

static void free_second(gpointer data)
{
    g_object_unref(((EbField *)data)->owner->data);
    g_free(data);
}

GtkWidget *eb_option_form_new_control(EbOptionForm *self, const char *name)
{
    guint index = 0;
    if (!eb_options_find(self->options, name, &index))
        return NULL;

    const EbField *first = &self->fields[index];
    EbField *field = g_new(EbField, 1);
    *field = (EbField){first->kind,       &self->owner,
                       self->options,     index,
                       first->option,     self->table,
                       .is_in_bar = TRUE, .box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING)};
    g_object_ref(self);
    g_object_set_data_full(G_OBJECT(field->box), "eb-field", field, free_second);
    g_signal_connect(field->box, "destroy", G_CALLBACK(forget_second), field);
    g_ptr_array_add(self->seconds, field);

    self->owner.is_refreshing = TRUE;
    field->kind->build(field);
    gtk_widget_set_tooltip_text(field->box, _(field->option->help));
    show_field(field);
    self->owner.is_refreshing = FALSE;
    return field->box;
}

void eb_option_form_wait_for(EbOptionForm *self, gboolean (*is_busy)(gpointer worker),
                             gpointer worker)
{
    self->owner.is_busy = is_busy;
    self->owner.worker = worker;
}

gboolean eb_option_form_continues_slide(EbOptionForm *self)
{
    return self->owner.continues_slide;
}

void eb_option_form_set_table(EbOptionForm *self, const EbTable *table)
{
    g_autoptr(EbTable) before = self->table;
    self->table = eb_table_ref(table);
    for (guint i = 0; i < self->n_fields; i++)
        self->fields[i].table = table;
    for (guint i = 0; i < self->seconds->len; i++)
        ((EbField *)self->seconds->pdata[i])->table = table;
}

gboolean eb_option_form_names_lost_column(EbOptionForm *self, guint index)
{
    const EbField *field = &self->fields[index];
    return field->kind->is_lost != NULL && field->kind->is_lost(field);
}

void eb_option_form_insert(EbOptionForm *self, guint index, const char *text)
{
    EbField *field = &self->fields[index];
    GtkEditable *entry = GTK_EDITABLE(field->controls[0]);
    int position = gtk_editable_get_position(entry);

    gtk_editable_insert_text(entry, text, -1, &position);
    eb_field_commit(field, gtk_editable_get_text(entry));
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(entry));
    gtk_editable_set_position(entry, position - g_str_has_suffix(text, "()"));
}

static void dispose(GObject *object)
{
    /* An entry commits as it loses the focus, which it also does on its way out. */
    EB_OPTION_FORM(object)->owner.is_refreshing = TRUE;
    G_OBJECT_CLASS(eb_option_form_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    EbOptionForm *self = EB_OPTION_FORM(object);
    g_clear_pointer(&self->options, eb_options_free);
    g_clear_pointer(&self->table, eb_table_unref);
    g_free(self->owner.offered_distribution);
    g_free(self->fields);
    g_ptr_array_unref(self->seconds);
    G_OBJECT_CLASS(eb_option_form_parent_class)->finalize(object);
}

static void eb_option_form_class_init(EbOptionFormClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    signals[CHANGED] = eb_signal_new(class, "changed", G_TYPE_UINT);
    signals[REFUSED] = eb_signal_new(class, "refused", G_TYPE_STRING);
}

static void eb_option_form_init(EbOptionForm *self)
{
    self->owner = (EbFieldOwner){on_committed, self};
    self->seconds = g_ptr_array_new();
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", SPACING, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "options");
}
