/* Arrays whose size the input decides. Free them with g_free(). */
#pragma once

#include <glib.h>

/* Uninitialised; NULL and an error when memory is short. */
double *eb_try_new_doubles(gsize count, GError **error);

/* Likewise for an array that grows. A failure leaves the old one as it was. */
double *eb_try_renew_doubles(double *array, gsize count, GError **error);

/* GLib ends the program when an ordinary allocation fails. So work that will make many asks first
 * whether about that many bytes could be had. */
gboolean eb_check_room(gsize size, GError **error);
