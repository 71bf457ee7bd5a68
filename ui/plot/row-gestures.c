#include "ui/plot/row-gestures.h"

#include "plots/engine/hit-test.h"
#include "ui/plot/panel-axes.h"

#include <math.h>

enum {
    SPRAY_INTERVAL_MS = 30
};

/* In the picture's units. */
static const double steady_hand = 4;
static const double spray_sd = 20;
static const double eraser_reach = 10;

typedef enum {
    IDLE,
    BRUSHING,
    MOVING,
    SPRAYING,
    ERASING,
} Gesture;

/* Places are in the picture's units. */
typedef struct {
    EbPlotView *view;
    EbRowFocus *focus;
    EbPointEditor *editor;

    Gesture gesture;
    EbPanelAxes axes; /* of the panel where it began */
    graphene_point_t start;
    graphene_point_t pointer;
    gboolean has_moved;
    gsize place; /* of the row that is moved */
    guint sprayer;
} RowGestures;

static graphene_point_t locate(const RowGestures *self, double x, double y)
{
    const double stretch = eb_plot_view_stretch(self->view);
    return GRAPHENE_POINT_INIT((float)(x / stretch), (float)(y / stretch));
}

static const EbPlacedPanel *find_panel(const RowGestures *self, graphene_point_t at)
{
    const EbPicture *picture = eb_plot_view_picture(self->view);
    return picture != NULL && picture->table != NULL
               ? eb_hit_find_panel(picture->layout, at.x, at.y)
               : NULL;
}

static const char *choose_cursor(const RowGestures *self, graphene_point_t at, guint row)
{
    const EbPanelAxes axes = eb_panel_axes_of(find_panel(self, at));
    const EbPointTool tool = eb_point_editor_tool(self->editor);
    if (tool == EB_TOOL_NONE || !eb_panel_axes_have_columns(&axes))
        return NULL;
    return tool == EB_TOOL_MOVE ? (row > 0 ? "grab" : "copy") : "cell";
}

static void on_motion(RowGestures *self, double x, double y)
{
    const EbPicture *picture = eb_plot_view_picture(self->view);
    if (picture == NULL || self->gesture != IDLE)
        return;
    const graphene_point_t at = locate(self, x, y);
    const guint row = eb_hit_find_row(picture->layout, at.x, at.y);
    eb_row_focus_point(self->focus, picture->table, row);
    eb_plot_view_set_tool_cursor(self->view, choose_cursor(self, at, row));
}

static void on_leave(RowGestures *self)
{
    eb_row_focus_point(self->focus, NULL, 0);
}

/* In a plot of one column, it spans the other axis. */
static EbBox find_band(const RowGestures *self)
{
    const EbBox frame = self->axes.frame;
    const double x = CLAMP(self->pointer.x, frame.x, eb_box_right(frame));
    const double y = CLAMP(self->pointer.y, frame.y, eb_box_bottom(frame));
    const EbBox band = {fmin(x, self->start.x), fmin(y, self->start.y), fabs(x - self->start.x),
                        fabs(y - self->start.y)};
    const gboolean is_along_x = self->axes.x_column != NULL && self->axes.y_column == NULL;
    return is_along_x ? (EbBox){band.x, frame.y, band.width, frame.height} : band;
}

static void brush(const RowGestures *self)
{
    const EbPlacedPanel *placed = find_panel(self, self->start);
    const EbBox band = find_band(self);
    g_autoptr(GArray) everywhere = placed != NULL ? eb_hit_list_rows(placed, placed->frame) : NULL;
    if (placed == NULL || (everywhere->len == 0 && !eb_panel_axes_have_columns(&self->axes)))
        return;

    const EbTable *table = eb_plot_view_picture(self->view)->table;
    const double stretch = eb_plot_view_stretch(self->view);
    g_autoptr(GArray) rows = eb_hit_list_rows(placed, band);
    EbColumnRange ranges[2] = {{NULL}};
    /* A plot of many rows marks only some, so the rest are found by their values. */
    if (self->axes.x_column != NULL && (self->axes.y_column != NULL || placed->panel->area > 0 ||
                                        placed->panel->y.is_hidden || everywhere->len == 0))
        eb_panel_axes_ranges(&self->axes, table, band, ranges);
    g_autoptr(EbRowSet) set = eb_row_set_new(table, (const guint *)rows->data, rows->len, ranges);
    eb_row_focus_brush(self->focus, set);
    eb_plot_view_set_band(self->view, &(EbBox){band.x * stretch, band.y * stretch,
                                               band.width * stretch, band.height * stretch});
}

/* The frame may shift as a fit appears, so each drop asks the picture on show. */
static gboolean spray(gpointer data)
{
    const RowGestures *self = data;
    const EbPanelAxes axes = eb_panel_axes_of(find_panel(self, self->pointer));
    if (axes.x_column != self->axes.x_column || axes.y_column != self->axes.y_column)
        return G_SOURCE_CONTINUE;

    /* Box and Muller's pair of normal draws. */
    const double radius = spray_sd * sqrt(-2 * log1p(-g_random_double()));
    const double angle = g_random_double_range(0, 2 * G_PI);
    const double x = self->pointer.x + radius * cos(angle);
    const double y =
        axes.y_column != NULL ? self->pointer.y + radius * sin(angle) : self->pointer.y;
    const EbDataPoint at = eb_panel_axes_point(&axes, x, y);
    /* A drop beyond the frame would widen it under the pointer. */
    if (eb_hit_find_panel(eb_plot_view_picture(self->view)->layout, x, y) ==
        find_panel(self, self->pointer))
        eb_point_editor_add(self->editor, &at);
    return G_SOURCE_CONTINUE;
}

