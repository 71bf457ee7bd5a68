#include "core/regress/observations.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    FEWEST_ROWS = 3
};

static int compare_levels(gconstpointer first, gconstpointer second, gpointer data)
{
    const GPtrArray *levels = data;
    const char *a = levels->pdata[(guint) * (const double *)first];
    const char *b = levels->pdata[(guint) * (const double *)second];
    return g_ascii_strcasecmp(a, b) != 0 ? g_ascii_strcasecmp(a, b) : strcmp(a, b);
}

/* The order is the same in every locale, and for any order of the rows. */
static GArray *sort_levels(const EbColumn *column)
{
    GArray *codes = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint code = 0; code < MIN(column->levels->len, EB_MAX_TERMS); code++)
        g_array_append_vals(codes, &(double){code}, 1);
    g_array_sort_with_data(codes, compare_levels, column->levels);
    return codes;
}

double eb_positive_class(const EbColumn *response)
{
    if (response->kind == EB_COLUMN_NUMBER)
        return response->facts.high;
    g_autoptr(GArray) codes = sort_levels(response);
    return g_array_index(codes, double, codes->len - 1);
}

static void clear_feature(gpointer data)
{
    g_free(((EbFeature *)data)->name);
}

GArray *eb_features_of(const GPtrArray *columns)
{
    GArray *features = g_array_new(FALSE, FALSE, sizeof(EbFeature));
    g_array_set_clear_func(features, clear_feature);
    for (guint i = 1; i < columns->len; i++) {
        const EbColumn *column = columns->pdata[i];
        if (column->kind == EB_COLUMN_NUMBER) {
            char *name =
                g_strdup(g_str_equal(column->name, "intercept") ? "`intercept`" : column->name);
            g_array_append_vals(features, &(EbFeature){name, column, i - 1, NAN}, 1);
            continue;
        }
        g_autoptr(GArray) codes = sort_levels(column);
        for (guint j = 1; j < codes->len; j++) {
            const double code = g_array_index(codes, double, j);
            char *name = g_strconcat(column->name, "=", column->levels->pdata[(guint)code], NULL);
            g_array_append_vals(features, &(EbFeature){name, column, i - 1, code}, 1);
        }
    }
    return features;
}

double eb_feature_at(const EbObservations *observations, guint feature, gsize point)
{
    const EbFeature *self = eb_feature(observations, feature);
    if (point >= observations->n && self->predictor > 0)
        return self->mean;

    const double value = point < observations->n
                             ? self->column->values[point]
                             : eb_place(observations, (guint)(point - observations->n));
    return isnan(self->level) ? value : value == self->level;
}

static gboolean add_column(EbTable *chosen, const EbTable *table, const char *name, GError **error)
{
    const EbColumn *column = eb_table_find(table, name, error);
    guint index = 0;
    if (column == NULL)
        return FALSE;
    if (g_ptr_array_find(chosen->columns, column, &index))
        return eb_fail(error, EB_ERROR_USAGE,
                       index == 0 ? _("“%s” cannot be both the response and a predictor.")
                                  : _("“%s” is among the predictors twice."),
                       column->name);
    eb_table_add(chosen, eb_column_ref(column));
    return TRUE;
}

static EbTable *select_complete(const EbTable *table, const EbRoles *roles, guint32 *rows,
                                GError **error)
{
    g_autoptr(EbTable) chosen = eb_table_new(table->name, table->n_rows);
    if (!add_column(chosen, table, roles->response, error))
        return NULL;
    for (const char *const *name = roles->predictors; *name != NULL; name++)
        if (!add_column(chosen, table, *name, error))
            return NULL;

    gsize n = 0;
    for (gsize row = 0; row < table->n_rows; row++) {
        gboolean is_complete = TRUE;
        for (guint j = 0; j < chosen->columns->len; j++)
            is_complete &= !isnan(eb_table_column(chosen, j)->values[row]);
        rows[n] = (guint32)row;
        n += is_complete ? 1 : 0;
    }
    return n < table->n_rows ? eb_table_select(chosen, rows, n) : g_steal_pointer(&chosen);
}

static gboolean check_predictor(const EbColumn *column, GError **error)
{
    const gboolean is_text = column->kind == EB_COLUMN_TEXT;
    if (column->facts.n_distinct < 2)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("“%s” is the same in every row that is used, so it predicts nothing."),
                       column->name);
    if (is_text && column->levels->len >= MIN(column->n_rows, EB_MAX_TERMS))
        return eb_fail(error, EB_ERROR_INPUT,
                       _("“%s” is text with %s different values, which are too many for each to "
                         "have a coefficient."),
                       column->name, eb_format_count(column->levels->len).text);
    return TRUE;
}

