/* A moment of any analysis that bootstraps a quantity: the first so many of its replicates, with
 * their standard error and intervals. The histogram and its kin are drawn from this alone.
 *
 * The analysis has the options “level”, “intervals”, “resample” and “bins”, and a counting record.
 */
#pragma once

#include "core/resample/intervals.h"
#include "core/run/replicate-run.h"

/* Steering parameters: an end of an interval is 2·kind, or one more for the upper. */
#define EB_STEER_RESAMPLE (2 * EB_N_INTERVALS)
#define EB_STEER_CONSTRUCTION (EB_STEER_RESAMPLE + 1)
#define EB_STEER_STAGE (EB_STEER_RESAMPLE + 2)

/* What can be shown as it is built: an interval that comes from the replicates, or the bias. */
typedef enum {
    EB_CONSTRUCT_NORMAL = EB_INTERVAL_NORMAL,
    EB_CONSTRUCT_BASIC = EB_INTERVAL_BASIC,
    EB_CONSTRUCT_PERCENTILE = EB_INTERVAL_PERCENTILE,
    EB_CONSTRUCT_BCA = EB_INTERVAL_BCA,
    EB_CONSTRUCT_STUDENTIZED = EB_INTERVAL_STUDENTIZED,
    EB_CONSTRUCT_BIAS,
    EB_CONSTRUCT_QUOTED, /* whichever the headline quotes */
} EbConstruction;

#define EB_N_STAGES 4

/* An analysis without these two options shows the last stage of the interval that it quotes. */
#define EB_OPTION_CONSTRUCTION(in_group, objects)                                                  \
    {                                                                                              \
        .name = "construction", .label = N_("Show the construction of"),                           \
        .help =                                                                                    \
            N_("Which interval, or the bias, the plots “construction” and “formulas” explain."),   \
        .group = (in_group), .type = EB_OPTION_CHOICE, .fallback = EB_AUTO,                        \
        .choices = eb_construction_choices, .objection = (objects), .is_display = TRUE,            \
        .is_incidental = TRUE,                                                                     \
    }

#define EB_OPTION_STAGE(in_group)                                                                  \
    {                                                                                              \
        .name = "stage", .label = N_("Stage"),                                                     \
        .help = N_("How far the construction has come, from 1 to 4. A fraction is on the way to "  \
                   "the next."),                                                                   \
        .group = (in_group), .type = EB_OPTION_NUMBER, .fallback = "4", .low = 1,                  \
        .high = EB_N_STAGES, .slider = {1, EB_N_STAGES}, .step = 1, .is_display = TRUE,            \
        .is_incidental = TRUE,                                                                     \
    }

/* The levels that dragging can choose: 50% to 99%, 99.5% and 99.9%. */
#define EB_N_DRAG_LEVELS 52

/* The replicates of one quantity. It borrows its arrays. */
typedef struct {
    const double *values; /* NaN where undefined */
    const double *errors; /* the standard error within each resample; or NULL */
    EbBasis basis;
} EbSeries;

/* What some of them say. It owns the arrays of `distribution`. */
typedef struct {
    double *sorted;
    double *pivots;
    EbBootstrapDistribution distribution;
    EbInterval intervals[EB_N_INTERVALS];
} EbInference;

gboolean eb_infer(const EbSeries *series, gsize n_replicates, double level, EbInference *inference,
                  GCancellable *cancellable, GError **error);
void eb_inference_clear(EbInference *inference);

typedef struct {
    EbMoment base;

    /* The analysis fills these in. */
    char *subject; /* such as "mean of income" */
    EbSeries series;
    EbOutline outline;
    gboolean is_bound; /* of a fitted distribution, so that the basic interval suits it best */

    const EbChoice *interval_choices;
    guint asked; /* a bit for each kind of interval */
    guint shown; /* without those that are only the default, and do not apply */
    double level;
    guint n_bins;

    EbReplicateHistogram tally;
    EbInference inference;
    double ends_by_level[2 * EB_N_INTERVALS][EB_N_DRAG_LEVELS];
    double final_low; /* of the bars and of any interval, once all replicates are in */
    double final_high;
    double intervals_low; /* of the estimate and the intervals alone */
    double intervals_high;

    /* The resample on show, from 1, or 0 for none. While it is being drawn it is not yet among
     * those shown, and `phase` goes from 0 to 1. */
    gsize resample;
    double phase;
    gboolean is_picked; /* by the option, rather than the latest */

    EbConstruction construction; /* never EB_CONSTRUCT_QUOTED */
    double stage;
    gboolean has_stages; /* the analysis has the options that choose them */
} EbIntervalMoment;

extern const EbChoice eb_interval_choices[];
extern const EbChoice eb_construction_choices[];

static inline const char *eb_interval_label(EbIntervalKind kind)
{
    return g_dgettext(NULL, eb_interval_choices[kind].label);
}

/* The same within a sentence. */
const char *eb_interval_adjective(EbIntervalKind kind);

static inline gboolean eb_interval_moment_shows(const EbIntervalMoment *moment, EbIntervalKind kind)
{
    return (moment->shown >> kind & 1) != 0;
}

/* Fills in the rest of the moment, and its caption. */
gboolean eb_interval_moment_look(EbIntervalMoment *moment, GCancellable *cancellable,
                                 GError **error);

/* On the way to a run's end, no bootstrap interval shows before there are so many replicates. */
gsize eb_interval_moment_count_needed(const EbIntervalMoment *moment);
void eb_interval_moment_withhold(const EbIntervalMoment *moment, EbInference *inference);

/* The analyses' `clear_moment`, `steer` and `acting_pace`. */
void eb_interval_moment_clear_moment(EbMoment *moment);
gboolean eb_interval_moment_steer(const EbMoment *moment, const EbSteering *steering,
                                  EbOptions *options);
double eb_interval_moment_pace(const EbRecord *record, double position);

/* How long one draw takes when it is asked for by itself. */
#define EB_SECONDS_PER_DRAW 4.0

/* The most refined interval on show that exists; FALSE if there is none. */
gboolean eb_interval_moment_leading_interval(const EbIntervalMoment *moment, EbIntervalKind *kind);

/* Parts of a report. The headline quotes the leading interval, or else the estimate. */
void eb_interval_moment_write_headline(EbIntervalMoment *moment);
EbReportTable *eb_interval_moment_tabulate_intervals(const EbIntervalMoment *moment); /* or NULL */
void eb_interval_moment_list_counts(const EbIntervalMoment *moment);
void eb_interval_moment_list_intervals(const EbIntervalMoment *moment, const char *name,
                                       const EbInference *inference);

/* Warns of intervals that do not exist, and of too few replicates. */
void eb_interval_moment_warn_of_intervals(const EbIntervalMoment *moment, gboolean ends_are_steady);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbInference, eb_inference_clear)
