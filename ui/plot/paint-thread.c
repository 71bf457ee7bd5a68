#include "ui/plot/paint-thread.h"
#include "core/document/pin-comparison.h"
#include "plots/engine/alt-text.h"
#include "plots/engine/editing-frame.h"
#include "plots/engine/highlight.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
    EbPaintRequest request; /* borrows the rest */
    EbRecord *record;
    EbOptions *display;
    EbMoment *known;
    GPtrArray *pins;
    EbRowSet *lit;
    EbTable *held;
    EbTable *table;
} Order;

static void free_order(gpointer data)
{
    Order *order = data;
    g_clear_pointer(&order->record, eb_record_unref);
    g_clear_pointer(&order->lit, eb_row_set_unref);
    g_clear_pointer(&order->held, eb_table_unref);
    eb_table_unref(order->table);
    eb_options_free(order->display);
    g_clear_pointer(&order->known, eb_moment_unref);
    g_clear_pointer(&order->pins, g_ptr_array_unref);
    g_free(order);
}

static GdkTexture *texture_of(cairo_surface_t *image)
{
    const int height = cairo_image_surface_get_height(image);
    const gsize stride = (gsize)cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels = g_bytes_new_with_free_func(
        cairo_image_surface_get_data(image), stride * (gsize)height,
        (GDestroyNotify)cairo_surface_destroy, cairo_surface_reference(image));
    return gdk_memory_texture_new(cairo_image_surface_get_width(image), height, GDK_MEMORY_DEFAULT,
                                  pixels, stride);
}

EbPicture *eb_picture_new(EbLayout *layout, double scale, EbRenderFlags flags)
{
    g_autoptr(cairo_surface_t) image = eb_render_image(layout, scale, flags | EB_RENDER_TEXT);
    if (cairo_image_surface_get_data(image) == NULL) {
        eb_layout_free(layout);
        return NULL;
    }

    EbPicture *picture = g_atomic_rc_box_new(EbPicture);
    *picture = (EbPicture){layout, texture_of(image),
                           layout->figures->len > 0 ? eb_figure_describe(layout->figures->pdata[0])
                                                    : g_strdup("")};
    return picture;
}

EbPicture *eb_picture_ref(EbPicture *picture)
{
    return g_atomic_rc_box_acquire(picture);
}

static void clear_picture(gpointer data)
{
    EbPicture *picture = data;
    eb_layout_free(picture->layout);
    g_object_unref(picture->texture);
    g_free(picture->description);
    g_clear_pointer(&picture->table, eb_table_unref);
}

void eb_picture_unref(EbPicture *picture)
{
    g_atomic_rc_box_release_full(picture, clear_picture);
}

void eb_painting_free(EbPainting *painting)
{
    for (guint i = 0; i < EB_MAX_PAGE_PLOTS; i++)
        g_clear_pointer(&painting->pictures[i], eb_picture_unref);
    g_clear_pointer(&painting->moment, eb_moment_unref);
    g_free(painting);
}

/* On a large canvas text and lines grow, so that a maximised plot reads from afar. Larger text
 * never takes so much room that the plot has none. */
static double choose_zoom(const EbPaintRequest *request, EbCanvas canvas)
{
    const double usual = request->is_presented ? fmin(canvas.width / 360.0, canvas.height / 350.0)
                                               : fmin(canvas.width / 720.0, canvas.height / 380.0);
    const double most = fmin(canvas.width / 280.0, canvas.height / 180.0);
    return fmin(CLAMP(usual, 1, 4) * request->text_scale, fmax(most, 1));
}

static void cover(EbLayout *layout, const EbPlot *plot)
{
    EbFigure *figure = eb_figure_new(layout->theme, "%s", _(plot->title));
    figure->notice = g_strdup(_("What do you expect to see here?"));
    eb_layout_add_figure(layout, figure, (EbBox){0, 0, layout->width, layout->height});
}

