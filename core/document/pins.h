/* A pin keeps a result, to be shown beside later ones. It is a scene of one page, so a document
 * stores no numbers for it, and it is run again when the document is opened.
 *
 * Pins, and the arrays of them, are immutable and reference-counted. NULL is the empty array. */
#pragma once

#include "core/document/workspace.h"

typedef struct {
    guint slot; /* from 0; no two in an array have the same */
    EbWorkspace *scene;
    EbRecord *record; /* of the scene, if its maker had it; or NULL */
    EbMoment *moment; /* private: see eb_pin_moment() */
} EbPin;

static inline char eb_pin_letter(guint slot)
{
    return (char)('A' + slot);
}

static inline guint eb_pins_count(const GPtrArray *pins)
{
    return pins != NULL ? pins->len : 0;
}

static inline const EbPin *eb_pin_at(const GPtrArray *pins, guint index)
{
    return pins->pdata[index];
}

/* NULL if no pin has that slot. */
const EbPin *eb_pins_find(const GPtrArray *pins, guint slot);

/* The first that no pin has; EB_MAX_PINS if all are taken. */
guint eb_pins_free_slot(const GPtrArray *pins);

/* These give a new array. The first takes references, and `record` may be NULL. */
GPtrArray *eb_pins_with(const GPtrArray *pins, guint slot, const EbWorkspace *scene,
                        const EbRecord *record);
GPtrArray *eb_pins_without(const GPtrArray *pins, guint slot);

/* Whether a pin is shown on that page. */
gboolean eb_pin_belongs_with(const EbPin *pin, const EbAnalysis *analysis);

/* Blocks until the pin has its result. Any thread may call it. `needs` are as in job.h. */
gboolean eb_pin_resolve(const EbPin *pin, guint needs, GError **error);

/* Borrowed; NULL until it is resolved. */
const EbMoment *eb_pin_moment(const EbPin *pin);
