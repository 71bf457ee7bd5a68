#include "core/run/interval-moment.h"

#include "core/base/memory.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    /* The first few resamples are always drawn before the eye. */
    MOST_ALWAYS_ANIMATED = 10,
    MOST_FORECAST = 10000,
    FEWEST_IN_A_TAIL = 5,
    MOST_NEEDED = 1000
};

const EbChoice eb_interval_choices[] = {
    [EB_INTERVAL_NORMAL] = {"normal", N_("Normal")},
    [EB_INTERVAL_BASIC] = {"basic", N_("Basic")},
    [EB_INTERVAL_PERCENTILE] = {"percentile", N_("Percentile")},
    [EB_INTERVAL_BCA] = {"bca", N_("BCa")},
    [EB_INTERVAL_STUDENTIZED] = {"studentized", N_("Studentized")},
    [EB_INTERVAL_T] = {"t", N_("Classical")},
    {NULL},
};

const EbChoice eb_construction_choices[] = {
    [EB_CONSTRUCT_NORMAL] = {"normal", N_("Normal")},
    [EB_CONSTRUCT_BASIC] = {"basic", N_("Basic")},
    [EB_CONSTRUCT_PERCENTILE] = {"percentile", N_("Percentile")},
    [EB_CONSTRUCT_BCA] = {"bca", N_("BCa")},
    [EB_CONSTRUCT_STUDENTIZED] = {"studentized", N_("Studentized")},
    [EB_CONSTRUCT_BIAS] = {"bias", N_("Bias")},
    [EB_CONSTRUCT_QUOTED] = {EB_AUTO, N_("The quoted interval")},
    {NULL},
};

static gboolean sort_pivots(const EbSeries *series, gsize n, EbInference *inference,
                            GCancellable *cancellable, GError **error)
{
    g_autofree double *unsorted = eb_try_new_doubles(n, error);
    if (unsorted == NULL)
        return FALSE;
    for (gsize b = 0; b < n; b++)
        unsorted[b] = eb_pivot_of((EbReplicate){series->values[b], series->errors[b]},
                                  series->basis.estimate);
    inference->distribution.pivots = inference->pivots =
        eb_sorted_defined(unsorted, n, &inference->distribution.n_pivots, cancellable, error);
    return inference->pivots != NULL;
}

gboolean eb_infer(const EbSeries *series, gsize n_replicates, double level, EbInference *inference,
                  GCancellable *cancellable, GError **error)
{
    gsize n = 0;
    *inference =
        (EbInference){eb_sorted_defined(series->values, n_replicates, &n, cancellable, error)};
    if (inference->sorted == NULL)
        return FALSE;
    inference->distribution = eb_bootstrap_distribution_of(&series->basis, inference->sorted, n);
    if (series->errors != NULL && !sort_pivots(series, n_replicates, inference, cancellable, error))
        return FALSE;
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++)
        inference->intervals[kind] = eb_interval(&inference->distribution, kind, level);
    return TRUE;
}

void eb_inference_clear(EbInference *inference)
{
    g_clear_pointer(&inference->sorted, g_free);
    g_clear_pointer(&inference->pivots, g_free);
}

static double drag_level(guint index)
{
    return index < 50 ? (50 + index) / 100.0 : index == 50 ? 0.995 : 0.999;
}

static guint index_of(const EbOptions *options, const char *name)
{
    guint index = 0;
    eb_options_find(options, name, &index);
    return index;
}

static void read_options(EbIntervalMoment *moment)
{
    const EbOptions *options = moment->base.options;
    const guint intervals = index_of(options, "intervals");
    const EbOption *option = &eb_options_table(options)->options[intervals];
    const gboolean is_default = g_str_equal(eb_options_text(options, intervals), option->fallback);

    moment->interval_choices = option->choices;
    moment->level = eb_options_number(options, index_of(options, "level"));
    moment->n_bins = (guint)eb_options_integer(options, index_of(options, "bins"));
    moment->shown = moment->asked = eb_options_choice(options, intervals);
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS && is_default; kind++)
        if (eb_interval_mismatch(kind, moment->series.basis.scheme) != NULL)
            moment->shown &= ~(1U << kind);
    /* An sd may have no other. */
    if (moment->series.basis.is_sd && moment->asked != 0)
        moment->shown |= 1U << EB_INTERVAL_T;
}

