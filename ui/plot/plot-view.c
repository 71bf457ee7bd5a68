#include "ui/plot/plot-view.h"

#include "plots/engine/hit-test.h"
#include "ui/plot/zoom.h"
#include "ui/widgets/helpers.h"

#include <math.h>

static const double wheel_factor = 1.2;
static const double key_pan = 30;

struct _EbPlotView {
    GtkWidget parent;
    EbPicture *picture;
    GtkWidget *bubble;
    int width; /* as last announced */
    int height;

    gboolean has_pointer;
    graphene_point_t pointer;
    graphene_point_t marked; /* where the bubble points, while it shows */

    /* A drag keeps the scale that it began with, whatever is painted meanwhile. */
    gboolean is_gripping;
    gboolean has_moved;
    EbGrip grip;
    EbScale grip_scales[2];
    double grip_x;
    double grip_y;

    const char *tool_cursor;
    EbBox band; /* without a width if there is none */

    EbZoom zoom;
    gboolean is_panning;
    graphene_point_t panned; /* since the drag began */
};

enum {
    REFRAMED,
    GRABBED,
    DRAGGED,
    DROPPED,
    PICKED,
    POINTED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(EbPlotView, eb_plot_view, GTK_TYPE_WIDGET)

double eb_plot_view_stretch(EbPlotView *self)
{
    return MAX(self->width, 1) / self->picture->layout->width;
}

static EbHit find_hit(EbPlotView *self, double x, double y)
{
    if (self->picture == NULL)
        return (EbHit){0};
    return eb_hit_find(self->picture->layout, x / eb_plot_view_stretch(self),
                       y / eb_plot_view_stretch(self));
}

static gboolean is_handle(const EbHit *hit)
{
    return hit->layer != NULL && hit->layer->kind == EB_LAYER_HANDLES;
}

static const EbPlacedPanel *find_plane(EbPlotView *self, double x, double y)
{
    return self->picture != NULL
               ? eb_hit_find_plane(self->picture->layout, x / eb_plot_view_stretch(self),
                                   y / eb_plot_view_stretch(self))
               : NULL;
}

static const char *choose_cursor(EbPlotView *self, const EbHit *hit)
{
    if (self->tool_cursor != NULL)
        return self->tool_cursor;
    if (self->is_gripping || is_handle(hit))
        return (self->is_gripping ? self->grip : hit->layer->grip).is_in_plane ? "move"
                                                                               : "ew-resize";
    if (self->has_pointer && find_plane(self, self->pointer.x, self->pointer.y) != NULL)
        return "crosshair";
    return hit->layer != NULL && hit->layer->is_pickable ? "pointer" : NULL;
}

static void read_out(EbPlotView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const EbHit hit = self->has_pointer && !self->is_gripping && self->tool_cursor == NULL &&
                              self->band.width == 0
                          ? find_hit(self, self->pointer.x, self->pointer.y)
                          : (EbHit){0};

    gtk_widget_set_cursor_from_name(widget, choose_cursor(self, &hit));
    gtk_widget_set_visible(self->bubble, hit.layer != NULL);
    if (hit.layer == NULL)
        return;

    g_autofree char *text = eb_hit_describe(&hit);
    eb_label_update(GTK_LABEL(self->bubble), text);
    self->marked = GRAPHENE_POINT_INIT((float)(hit.x * eb_plot_view_stretch(self)),
                                       (float)(hit.y * eb_plot_view_stretch(self)));
    gtk_widget_queue_allocate(widget);
    gtk_widget_queue_draw(widget);
}

void eb_plot_view_set_tool_cursor(EbPlotView *self, const char *cursor)
{
    self->tool_cursor = cursor;
    read_out(self);
}

void eb_plot_view_set_band(EbPlotView *self, const EbBox *band)
{
    self->band = band != NULL ? *band : (EbBox){0};
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_motion(EbPlotView *self, double x, double y)
{
    self->has_pointer = TRUE;
    self->pointer = GRAPHENE_POINT_INIT((float)x, (float)y);
    read_out(self);

    const EbHit hit =
        self->is_gripping || self->tool_cursor != NULL ? (EbHit){0} : find_hit(self, x, y);
    if (hit.layer != NULL && hit.layer->follows_pointer)
        g_signal_emit(
            self, signals[POINTED], 0,
            &(EbSteering){1, {hit.layer->grip.parameter}, {hit.mark.key}, .is_click = TRUE});
}

static void on_leave(EbPlotView *self)
{
    self->has_pointer = FALSE;
    read_out(self);
}

static void pick(EbPlotView *self, const EbHit *hit, double x, double y)
{
    const EbPlacedPanel *plane = find_plane(self, x, y);
    EbSteering steering = {0};
    if (hit->layer != NULL && hit->layer->is_pickable)
        steering = (EbSteering){1, {hit->layer->grip.parameter}, {hit->mark.key}};
    else if (plane != NULL)
        steering = eb_grip_steering(plane->panel->grip, &plane->x, &plane->y,
                                    x / eb_plot_view_stretch(self), y / eb_plot_view_stretch(self));
    steering.is_click = TRUE;
    if (steering.n > 0)
        g_signal_emit(self, signals[PICKED], 0, &steering);
}

static void on_drag_begin(EbPlotView *self, double x, double y, GtkGesture *gesture)
{
    const EbHit hit = find_hit(self, x, y);
    const gboolean is_gripping = is_handle(&hit);
    self->is_gripping = is_gripping;
    self->has_moved = FALSE;
    self->is_panning = !is_gripping && eb_zoom_is_in(&self->zoom);
    self->panned = GRAPHENE_POINT_INIT(0, 0);
    /* The keys that zoom and copy then go to this plot. */
    gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_gesture_set_state(gesture, is_gripping || self->is_panning ? GTK_EVENT_SEQUENCE_CLAIMED
                                                                   : GTK_EVENT_SEQUENCE_DENIED);
    if (!is_gripping && !self->is_panning)
        pick(self, &hit, x, y);
    if (!is_gripping)
        return;

    self->grip = hit.layer->grip;
    self->grip_scales[0] = hit.placed->x;
    self->grip_scales[1] = hit.placed->y;
    self->grip_x = hit.x;
    self->grip_y = hit.y;
    read_out(self);
}

static void pan(EbPlotView *self, double across, double down)
{
    if (self->picture == NULL)
        return;
    eb_zoom_pan(&self->zoom, self->picture->layout, across / eb_plot_view_stretch(self),
                down / eb_plot_view_stretch(self));
    g_signal_emit(self, signals[REFRAMED], 0);
}

static void zoom_about(EbPlotView *self, double factor, double x, double y)
{
    if (self->picture != NULL)
        eb_zoom_by(&self->zoom, self->picture->layout, factor, x / eb_plot_view_stretch(self),
                   y / eb_plot_view_stretch(self));
    else
        self->zoom = (EbZoom){0};
    g_signal_emit(self, signals[REFRAMED], 0);
}

void eb_plot_view_zoom(EbPlotView *self, double factor)
{
    zoom_about(self, factor, self->width / 2.0, self->height / 2.0);
}

EbOverrides eb_plot_view_overrides(EbPlotView *self)
{
    return self->zoom.overrides;
}

static gboolean on_scroll(EbPlotView *self, double across, double down)
{
    zoom_about(self, pow(wheel_factor, -CLAMP(down, -3, 3)), self->pointer.x, self->pointer.y);
    return TRUE;
}

static gboolean on_pan_key(GtkWidget *widget, GVariant *direction, gpointer unused)
{
    int across = 0;
    int down = 0;
    g_variant_get(direction, "(ii)", &across, &down);
    pan(EB_PLOT_VIEW(widget), across * key_pan, down * key_pan);
    return TRUE;
}

static void on_drag_update(EbPlotView *self, double across, double down)
{
    if (self->is_panning && (self->has_moved || hypot(across, down) >= 3)) {
        pan(self, across - self->panned.x, down - self->panned.y);
        self->panned = GRAPHENE_POINT_INIT((float)across, (float)down);
        self->has_moved = TRUE;
    }
    /* A click with an unsteady hand is no drag. */
    if (!self->is_gripping || self->picture == NULL ||
        (!self->has_moved && hypot(across, self->grip.is_in_plane ? down : 0) < 3))
        return;
    if (!self->has_moved)
        g_signal_emit(self, signals[GRABBED], 0);
    self->has_moved = TRUE;

    const EbSteering steering =
        eb_grip_steering(self->grip, &self->grip_scales[0], &self->grip_scales[1],
                         self->grip_x + across / eb_plot_view_stretch(self),
                         self->grip_y + down / eb_plot_view_stretch(self));
    g_signal_emit(self, signals[DRAGGED], 0, &steering);
}

static void on_drag_end(EbPlotView *self)
{
    const gboolean was_dragged = self->is_gripping && self->has_moved;
    const EbHit hit = find_hit(self, self->pointer.x, self->pointer.y);
    if (self->is_panning && !self->has_moved)
        pick(self, &hit, self->pointer.x, self->pointer.y);
    self->is_gripping = self->is_panning = FALSE;
    /* The readout would cover the run that follows, so it waits for the pointer to move. */
    on_leave(self);
    if (was_dragged)
        g_signal_emit(self, signals[DROPPED], 0);
}

static void place_bubble(EbPlotView *self)
{
    const int gap = 12;
    GtkRequisition size;
    gtk_widget_get_preferred_size(self->bubble, NULL, &size);

    const int x = (int)self->marked.x;
    const int y = (int)self->marked.y;
    const GtkAllocation place = {
        x + gap + size.width <= self->width ? x + gap : MAX(x - gap - size.width, 0),
        y - gap - size.height >= 0 ? y - gap - size.height : y + gap, size.width, size.height};
    gtk_widget_size_allocate(self->bubble, &place, -1);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    EbPlotView *self = EB_PLOT_VIEW(widget);
    const gboolean is_resized = width != self->width || height != self->height;
    self->width = width;
    self->height = height;
    if (gtk_widget_get_visible(self->bubble))
        place_bubble(self);
    if (is_resized)
        g_signal_emit(self, signals[REFRAMED], 0);
}

static void snapshot_ring(EbPlotView *self, GtkSnapshot *snapshot)
{
    const float radius = 8;
    const EbColour ink = self->picture->layout->theme->ink;
    const GdkRGBA colour = {(float)ink.red, (float)ink.green, (float)ink.blue, 0.8F};
    const graphene_rect_t box = GRAPHENE_RECT_INIT(self->marked.x - radius, self->marked.y - radius,
                                                   2 * radius, 2 * radius);
    GskRoundedRect ring;
    gsk_rounded_rect_init_from_rect(&ring, &box, radius);
    gtk_snapshot_append_border(snapshot, &ring, (float[]){1.5F, 1.5F, 1.5F, 1.5F},
                               (GdkRGBA[]){colour, colour, colour, colour});
}

static void snapshot_band(EbPlotView *self, GtkSnapshot *snapshot)
{
    const EbColour ink = self->picture->layout->theme->ink;
    const EbBox band = self->band;
    gtk_snapshot_append_color(
        snapshot, &(GdkRGBA){(float)ink.red, (float)ink.green, (float)ink.blue, 0.12F},
        &GRAPHENE_RECT_INIT((float)band.x, (float)band.y, (float)band.width, (float)band.height));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    EbPlotView *self = EB_PLOT_VIEW(widget);
    if (self->picture == NULL)
        return;

    gtk_snapshot_append_texture(snapshot, self->picture->texture,
                                &GRAPHENE_RECT_INIT(0, 0, (float)self->width, (float)self->height));
    if (self->band.width > 0)
        snapshot_band(self, snapshot);
    if (gtk_widget_get_visible(self->bubble)) {
        snapshot_ring(self, snapshot);
        gtk_widget_snapshot_child(widget, self->bubble, snapshot);
    }
}

static const char *title_of(const EbPicture *picture)
{
    if (picture == NULL || picture->layout->figures->len == 0)
        return "";
    return ((const EbFigure *)picture->layout->figures->pdata[0])->title;
}

void eb_plot_view_show(EbPlotView *self, EbPicture *picture)
{
    g_autoptr(EbPicture) before = self->picture;
    self->picture = picture != NULL ? eb_picture_ref(picture) : NULL;
    if (!g_str_equal(title_of(before), title_of(picture))) {
        eb_widget_set_spoken_name(GTK_WIDGET(self), title_of(picture));
        if (eb_zoom_is_in(&self->zoom))
            eb_plot_view_zoom(self, 0);
    }
    if (picture != NULL &&
        (before == NULL || !g_str_equal(before->description, picture->description)))
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       picture->description, -1);
    if (self->has_pointer)
        read_out(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

const EbPicture *eb_plot_view_picture(EbPlotView *self)
{
    return self->picture;
}

static void dispose(GObject *object)
{
    EbPlotView *self = EB_PLOT_VIEW(object);
    g_clear_pointer(&self->picture, eb_picture_unref);
    g_clear_pointer(&self->bubble, gtk_widget_unparent);
    G_OBJECT_CLASS(eb_plot_view_parent_class)->dispose(object);
}

static void eb_plot_view_class_init(EbPlotViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->size_allocate = size_allocate;
    widget_class->snapshot = snapshot;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    gtk_widget_class_set_css_name(widget_class, "plotview");
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Left, GDK_SHIFT_MASK, on_pan_key, "(ii)", 1,
                                 0);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Right, GDK_SHIFT_MASK, on_pan_key, "(ii)",
                                 -1, 0);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Up, GDK_SHIFT_MASK, on_pan_key, "(ii)", 0,
                                 1);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Down, GDK_SHIFT_MASK, on_pan_key, "(ii)", 0,
                                 -1);

    signals[POINTED] = eb_signal_new(class, "pointed", G_TYPE_POINTER);
    signals[REFRAMED] = eb_signal_new(class, "reframed", G_TYPE_NONE);
    signals[GRABBED] = eb_signal_new(class, "grabbed", G_TYPE_NONE);
    signals[DROPPED] = eb_signal_new(class, "dropped", G_TYPE_NONE);
    signals[DRAGGED] = eb_signal_new(class, "dragged", G_TYPE_POINTER);
    signals[PICKED] = eb_signal_new(class, "picked", G_TYPE_POINTER);
}

static void eb_plot_view_init(EbPlotView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->bubble = eb_label_new("", "readout");
    g_object_set(self->bubble, "visible", FALSE, "can-target", FALSE, NULL);
    gtk_widget_set_parent(self->bubble, widget);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(widget, motion);

    GtkEventController *wheel =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect_swapped(wheel, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, wheel);
    gtk_widget_set_focusable(widget, TRUE);

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));
}
