#include "core/document/pins.h"

#include "core/analyses/bootstrap/analysis.h"
#include "core/analyses/simulate/analysis.h"
#include "core/base/limits.h"

#include <glib/gi18n.h>

static void clear_pin(gpointer data)
{
    EbPin *pin = data;
    eb_workspace_unref(pin->scene);
    g_clear_pointer(&pin->record, eb_record_unref);
    g_clear_pointer(&pin->moment, eb_moment_unref);
}

static void release_pin(gpointer pin)
{
    g_atomic_rc_box_release_full(pin, clear_pin);
}

const EbPin *eb_pins_find(const GPtrArray *pins, guint slot)
{
    for (guint i = 0; i < eb_pins_count(pins); i++)
        if (eb_pin_at(pins, i)->slot == slot)
            return eb_pin_at(pins, i);
    return NULL;
}

guint eb_pins_free_slot(const GPtrArray *pins)
{
    guint slot = 0;
    while (slot < EB_MAX_PINS && eb_pins_find(pins, slot) != NULL)
        slot++;
    return slot;
}

GPtrArray *eb_pins_without(const GPtrArray *pins, guint slot)
{
    GPtrArray *others = g_ptr_array_new_with_free_func(release_pin);
    for (guint i = 0; i < eb_pins_count(pins); i++)
        if (eb_pin_at(pins, i)->slot != slot)
            g_ptr_array_add(others, g_atomic_rc_box_acquire(pins->pdata[i]));
    return others;
}

GPtrArray *eb_pins_with(const GPtrArray *pins, guint slot, const EbWorkspace *scene,
                        const EbRecord *record)
{
    GPtrArray *all = eb_pins_without(pins, slot);
    EbPin *pin = g_atomic_rc_box_new(EbPin);
    *pin = (EbPin){slot, eb_workspace_ref(scene), record != NULL ? eb_record_ref(record) : NULL};
    g_ptr_array_add(all, pin);
    return all;
}

/* Both give the distribution of a statistic: one as the bootstrap has it, and one as it is. */
static gboolean distributes_statistic(const EbAnalysis *analysis)
{
    return analysis == &eb_analysis_bootstrap || analysis == &eb_analysis_simulate;
}

gboolean eb_pin_belongs_with(const EbPin *pin, const EbAnalysis *analysis)
{
    return pin->scene->page == analysis ||
           (distributes_statistic(pin->scene->page) && distributes_statistic(analysis));
}

gboolean eb_pin_resolve(const EbPin *pin, guint needs, GError **error)
{
    if (eb_pin_moment(pin) != NULL)
        return TRUE;

    const EbPageState *page = eb_workspace_find_page(pin->scene, pin->scene->page);
    EbMoment *moment = pin->record != NULL
                           ? eb_moment_new(pin->record, page->options, page->position, NULL, error)
                           : eb_workspace_run(pin->scene, needs, error);
    if (moment == NULL) {
        g_prefix_error(error, _("Cannot show pin %c. "), eb_pin_letter(pin->slot));
        return FALSE;
    }
    if (!g_atomic_pointer_compare_and_exchange(&((EbPin *)pin)->moment, NULL, moment))
        eb_moment_unref(moment);
    return TRUE;
}

const EbMoment *eb_pin_moment(const EbPin *pin)
{
    return g_atomic_pointer_get(&pin->moment);
}
