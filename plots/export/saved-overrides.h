/* What a page has kept of one figure's titles and ranges, as a figure takes it. */
#pragma once

#include "core/document/figure-settings.h"
#include "plots/engine/figure-overrides.h"

/* The name under which the title of a whole page is kept. */
#define EB_PAGE_FIGURE "page"

/* It borrows from `figures`, which may be NULL. A range that cannot be read is left unset. */
EbOverrides eb_saved_overrides(const EbFigureSettings *figures, const char *plot);
