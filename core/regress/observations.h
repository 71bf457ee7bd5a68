/* The rows of a regression: a response, and predictors as numbers. Immutable and reference-counted.
 *
 * A point is somewhere to predict at. The rows come first, and then the places: values of the first
 * predictor, with every other feature at its mean. The first places are a grid to draw curves on.
 */
#pragma once

#include "core/base/limits.h"
#include "core/table/sample.h"
#include "core/table/table.h"

#define EB_MAX_GRID EB_MAX_TERMS

/* A predictor of numbers, or one level of a predictor of text. */
typedef struct {
    char *name;             /* "x", or "g=b" */
    const EbColumn *column; /* borrowed */
    guint predictor;        /* from 0 */
    double level;           /* NaN for numbers */
    double mean;
    double sd;
} EbFeature;

typedef struct {
    EbTable *table; /* the complete rows: the response, and then the predictors */
    gsize n;
    guint32 *origins; /* where each lies in the table that was given, from 0 */
    double *y;        /* (response − centre)/unit; of two classes, 0 and 1 */
    double centre;
    double unit;
    GArray *features; /* of EbFeature */
    EbSample *along;  /* the first predictor; NULL if it is text */
    GArray *places;   /* of double */
    guint n_grid;     /* for text, a place for each level, in alphabetical order */
} EbObservations;

typedef struct {
    const char *response;
    const char *const *predictors; /* ends with NULL */
    const char *const *places;     /* as typed, to follow the grid; ends with NULL; may be NULL */
    guint n_grid;
    gboolean wants_classes;
} EbRoles;

EbObservations *eb_observations_new(const EbTable *table, const EbRoles *roles,
                                    GCancellable *cancellable, GError **error);
EbObservations *eb_observations_ref(const EbObservations *observations);
void eb_observations_unref(EbObservations *observations);

/* The features of the columns after the first, without their means. Text gets one for each level
 * after the alphabetically first. It does not visit the rows. The caller unrefs the array. */
GArray *eb_features_of(const GPtrArray *columns);

double eb_feature_at(const EbObservations *observations, guint feature, gsize point);

static inline const EbFeature *eb_feature(const EbObservations *observations, guint feature)
{
    return &g_array_index(observations->features, EbFeature, feature);
}

static inline const EbColumn *eb_response(const EbObservations *observations)
{
    return eb_table_column(observations->table, 0);
}

static inline const EbColumn *eb_predictor(const EbObservations *observations, guint predictor)
{
    return eb_table_column(observations->table, predictor + 1);
}

static inline guint eb_n_predictors(const EbObservations *observations)
{
    return observations->table->columns->len - 1;
}

static inline double eb_place(const EbObservations *observations, guint place)
{
    return g_array_index(observations->places, double, place);
}

static inline gsize eb_n_points(const EbObservations *observations)
{
    return observations->n + observations->places->len;
}

/* From the scale of `y` back to that of the response. */
static inline double eb_as_response(const EbObservations *observations, double y)
{
    return observations->centre + observations->unit * y;
}

/* The value of a response of two classes that is coded as 1: the greater, or the later word. */
double eb_positive_class(const EbColumn *response);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbObservations, eb_observations_unref)
