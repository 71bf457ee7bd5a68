/* The mean response of the k nearest rows, by Euclidean distance in standardised features. Rows
 * that tie for the last places share them, so that the order of the rows does not matter.
 *
 * Points with the same features form a site. Each site lists its nearest once and for all, with so
 * many to spare that no resample leaves it short. */
#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/number-format.h"
#include "core/regress/learner.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics_double.h>

enum {
    SPARE_SITES = 100
};

/* Squared distances that are this close differ only by rounding. */
static const double tie = 1 + 1e-9;

typedef struct {
    guint32 site;
    gboolean ends_tie; /* the next is further away */
} Neighbour;

typedef struct {
    double distance;
    guint32 site;
} Candidate;

typedef struct {
    EbLearner base;
    guint32 *sites;   /* of each point */
    GArray *features; /* of double, site by site */
    guint n_sites;    /* those of the rows come first */
    guint n_row_sites;
    GArray **nearest; /* of Neighbour, for each site */
} Neighbours;

typedef struct {
    double weight;
    double sum; /* of the responses */
} Mass;

static void add_points(Neighbours *self, GHashTable *known, gsize first, gsize end)
{
    const EbObservations *observations = self->base.observations;
    const guint d = observations->features->len;
    double features[EB_MAX_TERMS];

    for (gsize point = first; point < end && self->n_sites <= 2 * EB_MAX_SITES; point++) {
        for (guint j = 0; j < d; j++)
            features[j] = eb_feature_at(observations, j, point) + 0.0; /* never −0 */
        g_autoptr(GBytes) key = g_bytes_new(features, d * sizeof(double));
        if (!g_hash_table_contains(known, key)) {
            g_hash_table_insert(known, g_bytes_ref(key), GUINT_TO_POINTER(self->n_sites++));
            g_array_append_vals(self->features, features, d);
        }
        self->sites[point] = GPOINTER_TO_UINT(g_hash_table_lookup(known, key));
    }
}

static void find_sites(Neighbours *self)
{
    const EbObservations *observations = self->base.observations;
    g_autoptr(GHashTable) known =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    self->sites = g_new(guint32, eb_n_points(observations));
    self->features = g_array_new(FALSE, FALSE, sizeof(double));
    add_points(self, known, 0, observations->n);
    self->n_row_sites = self->n_sites;
    add_points(self, known, observations->n, eb_n_points(observations));
}

static double distance_between(const Neighbours *self, gsize from, gsize to)
{
    const EbObservations *observations = self->base.observations;
    const guint d = observations->features->len;
    const double *a = &g_array_index(self->features, double, from *d);
    const double *b = &g_array_index(self->features, double, to *d);
    double sum = 0;
    for (guint j = 0; j < d; j++) {
        const double step = (a[j] - b[j]) / eb_feature(observations, j)->sd;
        sum += step * step;
    }
    return sum;
}

static int compare_candidates(gconstpointer first, gconstpointer second)
{
    const Candidate *a = first;
    const Candidate *b = second;
    return (a->distance > b->distance) - (a->distance < b->distance);
}

static guint count_listed(const Neighbours *self)
{
    return MIN(2 * self->base.ladder[self->base.n_rungs - 1] + SPARE_SITES, self->n_row_sites);
}

static void list_nearest(gsize site, guint worker, gpointer context)
{
    Neighbours *self = context;
    const gsize n = self->n_row_sites;
    g_autofree double *distances = g_new(double, 2 * n);
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));

    for (gsize other = 0; other < n; other++)
        distances[other] = distances[n + other] = distance_between(self, site, other);
    const double reach = tie * gsl_stats_select(distances + n, 1, n, count_listed(self) - 1);
    for (guint32 other = 0; other < n; other++)
        if (distances[other] <= reach)
            g_array_append_vals(candidates, &(Candidate){distances[other], other}, 1);
    g_array_sort(candidates, compare_candidates);

    self->nearest[site] = g_array_sized_new(FALSE, FALSE, sizeof(Neighbour), candidates->len);
    for (guint i = 0; i < candidates->len; i++) {
        const Candidate *each = &g_array_index(candidates, Candidate, i);
        const gboolean ends_tie =
            i + 1 == candidates->len || each[1].distance > tie * each->distance;
        g_array_append_vals(self->nearest[site], &(Neighbour){each->site, ends_tie}, 1);
    }
}

