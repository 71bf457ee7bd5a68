/* The keys of a shortcut, drawn as key caps. libadwaita 1.8 takes this widget over from GTK, so
 * only this module names either.
 *
 * Property: "accelerator", to be set in a .ui file. */
#pragma once

#include <adwaita.h>

#define EB_TYPE_SHORTCUT_LABEL (eb_shortcut_label_get_type())
G_DECLARE_FINAL_TYPE(EbShortcutLabel, eb_shortcut_label, EB, SHORTCUT_LABEL, AdwBin)
