/* What every layout of a plot must meet. A fault is reported with `what`, which names the case, and
 * fails the test without ending it. */
#pragma once

#include "plots/engine/layout.h"

/* No text or formula is clipped, lies over another, or shows a number that does not exist. */
void check_texts(const EbLayout *layout, const char *what);

/* Leaving text out is an easy way to avoid overlaps. This asks for the least that a reader needs:
 * each panel on show has room, the start of its titles, and a tick on each axis. */
void check_essentials(const EbLayout *layout, const char *what);

/* This asks for all of it: every panel, title, tick, lane's name, entry of the key, and name in a
 * margin. */
void check_nothing_left_out(const EbLayout *layout, const char *what);
