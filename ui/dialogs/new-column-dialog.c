#include "ui/dialogs/new-column-dialog.h"

#include "core/base/limits.h"
#include "core/base/typed-names.h"
#include "core/run/shaping-options.h"
#include "ui/options/form.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    MOST_MENU_COLUMNS = 200
};

typedef enum {
    NAME,
    KIND,
    FORMULA,
    LAW,
    ROWS,
    N_OPTIONS
} Option;

typedef enum {
    DERIVED,
    SIMULATED,
    EMPTY,
} Kind;

static const EbChoice kinds[] = {
    [DERIVED] = {"formula", N_("By formula")},
    [SIMULATED] = {"simulated", N_("Simulated")},
    [EMPTY] = {"empty", N_("Empty")},
    {NULL},
};

/* Only a new table is given a number of rows. */
static gboolean is_new_table(const EbOptions *options)
{
    return eb_options_is_set(options, ROWS);
}

static gboolean is_open_table(const EbOptions *options)
{
    return !is_new_table(options);
}

static gboolean is_derived(const EbOptions *options)
{
    return eb_options_choice(options, KIND) == DERIVED;
}

static gboolean is_simulated(const EbOptions *options)
{
    return eb_options_choice(options, KIND) == SIMULATED;
}

static const EbOption declarations[N_OPTIONS] = {
    [NAME] = {"name", N_("Name"), N_("What the new column is called."), .type = EB_OPTION_TEXT},
    [KIND] = {"kind", N_("Values"), N_("Where the values come from."), .type = EB_OPTION_CHOICE,
              .fallback = "formula", .choices = kinds, .applies = is_open_table},
    [FORMULA] = {"formula", N_("Formula"),
                 N_("Worked out row by row; mean(x) and its like use all rows."),
                 .type = EB_OPTION_FORMULA, .unset = N_("such as log(x), or (x - mean(x)) / sd(x)"),
                 .applies = is_derived},
    [LAW] = {"distribution", N_("Distribution"), N_("What the values are drawn from."),
             .type = EB_OPTION_DISTRIBUTION, .fallback = "normal(0, 1)", .applies = is_simulated},
    [ROWS] = {"rows", N_("Rows"), N_("How many values are drawn."), .type = EB_OPTION_INTEGER,
              .fallback = "200", .low = 1, .high = EB_MAX_CELLS, .step = 50,
              .applies = is_new_table},
};

static const EbOptionTable option_table = {declarations, N_OPTIONS};

struct _EbNewColumnDialog {
    AdwWindow parent;
    EbDataset *dataset;
    EbColumnHome home;
    gboolean is_waiting;

    EbBanner *banner;
    EbOptionForm *form;
    GtkWidget *aids;
    GtkMenuButton *column_menu;
    GtkMenuButton *function_menu;
    GtkWidget *add;
};

G_DEFINE_FINAL_TYPE(EbNewColumnDialog, eb_new_column_dialog, ADW_TYPE_WINDOW)

static void on_add(EbNewColumnDialog *self)
{
    /* A field that is still being typed in gives up its text as the focus leaves it. */
    gtk_widget_grab_focus(self->add);

    const EbOptions *options = eb_option_form_options(self->form);
    const char *const formulas[] = {[DERIVED] = eb_options_text(options, FORMULA),
                                    [SIMULATED] = eb_options_text(options, LAW),
                                    [EMPTY] = "NA"};
    const char *formula = formulas[eb_options_choice(options, KIND)];
    const char *name = eb_options_text(options, NAME);
    const gboolean is_new = self->home == EB_COLUMN_IN_NEW_TABLE;
    g_autoptr(EbOptions) shaping = is_new ? eb_options_new(&eb_shaping_options)
                                          : eb_options_copy(eb_dataset_shaping(self->dataset));
    if (*formula == '\0') {
        eb_banner_show(self->banner, _("Write a formula, or choose other values."));
        return;
    }

    eb_shaping_add_column(shaping, is_simulated(options) ? EB_SHAPING_SIMULATE : EB_SHAPING_DERIVE,
                          *name != '\0' ? name : formula, formula);
    self->is_waiting = TRUE;
    if (is_new) {
        eb_options_set(shaping, EB_SHAPING_ROWS, eb_options_text(options, ROWS), NULL);
        eb_dataset_create(self->dataset, _("Simulated data"), shaping);
    } else {
        eb_dataset_reshape(self->dataset, shaping);
    }
}

static gboolean on_enter(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    if (!GTK_IS_TEXT(gtk_window_get_focus(GTK_WINDOW(widget))))
        return FALSE;
    on_add(EB_NEW_COLUMN_DIALOG(widget));
    return TRUE;
}

static void on_data_changed(EbNewColumnDialog *self)
{
    if (self->is_waiting)
        gtk_window_destroy(GTK_WINDOW(self));
}

/* The message belongs here, so the window is not told of it. */
static gboolean on_data_failed(EbNewColumnDialog *self, const char *message)
{
    eb_banner_show(self->banner, message);
    return TRUE;
}

