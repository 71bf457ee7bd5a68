#include "core/regress/prediction-error.h"

#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/resample/scheme.h"

#include <glib/gi18n.h>

typedef struct {
    double count;
    double loss;
    double prediction;
} OutOfBag;

/* The sums for one rung, or for the learner as it is set. */
typedef struct {
    OutOfBag *rows;
    double n_fits;
    double naive;
    double n_with_rows_out;
    double out_of_bag;
    double out_of_bag_squares;
} Sums;

struct EbTotals {
    /* The replicates of one batch wait here: for each, its weights and then its predictions. */
    double *slots;
    gsize n_slots;
    gsize slot_size;

    double *residuals; /* centred */
    double variance;

    EbAssessment running; /* on the scale of `y`, with sums in the place of means */
    Sums sums[EB_AS_SET + 1];
    double n_freedoms;
    double freedom_squares;
};

static gsize next_checkpoint(gsize count)
{
    gsize step = 1;
    while (count >= 100 * step)
        step *= 10;
    return count + step;
}

static gsize replicate_cost(const EbLearner *learner)
{
    return learner->cost * 2 * (gsize)eb_tuning_factor(learner);
}

static double *slot_of(const EbTotals *totals, guint64 replicate)
{
    return totals->slots + replicate % totals->n_slots * totals->slot_size;
}

static void free_totals(EbTotals *totals)
{
    for (guint rung = 0; rung <= EB_AS_SET; rung++)
        g_free(totals->sums[rung].rows);
    g_free(totals->slots);
    g_free(totals->residuals);
    g_free(totals);
}

static void centre_residuals(const EbAssessor *self, EbTotals *totals)
{
    const EbObservations *observations = self->learner->observations;
    totals->residuals = g_new(double, observations->n);
    for (gsize row = 0; row < observations->n; row++)
        totals->residuals[row] = observations->y[row] - self->fit[row];

    const EbSummary summary = eb_summarise((EbRows){totals->residuals, NULL, observations->n});
    for (gsize row = 0; row < observations->n; row++)
        totals->residuals[row] -= summary.mean;
    /* A perfect fit leaves only rounding, and no noise to draw. */
    totals->variance = summary.rms > 1e-12 ? summary.rms * summary.rms : NAN;
}

/* .632+ leans further toward the held-out error, the more of the way to no information it lies. */
static double excess_of(const double *errors)
{
    return fmin(errors[EB_RISK_LOO_BOOTSTRAP], errors[EB_RISK_NO_INFORMATION]) -
           errors[EB_RISK_TRAINING];
}

double eb_overfitting_rate(const double *errors)
{
    const double excess = excess_of(errors);
    return excess > 0 ? excess / (errors[EB_RISK_NO_INFORMATION] - errors[EB_RISK_TRAINING]) : 0;
}

static void add_632(double *errors)
{
    const double training = errors[EB_RISK_TRAINING];
    const double held_out = errors[EB_RISK_LOO_BOOTSTRAP];
    const double excess = excess_of(errors);
    const double overfit = eb_overfitting_rate(errors);

    errors[EB_RISK_632] = (1 - EB_IN_SHARE) * training + EB_IN_SHARE * held_out;
    errors[EB_RISK_632_PLUS] = errors[EB_RISK_632] + excess * (1 - EB_IN_SHARE) * EB_IN_SHARE *
                                                         overfit /
                                                         (1 - (1 - EB_IN_SHARE) * overfit);
}

/* Returns how many rows were never left out. */
static gsize average(const EbLearner *learner, const Sums *sums, double *errors)
{
    const EbObservations *observations = learner->observations;
    double held_out = 0;
    double bagged = 0;
    gsize n_out = 0;

    for (gsize row = 0; row < observations->n; row++) {
        const OutOfBag *own = &sums->rows[row];
        if (own->count == 0)
            continue;
        held_out += own->loss / own->count;
        bagged +=
            eb_loss(learner->settings.loss, observations->y[row], own->prediction / own->count);
        n_out++;
    }
    errors[EB_RISK_NAIVE] = sums->naive / sums->n_fits;
    errors[EB_RISK_OUT_OF_BAG] = sums->out_of_bag / sums->n_with_rows_out;
    errors[EB_RISK_LOO_BOOTSTRAP] = held_out / (double)n_out;
    errors[EB_RISK_BAGGED] = bagged / (double)n_out;
    add_632(errors);

    const double rounding = eb_loss(learner->settings.loss, 0, 1e-13);
    for (EbRiskKind kind = 0; kind < EB_N_RISKS; kind++) {
        const double error = errors[kind] < rounding ? 0 : errors[kind] * eb_loss_unit(learner);
        errors[kind] = isfinite(error) ? error : NAN;
    }
    return observations->n - n_out;
}