static gboolean can_lead(const EbIntervalMoment *moment, EbIntervalKind kind)
{
    return eb_interval_moment_shows(moment, kind) &&
           moment->inference.intervals[kind].absence == NULL;
}

gboolean eb_interval_moment_leading_interval(const EbIntervalMoment *moment, EbIntervalKind *kind)
{
    static const EbIntervalKind by_merit[] = {EB_INTERVAL_BCA,        EB_INTERVAL_STUDENTIZED,
                                              EB_INTERVAL_PERCENTILE, EB_INTERVAL_BASIC,
                                              EB_INTERVAL_NORMAL,     EB_INTERVAL_T};
    /* Weighted replicates are a posterior, whose own quantiles are the interval to quote. */
    const gboolean is_posterior = moment->series.basis.scheme == EB_SCHEME_BAYESIAN &&
                                  eb_interval_moment_shows(moment, EB_INTERVAL_PERCENTILE);
    *kind = EB_INTERVAL_BASIC;
    if (moment->is_bound && can_lead(moment, *kind))
        return TRUE;
    for (gsize i = is_posterior ? 2 : 0; i < G_N_ELEMENTS(by_merit); i++) {
        *kind = by_merit[i];
        if (can_lead(moment, *kind))
            return TRUE;
    }
    return FALSE;
}

static void reach_ends(EbIntervalMoment *moment, const EbInterval *interval)
{
    const double ends[] = {interval->lower, interval->upper};
    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        if (isfinite(ends[i])) {
            moment->intervals_low = fmin(moment->intervals_low, ends[i]);
            moment->intervals_high = fmax(moment->intervals_high, ends[i]);
        }
    }
}

/* An interval may reach past every replicate. The axis makes room for the intervals at a high
 * level, so that it holds still while the level is dragged. */
static void forecast_reach(EbIntervalMoment *moment)
{
    const EbHistogram *bins = &moment->tally.final;
    const gsize n = MIN(((const EbReplicateRecord *)moment->base.record)->n_done, MOST_FORECAST);
    g_auto(EbInference) final = {0};
    const gboolean is_known = eb_infer(&moment->series, n, moment->level, &final, NULL, NULL);

    moment->intervals_low = moment->intervals_high = moment->series.basis.estimate;
    for (EbIntervalKind kind = 0; is_known && kind < EB_N_INTERVALS; kind++) {
        const EbInterval wide = eb_interval(&final.distribution, kind, 0.99);
        if (!eb_interval_moment_shows(moment, kind))
            continue;
        reach_ends(moment, &wide);
        reach_ends(moment, &final.intervals[kind]);
    }
    moment->final_low = fmin(bins->low, moment->intervals_low);
    moment->final_high = fmax(eb_histogram_edge(bins, bins->n_bins), moment->intervals_high);
}

static void tabulate_levels(EbIntervalMoment *moment)
{
    for (gsize kind = 0; kind < EB_N_INTERVALS; kind++) {
        for (guint i = 0; i < EB_N_DRAG_LEVELS && eb_interval_moment_shows(moment, kind); i++) {
            const EbInterval interval =
                eb_interval(&moment->inference.distribution, kind, drag_level(i));
            moment->ends_by_level[2 * kind][i] = interval.lower;
            moment->ends_by_level[2 * kind + 1][i] = interval.upper;
        }
    }
}

/* Returns how many replicates are on show. */
static gsize choose_resample(EbIntervalMoment *moment)
{
    const EbOptions *options = moment->base.options;
    const double count = eb_count_at(moment->base.record, moment->base.position);
    const gsize reached = (gsize)ceil(count);
    const gsize chosen = eb_options_integer(options, index_of(options, "resample"));
    const gboolean is_drawing =
        count < (double)reached && (reached <= MOST_ALWAYS_ANIMATED || chosen == reached);

    moment->resample = chosen > 0 && chosen <= reached && !is_drawing ? chosen : reached;
    moment->is_picked = chosen > 0 && chosen == moment->resample;
    moment->phase = is_drawing ? count - floor(count) : 1;
    return reached - (is_drawing ? 1 : 0);
}

