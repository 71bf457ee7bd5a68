/* Runs the studies, or those whose area or title has one of the arguments in it, and prints a table
 * in Markdown. It fails if a share lies outside its range by more than chance explains. */
#include "core/analyses/list.h"
#include "core/base/init.h"
#include "tests/calibration/study.h"

#include <stdio.h>
#include <string.h>

/* A share may miss its range by so many of its Monte Carlo errors. */
static const double slack = 2;
static const double least_warned = 0.8;

typedef struct {
    const Study *study;
    int n_refused;
    int n_happened[MOST_RATES];
    int n_warned[MOST_RATES];
} Counts;

static EbMoment *analyse(const Study *study, gsize sample)
{
    gsl_rng *generator = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(generator, g_str_hash(study->title) + sample);
    g_autoptr(EbTable) table = study->draw(generator, study);
    gsl_rng_free(generator);

    const EbAnalysis *analysis = eb_analysis_find(study->analysis, NULL);
    g_autoptr(EbOptions) options = test_options(analysis->options(), study->settings);
    eb_options_set_all(
        options, SETTINGS("threads", "1", "seed", eb_format_exact((double)sample + 1).text), NULL);
    g_autoptr(EbRecord) record = eb_job_run(&(EbOrder){analysis, table, options}, NULL);
    return record != NULL ? eb_moment_new(record, NULL, record->last_step, NULL, NULL) : NULL;
}

static void count_sample(gsize sample, guint worker, gpointer context)
{
    Counts *counts = context;
    const Rate *rates = counts->study->rates;
    g_autoptr(EbMoment) moment = analyse(counts->study, sample);
    if (moment == NULL)
        g_atomic_int_inc(&counts->n_refused);
    for (gsize i = 0; moment != NULL && i < MOST_RATES && rates[i].title != NULL; i++) {
        g_atomic_int_add(&counts->n_happened[i], rates[i].happens(moment, &rates[i]) ? 1 : 0);
        g_atomic_int_add(&counts->n_warned[i], test_warns(moment, rates[i].warning) ? 1 : 0);
    }
}

static gboolean print_rate(const Counts *counts, gsize i)
{
    const Study *study = counts->study;
    const Rate *rate = &study->rates[i];
    const double n = (double)study->n_samples - counts->n_refused;
    const double share = counts->n_happened[i] / n;
    const double warned = counts->n_warned[i] / n;
    const double nearest = CLAMP(share, rate->low, rate->high);
    const gboolean holds = fabs(share - nearest) <= slack * sqrt(nearest * (1 - nearest) / n) ||
                           (rate->is_excused && warned >= least_warned);

    printf("| %s | %s | %.0f | %.1f ± %.1f | %g to %g |", i == 0 ? study->title : "", rate->title,
           n, 100 * share, 100 * sqrt(share * (1 - share) / n), 100 * rate->low, 100 * rate->high);
    if (rate->is_excused)
        printf(" %.0f", 100 * warned);
    printf(" |%s\n", holds ? "" : " FAILS");
    return holds;
}

static gboolean run_study(const Study *study, EbPool *pool)
{
    Counts counts = {study};
    gboolean holds = TRUE;
    eb_pool_for(pool, study->n_samples, count_sample, &counts);
    for (gsize i = 0; i < MOST_RATES && study->rates[i].title != NULL; i++)
        holds &= print_rate(&counts, i);
    return fflush(stdout) == 0 && holds;
}

static gboolean is_wanted(const char *area, const Study *study, char *const *words)
{
    for (char *const *word = words; *word != NULL; word++)
        if (g_ascii_strcasecmp(area, *word) == 0 || strstr(study->title, *word) != NULL)
            return TRUE;
    return *words == NULL;
}

int main(int argc, char **argv)
{
    static const struct {
        const char *title;
        const Study *studies;
    } areas[] = {
        {"Intervals", interval_studies},
        {"Tests", test_studies},
        {"Regression", regression_studies},
        {"Mixtures", mixture_studies},
    };
    eb_init();
    g_autoptr(EbPool) pool = eb_pool_new(0, NULL);
    gboolean holds = TRUE;

    printf("| Data | What is counted | Samples | %% | Wanted, %% | Warned, %% "
           "|\n|---|---|---|---|---|---|\n");
    for (gsize i = 0; i < G_N_ELEMENTS(areas); i++) {
        guint n_run = 0;
        for (const Study *study = areas[i].studies; study->title != NULL; study++) {
            if (!is_wanted(areas[i].title, study, argv + 1))
                continue;
            if (n_run++ == 0)
                printf("| **%s** | | | | | |\n", areas[i].title);
            holds &= run_study(study, pool);
        }
    }
    return holds ? 0 : 1;
}
