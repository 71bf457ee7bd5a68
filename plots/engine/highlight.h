/* Points out a part of finished plots, as with a marker pen. Nothing moves for it. */
#pragma once

#include "plots/engine/layout.h"

/* Lights each layer whose name has `name` in it, and each such label or entry of a key, whatever
 * the case. The other layers of a lit one's panel recede. NULL and "" light nothing. Returns
 * whether anything is lit. */
gboolean eb_layout_highlight(EbLayout *layout, const char *name);

/* Adds copies of the names that would light something, unless `names` has them. They stop short of
 * a number that may change. */
void eb_layout_list_highlights(const EbLayout *layout, GPtrArray *names);
