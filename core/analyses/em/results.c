#include "core/analyses/em/results.h"

#include <math.h>

static void ref_refits(const EbRefits *refits)
{
    if (refits->replicates != NULL)
        eb_replicates_ref(refits->replicates);
}

EbEmStudy *eb_em_study_copy(const EbEmStudy *study)
{
    EbEmStudy *copy = g_memdup2(study, sizeof *study);
    copy->input = eb_em_input_ref(study->input);
    copy->fit = eb_em_fit_copy(&study->fit);
    copy->sketch = eb_em_problem_copy(&study->sketch);
    copy->kmeans = eb_em_fit_copy(&study->kmeans);
    copy->survey = study->survey != NULL ? g_array_ref(study->survey) : NULL;
    copy->race = study->race != NULL ? g_array_ref(study->race) : NULL;
    copy->surface = study->surface != NULL ? eb_surface_ref(study->surface) : NULL;
    copy->crosstab = study->crosstab != NULL ? eb_table_ref(study->crosstab) : NULL;
    for (guint i = 0; i < EB_N_INFORMATION_METHODS; i++)
        if (study->information[i] != NULL)
            eb_information_ref(study->information[i]);
    for (guint i = 0; i < EB_N_SE_METHODS; i++)
        ref_refits(&study->refits[i]);
    for (guint i = 0; i < EB_MAX_COMPONENTS; i++)
        ref_refits(&study->selection.tests[i].ratios);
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

void eb_em_study_drop_fit(EbEmStudy *study)
{
    study->is_fit_final = FALSE;
    eb_em_fit_clear(&study->fit);
    eb_em_fit_clear(&study->kmeans);
    eb_em_problem_clear(&study->sketch);
    g_clear_pointer(&study->survey, g_array_unref);
    g_clear_pointer(&study->race, g_array_unref);
    g_clear_pointer(&study->surface, eb_surface_unref);
    g_clear_pointer(&study->crosstab, eb_table_unref);
    for (guint i = 0; i < EB_N_INFORMATION_METHODS; i++)
        g_clear_pointer(&study->information[i], eb_information_unref);
    for (guint i = 0; i < EB_N_SE_METHODS; i++)
        eb_refits_clear(&study->refits[i]);
}

void eb_em_study_free(EbEmStudy *study)
{
    eb_em_study_drop_fit(study);
    eb_selection_clear_tests(&study->selection);
    g_clear_pointer(&study->input, eb_em_input_unref);
    g_free(study);
}

const EbInformation *eb_em_study_information(const EbEmStudy *study, EbSeMethod *method)
{
    for (guint i = 0; i < 2 * EB_N_INFORMATION_METHODS; i++) {
        *method = i % EB_N_INFORMATION_METHODS;
        if (study->information[*method] != NULL &&
            (i != *method || eb_em_study_asks(study, *method)))
            return study->information[*method];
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
