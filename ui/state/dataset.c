#include "ui/state/dataset.h"

#include "core/run/reading-options.h"
#include "core/run/shaping-options.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

struct _EbDataset {
    GObject parent;
    EbDataVersion *state;
    EbFileWatch *watch;
    gboolean is_unsaved;
    EbArrival arrival; /* of `state` */

    EbDataVersion *pending;
    EbArrival purpose;
    GCancellable *cancellable;
    gint64 started_at;
};

enum {
    REPLACED,
    CHANGED,
    FAILED,
    BUSY,
    SET_ASIDE,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(EbDataset, eb_dataset, G_TYPE_OBJECT)

/* What is lost by adopting `next`, or NULL. */
static const char *describe_loss(const EbDataset *self, const EbDataVersion *next)
{
    if (self->state == NULL || self->purpose == EB_ARRIVAL_RESTORATION)
        return NULL;
    if (self->purpose == EB_ARRIVAL_CHANGE)
        return next->n_dropped > 0 ? _("Changes to rows that are gone were dropped.")
               : self->state->is_extended && !next->is_extended
                   ? _("The columns that EM added were dropped.")
                   : NULL;
    if (self->is_unsaved)
        return _("The earlier work was not saved.");
    return self->purpose == EB_ARRIVAL_PASTING ? _("The pasted cells have replaced the table.")
                                               : NULL;
}

static void adopt(EbDataset *self, EbDataVersion *state)
{
    EbDataVersion *before = self->state;
    const gboolean is_other = before == NULL || before->read != state->read;
    const gboolean is_replaced =
        self->purpose == EB_ARRIVAL_RESTORATION ? is_other : self->purpose != EB_ARRIVAL_CHANGE;
    const char *loss = describe_loss(self, state);

    eb_file_watch_set(self->watch, state->file, state->stamp);
    self->state = state;
    self->arrival = self->purpose;
    g_clear_pointer(&before, eb_data_version_unref);

    eb_dataset_cancel(self);
    if (is_replaced)
        g_signal_emit(self, signals[REPLACED], 0);
    g_signal_emit(self, signals[CHANGED], 0);
    if (loss != NULL)
        g_signal_emit(self, signals[SET_ASIDE], 0, loss);
}

static void prepare_in_thread(GTask *task, gpointer unused, gpointer state,
                              GCancellable *cancellable)
{
    GError *error = NULL;
    if (eb_data_version_prepare(state, cancellable, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

/* A cancelled call may outlive its dataset, and so must not touch it. */
static void on_prepared(GObject *unused, GAsyncResult *result, gpointer data)
{
    g_autoptr(GError) error = NULL;
    EbDataset *self = data;
    if (g_task_propagate_boolean(G_TASK(result), &error)) {
        adopt(self, g_steal_pointer(&self->pending));
    } else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        gboolean is_handled = FALSE;
        eb_dataset_cancel(self);
        g_signal_emit(self, signals[FAILED], 0, error->message, &is_handled);
    }
}

static void forget_pending(EbDataset *self)
{
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
    g_clear_pointer(&self->pending, eb_data_version_unref);
}

static void prepare(EbDataset *self, EbDataVersion *state, EbArrival purpose)
{
    forget_pending(self);
    self->pending = state;
    self->purpose = purpose;
    self->cancellable = g_cancellable_new();
    self->started_at = g_get_monotonic_time();

    g_autoptr(GTask) task = g_task_new(NULL, self->cancellable, on_prepared, self);
    g_task_set_task_data(task, eb_data_version_ref(state), (GDestroyNotify)eb_data_version_unref);
    g_task_run_in_thread(task, prepare_in_thread);
    g_signal_emit(self, signals[BUSY], 0);
}

EbDataset *eb_dataset_new(void)
{
    return g_object_new(EB_TYPE_DATASET, NULL);
}

void eb_dataset_open_file(EbDataset *self, GFile *file)
{
    prepare(self, eb_data_version_new(NULL, file, NULL), EB_ARRIVAL_REPLACEMENT);
}

void eb_dataset_open_bytes(EbDataset *self, GBytes *bytes, const char *name)
{
    prepare(self, eb_data_version_new(name, NULL, bytes), EB_ARRIVAL_REPLACEMENT);
}

void eb_dataset_paste(EbDataset *self, GBytes *bytes)
{
    prepare(self, eb_data_version_new(_("Pasted data"), NULL, bytes), EB_ARRIVAL_PASTING);
}

void eb_dataset_create(EbDataset *self, const char *name, const EbOptions *shaping)
{
    EbDataVersion *state = eb_data_version_new(name, NULL, NULL);
    eb_options_assign(state->asked, shaping);
    prepare(self, state, EB_ARRIVAL_REPLACEMENT);
}

void eb_dataset_reread(EbDataset *self, const EbOptions *reading)
{
    g_return_if_fail(self->state != NULL);
    EbDataVersion *state = eb_data_version_follow(self->state, TRUE);
    const gboolean is_other_sheet = !g_str_equal(eb_options_text(reading, EB_READING_SHEET),
                                                 eb_options_text(state->reading, EB_READING_SHEET));
    eb_options_assign(state->reading, reading);
    for (guint i = 0; is_other_sheet && i < EB_SHAPING_N_OPTIONS; i++)
        eb_options_reset(state->asked, i);
    prepare(self, state, is_other_sheet ? EB_ARRIVAL_REPLACEMENT : EB_ARRIVAL_CHANGE);
}

void eb_dataset_reshape(EbDataset *self, const EbOptions *shaping)
{
    g_return_if_fail(self->state != NULL);
    EbDataVersion *state = eb_data_version_follow(self->state, FALSE);
    eb_options_assign(state->asked, shaping);
    prepare(self, state, EB_ARRIVAL_CHANGE);
}

void eb_dataset_extend(EbDataset *self, const EbTable *table)
{
    g_return_if_fail(self->state != NULL);
    EbDataVersion *state = eb_data_version_follow(self->state, FALSE);
    for (guint i = 0; i < EB_SHAPING_N_OPTIONS; i++)
        eb_options_reset(state->asked, i);
    eb_table_unref(state->read);
    state->read = eb_table_ref(table);
    state->n_rows_before = 0;
    state->is_extended = TRUE;
    prepare(self, state, EB_ARRIVAL_CHANGE);
}

void eb_dataset_restore(EbDataset *self, const EbDataVersion *state)
{
    prepare(self, eb_data_version_follow(state, FALSE), EB_ARRIVAL_RESTORATION);
}

void eb_dataset_cancel(EbDataset *self)
{
    forget_pending(self);
    g_signal_emit(self, signals[BUSY], 0);
}

EbArrival eb_dataset_arrival(EbDataset *self)
{
    return self->arrival;
}

gboolean eb_dataset_is_outdated(EbDataset *self)
{
    return eb_file_watch_state(self->watch) != EB_FILE_AS_KNOWN;
}

EbFileWatch *eb_dataset_watch(EbDataset *self)
{
    return self->watch;
}

gboolean eb_dataset_is_changing(EbDataset *self)
{
    return self->pending != NULL && self->purpose == EB_ARRIVAL_CHANGE &&
           self->pending->source == NULL;
}

void eb_dataset_set_unsaved(EbDataset *self, gboolean is_unsaved)
{
    self->is_unsaved = is_unsaved;
}

const EbDataVersion *eb_dataset_state(EbDataset *self)
{
    return self->state;
}

const EbTable *eb_dataset_table(EbDataset *self)
{
    return self->state != NULL ? self->state->shaped->table : NULL;
}

const EbShaped *eb_dataset_shaped(EbDataset *self)
{
    return self->state != NULL ? self->state->shaped : NULL;
}

const EbOptions *eb_dataset_reading(EbDataset *self)
{
    return self->state != NULL ? self->state->reading : NULL;
}

GFile *eb_dataset_file(EbDataset *self)
{
    return self->state != NULL ? self->state->file : NULL;
}

const EbOptions *eb_dataset_shaping(EbDataset *self)
{
    if (self->pending != NULL && self->purpose == EB_ARRIVAL_CHANGE)
        return self->pending->asked;
    return self->state != NULL ? self->state->shaping : NULL;
}

EbDatasetProgress eb_dataset_progress(EbDataset *self)
{
    const EbDataVersion *pending = self->pending;
    if (pending == NULL)
        return (EbDatasetProgress){NULL};

    const double share = pending->source != NULL ? eb_source_progress(pending->source) : 0;
    return (EbDatasetProgress){pending->name, share > 0 ? share : NAN,
                               (double)(g_get_monotonic_time() - self->started_at) /
                                   G_USEC_PER_SEC};
}

static void finalize(GObject *object)
{
    EbDataset *self = EB_DATASET(object);
    forget_pending(self);
    g_object_unref(self->watch);
    g_clear_pointer(&self->state, eb_data_version_unref);
    G_OBJECT_CLASS(eb_dataset_parent_class)->finalize(object);
}

static void eb_dataset_class_init(EbDatasetClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    signals[REPLACED] = eb_signal_new(class, "replaced", G_TYPE_NONE);
    signals[CHANGED] = eb_signal_new(class, "changed", G_TYPE_NONE);
    signals[FAILED] = g_signal_new("failed", EB_TYPE_DATASET, G_SIGNAL_RUN_LAST, 0,
                                   g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN, 1,
                                   G_TYPE_STRING);
    signals[BUSY] = eb_signal_new(class, "busy", G_TYPE_NONE);
    signals[SET_ASIDE] = eb_signal_new(class, "set-aside", G_TYPE_STRING);
}

static void eb_dataset_init(EbDataset *self)
{
    self->watch = eb_file_watch_new();
}
