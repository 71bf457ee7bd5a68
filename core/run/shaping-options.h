/* The options that shape a table before any analysis sees it. */
#pragma once

#include "core/run/options.h"
#include "core/shaping/recipe.h"

typedef enum {
    EB_SHAPING_FILTER,
    EB_SHAPING_DERIVE,
    EB_SHAPING_SIMULATE,
    EB_SHAPING_ROWS,
    EB_SHAPING_SEED,
    EB_SHAPING_SET,
    EB_SHAPING_EXCLUDE,
    EB_SHAPING_N_OPTIONS
} EbShapingOption;

extern const EbOptionTable eb_shaping_options;

/* The result borrows from `options`. */
EbRecipe eb_shaping_recipe(const EbOptions *options);

/* What the Data page does to the options. Rows count from 0, among all the rows. */
void eb_shaping_edit(EbOptions *options, const EbColumn *column, gsize row, const char *typed);
void eb_shaping_restore(EbOptions *options, const char *column, gsize row);
void eb_shaping_toggle_row(EbOptions *options, gsize row);

/* Fits the edits and exclusions to a file that had `n_before` rows and now has `n_now`. Returns how
 * many were dropped with their rows. */
gsize eb_shaping_fit_rows(EbOptions *options, gsize n_before, gsize n_now);

/* `list` is that of the derived or of the simulated columns. */
void eb_shaping_add_column(EbOptions *options, EbShapingOption list, const char *name,
                           const char *formula);
void eb_shaping_remove_column(EbOptions *options, const char *name);
