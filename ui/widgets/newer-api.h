/* Lifts the build's pins to the oldest GTK and libadwaita, for a file that uses a successor where
 * the library has one. Only such a wrapper includes it, and before any other header. */
#pragma once

#ifdef GTK_MAJOR_VERSION
#error "This header must come before GTK's."
#endif

#undef GDK_VERSION_MIN_REQUIRED
#undef GDK_VERSION_MAX_ALLOWED
#undef ADW_VERSION_MIN_REQUIRED
#undef ADW_VERSION_MAX_ALLOWED

#include <adwaita.h>
