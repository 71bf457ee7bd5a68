#include "ui/state/point-editor.h"

#include "core/base/limits.h"
#include "core/run/shaping-options.h"
#include "core/shaping/cell-edits.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    /* The one being made is not yet among them, and the one on screen may be the one before. */
    KEPT_DRAFTS = 3,
    INSPECTED_CELLS = 100,
    LEAST_WHOLE_CELLS = 5
};

struct _EbPointEditor {
    GObject parent;
    EbDataset *dataset;
    EbPointTool tool;
    EbTable *held;
    GPtrArray *drafts; /* of EbShaped *, the latest last */

    /* Of the gesture; the first three are NULL without one. */
    EbOptions *shaping;
    GArray *edits;
    GHashTable *removed; /* the places */
    gsize n_all_rows;
    gboolean is_due;
    gboolean is_awaited;
    GCancellable *drafting;
};

G_DEFINE_FINAL_TYPE(EbPointEditor, eb_point_editor, G_TYPE_OBJECT)

static void end_gesture(EbPointEditor *self)
{
    g_cancellable_cancel(self->drafting);
    g_clear_object(&self->drafting);
    g_clear_pointer(&self->shaping, eb_options_free);
    g_clear_pointer(&self->edits, g_array_unref);
    g_clear_pointer(&self->removed, g_hash_table_unref);
    self->is_due = self->is_awaited = FALSE;
}

static gboolean begin_gesture(EbPointEditor *self)
{
    if (self->shaping != NULL)
        return TRUE;
    if (self->tool == EB_TOOL_NONE ||
        (eb_dataset_progress(self->dataset).name != NULL && !eb_dataset_is_changing(self->dataset)))
        return FALSE;

    const EbOptions *shaping = eb_dataset_shaping(self->dataset);
    self->edits = eb_edits_parse(eb_options_text(shaping, EB_SHAPING_SET), NULL);
    if (self->edits == NULL)
        return FALSE;
    self->shaping = eb_options_copy(shaping);
    self->removed = g_hash_table_new(NULL, NULL);
    self->n_all_rows = eb_dataset_shaped(self->dataset)->n_all_rows;
    for (guint i = 0; i < self->edits->len; i++)
        self->n_all_rows = MAX(self->n_all_rows, g_array_index(self->edits, EbEdit, i).row + 1);
    return TRUE;
}

static void write_edits(const EbPointEditor *self)
{
    g_autofree char *list = eb_edits_write(self->edits);
    eb_options_set(self->shaping, EB_SHAPING_SET, list, NULL);
}

static void prepare_draft(GTask *task, gpointer unused, gpointer draft, GCancellable *cancellable)
{
    g_task_return_boolean(task, eb_data_version_prepare(draft, cancellable, NULL));
}

/* A cancelled call may outlive its editor, and so must not touch it. */
static void on_drafted(GObject *unused, GAsyncResult *result, gpointer data)
{
    const EbDataVersion *draft = g_task_get_task_data(G_TASK(result));
    EbPointEditor *self = data;
    if (g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result))))
        return;

    g_clear_object(&self->drafting);
    /* The dataset gives the reason, if the gesture ends so. */
    if (!g_task_propagate_boolean(G_TASK(result), NULL))
        return;
    g_ptr_array_add(self->drafts, eb_shaped_ref(draft->shaped));
    if (self->drafts->len > KEPT_DRAFTS)
        g_ptr_array_remove_index(self->drafts, 0);
    self->is_awaited = TRUE;
    g_signal_emit_by_name(self, "drafted", draft->shaped->table);
}

static void draft_if_due(EbPointEditor *self)
{
    if (!self->is_due || self->is_awaited || self->drafting != NULL)
        return;

    EbDataVersion *draft = eb_data_version_follow(eb_dataset_state(self->dataset), FALSE);
    write_edits(self);
    eb_options_assign(draft->asked, self->shaping);
    self->is_due = FALSE;
    self->drafting = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->drafting, on_drafted, self);
    g_task_set_task_data(task, draft, (GDestroyNotify)eb_data_version_unref);
    g_task_set_priority(task, G_PRIORITY_HIGH);
    g_task_run_in_thread(task, prepare_draft);
}

static void ask_for_draft(EbPointEditor *self)
{
    self->is_due = TRUE;
    draft_if_due(self);
}

void eb_point_editor_resume(EbPointEditor *self)
{
    self->is_awaited = FALSE;
    draft_if_due(self);
}

void eb_point_editor_finish(EbPointEditor *self)
{
    if (self->shaping == NULL)
        return;
    write_edits(self);
    eb_dataset_reshape(self->dataset, self->shaping);
    end_gesture(self);
}

/* Counts stay counts. Only the first rows are asked, since this is the main thread. */
static gboolean holds_whole_numbers(const EbColumn *column)
{
    guint n_whole = 0;
    for (gsize row = 0; column != NULL && row < MIN(column->n_rows, INSPECTED_CELLS); row++) {
        if (isfinite(column->values[row]) && column->values[row] != round(column->values[row]))
            return FALSE;
        n_whole += isfinite(column->values[row]) ? 1 : 0;
    }
    return n_whole >= LEAST_WHOLE_CELLS;
}

