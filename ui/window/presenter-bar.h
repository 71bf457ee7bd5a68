/* The foot of a presentation: the pages and the options, the controls that a step names, the way
 * through the lesson, and the way out. Its buttons activate the window's actions. */
#pragma once

#include "core/document/document.h"
#include "ui/options/form.h"

#define EB_TYPE_PRESENTER_BAR (eb_presenter_bar_get_type())
G_DECLARE_FINAL_TYPE(EbPresenterBar, eb_presenter_bar, EB, PRESENTER_BAR, GtkBox)

/* `document` may be NULL. */
void eb_presenter_bar_show(EbPresenterBar *self, const EbDocument *document, gboolean is_asking);

/* `names` are of options of `form`, and end with NULL. A NULL form has none. */
void eb_presenter_bar_offer(EbPresenterBar *self, EbOptionForm *form, const char *const *names);