static double error_of_mean(double n, double mean, double sum_of_squares)
{
    return n > 1 ? sqrt(fabs(sum_of_squares / n - mean * mean) / (n - 1)) : NAN;
}

static void add_checkpoint(EbAssessor *self)
{
    const EbTotals *totals = self->totals;
    const Sums *own = &totals->sums[EB_AS_SET];
    EbAssessment *now = &self->checkpoints[self->n_checkpoints++];

    *now = totals->running;
    for (guint rung = 0; rung < self->learner->n_rungs; rung++)
        average(self->learner, &totals->sums[rung], now->errors[rung]);
    now->n_never_out = average(self->learner, own, now->errors[EB_AS_SET]);
    now->out_of_bag_share /= (double)now->n_replicates;
    now->df /= totals->n_freedoms;
    now->df_error = error_of_mean(totals->n_freedoms, now->df, totals->freedom_squares);
    now->out_of_bag_error =
        eb_loss_unit(self->learner) * error_of_mean(own->n_with_rows_out,
                                                    own->out_of_bag / own->n_with_rows_out,
                                                    own->out_of_bag_squares);
    for (guint place = 0; place < self->learner->observations->n_grid; place++)
        now->bagged[place] /= own->n_fits;
}

static gboolean make_room(EbAssessor *self, gsize n_replicates, const EbPool *pool, GError **error)
{
    const EbLearner *learner = self->learner;
    EbTotals *totals = self->totals;
    guint n_checkpoints = 1;
    for (gsize count = 0; count < n_replicates; count = next_checkpoint(count))
        n_checkpoints++;

    self->checkpoints = g_new(EbAssessment, n_checkpoints);
    self->single_fits = g_malloc_n(EB_MOST_SINGLE_FITS, sizeof *self->single_fits);
    for (guint rung = 0; rung <= EB_AS_SET; rung++)
        if (rung < learner->n_rungs || rung == EB_AS_SET)
            totals->sums[rung].rows = g_new0(OutOfBag, learner->observations->n);
    totals->n_slots = MIN(eb_replicates_per_batch(replicate_cost(learner), pool), n_replicates);
    totals->slot_size = learner->observations->n + eb_rung_offset(learner, learner->n_rungs);
    totals->slots = eb_try_new_doubles(totals->n_slots * totals->slot_size, error);
    return totals->slots != NULL;
}

EbAssessor *eb_assessor_new(EbLearner *learner, gsize n_replicates, EbPool *pool, GError **error)
{
    g_autoptr(EbAssessor) self = g_atomic_rc_box_new(EbAssessor);
    *self = (EbAssessor){learner, .totals = g_new0(EbTotals, 1)};
    if (!(eb_loss_unit(learner) > 1e-290 && eb_loss_unit(learner) < 1e290)) {
        eb_fail(error, EB_ERROR_INPUT,
                _("The errors of “%s” are too large or too small to compute. Change its units."),
                eb_response(learner->observations)->name);
        return NULL;
    }
    if (!make_room(self, n_replicates, pool, error) ||
        !eb_validate(self, &self->totals->running, pool, error))
        return NULL;
    self->trace = learner->class->trace != NULL && !learner->settings.is_tuned
                      ? learner->class->trace(learner, learner->rung)
                      : NAN;
    centre_residuals(self, self->totals);
    add_checkpoint(self);
    return g_steal_pointer(&self);
}

EbAssessor *eb_assessor_ref(const EbAssessor *assessor)
{
    return g_atomic_rc_box_acquire((EbAssessor *)assessor);
}

static void clear_assessor(gpointer data)
{
    EbAssessor *self = data;
    g_clear_pointer(&self->totals, free_totals);
    eb_learner_free(self->learner);
    g_free(self->fit);
    g_free(self->checkpoints);
    g_free(self->single_fits);
}

void eb_assessor_unref(EbAssessor *assessor)
{
    g_atomic_rc_box_release_full(assessor, clear_assessor);
}

/* The noise has mean 0, so its product with the change in the fit is an unbiased covariance. */
static double draw_freedom(const EbAssessor *self, guint64 number, double *y, double *predictions)
{
    const EbLearner *learner = self->learner;
    const gsize n = learner->observations->n;
    EbRandom random = eb_random_stream(learner->settings.seed, EB_STREAM_SAMPLE, number);
    guint rung = 0;
    double sum = 0;

    for (gsize row = 0; row < n; row++)
        y[row] = self->fit[row] + self->totals->residuals[eb_random_index(&random, (guint32)n)];
    if (isnan(self->totals->variance) ||
        !eb_learner_tune(learner, (EbRows){y, NULL, n}, random, &rung))
        return NAN;

    learner->class->predict(learner, &(EbTraining){{y, NULL, n}, {rung, rung + 1}}, predictions);
    for (gsize row = 0; row < n; row++)
        sum += (predictions[eb_rung_offset(learner, rung) + row] - self->fit[row]) *
               (y[row] - self->fit[row]);
    return sum / self->totals->variance;
}

