/* The top of a page: a report's headline, the line that supports it, its pins and its warnings.
 *
 * Signal: "remedied" (const char *option, const char *value), when a warning's button is pressed.
 */
#pragma once

#include "core/run/analysis.h"
#include "plots/engine/figure.h"

#include <gtk/gtk.h>

#define EB_TYPE_ANSWER (eb_answer_get_type())
G_DECLARE_FINAL_TYPE(EbAnswer, eb_answer, EB, ANSWER, GtkBox)

/* NULL blanks it. `leading` is the view's main figure, which may have a sentence of its own; or
 * NULL. */
void eb_answer_show(EbAnswer *self, const EbMoment *moment, const EbFigure *leading,
                    gboolean is_editing);

/* In the place of a result. `refusal` says why the points so far give none; or NULL. */
void eb_answer_ask_for_points(EbAnswer *self, const char *refusal);

/* They concern only numbers that are under Details. */
void eb_answer_show_minor_warnings(EbAnswer *self, gboolean shows);
