/* The buttons that add 1, 10, 100 or 1,000 replicates to those on show, for an analysis that counts
 * them. Past the last that there is, they raise the number that is asked for.
 *
 * Signal: "extended", when it has raised that option, and the analysis must run again. */
#pragma once

#include "ui/options/form.h"
#include "ui/plot/live-plots.h"

#define EB_TYPE_REPLICATE_BUTTONS (eb_replicate_buttons_get_type())
G_DECLARE_FINAL_TYPE(EbReplicateButtons, eb_replicate_buttons, EB, REPLICATE_BUTTONS, GtkBox)

/* It borrows the plots and the form. `counted` names the option that holds the number. */
EbReplicateButtons *eb_replicate_buttons_new(EbLivePlots *plots, EbOptionForm *form,
                                             const char *counted);
