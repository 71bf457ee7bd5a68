/* The table view as a scrollable widget. */
#include "ui/table/table-view-private.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY
};

static gboolean get_border(GtkScrollable *scrollable, GtkBorder *border)
{
    const EbTableView *self = (const EbTableView *)scrollable;
    *border = (GtkBorder){.left = (gint16)self->gutter_width, .top = (gint16)self->head_height};
    return TRUE;
}

static void init_scrollable(GtkScrollableInterface *interface)
{
    interface->get_border = get_border;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(EbTableView, eb_table_view, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, init_scrollable))

static void configure(EbTableView *self, GtkOrientation orientation, double count, int size,
                      int room)
{
    GtkAdjustment *adjustment = self->adjustments[orientation];
    const double page = MAX(room, 1);
    g_signal_handlers_block_by_func(adjustment, eb_table_view_fill_cells, self);
    gtk_adjustment_configure(adjustment, gtk_adjustment_get_value(adjustment), 0,
                             MAX(count * size, page), size, page - size, page);
    g_signal_handlers_unblock_by_func(adjustment, eb_table_view_fill_cells, self);
}

static void fit_adjustments(EbTableView *self)
{
    eb_table_view_measure_cells(self);
    configure(self, GTK_ORIENTATION_HORIZONTAL, self->table->columns->len, self->column_width,
              gtk_widget_get_width(GTK_WIDGET(self)) - self->gutter_width);
    configure(self, GTK_ORIENTATION_VERTICAL, (double)eb_table_view_count_rows(self),
              self->row_height, gtk_widget_get_height(GTK_WIDGET(self)) - self->head_height);
}

static void refit(EbTableView *self)
{
    if (self->shaped == NULL)
        return;
    fit_adjustments(self);
    eb_table_view_make_cells(self);
}

void eb_table_view_show(EbTableView *self, const EbShaped *shaped)
{
    g_autoptr(EbShaped) before = self->shaped;
    self->shaped = eb_shaped_ref(shaped);
    self->table = shaped->shown;
    if (!gtk_widget_get_visible(self->editor))
        self->cursor = eb_table_view_keep_within(self, self->cursor);
    self->must_reveal_cursor |= self->cursor.row >= self->table->n_rows;
    fit_adjustments(self);
    eb_table_view_make_cells(self);
}

static gboolean catch_up(gpointer data)
{
    EbTableView *self = data;
    self->catching_up = 0;
    if (self->must_reveal_cursor)
        eb_table_view_reveal_cursor(self);
    self->must_reveal_cursor = FALSE;
    if (!eb_table_view_has_right_cells(self))
        eb_table_view_make_cells(self);
    return G_SOURCE_REMOVE;
}

/* It only places the cells. To add or restyle one here would queue a resize in the middle of the
 * layout, and GTK would then not draw the view at all. */
static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    EbTableView *self = EB_TABLE_VIEW(widget);
    if (self->table == NULL)
        return;

    fit_adjustments(self);
    eb_table_view_place_cells(self);
    if ((self->must_reveal_cursor || !eb_table_view_has_right_cells(self)) &&
        self->catching_up == 0)
        self->catching_up = g_idle_add_full(G_PRIORITY_HIGH, catch_up, self, NULL);
}

static void adopt_adjustment(EbTableView *self, GtkOrientation orientation, GtkAdjustment *given)
{
    GtkAdjustment *adjustment = given != NULL ? given : gtk_adjustment_new(0, 0, 0, 0, 0, 0);
    g_object_ref_sink(adjustment);
    if (self->adjustments[orientation] != NULL)
        g_signal_handlers_disconnect_by_data(self->adjustments[orientation], self);
    g_clear_object(&self->adjustments[orientation]);
    self->adjustments[orientation] = adjustment;
    g_signal_connect_object(adjustment, "value-changed", G_CALLBACK(eb_table_view_fill_cells), self,
                            G_CONNECT_SWAPPED);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        adopt_adjustment(EB_TABLE_VIEW(object), id - PROP_HADJUSTMENT, g_value_get_object(value));
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        g_value_set_object(value, EB_TABLE_VIEW(object)->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&EB_TABLE_VIEW(object)->catching_up, g_source_remove);
    EB_TABLE_VIEW(object)->table = NULL;
    g_clear_pointer(&EB_TABLE_VIEW(object)->shaped, eb_shaped_unref);
    g_clear_pointer(&EB_TABLE_VIEW(object)->lit, eb_row_set_unref);
    eb_widget_remove_children(GTK_WIDGET(object));
    G_OBJECT_CLASS(eb_table_view_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    EbTableView *self = EB_TABLE_VIEW(object);
    g_array_unref(self->cells);
    g_array_unref(self->heads);
    g_array_unref(self->numbers);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    g_clear_object(&self->adjustments[GTK_ORIENTATION_VERTICAL]);
    G_OBJECT_CLASS(eb_table_view_parent_class)->finalize(object);
}

static void eb_table_view_class_init(EbTableViewClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    object_class->set_property = set_property;
    object_class->get_property = get_property;
    object_class->dispose = dispose;
    object_class->finalize = finalize;
    widget_class->size_allocate = size_allocate;
    gtk_widget_class_set_css_name(widget_class, "tableview");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);

    eb_signal_new(class, "typed", G_TYPE_STRING);
    eb_signal_new(class, "moved", G_TYPE_NONE);
    eb_signal_new(class, "pointed", G_TYPE_UINT);
    eb_signal_new(class, "heading-pressed", G_TYPE_NONE);
    eb_signal_new(class, "menu-wanted", G_TYPE_NONE);
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
}

static void eb_table_view_init(EbTableView *self)
{
    eb_appearance_watch(self, G_CALLBACK(refit));
    GtkWidget *widget = GTK_WIDGET(self);
    self->cells = g_array_new(FALSE, TRUE, sizeof(EbTableSlot));
    self->heads = g_array_new(FALSE, TRUE, sizeof(EbTableSlot));
    self->numbers = g_array_new(FALSE, TRUE, sizeof(EbTableSlot));
    self->corner = g_object_new(ADW_TYPE_BIN, "css-name", "corner", NULL);
    gtk_widget_set_parent(self->corner, widget);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_widget_set_focusable(widget, TRUE);
    eb_widget_set_spoken_name(widget, _("Data table"));
    eb_table_view_add_editor(self);
    eb_table_view_listen(self);
}
