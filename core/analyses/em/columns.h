/* The columns of the table that a model reads, and the ways in which descriptors find and pick
 * them. */
#pragma once

#include "core/run/options.h"

/* It owns all of it. */
typedef struct {
    GPtrArray *fitted;   /* of EbColumn *; empty if the data are typed */
    EbColumn *companion; /* what the model's own option names, such as the events; or NULL */
    EbColumn *frequency; /* or NULL */
    char **names;        /* of the fitted columns, or else of the components */
    GArray *terms;       /* of EbEmTerm */
} EbEmColumns;

/* Resampling draws so many observations at most. */
#define EB_MOST_OBSERVATIONS 1e9

EbEmColumns eb_em_columns_new(void);
void eb_em_columns_clear(EbEmColumns *columns);

/* Adds the columns that `list` names to those that are fitted. */
gboolean eb_em_columns_add(EbEmColumns *columns, const EbTable *table, const char *list,
                           gboolean takes_text, GError **error);

/* The column of numbers that an option names, which the caller unrefs; it stays NULL for none. */
gboolean eb_em_find_optional(const EbTable *table, const EbOptions *options, guint option,
                             EbColumn **column, GError **error);

gboolean eb_is_count(double value, double most);

/* A value that is no count up to `most`; NaN if there is none, or no column. */
double eb_find_stray_count(const EbColumn *column, double most);