/* To the digits that the pointer can resolve. */
static void set_cell(const EbPointEditor *self, gsize place, EbCoordinate coordinate)
{
    if (coordinate.column == NULL || !(fabs(coordinate.value) <= EB_MAX_MAGNITUDE))
        return;
    const gboolean is_whole =
        holds_whole_numbers(eb_table_find(self->held, coordinate.column, NULL));
    const int exponent = MAX(eb_decimal_exponent(coordinate.resolution), is_whole ? 0 : -300);
    const double unit = pow(10, abs(exponent));
    const double rounded = exponent < 0 ? round(coordinate.value * unit) / unit
                                        : round(coordinate.value / unit) * unit;
    const EbEdit edit = {g_strdup(coordinate.column), place, NULL, rounded + 0.0};
    eb_edits_drop(self->edits, coordinate.column, place);
    g_array_append_vals(self->edits, &edit, 1);
}

void eb_point_editor_move(EbPointEditor *self, gsize place, const EbDataPoint *to)
{
    if (place == G_MAXSIZE || !begin_gesture(self))
        return;
    set_cell(self, place, to->x);
    set_cell(self, place, to->y);
    ask_for_draft(self);
}

gsize eb_point_editor_add(EbPointEditor *self, const EbDataPoint *at)
{
    if (!begin_gesture(self))
        return G_MAXSIZE;
    if (self->edits->len >= EB_MAX_DRAWN_CELLS) {
        g_autofree char *message = g_strdup_printf(
            _("No more points can be added: %s cells are edited, which is the limit."),
            eb_format_count(EB_MAX_DRAWN_CELLS).text);
        g_signal_emit_by_name(self, "refused", message);
        return G_MAXSIZE;
    }
    eb_point_editor_move(self, self->n_all_rows, at);
    return self->n_all_rows++;
}

void eb_point_editor_remove(EbPointEditor *self, gsize place)
{
    if (place == G_MAXSIZE || !begin_gesture(self) ||
        !g_hash_table_add(self->removed, GSIZE_TO_POINTER(place + 1)))
        return;
    eb_shaping_toggle_row(self->shaping, place);
    ask_for_draft(self);
}

gsize eb_point_editor_find_place(EbPointEditor *self, const EbTable *table, gsize row)
{
    const EbShaped *shaped = eb_dataset_shaped(self->dataset);
    for (guint i = 0; shaped->table != table && i < self->drafts->len; i++)
        shaped = self->drafts->pdata[i];
    return shaped->table == table && row < table->n_rows
               ? eb_shaped_place(shaped, eb_shaped_shown_row(shaped, row))
               : G_MAXSIZE;
}

EbPointTool eb_point_editor_tool(EbPointEditor *self)
{
    return self->tool;
}

void eb_point_editor_set_tool(EbPointEditor *self, EbPointTool tool)
{
    const EbTable *table = eb_dataset_table(self->dataset);
    tool = table != NULL ? tool : EB_TOOL_NONE;
    if (tool == self->tool)
        return;

    eb_point_editor_finish(self);
    self->tool = tool;
    if (tool == EB_TOOL_NONE) {
        g_clear_pointer(&self->held, eb_table_unref);
        g_ptr_array_set_size(self->drafts, 0);
    } else if (self->held == NULL) {
        self->held = eb_table_ref(table);
    }
    g_signal_emit_by_name(self, "changed");
}

const EbTable *eb_point_editor_held_table(EbPointEditor *self)
{
    return self->held;
}

/* Other data are safe from the pointer until it is asked again. */
static void on_replaced(EbPointEditor *self)
{
    end_gesture(self);
    eb_point_editor_set_tool(self, EB_TOOL_NONE);
}

EbPointEditor *eb_point_editor_new(EbDataset *dataset)
{
    EbPointEditor *self = g_object_new(EB_TYPE_POINT_EDITOR, NULL);
    self->dataset = g_object_ref(dataset);
    g_signal_connect_object(dataset, "replaced", G_CALLBACK(on_replaced), self, G_CONNECT_SWAPPED);
    return self;
}

static void finalize(GObject *object)
{
    EbPointEditor *self = EB_POINT_EDITOR(object);
    end_gesture(self);
    g_clear_pointer(&self->held, eb_table_unref);
    g_ptr_array_unref(self->drafts);
    g_object_unref(self->dataset);
    G_OBJECT_CLASS(eb_point_editor_parent_class)->finalize(object);
}

static void eb_point_editor_class_init(EbPointEditorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    eb_signal_new(class, "changed", G_TYPE_NONE);
    eb_signal_new(class, "drafted", G_TYPE_POINTER);
    eb_signal_new(class, "refused", G_TYPE_STRING);
}

static void eb_point_editor_init(EbPointEditor *self)
{
    self->drafts = g_ptr_array_new_with_free_func((GDestroyNotify)eb_shaped_unref);
}
