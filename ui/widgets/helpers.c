#include "ui/widgets/helpers.h"

#include "core/base/typed-names.h"

enum {
    MOST_WITHOUT_SEARCH = 15
};

void eb_widget_set_spoken_name(GtkWidget *widget, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

GtkWidget *eb_label_new(const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);
    if (style != NULL)
        gtk_widget_add_css_class(label, style);
    return label;
}

/* Without a least width, GTK 4.8 takes that of the widest letter, and not always the same. */
GtkWidget *eb_paragraph_new(const char *text, const char *style)
{
    GtkWidget *label = eb_label_new(text, style);
    g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "width-chars", 6,
                 "max-width-chars", 10, NULL);
    return label;
}

/* GTK 4.8 mismeasures a wrapped label that ends in a space. */
void eb_label_update(GtkLabel *label, const char *text)
{
    g_autofree char *trimmed = g_strchomp(g_strdup(text));
    if (!g_str_equal(gtk_label_get_label(label), trimmed))
        gtk_label_set_label(label, trimmed);
}

void eb_editable_update(GtkEditable *editable, const char *text)
{
    if (!g_str_equal(gtk_editable_get_text(editable), text))
        gtk_editable_set_text(editable, text);
}

static void set_up_item(GtkSignalListItemFactory *factory, GtkListItem *item, gpointer is_in_button)
{
    GtkWidget *label = eb_label_new("", NULL);
    if (is_in_button != NULL)
        g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 28, NULL);
    gtk_list_item_set_child(item, label);
}

static void bind_item(GtkSignalListItemFactory *factory, GtkListItem *item, gpointer unused)
{
    g_autofree char *text =
        eb_excerpt(gtk_string_object_get_string(gtk_list_item_get_item(item)), 70);
    gtk_label_set_label(GTK_LABEL(gtk_list_item_get_child(item)), text);
}

static GtkListItemFactory *new_factory(gboolean is_in_button)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), GINT_TO_POINTER(is_in_button));
    g_signal_connect(factory, "bind", G_CALLBACK(bind_item), NULL);
    return factory;
}

void eb_drop_down_prepare(GtkDropDown *drop_down, const char *spoken_name)
{
    g_autoptr(GtkExpression) text =
        gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string");
    g_autoptr(GtkListItemFactory) in_button = new_factory(TRUE);
    g_autoptr(GtkListItemFactory) in_list = new_factory(FALSE);

    gtk_drop_down_set_expression(drop_down, text);
    gtk_drop_down_set_factory(drop_down, in_button);
    gtk_drop_down_set_list_factory(drop_down, in_list);
    eb_widget_set_spoken_name(GTK_WIDGET(drop_down), spoken_name);
    /* The focus goes to the button inside, which GTK 4.8 leaves without a name. */
    eb_widget_set_spoken_name(gtk_widget_get_first_child(GTK_WIDGET(drop_down)), spoken_name);
}

GtkWidget *eb_drop_down_new(const char *spoken_name)
{
    GtkWidget *drop_down = gtk_drop_down_new(NULL, NULL);
    eb_drop_down_prepare(GTK_DROP_DOWN(drop_down), spoken_name);
    return drop_down;
}

static gboolean holds_items(GListModel *list, const char *const *items, guint n_items)
{
    if (list == NULL || g_list_model_get_n_items(list) != n_items)
        return FALSE;
    for (guint i = 0; i < n_items; i++)
        if (!g_str_equal(gtk_string_list_get_string(GTK_STRING_LIST(list), i), items[i]))
            return FALSE;
    return TRUE;
}

void eb_drop_down_set_items(GtkDropDown *drop_down, const char *const *items)
{
    const guint n_items = g_strv_length((char **)items);
    if (holds_items(gtk_drop_down_get_model(drop_down), items, n_items))
        return;

    g_autoptr(GtkStringList) list = gtk_string_list_new(items);
    gtk_drop_down_set_model(drop_down, G_LIST_MODEL(list));
    gtk_drop_down_set_enable_search(drop_down, n_items > MOST_WITHOUT_SEARCH);
}

GtkToggleButton *eb_tab_new(const char *label, GtkToggleButton *first)
{
    return g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "has-frame", FALSE,
                        "focus-on-click", FALSE, "group", first, "active", first == NULL, NULL);
}

void eb_widget_remove_children(GtkWidget *widget)
{
    GtkWidget *child = NULL;
    while ((child = gtk_widget_get_first_child(widget)) != NULL)
        gtk_widget_unparent(child);
}

guint eb_signal_new(gpointer class, const char *name, GType argument)
{
    return g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, argument != G_TYPE_NONE, argument);
}

void eb_widget_set_style(GtkWidget *widget, const char *style, gboolean is_on)
{
    if (is_on == gtk_widget_has_css_class(widget, style))
        return;
    if (is_on)
        gtk_widget_add_css_class(widget, style);
    else
        gtk_widget_remove_css_class(widget, style);
}

/* The button inside a menu button has the focus, and its parent has the tooltip. */
static void name_icon_button(GtkWidget *button)
{
    GtkWidget *parent = gtk_widget_get_parent(button);
    const gboolean is_inner = GTK_IS_MENU_BUTTON(parent);
    const char *tooltip = gtk_widget_get_tooltip_text(is_inner ? parent : button);
    if (tooltip == NULL || (!is_inner && gtk_button_get_icon_name(GTK_BUTTON(button)) == NULL))
        return;
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    eb_widget_set_spoken_name(button, tooltip);
    if (is_inner)
        eb_widget_set_spoken_name(parent, tooltip);
}

void eb_widget_name_icon_buttons(GtkWidget *root)
{
    if (GTK_IS_BUTTON(root))
        name_icon_button(root);
    for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        eb_widget_name_icon_buttons(child);
}

gboolean eb_widget_is_presented(GtkWidget *widget)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    return root != NULL && gtk_widget_has_css_class(GTK_WIDGET(root), EB_STYLE_PRESENTING);
}