static gboolean prepare(EbLearner *learner, EbPool *pool, GError **error)
{
    Neighbours *self = (Neighbours *)learner;
    const gsize n = learner->observations->n;
    const guint asked = learner->settings.is_tuned ? 1 : learner->settings.complexity;
    if (asked >= n)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("Too few rows: %u neighbours take at least %u, and there are %s."), asked,
                       asked + 1, eb_format_count(n).text);
    while (learner->ladder[learner->n_rungs - 1] > MAX(n / 2, asked))
        learner->n_rungs--;

    find_sites(self);
    if (self->n_row_sites > EB_MAX_SITES)
        return eb_fail(error, EB_ERROR_LIMIT,
                       _("Nearest neighbours are limited to %s rows with different predictors."),
                       eb_format_count(EB_MAX_SITES).text);
    self->nearest = g_new0(GArray *, self->n_sites);
    learner->cost = eb_n_points(learner->observations) *
                    (2 * learner->ladder[learner->n_rungs - 1] + 4 * learner->n_rungs);
    return eb_pool_for(pool, self->n_sites, list_nearest, self) || eb_fail_cancelled(error);
}

static void clear(EbLearner *learner)
{
    Neighbours *self = (Neighbours *)learner;
    for (guint site = 0; self->nearest != NULL && site < self->n_sites; site++)
        g_clear_pointer(&self->nearest[site], g_array_unref);
    g_clear_pointer(&self->features, g_array_unref);
    g_free(self->nearest);
    g_free(self->sites);
}

static Mass *weigh_sites(const Neighbours *self, const EbTraining *task)
{
    Mass *masses = g_new0(Mass, self->n_row_sites);
    for (gsize row = 0; row < task->training.n; row++) {
        const double weight = eb_lesson_weight(task, row);
        masses[self->sites[row]].weight += weight;
        masses[self->sites[row]].sum += weight * task->training.values[row];
    }
    return masses;
}

/* Walks outward once for all the rungs. With fewer than k rows in all, it takes those. */
static void predict_point(const Neighbours *self, const Mass *masses, EbRungs rungs, gsize point,
                          double *predictions)
{
    const GArray *nearest = self->nearest[self->sites[point]];
    const gsize stride = eb_rung_offset(&self->base, 1);
    Mass inside = {0};
    Mass tied = {0};
    guint rung = rungs.first;

    for (guint i = 0; i < nearest->len && rung < rungs.end; i++) {
        const Neighbour next = g_array_index(nearest, Neighbour, i);
        tied.weight += masses[next.site].weight;
        tied.sum += masses[next.site].sum;
        if (!next.ends_tie)
            continue;
        for (; rung < rungs.end && self->base.ladder[rung] <= inside.weight + tied.weight; rung++) {
            const double k = self->base.ladder[rung];
            predictions[rung * stride + point] =
                (inside.sum + (k - inside.weight) * (tied.sum / tied.weight)) / k;
        }
        inside = (Mass){inside.weight + tied.weight, inside.sum + tied.sum};
        tied = (Mass){0};
    }
    for (; rung < rungs.end; rung++)
        predictions[rung * stride + point] = inside.sum / inside.weight;
}

static void predict(const EbLearner *learner, const EbTraining *task, double *predictions)
{
    const Neighbours *self = (const Neighbours *)learner;
    g_autofree Mass *masses = weigh_sites(self, task);
    for (gsize point = 0; point < eb_n_points(learner->observations); point++)
        if (eb_lesson_asks_for(task, point))
            predict_point(self, masses, task->rungs, point, predictions);
}

static void leave_one_out(const EbLearner *learner, double *predictions)
{
    const Neighbours *self = (const Neighbours *)learner;
    const EbRows all = eb_all_rows(learner);
    g_autofree Mass *masses = weigh_sites(self, &(EbTraining){all});
    for (gsize row = 0; row < all.n; row++) {
        Mass *own = &masses[self->sites[row]];
        const Mass whole = *own;
        *own = (Mass){whole.weight - 1, whole.sum - all.values[row]};
        predict_point(self, masses, (EbRungs){0, learner->n_rungs}, row, predictions);
        *own = whole;
    }
}

/* A row's weight in its own fit is 1/k, or less if more than k rows share its site. */
static double trace(const EbLearner *learner, guint rung)
{
    const Neighbours *self = (const Neighbours *)learner;
    g_autofree Mass *masses = weigh_sites(self, &(EbTraining){eb_all_rows(learner)});
    double sum = 0;
    for (guint site = 0; site < self->n_row_sites; site++)
        sum += fmin(masses[site].weight / learner->ladder[rung], 1);
    return sum;
}

const EbLearnerClass eb_learner_neighbours = {
    .size = sizeof(Neighbours),
    .usual_ladder = (const guint[]){1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, G_MAXUINT},
    .falls = TRUE,
    .prepare = prepare,
    .clear = clear,
    .predict = predict,
    .leave_one_out = leave_one_out,
    .trace = trace,
};