static gboolean check_table(const EbTable *table, gboolean wants_classes, GError **error)
{
    const EbColumn *response = eb_table_column(table, 0);
    if (table->columns->len < 2)
        return eb_fail(error, EB_ERROR_USAGE, _("“predictors” must name a column."));
    if (table->n_rows < FEWEST_ROWS)
        return eb_fail(error, EB_ERROR_INPUT,
                       ngettext("Too few rows: %s has the response and every predictor, and a "
                                "regression takes at least 3.",
                                "Too few rows: %s have the response and every predictor, and a "
                                "regression takes at least 3.",
                                table->n_rows),
                       eb_format_count(table->n_rows).text);
    if (wants_classes && response->facts.n_distinct != 2)
        return eb_fail(
            error, EB_ERROR_INPUT,
            _("To be predicted as a class, “%s” must have exactly two different values."),
            response->name);
    if (!wants_classes && !eb_column_require_numbers(response, error))
        return FALSE;
    for (guint j = 1; j < table->columns->len; j++)
        if (!check_predictor(eb_table_column(table, j), error))
            return FALSE;
    return TRUE;
}

/* A unit that is a power of two costs no digits. */
static void scale_response(EbObservations *self, gboolean wants_classes)
{
    const EbColumn *response = eb_response(self);
    const double positive = wants_classes ? eb_positive_class(response) : NAN;
    const gboolean varies = !wants_classes && response->facts.sd > 0;

    self->centre = wants_classes ? 0 : varies ? response->facts.mean : response->facts.low;
    self->unit = varies ? ldexp(1, ilogb(response->facts.sd)) : 1;
    self->y = g_new(double, self->n);
    for (gsize row = 0; row < self->n; row++)
        self->y[row] = wants_classes ? response->values[row] == positive
                                     : (response->values[row] - self->centre) / self->unit;
}

static void summarise_features(EbObservations *self)
{
    for (guint j = 0; j < self->features->len; j++) {
        EbFeature *feature = &g_array_index(self->features, EbFeature, j);
        double count = 0;
        for (gsize row = 0; row < self->n && !isnan(feature->level); row++)
            count += eb_feature_at(self, j, row);

        const double share = count / (double)self->n;
        feature->mean = isnan(feature->level) ? feature->column->facts.mean : share;
        feature->sd = isnan(feature->level) ? feature->column->facts.sd
                                            : sqrt(count * (1 - share) / (double)(self->n - 1));
    }
}

static gboolean add_typed_place(EbObservations *self, const char *typed, GError **error)
{
    const EbColumn *first = eb_predictor(self, 0);
    guint code = 0;
    double value = 0;

    if (first->kind == EB_COLUMN_TEXT) {
        if (!g_ptr_array_find_with_equal_func(first->levels, typed, g_str_equal, &code))
            return eb_fail(error, EB_ERROR_USAGE, _("“at” must list values of “%s”, not “%s”."),
                           first->name, typed);
        value = code;
    } else if (!eb_parse_number(typed, &value)) {
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“at” must list numbers, as in 10,20.5, but has “%s”."), typed);
    }
    g_array_append_val(self->places, value);
    return TRUE;
}

static gboolean lay_places(EbObservations *self, const EbRoles *roles, GError **error)
{
    const EbColumn *first = eb_predictor(self, 0);
    const gboolean is_text = first->kind == EB_COLUMN_TEXT;

    self->places = is_text ? sort_levels(first) : g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < roles->n_grid && !is_text; i++) {
        const double share = (double)i / (roles->n_grid - 1);
        const double x = first->facts.low + share * (first->facts.high - first->facts.low);
        g_array_append_vals(self->places, &(double){fmin(x, first->facts.high)}, 1);
    }
    self->n_grid = self->places->len;
    for (guint i = 0; roles->places != NULL && roles->places[i] != NULL; i++)
        if (!add_typed_place(self, roles->places[i], error))
            return FALSE;
    return TRUE;
}

EbObservations *eb_observations_new(const EbTable *table, const EbRoles *roles,
                                    GCancellable *cancellable, GError **error)
{
    g_autoptr(EbObservations) self = g_atomic_rc_box_new0(EbObservations);
    self->origins = g_new(guint32, table->n_rows + 1);
    self->table = select_complete(table, roles, self->origins, error);
    if (self->table == NULL || !check_table(self->table, roles->wants_classes, error))
        return NULL;

    self->n = self->table->n_rows;
    self->features = eb_features_of(self->table->columns);
    if (self->features->len >= EB_MAX_TERMS) {
        eb_fail(error, EB_ERROR_LIMIT, _("The predictors need more than the limit of %d terms."),
                EB_MAX_TERMS);
        return NULL;
    }
    scale_response(self, roles->wants_classes);
    summarise_features(self);
    if (eb_predictor(self, 0)->kind == EB_COLUMN_NUMBER) {
        self->along = eb_sample_new(eb_predictor(self, 0), cancellable, error);
        if (self->along == NULL)
            return NULL;
    }
    return lay_places(self, roles, error) ? g_steal_pointer(&self) : NULL;
}

EbObservations *eb_observations_ref(const EbObservations *observations)
{
    return g_atomic_rc_box_acquire((EbObservations *)observations);
}

static void clear_observations(gpointer data)
{
    EbObservations *self = data;
    g_clear_pointer(&self->features, g_array_unref);
    g_clear_pointer(&self->places, g_array_unref);
    g_clear_pointer(&self->along, eb_sample_unref);
    g_clear_pointer(&self->table, eb_table_unref);
    g_free(self->origins);
    g_free(self->y);
}

void eb_observations_unref(EbObservations *observations)
{
    g_atomic_rc_box_release_full(observations, clear_observations);
}
