#include "ui/options/slider.h"

#include "core/base/number-format.h"

#include <math.h>

enum {
    MOST_EVEN_STOPS = 101,
    /* A result that takes longer is not waited for. */
    LONGEST_WAIT = G_USEC_PER_SEC / 2
};

struct _EbSlider {
    GtkScale parent;
    EbField *field;
    void (*commit)(EbField *field, EbSlider *slider, double value);
    GArray *stops; /* of double, rising; the scale's value is an index */

    gboolean is_held;
    gboolean has_moved; /* the option, since it was taken hold of */
    guint tick;         /* while the option lags behind */
    gint64 committed_at;
};

G_DEFINE_FINAL_TYPE(EbSlider, eb_slider, GTK_TYPE_SCALE)

static double stop_at(const EbSlider *self, guint index)
{
    return g_array_index(self->stops, double, MIN(index, self->stops->len - 1));
}

static void commit_stop(EbSlider *self)
{
    EbFieldOwner *owner = self->field->owner;
    g_autofree char *before = g_strdup(eb_field_text(self->field));
    owner->continues_slide = self->is_held && self->has_moved;
    self->commit(self->field, self, stop_at(self, (guint)gtk_range_get_value(GTK_RANGE(self))));
    owner->continues_slide = FALSE;
    self->has_moved |= !g_str_equal(before, eb_field_text(self->field));
    self->committed_at = g_get_monotonic_time();
}

/* Each value may show its result before the next replaces it, or a steady slide would show none. */
static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    EbSlider *self = EB_SLIDER(widget);
    const EbFieldOwner *owner = self->field->owner;
    if (owner->is_busy != NULL && owner->is_busy(owner->worker) &&
        g_get_monotonic_time() - self->committed_at < LONGEST_WAIT)
        return G_SOURCE_CONTINUE;
    commit_stop(self);
    self->tick = 0;
    return G_SOURCE_REMOVE;
}

static void on_moved(EbSlider *self)
{
    if (eb_field_is_refreshing(self->field))
        return;
    if (!self->is_held)
        commit_stop(self);
    else if (self->tick == 0)
        self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
}

static void let_go(EbSlider *self)
{
    if (self->tick != 0) {
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->tick);
        if (!eb_field_is_refreshing(self->field))
            commit_stop(self);
    }
    self->tick = 0;
    self->is_held = self->has_moved = FALSE;
}

/* A gesture would be cancelled as soon as the scale's own takes the press. */
static gboolean on_event(EbSlider *self, GdkEvent *event)
{
    const GdkEventType type = gdk_event_get_event_type(event);
    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
        self->is_held = TRUE;
    else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL)
        let_go(self);
    return FALSE;
}

static void add_stop(EbSlider *self, double value)
{
    eb_parse_number(eb_format_digits(value, 14).text, &value);
    g_array_append_val(self->stops, value);
}

static void add_growing_stops(EbSlider *self, double low, double high, gboolean is_whole)
{
    static const double leads[] = {1,   1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.2,
                                   2.5, 3,   3.5, 4,   4.5, 5,   6,   7,   8, 9};
    for (int power = eb_decimal_exponent(low); power <= eb_decimal_exponent(high); power++) {
        for (gsize i = 0; i < G_N_ELEMENTS(leads); i++) {
            const double value = leads[i] * pow(10, power);
            if (value > low * (1 - 1e-9) && value < high * (1 + 1e-9) &&
                (!is_whole || fabs(value - round(value)) < 1e-6))
                add_stop(self, value);
        }
    }
}

void eb_slider_set_range(EbSlider *self, double low, double high, double step)
{
    const double n_steps = step > 0 ? round((high - low) / step) : INFINITY;
    g_array_set_size(self->stops, 0);
    if (n_steps >= MOST_EVEN_STOPS)
        add_growing_stops(self, low, high, step >= 1);
    for (int i = 0; n_steps < MOST_EVEN_STOPS && i <= n_steps; i++)
        add_stop(self, (round(low / step) + i) * step);
    if (self->stops->len == 0)
        add_stop(self, low);
    gtk_range_set_range(GTK_RANGE(self), 0, self->stops->len - 1);
}

gboolean eb_slider_reaches(EbSlider *self, double value)
{
    return self->stops->len > 0 && value >= stop_at(self, 0) && value <= stop_at(self, G_MAXUINT);
}

void eb_slider_show(EbSlider *self, double value)
{
    guint nearest = 0;
    for (guint i = 0; i < self->stops->len; i++)
        if (fabs(stop_at(self, i) - value) < fabs(stop_at(self, nearest) - value))
            nearest = i;
    if (!self->is_held)
        gtk_range_set_value(GTK_RANGE(self), nearest);
    /* The scale's own number is only an index. */
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                   eb_format_brief(value).text, -1);
}

EbSlider *eb_slider_new(EbField *field,
                        void (*commit)(EbField *field, EbSlider *slider, double value))
{
    EbSlider *self = g_object_new(EB_TYPE_SLIDER, "round-digits", 0, "focus-on-click", FALSE,
                                  "hexpand", TRUE, NULL);
    self->field = field;
    self->commit = commit;
    gtk_range_set_increments(GTK_RANGE(self), 1, 5);
    g_signal_connect(self, "value-changed", G_CALLBACK(on_moved), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(let_go), NULL);
    return self;
}

static void finalize(GObject *object)
{
    g_array_unref(EB_SLIDER(object)->stops);
    G_OBJECT_CLASS(eb_slider_parent_class)->finalize(object);
}

static void eb_slider_class_init(EbSliderClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

/* The wheel is for the sidebar that the slider lies in. */
static void ignore_wheel(GtkWidget *widget)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) each = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(each))
            gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(each), GTK_PHASE_NONE);
    }
}

static void eb_slider_init(EbSlider *self)
{
    GtkEventController *events = gtk_event_controller_legacy_new();
    self->stops = g_array_new(FALSE, FALSE, sizeof(double));
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(events, "event", G_CALLBACK(on_event), self);
    gtk_widget_add_controller(GTK_WIDGET(self), events);
    ignore_wheel(GTK_WIDGET(self));
}
