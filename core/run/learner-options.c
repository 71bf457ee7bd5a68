#include "core/run/learner-options.h"

#include "core/base/error.h"
#include "core/base/typed-names.h"

gboolean eb_learning_takes_text(const EbOptions *options)
{
    return TRUE;
}

gboolean eb_learning_is_polynomial(const EbOptions *options)
{
    return eb_learning_kind(options) == EB_LEARNER_POLYNOMIAL;
}

gboolean eb_learning_is_spline(const EbOptions *options)
{
    return eb_learning_kind(options) == EB_LEARNER_SPLINE;
}

void eb_learning_imply(EbOptions *options, guint option, EbLearnerKind kind)
{
    const EbChoice *kinds = eb_options_table(options)->options[EB_LEARNING_KIND].choices;
    if (eb_options_is_set(options, option) && !eb_options_is_set(options, EB_LEARNING_KIND))
        eb_options_set(options, EB_LEARNING_KIND, kinds[kind].name, NULL);
}

static gboolean is_named(const EbOptions *options, guint option, const EbTable *table,
                         const EbColumn *column)
{
    g_auto(GStrv) names = eb_split_names(eb_options_text(options, option));
    for (char **name = names; *name != NULL; name++)
        if (eb_table_find(table, *name, NULL) == column)
            return TRUE;
    return FALSE;
}

/* The likeliest column of numbers that has no part yet. */
static gboolean pick(EbOptions *options, guint option, const EbTable *table, GError **error)
{
    g_autoptr(EbTable) spare = eb_table_new(table->name, table->n_rows);
    if (*eb_options_text(options, option) != '\0')
        return TRUE;

    for (guint i = 0; i < table->columns->len; i++) {
        const EbColumn *column = eb_table_column(table, i);
        if (!is_named(options, EB_LEARNING_RESPONSE, table, column) &&
            !is_named(options, EB_LEARNING_PREDICTORS, table, column))
            eb_table_add(spare, eb_column_ref(column));
    }
    const EbColumn *column = eb_table_pick_numbers(spare, NULL, NULL);
    if (column == NULL && option == EB_LEARNING_PREDICTORS && spare->columns->len > 0)
        column = eb_table_column(spare, 0);
    if (column == NULL)
        return eb_fail(error, EB_ERROR_INPUT,
                       _("This takes two columns: a response of numbers, and a predictor. %s has "
                         "too few."),
                       table->name);

    g_autofree char *name = eb_quote_name(column->name);
    return eb_options_set(options, option, name, error);
}

/* Of the two likeliest columns of numbers, files tend to have the predictor first. If there is only
 * one, it is the response. */
static gboolean is_likeliest_the_response(const EbTable *table)
{
    guint first = 0;
    guint second = 0;
    const EbColumn *likeliest = eb_table_pick_numbers(table, NULL, NULL);
    g_ptr_array_find(table->columns, likeliest, &first);
    return !g_ptr_array_find(table->columns, eb_table_pick_numbers(table, likeliest, NULL),
                             &second) ||
           second < first;
}

gboolean eb_learning_complete(EbOptions *options, const EbTable *table, GError **error)
{
    const gboolean has_response_first = is_likeliest_the_response(table);
    g_autoptr(EbOptions) tried = eb_options_copy(options);

    eb_learning_imply(tried, EB_LEARNING_DEGREE, EB_LEARNER_POLYNOMIAL);
    eb_learning_imply(tried, EB_LEARNING_KNOTS, EB_LEARNER_SPLINE);
    if (!pick(tried, has_response_first ? EB_LEARNING_RESPONSE : EB_LEARNING_PREDICTORS, table,
              error) ||
        !pick(tried, has_response_first ? EB_LEARNING_PREDICTORS : EB_LEARNING_RESPONSE, table,
              error))
        return FALSE;
    eb_options_assign(options, tried);
    return TRUE;
}