static void on_option_changed(EbNewColumnDialog *self)
{
    eb_banner_show(self->banner, NULL);
    gtk_widget_set_visible(self->aids, is_derived(eb_option_form_options(self->form)));
}

static void on_option_refused(EbNewColumnDialog *self, const char *message)
{
    eb_banner_show(self->banner, message);
}

static void insert(GtkWidget *widget, const char *action, GVariant *text)
{
    eb_option_form_insert(EB_NEW_COLUMN_DIALOG(widget)->form, FORMULA,
                          g_variant_get_string(text, NULL));
}

static void offer(GMenu *menu, const char *label, const char *text)
{
    g_autoptr(GString) plain = g_string_new(label);
    g_string_replace(plain, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(plain->str, NULL);
    g_menu_item_set_action_and_target(item, "dialog.insert", "s", text);
    g_menu_append_item(menu, item);
}

static void fill_menus(EbNewColumnDialog *self, const EbTable *table)
{
    static const char *const functions[] = {"log",    "exp",   "sqrt", "abs", "round",
                                            "ifelse", "is.na", "mean", "sd",  "median"};
    g_autoptr(GMenu) columns = g_menu_new();
    g_autoptr(GMenu) calls = g_menu_new();

    for (guint i = 0; i < MIN(table->columns->len, MOST_MENU_COLUMNS); i++) {
        g_autofree char *label = eb_excerpt(eb_table_column(table, i)->name, 50);
        g_autofree char *name = eb_quote_name(eb_table_column(table, i)->name);
        offer(columns, label, name);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(functions); i++) {
        g_autofree char *call = g_strconcat(functions[i], "()", NULL);
        offer(calls, call, call);
    }
    gtk_menu_button_set_menu_model(self->column_menu, G_MENU_MODEL(columns));
    gtk_menu_button_set_menu_model(self->function_menu, G_MENU_MODEL(calls));
}

static char *find_free_name(const EbTable *table)
{
    for (guint number = 1;; number++) {
        g_autofree char *name = number == 1 ? g_strdup("new") : g_strdup_printf("new%u", number);
        if (eb_table_find(table, name, NULL) == NULL)
            return g_steal_pointer(&name);
    }
}

void eb_new_column_dialog_present(GtkWindow *parent, EbDataset *dataset, EbColumnHome home)
{
    EbNewColumnDialog *self =
        g_object_new(EB_TYPE_NEW_COLUMN_DIALOG, "transient-for", parent, NULL);
    EbOptions *options = eb_option_form_options(self->form);
    self->dataset = g_object_ref(dataset);
    self->home = home;

    if (home == EB_COLUMN_IN_NEW_TABLE) {
        eb_options_set_all(
            options, (const char *const[]){"name", "x", "kind", "simulated", "rows", "200", NULL},
            NULL);
        gtk_window_set_title(GTK_WINDOW(self), _("Simulate a Sample"));
        gtk_button_set_label(GTK_BUTTON(self->add), _("Simulate"));
    } else {
        g_autofree char *name = find_free_name(eb_dataset_table(dataset));
        eb_options_set(options, NAME, name, NULL);
        fill_menus(self, eb_dataset_table(dataset));
    }
    eb_option_form_refresh(self->form);
    on_option_changed(self);
    g_signal_connect_object(dataset, "changed", G_CALLBACK(on_data_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(dataset, "failed", G_CALLBACK(on_data_failed), self, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_child_focus(GTK_WIDGET(self->form), GTK_DIR_TAB_FORWARD);
}

static void dispose(GObject *object)
{
    EbNewColumnDialog *self = EB_NEW_COLUMN_DIALOG(object);
    if (self->dataset != NULL)
        g_signal_handlers_disconnect_by_data(self->dataset, self);
    g_clear_object(&self->dataset);
    G_OBJECT_CLASS(eb_new_column_dialog_parent_class)->dispose(object);
}

static void eb_new_column_dialog_class_init(EbNewColumnDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;

    g_type_ensure(EB_TYPE_BANNER);
    g_type_ensure(EB_TYPE_OPTION_FORM);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                EB_RESOURCE("ui/new-column-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbNewColumnDialog, banner);
    gtk_widget_class_bind_template_child(widget_class, EbNewColumnDialog, form);
    gtk_widget_class_bind_template_child(widget_class, EbNewColumnDialog, aids);
    gtk_widget_class_bind_template_child(widget_class, EbNewColumnDialog, column_menu);
    gtk_widget_class_bind_template_child(widget_class, EbNewColumnDialog, function_menu);
    gtk_widget_class_bind_template_child(widget_class, EbNewColumnDialog, add);
    gtk_widget_class_bind_template_callback(widget_class, on_add);
    gtk_widget_class_bind_template_callback(widget_class, on_option_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_option_refused);
    gtk_widget_class_install_action(widget_class, "dialog.insert", "s", insert);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void eb_new_column_dialog_init(EbNewColumnDialog *self)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("Return|KP_Enter"),
                         gtk_callback_action_new(on_enter, NULL, NULL)));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);

    gtk_widget_init_template(GTK_WIDGET(self));
    eb_option_form_build(self->form, &option_table);
    eb_widget_name_icon_buttons(GTK_WIDGET(self));
}
