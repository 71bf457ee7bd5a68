#include "core/em/manual.h"

#include "core/base/error.h"
#include "core/base/format.h"
#include "core/base/names.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Weights typed to two digits, such as three times 0.33, may miss 1 by this much. */
static const double weight_slack = 0.02;

static gboolean find_parameter(const EbEmProblem *problem, const char *name, guint *parameter,
                               GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (*parameter = 0; *parameter < eb_em_count_parameters(problem); (*parameter)++) {
        const EbParameterName known = eb_em_parameter_name(problem, *parameter);
        if (g_str_equal(known.text, name))
            return TRUE;
        g_strv_builder_add(builder, known.text);
    }

    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autofree char *suggestion = eb_suggest_name(name, (const char *const *)names);
    return eb_fail(error, EB_ERROR_USAGE,
                   ngettext("The start sets “%s”, but a mixture of %u component has no such "
                            "parameter. %s",
                            "The start sets “%s”, but a mixture of %u components has no such "
                            "parameter. %s",
                            problem->n_components),
                   name, problem->n_components, suggestion);
}

static gboolean assign(const EbEmProblem *problem, char *assignment, double *given, GError **error)
{
    char *equals = strchr(assignment, '=');
    if (equals == NULL)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“%s” is not a starting value. Write it as in mean[1]=2.5."), assignment);
    *equals = '\0';

    const char *name = g_strstrip(assignment);
    const char *text = g_strstrip(equals + 1);
    guint parameter = 0;
    if (!find_parameter(problem, name, &parameter, error))
        return FALSE;

    double value = 0;
    if (!eb_parse_number(text, &value) || fabs(value) > EB_MAX_MAGNITUDE)
        return eb_fail(error, EB_ERROR_USAGE, _("The start of %s must be a number, not “%s”."),
                       name, text);
    if (eb_em_kind_of(problem, parameter)->range != EB_RANGE_ANY && value < DBL_MIN)
        return eb_fail(error, EB_ERROR_USAGE, _("The start of %s must be more than 0, not %s."),
                       name, text);
    given[parameter] = value - eb_em_offset(problem, parameter);
    return TRUE;
}

static gboolean complete_shares(const double *given, guint n, double *shares, GError **error)
{
    double total = 0;
    guint n_open = 0;
    for (guint k = 0; k < n; k++) {
        total += isnan(given[k]) ? 0 : given[k];
        n_open += isnan(given[k]) ? 1 : 0;
    }
    if (n_open > 0 && total >= 1)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("The starting weights sum to %s, which leaves nothing for the others."),
                       eb_format_brief(total).text);
    if (n_open == 0 && fabs(total - 1) > weight_slack)
        return eb_fail(error, EB_ERROR_USAGE, _("The starting weights must sum to 1, not to %s."),
                       eb_format_brief(total).text);

    for (guint k = 0; k < n; k++)
        shares[k] = isnan(given[k]) ? (1 - total) / n_open : given[k] / (n_open > 0 ? 1 : total);
    return TRUE;
}

/* A kind with one free member is tied: all components take the one value that is given. */
static gboolean complete_tied(const EbParameterKind *kind, const double *given, guint n,
                              double *values, GError **error)
{
    double shared = NAN;
    for (guint k = 0; k < n; k++) {
        if (!isnan(shared) && !isnan(given[k]) && given[k] != shared)
            return eb_fail(error, EB_ERROR_USAGE,
                           _("With tied variances, every %s must start at the same value."),
                           kind->name);
        shared = isnan(given[k]) ? shared : given[k];
    }
    for (guint k = 0; k < n && !isnan(shared); k++)
        values[k] = shared;
    return TRUE;
}

static gboolean complete_kind(const EbEmProblem *problem, guint first, const double *given,
                              double *theta, GError **error)
{
    const guint n = problem->n_components;
    const EbParameterKind *kind = eb_em_kind_of(problem, first);

    if (kind->range == EB_RANGE_SHARE)
        return complete_shares(given + first, n, theta + first, error);
    if (!problem->model->is_free(problem, first + n - 1))
        return complete_tied(kind, given + first, n, theta + first, error);
    for (guint j = first; j < first + n; j++)
        theta[j] = isnan(given[j]) ? theta[j] : given[j];
    return TRUE;
}

gboolean eb_manual_start_parse(const EbEmProblem *problem, const char *text, double *theta,
                               GError **error)
{
    double given[EB_EM_MAX_PARAMETERS];
    for (gsize j = 0; j < G_N_ELEMENTS(given); j++)
        given[j] = NAN;

    g_auto(GStrv) assignments = eb_split_names(text);
    for (guint i = 0; assignments[i] != NULL; i++)
        if (!assign(problem, assignments[i], given, error))
            return FALSE;

    problem->model->start(problem, EB_START_HEURISTIC, NULL, theta);
    for (guint j = 0; j < eb_em_count_parameters(problem); j += problem->n_components)
        if (!complete_kind(problem, j, given, theta, error))
            return FALSE;
    return TRUE;
}

char *eb_manual_start_write(const EbEmProblem *problem, const double *theta)
{
    GString *text = g_string_new(NULL);
    for (guint j = 0; j < eb_em_count_parameters(problem); j++) {
        const double value = theta[j] + eb_em_offset(problem, j);
        const gboolean is_location = eb_em_kind_of(problem, j)->is_location;
        const double scale = is_location ? problem->model->scale(problem, theta, j) : value;
        const int digits = eb_decimal_exponent(value) - eb_decimal_exponent(scale) + 5;
        g_string_append_printf(text, "%s%s=%s", j > 0 ? ", " : "",
                               eb_em_parameter_name(problem, j).text,
                               eb_format_digits(value, digits).text);
    }
    return g_string_free(text, FALSE);
}
