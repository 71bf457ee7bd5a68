/* What the dialog of a lesson's step has beside its two main texts. It puts numbers and formulas
 * into whichever text was last in use, and shows how that will read. */
#pragma once

#include "core/document/document.h"

#include <gtk/gtk.h>

#define EB_TYPE_STEP_FIELDS (eb_step_fields_get_type())
G_DECLARE_FINAL_TYPE(EbStepFields, eb_step_fields, EB, STEP_FIELDS, GtkBox)

/* What there is to choose from. It borrows everything. */
typedef struct {
    const EbOptions *options; /* that can be controls; or NULL */
    const EbMoment *moment;   /* or NULL */
    const GPtrArray *highlights;
} EbStepChoices;

EbStepFields *eb_step_fields_new(const EbStepScript *script, gboolean plays,
                                 const EbStepChoices *choices);

/* Without the text and the task. It borrows from the fields. */
EbStepScript eb_step_fields_script(EbStepFields *self);
gboolean eb_step_fields_plays(EbStepFields *self);
