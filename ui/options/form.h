/* The controls for a table of options. The form shows only the options that apply, and folds away
 * those that have a group.
 *
 * Signals: "changed" (guint index), after the form has set an option, and "refused" (const char
 * *message), when what was typed is not allowed. */
#pragma once

#include "core/run/options.h"
#include "core/table/table.h"

#include <gtk/gtk.h>

#define EB_TYPE_OPTION_FORM (eb_option_form_get_type())
G_DECLARE_FINAL_TYPE(EbOptionForm, eb_option_form, EB, OPTION_FORM, GtkBox)

/* Puts each label above its control, rather than beside it. Call it before the next. */
void eb_option_form_stack_labels(EbOptionForm *self);

/* Makes the controls, and options at their defaults. Call it once. */
void eb_option_form_build(EbOptionForm *self, const EbOptionTable *table);

/* The form owns them. Call eb_option_form_refresh() after changing any. */
EbOptions *eb_option_form_options(EbOptionForm *self);
void eb_option_form_refresh(EbOptionForm *self);

/* Unfolds the group of that untranslated title, and folds the others. NULL folds them all. */
void eb_option_form_open_group(EbOptionForm *self, const char *title);

/* Unfolds the groups of the options in `names`, which ends with NULL, and marks just those. */
void eb_option_form_point_out(EbOptionForm *self, const char *const *names);

/* A second control for the option of that name, on one line, which the form keeps up to date until
 * either is gone. It is floating; NULL if there is no such option. */
GtkWidget *eb_option_form_new_control(EbOptionForm *self, const char *name);

/* A moving slider holds back its next value while `is_busy` says that the last has shown nothing.
 */
void eb_option_form_wait_for(EbOptionForm *self, gboolean (*is_busy)(gpointer worker),
                             gpointer worker);

/* During "changed": whether that change goes on with a slide, and so is undone with its first. */
gboolean eb_option_form_continues_slide(EbOptionForm *self);

/* Offers the columns of `table`. */
void eb_option_form_set_table(EbOptionForm *self, const EbTable *table);

/* Whether an option names a column that the table does not have. */
gboolean eb_option_form_names_lost_column(EbOptionForm *self, guint index);

/* Types into the field of a formula. After a call such as "log()", the cursor is inside it. */
void eb_option_form_insert(EbOptionForm *self, guint index, const char *text);

/* The mixture that the EM page has fitted, for a picker of distributions to write; or NULL. */
void eb_option_form_offer_distribution(EbOptionForm *self, const char *distribution);
