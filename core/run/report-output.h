/* A report as text. The caller frees each result. */
#pragma once

#include "core/run/analysis.h"

/* For people, in their locale, with aligned tables. */
char *eb_write_text(const EbReport *report);

/* One object, the same in every locale. `reading` and `shaping` may be NULL. */
char *eb_write_json(const EbMoment *moment, const EbOptions *reading, const EbOptions *shaping);
