/* Process-wide set-up. */
#pragma once

/* Adopts the user's locale, finds the translations and stops GSL from aborting on errors.
 * Call it first in main(), before any thread starts. */
void eb_init(void);
