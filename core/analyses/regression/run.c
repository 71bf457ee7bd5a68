#include "core/analyses/regression/run.h"
#include "core/analyses/regression/options.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>

enum {
    GRID_POINTS = 101
};

gboolean eb_regression_find_quantity(const EbRegression *regression, const char *name, guint *index,
                                     GError **error)
{
    g_autofree const char **names = g_new0(const char *, regression->quantities->len + 1);
    for (guint i = 0; i < regression->quantities->len && *name != '\0'; i++) {
        names[i] = eb_regression_quantity(regression, i)->name;
        if (g_str_equal(names[i], name)) {
            *index = i;
            return TRUE;
        }
    }
    g_autofree char *suggestion = *name != '\0' ? eb_suggest_name(name, names) : NULL;
    return *name == '\0' ||
           eb_fail(error, EB_ERROR_USAGE, _("This fit has no quantity “%s”. %s"), name, suggestion);
}

static EbRegression *set_up(const EbRun *run, GError **error)
{
    const EbOptions *options = run->options;
    g_auto(GStrv) places = eb_regression_list_places(options);
    const EbLearnerSettings learning = {
        .kind = eb_learning_kind(options),
        .complexity = eb_regression_curve_of(options).size,
        .is_tuned = eb_regression_is_tuned(options),
        .seed = eb_options_integer(options, EB_REGRESSION_SEED),
    };
    const EbRegressionSettings settings = {eb_options_choice(options, EB_REGRESSION_SCHEME),
                                           eb_options_choice(options, EB_REGRESSION_VARIANCES) != 0,
                                           eb_regression_is_studentized(options)};
    const EbRoles roles = {.places = (const char *const *)places, .n_grid = GRID_POINTS};
    EbLearner *learner = eb_learning_start(run, roles, &learning, error);
    return learner != NULL ? eb_regression_new(learner, roles.places, &settings, error) : NULL;
}

static EbRecord *make_record(const EbRun *run, gconstpointer regression)
{
    EbRegressionRecord *record = (EbRegressionRecord *)eb_run_new_record(run, NULL);
    record->regression = eb_regression_ref(regression);
    return &record->replicated.base;
}

gboolean eb_regression_run(EbRun *run, GError **error)
{
    g_autoptr(EbRegression) regression = set_up(run, error);
    guint index = 0;
    if (regression == NULL ||
        !eb_regression_find_quantity(
            regression, eb_options_text(run->options, EB_REGRESSION_QUANTITY), &index, error) ||
        !eb_regression_find_quantity(
            regression, eb_options_text(run->options, EB_REGRESSION_AGAINST), &index, error))
        return FALSE;

    const EbReplicateRun replicated = {
        eb_regression_replicator(regression),
        eb_options_integer(run->options, EB_REGRESSION_REPLICATES),
        regression->series.n_series,
        eb_regression_quantity(regression, 0)->basis.estimate,
        make_record,
    };
    return eb_run_replicates_to_end(run, &replicated, error);
}

void eb_regression_clear_record(EbRecord *record)
{
    eb_regression_unref(((EbRegressionRecord *)record)->regression);
    eb_replicate_record_clear(record);
}

gboolean eb_regression_outgrows(const EbRecord *record, const EbOptions *options)
{
    return eb_regression_is_studentized(options) &&
           !((const EbRegressionRecord *)record)->regression->settings.is_studentized;
}