static void choose_construction(EbIntervalMoment *moment)
{
    const EbOptions *options = moment->base.options;
    guint index = 0;
    EbIntervalKind kind = 0;

    moment->has_stages = eb_options_find(options, "construction", &index);
    moment->stage =
        moment->has_stages ? eb_options_number(options, index_of(options, "stage")) : EB_N_STAGES;
    moment->construction =
        moment->has_stages ? eb_options_choice(options, index) : EB_CONSTRUCT_QUOTED;
    if (moment->construction == EB_CONSTRUCT_QUOTED)
        moment->construction =
            eb_interval_moment_leading_interval(moment, &kind) && kind != EB_INTERVAL_T
                ? (EbConstruction)kind
                : EB_CONSTRUCT_PERCENTILE;
}

gsize eb_interval_moment_count_needed(const EbIntervalMoment *moment)
{
    const gsize n_wanted = ((const EbReplicateRecord *)moment->base.record)->replicates->capacity;
    return (gsize)fmin(fmin(round(2 * FEWEST_IN_A_TAIL / (1 - moment->level)), MOST_NEEDED),
                       (double)n_wanted);
}

void eb_interval_moment_withhold(const EbIntervalMoment *moment, EbInference *inference)
{
    for (EbIntervalKind kind = 0; kind < EB_N_INTERVALS; kind++)
        if (moment->tally.n_shown < eb_interval_moment_count_needed(moment) &&
            kind != EB_INTERVAL_T && inference->intervals[kind].absence == NULL)
            inference->intervals[kind] =
                (EbInterval){.lower = NAN,
                             .upper = NAN,
                             .lower_error = NAN,
                             .upper_error = NAN,
                             .absence = _("there are too few replicates so far")};
}

gboolean eb_interval_moment_look(EbIntervalMoment *moment, GCancellable *cancellable,
                                 GError **error)
{
    const gsize n_shown = choose_resample(moment);
    read_options(moment);
    moment->tally = eb_replicate_histogram_of_series(moment->base.record, moment->series.values,
                                                     &moment->outline, n_shown, moment->n_bins);
    if (!eb_infer(&moment->series, n_shown, moment->level, &moment->inference, cancellable, error))
        return FALSE;

    eb_interval_moment_withhold(moment, &moment->inference);
    choose_construction(moment);
    forecast_reach(moment);
    tabulate_levels(moment);
    eb_report_replicate_count(&moment->base, n_shown, _("replicates"));
    return TRUE;
}

void eb_interval_moment_clear_moment(EbMoment *moment)
{
    EbIntervalMoment *self = (EbIntervalMoment *)moment;
    g_free(self->subject);
    eb_inference_clear(&self->inference);
}

static double nearest_level(const double *ends, double value)
{
    guint nearest = 0;
    for (guint i = 1; i < EB_N_DRAG_LEVELS; i++)
        nearest = fabs(ends[i] - value) <= fabs(ends[nearest] - value) ? i : nearest;
    return drag_level(nearest);
}

/* A whole stage attracts the handle a little. */
static double nearest_stage(double value)
{
    return CLAMP(fabs(value - round(value)) < 0.08 ? round(value) : value, 1, EB_N_STAGES);
}

gboolean eb_interval_moment_steer(const EbMoment *moment, const EbSteering *steering,
                                  EbOptions *options)
{
    const guint parameter = steering->parameters[0];
    const double value = steering->values[0];
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    if (parameter == EB_STEER_RESAMPLE)
        eb_options_set(options, index_of(options, "resample"), eb_format_exact(value).text, NULL);
    else if (parameter == EB_STEER_CONSTRUCTION)
        eb_options_set(options, index_of(options, "construction"),
                       eb_construction_choices[(guint)value].name, NULL);
    else if (parameter == EB_STEER_STAGE)
        eb_options_set(options, index_of(options, "stage"),
                       eb_format_digits(nearest_stage(value), 3).text, NULL);
    else
        eb_options_set(
            options, index_of(options, "level"),
            eb_format_digits(nearest_level(self->ends_by_level[parameter], value), 3).text, NULL);
    return FALSE;
}

/* The first resample is drawn slowly enough for a class to follow, and the next ever faster. */
double eb_interval_moment_pace(const EbRecord *record, double position)
{
    static const double seconds[MOST_ALWAYS_ANIMATED] = {
        EB_SECONDS_PER_DRAW, 3, 2, 1.2, 0.8, 0.6, 0.5, 0.4, 0.3, 0.3};
    return position < MOST_ALWAYS_ANIMATED ? 1 / seconds[(guint)position]
                                           : eb_replicate_pace(record, position);
}
