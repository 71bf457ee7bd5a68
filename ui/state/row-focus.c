#include "ui/state/row-focus.h"

#include "ui/widgets/helpers.h"

struct _EbRowFocus {
    GObject parent;
    EbRowSet *pointed;
    EbRowSet *brushed;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(EbRowFocus, eb_row_focus, G_TYPE_OBJECT)

static void replace(EbRowFocus *self, EbRowSet **slot, const EbRowSet *rows)
{
    g_autoptr(EbRowSet) before = *slot;
    *slot = rows != NULL ? eb_row_set_ref(rows) : NULL;
    if (before != *slot)
        g_signal_emit(self, changed_signal, 0);
}

void eb_row_focus_point(EbRowFocus *self, const EbTable *table, guint row)
{
    if (row > 0 && self->pointed != NULL && self->pointed->table == table &&
        eb_row_set_has(self->pointed, row - 1))
        return;
    g_autoptr(EbRowSet) rows = row > 0 ? eb_row_set_new(table, &(guint){row - 1}, 1, NULL) : NULL;
    replace(self, &self->pointed, rows);
}

void eb_row_focus_brush(EbRowFocus *self, const EbRowSet *rows)
{
    replace(self, &self->brushed, rows);
}

/* A selection does not flicker as the pointer passes over other rows. */
const EbRowSet *eb_row_focus_lit(EbRowFocus *self, const EbTable *table)
{
    if (self->brushed != NULL && self->brushed->table == table)
        return self->brushed;
    return self->pointed != NULL && self->pointed->table == table ? self->pointed : NULL;
}

gboolean eb_row_focus_has_selection(EbRowFocus *self)
{
    return self->brushed != NULL;
}

static void finalize(GObject *object)
{
    g_clear_pointer(&EB_ROW_FOCUS(object)->pointed, eb_row_set_unref);
    g_clear_pointer(&EB_ROW_FOCUS(object)->brushed, eb_row_set_unref);
    G_OBJECT_CLASS(eb_row_focus_parent_class)->finalize(object);
}

static void eb_row_focus_class_init(EbRowFocusClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = eb_signal_new(class, "changed", G_TYPE_NONE);
}

static void eb_row_focus_init(EbRowFocus *self)
{
}
