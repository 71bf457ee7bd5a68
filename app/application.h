/* The application: its windows, its own actions and their keys. */
#pragma once

#include <adwaita.h>

/* Each launch is a process of its own, so that one long run never holds up another window. */
AdwApplication *eb_application_new(void);
