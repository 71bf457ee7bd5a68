#include "ui/state/step-moment.h"

#include <math.h>

/* Reference-counted, since the worker has it too. */
typedef struct {
    EbRecord *record;
    EbOptions *display;
    double position;
} Order;

struct EbStepMoment {
    void (*arrived)(gpointer data);
    gpointer data;
    Order *order; /* the latest */
    EbMoment *moment;
    GCancellable *working;
};

static void clear_order(gpointer data)
{
    eb_record_unref(((Order *)data)->record);
    eb_options_free(((Order *)data)->display);
}

static void release_order(gpointer order)
{
    g_atomic_rc_box_release_full(order, clear_order);
}

EbStepMoment *eb_step_moment_new(void (*arrived)(gpointer data), gpointer data)
{
    return g_memdup2(&(EbStepMoment){arrived, data}, sizeof(EbStepMoment));
}

void eb_step_moment_clear(EbStepMoment *self)
{
    g_cancellable_cancel(self->working);
    g_clear_object(&self->working);
    g_clear_pointer(&self->order, release_order);
    g_clear_pointer(&self->moment, eb_moment_unref);
}

void eb_step_moment_free(EbStepMoment *self)
{
    eb_step_moment_clear(self);
    g_free(self);
}

static void make(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
    const Order *order = data;
    g_task_return_pointer(
        task, eb_moment_new(order->record, order->display, order->position, cancellable, NULL),
        (GDestroyNotify)eb_moment_unref);
}

/* A cancelled call may outlive its owner, and so must not touch it. */
static void on_made(GObject *unused, GAsyncResult *result, gpointer data)
{
    if (g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result))))
        return;

    EbStepMoment *self = data;
    g_clear_object(&self->working);
    g_clear_pointer(&self->moment, eb_moment_unref);
    self->moment = g_task_propagate_pointer(G_TASK(result), NULL);
    self->arrived(self->data);
}

void eb_step_moment_follow(EbStepMoment *self, const EbRecord *record, const EbOptions *display,
                           double position, const EbMoment *shown)
{
    const gboolean is_shown = shown != NULL && shown->record == record &&
                              shown->position == fmin(position, record->last_step);
    const gboolean is_ordered = self->order != NULL && self->order->record == record &&
                                eb_options_differences(self->order->display, display) == 0;
    if (!is_shown && (is_ordered || self->working != NULL))
        return;

    g_autoptr(EbMoment) kept = is_shown ? eb_moment_ref(shown) : g_steal_pointer(&self->moment);
    eb_step_moment_clear(self);
    self->moment = g_steal_pointer(&kept);
    self->order = g_atomic_rc_box_new(Order);
    *self->order = (Order){eb_record_ref(record), eb_options_copy(display), position};
    if (is_shown)
        return;

    self->working = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->working, on_made, self);
    g_task_set_task_data(task, g_atomic_rc_box_acquire(self->order), release_order);
    g_task_run_in_thread(task, make);
}

const EbMoment *eb_step_moment_get(const EbStepMoment *self)
{
    return self->moment;
}