static void add_bare_points(EbLayout *layout, const EbOverrides *overrides)
{
    EbFigure *figure = eb_figure_bare_points(overrides->present, layout->theme);
    eb_figure_override(figure, overrides);
    eb_layout_add_figure(layout, figure,
                         eb_box_inset((EbBox){0, 0, layout->width, layout->height}, 12, 5));
}

static EbPicture *paint_canvas(const EbMoment *moment, const EbPaintRequest *request,
                               EbCanvas canvas)
{
    if (canvas.plot == NULL || canvas.width <= 0 || canvas.height <= 0)
        return NULL;

    const double zoom = choose_zoom(request, canvas);
    EbLayout *layout = eb_layout_new(request->theme, canvas.width / zoom, canvas.height / zoom);
    const EbTable *table = moment != NULL ? moment->record->table : request->table;
    canvas.overrides.lit =
        request->lit != NULL && request->lit->table == table ? request->lit : NULL;
    canvas.overrides.held = request->held;
    canvas.overrides.present = table;
    canvas.overrides.hides_what_is_ahead = request->staging.is_held;
    if (moment == NULL)
        add_bare_points(layout, &canvas.overrides);
    else if (request->staging.is_held && (canvas.plot->is_still || isnan(request->staging.held_at)))
        cover(layout, canvas.plot);
    else
        eb_layout_plot(layout, moment, canvas.plot, FALSE, &canvas.overrides);
    eb_layout_highlight(layout, request->staging.highlight);

    EbPicture *picture = eb_picture_new(layout, zoom * request->scale, EB_RENDER_HANDLES);
    if (picture != NULL)
        picture->table = eb_table_ref(table);
    return picture;
}

static EbMoment *find_moment(const Order *order, GCancellable *cancellable, GError **error)
{
    if (order->known != NULL)
        return eb_moment_ref(order->known);

    EbMoment *moment =
        eb_moment_new(order->record, order->display, order->request.position, cancellable, error);
    if (moment != NULL) {
        moment->reach = order->request.reach;
        eb_moment_compare_with_pins(moment, order->pins);
    }
    return moment;
}

static void paint(gpointer data, gpointer unused)
{
    g_autoptr(GTask) task = data;
    const Order *order = g_task_get_task_data(task);
    GError *error = NULL;
    if (g_task_return_error_if_cancelled(task))
        return;

    EbMoment *moment =
        order->record != NULL ? find_moment(order, g_task_get_cancellable(task), &error) : NULL;
    if (error != NULL) {
        g_task_return_error(task, error);
        return;
    }

    EbPainting *painting = g_new0(EbPainting, 1);
    painting->moment = moment;
    for (guint i = 0; i < EB_MAX_PAGE_PLOTS; i++) {
        painting->pictures[i] = paint_canvas(moment, &order->request, order->request.canvases[i]);
        if (moment == NULL && painting->pictures[i] != NULL)
            break;
    }
    g_task_return_pointer(task, painting, (GDestroyNotify)eb_painting_free);
}

void eb_paint_async(const EbPaintRequest *request, GCancellable *cancellable,
                    GAsyncReadyCallback callback, gpointer data)
{
    static GThreadPool *thread;
    if (thread == NULL)
        thread = g_thread_pool_new(paint, NULL, 1, TRUE, NULL);

    Order *order = g_new(Order, 1);
    *order = (Order){*request,
                     request->record != NULL ? eb_record_ref(request->record) : NULL,
                     eb_options_copy(request->display),
                     request->known != NULL ? eb_moment_ref(request->known) : NULL,
                     request->pins != NULL ? g_ptr_array_ref((GPtrArray *)request->pins) : NULL,
                     request->lit != NULL ? eb_row_set_ref(request->lit) : NULL,
                     request->held != NULL ? eb_table_ref(request->held) : NULL,
                     eb_table_ref(request->table)};
    GTask *task = g_task_new(NULL, cancellable, callback, data);
    g_task_set_task_data(task, order, free_order);
    g_thread_pool_push(thread, task, NULL);
}

EbPainting *eb_paint_finish(GAsyncResult *result, GError **error)
{
    return g_task_propagate_pointer(G_TASK(result), error);
}
