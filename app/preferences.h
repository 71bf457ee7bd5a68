/* The style and the size of text: their actions, and keeping them from one run to the next. Where
 * the settings schema is not installed, they last until the program ends. */
#pragma once

#include <gio/gio.h>

/* Adds the actions, and applies what was kept. */
void eb_preferences_start(GApplication *application);