static void make_replicate(gconstpointer context, guint64 number, double *scratch,
                           const EbPool *pool, double *values)
{
    const EbAssessor *self = context;
    const EbLearner *learner = self->learner;
    const guint64 seed = learner->settings.seed;
    double *weights = slot_of(self->totals, number);
    const EbRows training = {learner->observations->y, weights, learner->observations->n};
    double *predictions = weights + training.n;
    guint rung = 0;

    values[EB_SERIES_FREEDOM] = draw_freedom(self, number, scratch, predictions);
    eb_scheme_draw(&(EbScheme){.seed = seed}, number, weights, training.n);
    learner->class->predict(learner, &(EbTraining){training, {0, learner->n_rungs}}, predictions);
    const gboolean is_tuned =
        eb_learner_tune(learner, training, eb_random_stream(seed, EB_STREAM_INNER, number), &rung);
    const double *own = predictions + eb_rung_offset(learner, rung);

    for (gsize row = 0; row < training.n; row++)
        scratch[row] = weights[row] == 0;
    values[EB_SERIES_RUNG] = is_tuned && !isnan(own[0]) ? (double)rung : NAN;
    values[EB_SERIES_OUT_OF_BAG] =
        is_tuned ? eb_loss_unit(learner) *
                       eb_mean_loss(learner->settings.loss,
                                    (EbRows){training.values, scratch, training.n}, own)
                 : NAN;
}

EbReplicator eb_assessor_replicator(const EbAssessor *assessor)
{
    return (EbReplicator){make_replicate, assessor, assessor->learner->observations->n,
                          replicate_cost(assessor->learner)};
}

static void add_fit(const EbLearner *learner, const double *weights, const double *predictions,
                    Sums *sums)
{
    const EbObservations *observations = learner->observations;
    double all = 0;
    double out = 0;
    double n_out = 0;
    if (isnan(predictions[0]))
        return;

    for (gsize row = 0; row < observations->n; row++) {
        const double loss = eb_loss(learner->settings.loss, observations->y[row], predictions[row]);
        const double is_out = weights[row] == 0;
        all += loss;
        out += is_out * loss;
        n_out += is_out;
        sums->rows[row].count += is_out;
        sums->rows[row].loss += is_out * loss;
        sums->rows[row].prediction += is_out * predictions[row];
    }
    sums->n_fits++;
    sums->naive += all / (double)observations->n;
    sums->n_with_rows_out += n_out > 0;
    const double mean = n_out > 0 ? out / n_out : 0;
    sums->out_of_bag += mean;
    sums->out_of_bag_squares += mean * mean;
}

static void absorb_replicate(EbAssessor *self, double rung, double freedom)
{
    const EbLearner *learner = self->learner;
    const gsize n = learner->observations->n;
    EbTotals *totals = self->totals;
    EbAssessment *running = &totals->running;
    const gsize number = running->n_replicates++;
    const double *weights = slot_of(totals, number);
    const double *own = isnan(rung) ? NULL : weights + n + eb_rung_offset(learner, (guint)rung);

    for (gsize row = 0; row < n; row++)
        running->out_of_bag_share += (weights[row] == 0) / (double)n;
    for (guint each = 0; each < learner->n_rungs; each++)
        add_fit(learner, weights, weights + n + eb_rung_offset(learner, each), &totals->sums[each]);
    if (!isnan(freedom)) {
        running->df += freedom;
        totals->freedom_squares += freedom * freedom;
        totals->n_freedoms++;
    }
    for (guint place = 0; place < learner->observations->n_grid; place++) {
        running->bagged[place] += own != NULL ? own[n + place] : 0;
        if (number < EB_MOST_SINGLE_FITS)
            self->single_fits[number][place] = own != NULL ? own[n + place] : NAN;
    }
    if (own == NULL) {
        running->n_failed++;
        return;
    }
    running->n_choices[(guint)rung]++;
    add_fit(learner, weights, own, &totals->sums[EB_AS_SET]);
}

void eb_assessor_absorb(EbAssessor *assessor, const EbReplicates *replicates, gsize n_done,
                        gboolean is_last)
{
    for (gsize b = assessor->totals->running.n_replicates; b < n_done; b++) {
        absorb_replicate(assessor, eb_replicates_series(replicates, EB_SERIES_RUNG)[b],
                         eb_replicates_series(replicates, EB_SERIES_FREEDOM)[b]);
        if (b + 1 ==
            next_checkpoint(assessor->checkpoints[assessor->n_checkpoints - 1].n_replicates))
            add_checkpoint(assessor);
    }
    if (!is_last)
        return;
    if (assessor->checkpoints[assessor->n_checkpoints - 1].n_replicates < n_done)
        add_checkpoint(assessor);
    g_clear_pointer(&assessor->totals, free_totals);
}
