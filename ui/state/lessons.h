/* The lessons that come with Emboot. To add one, save it under data/lessons, in the folder of its
 * course and with its place there at the start of its name, and list it in the resources. */
#pragma once

#include <glib.h>

#define EB_COURSE_EM "em"
#define EB_COURSE_BOOTSTRAP "bootstrap"

/* The names in a course, in order. The caller frees them with g_strfreev(). */
char **eb_lessons_in(const char *course);

/* NULL if there is none of that name. The caller frees it. */
GBytes *eb_lesson_bytes(const char *name);