/* A column that is given one part leaves the other. */
void eb_learning_adapt(EbOptions *options, guint changed)
{
    g_autofree char *response = eb_unquote_name(eb_options_text(options, EB_LEARNING_RESPONSE));
    g_auto(GStrv) names = eb_split_names(eb_options_text(options, EB_LEARNING_PREDICTORS));
    g_autoptr(GString) others = g_string_new(NULL);
    if (!g_strv_contains((const char *const *)names, response))
        return;

    for (char **name = names; *name != NULL; name++) {
        g_autofree char *quoted = eb_quote_name(*name);
        if (!g_str_equal(*name, response))
            g_string_append_printf(others, "%s%s", others->len > 0 ? "," : "", quoted);
    }
    if (changed == EB_LEARNING_RESPONSE)
        eb_options_set(options, EB_LEARNING_PREDICTORS, others->str, NULL);
    else
        eb_options_reset(options, EB_LEARNING_RESPONSE);
}

static guint count_distinct(const EbObservations *observations)
{
    return eb_count_distinct(observations->along->rows, 128);
}

/* A spline whose knots were not counted out by the user gives way to the data. One row is kept for
 * the residuals. */
static void fit_spline_to_data(EbLearnerSettings *settings, const EbObservations *observations)
{
    const gsize n_spare = observations->n - MIN(observations->features->len, observations->n);
    const EbCurve curve =
        eb_spline_within(settings->complexity, (guint)MIN(count_distinct(observations), n_spare));
    settings->kind = (EbLearnerKind)curve.kind;
    settings->complexity = curve.size;
}

EbLearner *eb_learning_start(const EbRun *run, EbRoles roles, const EbLearnerSettings *settings,
                             GError **error)
{
    const char *listed = eb_options_text(run->options, EB_LEARNING_PREDICTORS);
    g_autofree char *response =
        eb_unquote_name(eb_options_text(run->options, EB_LEARNING_RESPONSE));
    g_auto(GStrv) predictors = eb_split_names(listed);
    /* A name with a comma in it may come without its backticks. */
    const char *const lone[] = {listed, NULL};

    roles.response = response;
    roles.predictors =
        eb_table_find(run->table, listed, NULL) != NULL ? lone : (const char *const *)predictors;
    g_autoptr(EbObservations) observations =
        eb_observations_new(run->table, &roles, run->cancellable, error);
    if (observations == NULL)
        return NULL;

    EbLearnerSettings settled = *settings;
    if (settled.kind == EB_LEARNER_LINEAR)
        settled.complexity = MIN(settled.complexity, eb_n_predictors(observations));
    if (settled.kind == EB_LEARNER_SPLINE && observations->along != NULL &&
        (settled.is_tuned || !eb_options_is_set(run->options, EB_LEARNING_KNOTS)))
        fit_spline_to_data(&settled, observations);
    return eb_learner_new(observations, &settled, run->pool, error);
}

static char *name_fit(const EbLearner *learner)
{
    const guint n = learner->ladder[learner->rung];
    switch (learner->settings.kind) {
    case EB_LEARNER_POLYNOMIAL:
        return g_strdup_printf(_("polynomial of degree %u"), n);
    case EB_LEARNER_SPLINE:
        return g_strdup_printf(ngettext("spline with %u knot", "spline with %u knots", n), n);
    case EB_LEARNER_NEIGHBOURS:
        return g_strdup_printf(ngettext("mean of %u neighbour", "mean of %u neighbours", n), n);
    case EB_LEARNER_TREE:
        return g_strdup_printf(_("tree of depth %u or less"), n);
    default:
        return n == 1 && learner->observations->along != NULL
                   ? g_strdup(_("straight line"))
                   : g_strdup_printf(ngettext("linear model with %u predictor",
                                              "linear model with %u predictors", n),
                                     n);
    }
}

