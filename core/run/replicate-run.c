#include "core/run/replicate-run.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    STEPS_PER_DECADE = 9,
    /* So many replicates are enough to choose the bins, and to forecast the finished histogram. */
    MOST_OUTLINED = 20000,
    MOST_FORECAST = 200000
};

typedef struct {
    EbRun *run;
    const EbReplicateRun *replicated;
    EbReplicates *replicates;
    gsize n_seen;
    gsize n_infinite;
    EbOutline outline; /* of those seen */
} Watch;

static double count_at_step(guint step)
{
    if (step == 0)
        return 0;
    const guint decade = (step - 1) / STEPS_PER_DECADE;
    return ((step - 1) % STEPS_PER_DECADE + 1) * pow(10, decade);
}

static guint step_reaching(double count)
{
    guint step = 0;
    while (count_at_step(step) < count)
        step++;
    return step;
}

double eb_count_at(const EbRecord *record, double position)
{
    const double n_done = (double)((const EbReplicateRecord *)record)->n_done;
    const guint step = (guint)position;
    const double from = fmin(count_at_step(step), n_done);
    const double count = from + (position - step) * (fmin(count_at_step(step + 1), n_done) - from);
    return fabs(count - round(count)) < 1e-6 ? round(count) : count;
}

double eb_count_position(const EbRecord *record, double count)
{
    const double n_done = (double)((const EbReplicateRecord *)record)->n_done;
    count = fmin(count, n_done);
    const guint step = step_reaching(count);
    if (step == 0)
        return 0;
    const double from = count_at_step(step - 1);
    return step - 1 + (count - from) / (fmin(count_at_step(step), n_done) - from);
}

/* Adds the width and any lattice to an outline that has only its count and its ends. */
static EbOutline finish_outline(EbOutline outline, const double *values, gsize n_values)
{
    gsize n = 0;
    g_autofree double *sorted =
        eb_sorted_defined(values, MIN(n_values, MOST_OUTLINED), &n, NULL, NULL);
    const gsize low = sorted != NULL ? eb_count_below(sorted, n, -DBL_MAX) : 0;
    const gsize high = sorted != NULL ? eb_count_below(sorted, n, INFINITY) : 0;
    if (low == high)
        return outline;

    const EbOutline first = eb_outline_of_sorted(sorted + low, high - low);
    outline.iqr = first.iqr;
    outline.lattice = first.lattice;
    /* The mark may lie below every replicate, and off their lattice. */
    if (first.lattice > 0)
        outline.low =
            first.low - ceil((first.low - outline.low) / first.lattice - 1e-6) * first.lattice;
    return outline;
}

static void widen_outline(EbOutline *outline, const double *values, gsize n)
{
    for (gsize b = 0; b < n; b++) {
        if (!isfinite(values[b]))
            continue;
        outline->n++;
        outline->low = MIN(values[b], outline->low);
        outline->high = MAX(values[b], outline->high);
    }
}

EbOutline eb_outline_of_series(const double *values, gsize n, double mark)
{
    EbOutline outline = {0, mark, mark};
    widen_outline(&outline, values, n);
    return finish_outline(outline, values, n);
}

static EbRecord *snapshot(Watch *watch, gsize n_done)
{
    const double *values = watch->replicates->values;
    widen_outline(&watch->outline, values + watch->n_seen, n_done - watch->n_seen);
    for (; watch->n_seen < n_done; watch->n_seen++)
        watch->n_infinite += isinf(values[watch->n_seen]) ? 1 : 0;

    const EbReplicateRun *replicated = watch->replicated;
    EbReplicateRecord *record =
        (EbReplicateRecord *)replicated->make_record(watch->run, replicated->replicator.context);
    record->base.last_step = step_reaching((double)n_done);
    record->replicates = eb_replicates_ref(watch->replicates);
    record->n_done = n_done;
    record->n_failed = n_done - watch->outline.n - watch->n_infinite;
    record->n_infinite = watch->n_infinite;
    record->outline = finish_outline(watch->outline, values, n_done);
    return &record->base;
}

static void publish_if_due(gsize n_done, gpointer data)
{
    Watch *watch = data;
    if (watch->replicated->absorb != NULL)
        watch->replicated->absorb(watch->replicated->absorber, watch->replicates, n_done, FALSE);
    if (eb_run_is_due(watch->run))
        eb_run_publish(watch->run, snapshot(watch, n_done),
                       (double)n_done / (double)watch->replicated->n_wanted);
}

EbRecord *eb_run_replicates(EbRun *run, const EbReplicateRun *replicated, GError **error)
{
    g_autoptr(EbReplicates) replicates =
        eb_replicates_new(replicated->n_wanted, replicated->n_series, error);
    Watch watch = {run, replicated, replicates, .outline = {0, replicated->mark, replicated->mark}};
    gsize n_done = 0;
    if (replicates == NULL || !eb_replicates_fill(replicates, &replicated->replicator, run->pool,
                                                  publish_if_due, &watch, &n_done, error))
        return NULL;
    if (replicated->absorb != NULL)
        replicated->absorb(replicated->absorber, replicates, n_done, TRUE);
    return snapshot(&watch, n_done);
}

gboolean eb_run_replicates_to_end(EbRun *run, const EbReplicateRun *replicated, GError **error)
{
    EbRecord *record = eb_run_replicates(run, replicated, error);
    if (record != NULL)
        eb_run_finish(run, record, eb_replicate_record_is_complete(record));
    return record != NULL;
}

