/* The titles, labels and ranges that were set for the figures of a page. A set is immutable and
 * reference-counted, and NULL is the empty one. */
#pragma once

#include "core/run/options.h"

typedef GHashTable EbFigureSettings; /* from a plot's name, or "page", to its EbOptions */

/* Its options have the names of an export's, so that eb_options_take_over() goes between them. */
extern const EbOptionTable eb_figure_options;

/* Borrowed; NULL if nothing is set for that plot. */
const EbOptions *eb_figure_settings_find(const EbFigureSettings *settings, const char *plot);

/* A new reference to a set in which the plot has what `options`, of any table, say. It is the same
 * set if nothing changes. */
EbFigureSettings *eb_figure_settings_with(const EbFigureSettings *settings, const char *plot,
                                          const EbOptions *options);

/* Both take NULL. */
EbFigureSettings *eb_figure_settings_ref(const EbFigureSettings *settings);
void eb_figure_settings_unref(EbFigureSettings *settings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbFigureSettings, eb_figure_settings_unref)