char *eb_learner_noun(const EbLearner *learner)
{
    static const char *const tuned[] = {N_("tuned linear model"), N_("tuned polynomial"),
                                        N_("tuned spline"), N_("tuned mean of neighbours"),
                                        N_("tuned tree")};
    return learner->settings.is_tuned ? g_strdup(_(tuned[learner->settings.kind]))
                                      : name_fit(learner);
}

static const EbChoice complexities[] = {
    [EB_LEARNER_LINEAR] = {"predictors-used", N_("Predictors used")},
    [EB_LEARNER_POLYNOMIAL] = {"degree", N_("Degree")},
    [EB_LEARNER_SPLINE] = {"knots", N_("Knots")},
    [EB_LEARNER_NEIGHBOURS] = {"neighbours", N_("Neighbours")},
    [EB_LEARNER_TREE] = {"depth", N_("Depth")},
};

const char *eb_complexity_title(const EbLearner *learner)
{
    return _(complexities[learner->settings.kind].label);
}

const char *eb_complexity_name(const EbLearner *learner)
{
    return complexities[learner->settings.kind].name;
}

static void report_tuning(EbReport *report, const EbLearner *learner, const double *n_choices)
{
    const char *name = eb_complexity_name(learner);
    eb_report_add_value(report, learner->ladder[learner->rung], "%s", name);
    for (guint rung = 0; rung < learner->n_rungs; rung++)
        eb_report_add_value(report, n_choices[rung], "chosen[%u]", learner->ladder[rung]);
    eb_report_add_detail(report,
                         _("Cross-validation chose it, and chooses anew in every resample."));
}

static void report_spline(EbMoment *moment, const EbLearner *learner)
{
    const EbLinearModel *model = eb_learner_model(learner, learner->rung);
    const char *name = eb_predictor(learner->observations, 0)->name;
    const guint n_asked = (guint)eb_options_integer(moment->record->options, EB_LEARNING_KNOTS);
    EbReport *report = moment->report;

    if (model->curve.kind == EB_CURVE_SPLINE && !learner->settings.is_tuned)
        eb_report_add_value(report, model->curve.size, "knots");
    if (model->curve.kind != EB_CURVE_SPLINE)
        eb_report_warn(report, EB_WARNING_FEW_VALUES,
                       _("“%s” has only %u distinct values, too few for a cubic spline, so the fit "
                         "is a polynomial."),
                       name, count_distinct(learner->observations));
    else if (!learner->settings.is_tuned && model->curve.size < n_asked)
        eb_report_warn(report, EB_WARNING_FEW_VALUES,
                       _("“%s” has only %u distinct values, so the number of knots is %u, not %u."),
                       name, count_distinct(learner->observations), model->curve.size, n_asked);
    if (model->skips_ties)
        eb_report_warn(report, EB_WARNING_FEW_VALUES,
                       _("“%s” has so many ties that the knots are at the quantiles of its "
                         "distinct values, not of its rows."),
                       name);
}

void eb_learning_report(EbMoment *moment, const EbLearner *learner, const double *n_choices,
                        gsize n_failed, gsize n_replicates)
{
    const EbObservations *observations = learner->observations;
    g_autofree char *noun = name_fit(learner);

    eb_report_add_detail(moment->report, _("The fit is a %s."), noun);
    if (learner->settings.is_tuned)
        report_tuning(moment->report, learner, n_choices);
    if (eb_learning_is_spline(moment->record->options))
        report_spline(moment, learner);
    eb_moment_report_rows(moment, observations->n, observations->table->columns);
    if (n_failed > 0)
        eb_report_warn(
            moment->report, EB_WARNING_FAILED_REPLICATES,
            _("%s of %s resamples (%s) are rank-deficient, and are left out. They lack a "
              "level of text, or have too few distinct rows for every term."),
            eb_format_count(n_failed).text, eb_format_count(n_replicates).text,
            eb_format_percent((double)n_failed / (double)n_replicates, 1).text);
}