static void erase(const RowGestures *self)
{
    const EbPlacedPanel *placed = find_panel(self, self->pointer);
    const EbBox point = {self->pointer.x, self->pointer.y};
    g_autoptr(GArray) rows =
        placed != NULL ? eb_hit_list_rows(placed, eb_box_inset(point, -eraser_reach, -eraser_reach))
                       : NULL;
    for (guint i = 0; rows != NULL && i < rows->len; i++)
        eb_point_editor_remove(self->editor,
                               eb_point_editor_find_place(self->editor,
                                                          eb_plot_view_picture(self->view)->table,
                                                          g_array_index(rows, guint, i)));
}

static Gesture begin_edit(RowGestures *self, const EbPicture *picture, guint button)
{
    const EbPointTool tool = eb_point_editor_tool(self->editor);
    const guint row = eb_hit_find_row(picture->layout, self->start.x, self->start.y);
    const EbDataPoint at = eb_panel_axes_point(&self->axes, self->start.x, self->start.y);
    self->place =
        row > 0 ? eb_point_editor_find_place(self->editor, picture->table, row - 1) : G_MAXSIZE;

    if (tool == EB_TOOL_ERASE || button == GDK_BUTTON_SECONDARY) {
        eb_point_editor_remove(self->editor, self->place);
        return ERASING;
    }
    if (tool == EB_TOOL_SPRAY) {
        spray(self);
        self->sprayer = g_timeout_add(SPRAY_INTERVAL_MS, spray, self);
        return SPRAYING;
    }
    if (row == 0)
        self->place = eb_point_editor_add(self->editor, &at);
    return MOVING;
}

static void on_begin(RowGestures *self, double x, double y, GtkGesture *drag)
{
    const EbPicture *picture = eb_plot_view_picture(self->view);
    const guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag));
    if (picture == NULL)
        return;

    self->start = self->pointer = locate(self, x, y);
    self->axes = eb_panel_axes_of(find_panel(self, self->start));
    self->has_moved = FALSE;
    if (eb_point_editor_tool(self->editor) != EB_TOOL_NONE &&
        eb_panel_axes_have_columns(&self->axes)) {
        gtk_gesture_set_state(drag, GTK_EVENT_SEQUENCE_CLAIMED);
        self->gesture = begin_edit(self, picture, button);
    } else if (button == GDK_BUTTON_PRIMARY) {
        /* The view claims a drag that is for a handle, or to pan, which ends this one. */
        self->gesture = BRUSHING;
    }
}

static void on_update(RowGestures *self, double across, double down)
{
    if (self->gesture == IDLE || eb_plot_view_picture(self->view) == NULL)
        return;
    const graphene_point_t shift = locate(self, across, down);
    self->pointer = GRAPHENE_POINT_INIT(self->start.x + shift.x, self->start.y + shift.y);
    self->has_moved |= hypotf(shift.x, shift.y) >= steady_hand;
    if (!self->has_moved)
        return;

    eb_panel_axes_follow(&self->axes, eb_plot_view_picture(self->view)->layout);
    const EbDataPoint to = eb_panel_axes_point(&self->axes, self->pointer.x, self->pointer.y);
    if (self->gesture == BRUSHING)
        brush(self);
    else if (self->gesture == MOVING)
        eb_point_editor_move(self->editor, self->place, &to);
    else if (self->gesture == ERASING)
        erase(self);
}

static void on_end(RowGestures *self)
{
    if (self->gesture == BRUSHING && !self->has_moved)
        eb_row_focus_brush(self->focus, NULL);
    self->gesture = IDLE;
    g_clear_handle_id(&self->sprayer, g_source_remove);
    eb_plot_view_set_band(self->view, NULL);
    eb_point_editor_finish(self->editor);
}

static void on_tool_changed(EbPlotView *view)
{
    eb_plot_view_set_tool_cursor(view, NULL);
}

static void free_gestures(gpointer data)
{
    RowGestures *self = data;
    g_clear_handle_id(&self->sprayer, g_source_remove);
    g_object_unref(self->focus);
    g_object_unref(self->editor);
    g_free(self);
}

void eb_plot_view_add_row_gestures(EbPlotView *view, EbRowFocus *focus, EbPointEditor *editor)
{
    RowGestures *self = g_new(RowGestures, 1);
    *self = (RowGestures){view, g_object_ref(focus), g_object_ref(editor)};
    g_object_set_data_full(G_OBJECT(view), "row-gestures", self, free_gestures);
    g_signal_connect_object(editor, "changed", G_CALLBACK(on_tool_changed), view,
                            G_CONNECT_SWAPPED);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(GTK_WIDGET(view), motion);

    GtkEventController *drag = g_object_new(GTK_TYPE_GESTURE_DRAG, "button", 0, "propagation-phase",
                                            GTK_PHASE_CAPTURE, NULL);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_end), self);
    gtk_widget_add_controller(GTK_WIDGET(view), drag);
}