void eb_replicate_record_clear(EbRecord *record)
{
    g_clear_pointer(&((EbReplicateRecord *)record)->replicates, eb_replicates_unref);
}

guint eb_replicate_histogram_bin(const EbReplicateHistogram *tally, double value)
{
    const EbHistogram *bins = &tally->histogram;
    return (guint)CLAMP((value - bins->low) / bins->width + 1e-9, 0, bins->n_bins - 1);
}

static void count_into(const EbReplicateHistogram *tally, EbHistogram *histogram,
                       const double *values, gsize n)
{
    for (gsize b = 0; b < n; b++)
        if (isfinite(values[b]))
            histogram->counts[eb_replicate_histogram_bin(tally, values[b])]++;
}

EbReplicateHistogram eb_replicate_histogram_of(const EbRecord *record, gsize n_shown, guint n_bins)
{
    const EbReplicateRecord *replicated = (const EbReplicateRecord *)record;
    return eb_replicate_histogram_of_series(record, replicated->replicates->values,
                                            &replicated->outline, n_shown, n_bins);
}

EbReplicateHistogram eb_replicate_histogram_of_series(const EbRecord *record, const double *values,
                                                      const EbOutline *outline, gsize n_shown,
                                                      guint n_bins)
{
    const EbReplicateRecord *replicated = (const EbReplicateRecord *)record;
    const gsize n_known = MIN(replicated->n_done, MOST_FORECAST);
    EbReplicateHistogram tally = {n_shown, eb_histogram_for(outline, n_bins)};
    tally.final = tally.histogram;
    count_into(&tally, &tally.histogram, values, n_shown);
    count_into(&tally, &tally.final, values, n_known);

    g_autofree double *is_defined = g_new(double, n_known + 1);
    for (gsize b = 0; b < n_known; b++)
        is_defined[b] = isfinite(values[b]);
    const EbSummary summary = eb_summarise((EbRows){values, is_defined, n_known});

    /* While the work is slower than the eye, the axis grows by tenfolds rather than all the time.
     */
    const double decade = pow(10, ceil(log10(fmax((double)replicated->n_done, 10))));
    const double n_final = record->state == EB_RECORD_RUNNING
                               ? fmin(decade, (double)replicated->replicates->capacity)
                               : (double)replicated->n_done;
    tally.final_total = summary.total;
    tally.final_mean = summary.mean;
    tally.final_tallest = eb_histogram_tallest(&tally.final) * n_final / (double)MAX(n_known, 1);
    tally.final_sd = summary.rms > 8 * DBL_EPSILON * fabs(summary.mean) || summary.total < 2
                         ? eb_summary_sd(&summary)
                         : 0;
    return tally;
}

double eb_replicate_histogram_top(const EbReplicateHistogram *tally, const EbMoment *moment)
{
    const EbRecord *record = moment->record;
    double top = tally->final_tallest;
    const double n_all = eb_count_at(record, record->last_step);
    /* The first few would be invisible on the axis of them all. */
    const double n_reached = fmin(eb_count_at(record, moment->reach),
                                  tally->n_shown <= EB_MOST_DOTS ? EB_MOST_DOTS : n_all);
    if (n_reached < n_all) {
        top *= n_reached / n_all;
        top += 3 * sqrt(top) + 2;
    }
    return fmax(top, eb_histogram_tallest(&tally->histogram));
}

/* The first few show what one is, and the dots pile up. Then the histogram is too low to see until
 * the last tenfold, so the steps between pass quickly. */
double eb_replicate_pace(const EbRecord *record, double position)
{
    if (position < 19)
        return position < 10 ? 5 : 8;
    return record->last_step - position > 9 ? 18 : 5;
}

EbTable *eb_tabulate_replicates(const EbRecord *record, gsize n_shown, const char *const *names)
{
    const EbReplicates *replicates = ((const EbReplicateRecord *)record)->replicates;
    EbTable *table = eb_table_new(record->table->name, n_shown);
    for (guint i = 0; i < replicates->n_series && names[i] != NULL; i++) {
        double *values = g_memdup2(eb_replicates_series(replicates, i), n_shown * sizeof(double));
        eb_table_add(table, eb_column_new(names[i], values, n_shown, NULL));
    }
    return table;
}

void eb_report_replicate_count(EbMoment *moment, gsize n_shown, const char *noun)
{
    const EbReplicateRecord *record = (const EbReplicateRecord *)moment->record;
    const EbNumberText n_wanted = eb_format_count(record->replicates->capacity);
    moment->caption =
        g_strdup_printf(_("%s of %s %s"), eb_format_count(n_shown).text, n_wanted.text, noun);
    if (record->base.state == EB_RECORD_STOPPED && !eb_replicate_record_is_complete(&record->base))
        eb_report_warn(moment->report, EB_WARNING_STOPPED,
                       _("Stopped after %s of %s %s: a partial result."),
                       eb_format_count(record->n_done).text, n_wanted.text, noun);
}

void eb_report_so_far(EbMoment *moment, gsize n_shown)
{
    if (n_shown > 0 && n_shown < ((const EbReplicateRecord *)moment->record)->replicates->capacity)
        eb_report_set_headline(moment->report, _("So far: %s"), moment->report->headline);
}
