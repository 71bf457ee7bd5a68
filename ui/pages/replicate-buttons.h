/* The buttons that add 1, 10, 100 or 1,000 replicates to those on show, for an analysis that counts
 * them. Past the last that there is, they raise the number that is asked for.
 *
 * Signal: "extended", when it has raised that option, and the analysis must run again. */
#pragma once

#include "ui/options/form.h"
#include "ui/plot/live-plots.h"

#define EB_TYPE_ADDER (eb_adder_get_type())
G_DECLARE_FINAL_TYPE(EbAdder, eb_adder, EB, ADDER, GtkBox)

/* It borrows the stage and the form. `counted` names the option that holds the number. */
EbAdder *eb_adder_new(EbStage *stage, EbOptionForm *form, const char *counted);
