#include "core/analyses/em/results.h"

#include <math.h>

static void ref_refits(const EbRefits *refits)
{
    if (refits->replicates != NULL)
        eb_replicates_ref(refits->replicates);
}

EbEmResults *eb_em_results_copy(const EbEmResults *results)
{
    EbEmResults *copy = g_memdup2(results, sizeof *results);
    copy->input = eb_em_input_ref(results->input);
    copy->fit = eb_em_fit_copy(&results->fit);
    copy->sketch = eb_em_problem_copy(&results->sketch);
    copy->kmeans = eb_em_fit_copy(&results->kmeans);
    copy->survey = results->survey != NULL ? g_array_ref(results->survey) : NULL;
    copy->race = results->race != NULL ? g_array_ref(results->race) : NULL;
    copy->surface = results->surface != NULL ? eb_surface_ref(results->surface) : NULL;
    copy->basins = results->basins != NULL ? eb_basins_ref(results->basins) : NULL;
    copy->crosstab = results->crosstab != NULL ? eb_table_ref(results->crosstab) : NULL;
    for (guint i = 0; i < EB_N_INFORMATION_METHODS; i++)
        if (results->information[i] != NULL)
            eb_information_ref(results->information[i]);
    for (guint i = 0; i < EB_N_SE_METHODS; i++)
        ref_refits(&results->refits[i]);
    for (guint i = 0; i < EB_MAX_COMPONENTS; i++)
        ref_refits(&results->selection.tests[i].ratios);
    return copy;
}

void eb_refits_clear(EbRefits *refits)
{
    g_clear_pointer(&refits->replicates, eb_replicates_unref);
    refits->n_done = 0;
}

void eb_selection_clear_tests(EbSelection *selection)
{
    selection->are_tests_complete = FALSE;
    for (guint i = 0; i < EB_MAX_COMPONENTS; i++)
        eb_refits_clear(&selection->tests[i].ratios);
}

void eb_em_results_drop_fit(EbEmResults *results)
{
    results->is_fit_final = FALSE;
    eb_em_fit_clear(&results->fit);
    eb_em_fit_clear(&results->kmeans);
    eb_em_problem_clear(&results->sketch);
    g_clear_pointer(&results->survey, g_array_unref);
    g_clear_pointer(&results->race, g_array_unref);
    g_clear_pointer(&results->surface, eb_surface_unref);
    g_clear_pointer(&results->crosstab, eb_table_unref);
    for (guint i = 0; i < EB_N_INFORMATION_METHODS; i++)
        g_clear_pointer(&results->information[i], eb_information_unref);
    for (guint i = 0; i < EB_N_SE_METHODS; i++)
        eb_refits_clear(&results->refits[i]);
}

void eb_em_results_free(EbEmResults *results)
{
    eb_em_results_drop_fit(results);
    eb_selection_clear_tests(&results->selection);
    g_clear_pointer(&results->basins, eb_basins_unref);
    g_clear_pointer(&results->input, eb_em_input_unref);
    g_free(results);
}

const EbInformation *eb_em_results_information(const EbEmResults *results, EbSeMethod *method)
{
    for (guint i = 0; i < 2 * EB_N_INFORMATION_METHODS; i++) {
        *method = i % EB_N_INFORMATION_METHODS;
        if (results->information[*method] != NULL &&
            (i != *method || eb_em_results_asks(results, *method)))
            return results->information[*method];
    }
    return NULL;
}

/* Among equals the first wins, which for one component is the structure with the plainest name. */
gboolean eb_selection_best(const EbSelection *selection, EbCriterion criterion,
                           EbCovariance *structure, guint *n_components)
{
    double lowest = INFINITY;
    for (guint k = 0; k < selection->most; k++) {
        for (EbCovariance each = 0; each < EB_N_COVARIANCES; each++) {
            const EbScores *scores = &selection->scores[each][k];
            if (scores->n_free > 0 && scores->criteria[criterion] < lowest - 1e-6) {
                lowest = scores->criteria[criterion];
                *structure = each;
                *n_components = k + 1;
            }
        }
    }
    return isfinite(lowest);
}

double eb_ratio_result_p(const EbRatioResult *result, gsize *n_failed)
{
    gsize n_defined = 0;
    gsize n_extreme = 0;
    for (gsize b = 0; b < result->ratios.n_done; b++) {
        const double ratio = result->ratios.replicates->values[b];
        n_defined += isnan(ratio) ? 0 : 1;
        n_extreme += ratio >= result->statistic - 1e-6 ? 1 : 0;
    }
    if (n_failed != NULL)
        *n_failed = result->ratios.n_done - n_defined;
    return n_defined > 0 ? (double)(1 + n_extreme) / (double)(1 + n_defined) : NAN;
}
