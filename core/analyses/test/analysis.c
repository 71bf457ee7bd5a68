#include "core/analyses/test/analysis.h"
#include "core/analyses/test/long-tables.h"
#include "core/analyses/test/options.h"
#include "core/analyses/test/report.h"
#include "core/analyses/test/run.h"

#include <glib/gi18n.h>

static const EbExplanation explanations[] = {
    {N_("A resampling test"),
     N_("The resamples are made so that the null hypothesis is true: by shifting the data to the "
        "null mean, by drawing from a normal with that mean, or by shuffling the groups. The "
        "p-value is the share of them that are at least as extreme as the data. It is not the "
        "chance that the null hypothesis is true.")},
    {N_("Shares and groups"),
     N_("A column with only two values, such as 0 and 1, is tested by drawing those values with "
        "the "
        "chances that the null hypothesis gives them. Shuffling tests that two groups are alike in "
        "every way. If they differ in both spread and size, its p says little about their means.")},
    {NULL},
};

const EbAnalysis eb_analysis_test = {
    .name = "test",
    .summary = N_("Test a mean by bootstrap, or two groups by permutation"),
    .explanations = explanations,
    .options = eb_test_options,
    .complete = eb_test_complete,
    .run = eb_test_run,
    .record_size = sizeof(EbTestRecord),
    .clear_record = eb_test_clear_record,
    .look = eb_test_look,
    .report = eb_test_report,
    .moment_size = sizeof(EbTestMoment),
    .pace = eb_replicate_pace,
    .tabulations = eb_test_tabulations,
};
