/* Shows the first of its children whose natural width fits, or else the last. It stands in for
 * AdwSqueezer, whose successor switches at a fixed width, whatever the language of the labels.
 * It owns its children, which a .ui file gives from the widest to the narrowest. */
#pragma once

#include <gtk/gtk.h>

#define EB_TYPE_FIRST_THAT_FITS (eb_first_that_fits_get_type())
G_DECLARE_FINAL_TYPE(EbFirstThatFits, eb_first_that_fits, EB, FIRST_THAT_FITS, GtkWidget)
