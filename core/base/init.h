/* Process-wide set-up. */
#pragma once

#include <glib.h>

/* Adopts the user's locale, finds the translations and stops GSL from aborting on errors.
 * Call it first in main(), before any thread starts. */
void eb_init(void);

/* From then on, words are English and numbers have a decimal point. Call it before any thread runs.
 */
void eb_ignore_locale(void);
