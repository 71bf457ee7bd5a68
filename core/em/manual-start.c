#include "core/em/manual-start.h"

#include "core/base/error.h"
#include "core/base/number-format.h"
#include "core/em/parameters.h"
#include "core/em/starts.h"
#include "core/formula/parser.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Weights typed to two digits, such as three times 0.33, may miss 1 by this much. */
static const double weight_slack = 0.02;

/* Tied parameters are given as one. */
static gboolean give(const EbEmProblem *problem, guint j, double value, double *given,
                     GError **error)
{
    const EbParameter *parameter = &problem->parameters[j];
    const EbParameterName name = eb_em_parameter_name(problem, j);

    if (eb_em_is_positive(parameter) && value < DBL_MIN)
        return eb_fail(error, EB_ERROR_USAGE, _("The start of %s must be more than 0, not %s."),
                       name.text, eb_format_brief(value).text);
    if (parameter->role == EB_ROLE_ZERO && value != 0)
        return eb_fail(error, EB_ERROR_USAGE, _("With this covariance structure, %s must be 0."),
                       name.text);

    value -= eb_em_offset(problem, j);
    if (parameter->kind->type == EB_KIND_SPREAD && !isnan(given[parameter->source]) &&
        given[parameter->source] != value)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("With this covariance structure, %s must start at the same value as those "
                         "that it is tied to."),
                       name.text);
    given[parameter->source] = value;
    return TRUE;
}

static gboolean assign(const EbEmProblem *problem, char *assignment, double *given, GError **error)
{
    char *equals = strrchr(assignment, '=');
    if (equals == NULL)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“%s” is not a starting value. Write it as in mean[1]=2.5."), assignment);
    *equals = '\0';

    const char *name = g_strstrip(assignment);
    const char *text = g_strstrip(equals + 1);
    guint parameter = 0;
    if (!eb_em_find_parameter(problem, name, &parameter, error))
        return FALSE;

    double value = 0;
    if (!eb_parse_number(text, &value) || fabs(value) > EB_MAX_MAGNITUDE)
        return eb_fail(error, EB_ERROR_USAGE, _("The start of %s must be a number, not “%s”."),
                       name, text);
    return give(problem, parameter, value, given, error);
}

static gboolean complete_shares(const double *given, guint n, double *shares, GError **error)
{
    double total = 0;
    guint n_open = 0;
    for (guint k = 0; k < n; k++) {
        total += isnan(given[k]) ? 0 : given[k];
        n_open += isnan(given[k]) ? 1 : 0;
    }
    if (n_open == n)
        return TRUE;
    if (n_open > 0 && total >= 1)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("The starting shares sum to %s, which leaves nothing for the others."),
                       eb_format_brief(total).text);
    if (n_open == 0 && fabs(total - 1) > weight_slack)
        return eb_fail(error, EB_ERROR_USAGE, _("The starting shares must sum to 1, not to %s."),
                       eb_format_brief(total).text);

    for (guint k = 0; k < n; k++)
        shares[k] = isnan(given[k]) ? (1 - total) / n_open : given[k] / (n_open > 0 ? 1 : total);
    return TRUE;
}

static gboolean complete(const EbEmProblem *problem, const double *given, double *theta,
                         GError **error)
{

    for (guint j = 0; j < problem->n_parameters; j++)
        theta[j] = isnan(given[j]) ? theta[j] : given[j];
    for (guint j = 0; j < problem->n_parameters; j++) {
        const EbParameter *entry = &problem->parameters[j];
        if (entry->kind->type == EB_KIND_SHARE && entry->n_before == 0 &&
            !complete_shares(given + j, entry->n_after + 1, theta + j, error))
            return FALSE;
    }

    eb_em_constrain(problem, theta);
    return eb_em_is_possible(problem, theta) ||
           eb_fail(error, EB_ERROR_USAGE,
                   problem->design.n_columns > 1
                       ? _("A starting covariance is not positive definite. Bring its entries off "
                           "the diagonal closer to 0.")
                       : _("A starting share is too close to 0."));
}

double *eb_manual_start_parse(const EbEmProblem *problem, const char *text, GError **error)
{
    g_autofree double *given = eb_em_new_theta(problem);
    for (guint j = 0; j < problem->n_parameters; j++)
        given[j] = NAN;

    g_auto(GStrv) assignments = eb_formula_split(text, ',', 0);
    for (guint i = 0; assignments[i] != NULL; i++)
        if (!assign(problem, assignments[i], given, error))
            return NULL;

    g_autofree double *theta = eb_em_start(problem, EB_START_HEURISTIC, 0, 0, NULL);
    return complete(problem, given, theta, error) ? g_steal_pointer(&theta) : NULL;
}

char *eb_manual_start_write(const EbEmProblem *problem, const double *theta)
{
    GString *text = g_string_new(NULL);
    for (guint j = 0; j < problem->n_parameters; j++) {
        if (!eb_em_is_distinct(problem, j))
            continue;
        const EbKindType type = problem->parameters[j].kind->type;
        /* EM could never leave a share or a rate of 0. */
        const double value = type == EB_KIND_SHARE || type == EB_KIND_RATE
                                 ? fmax(theta[j], 1e-6 * eb_em_scale(problem, theta, j))
                                 : theta[j] + eb_em_offset(problem, j);
        const double scale = type == EB_KIND_LOCATION ? eb_em_scale(problem, theta, j) : value;
        const int digits = eb_decimal_exponent(value) - eb_decimal_exponent(scale) + 5;
        g_string_append_printf(text, "%s%s=%s", text->len > 0 ? ", " : "",
                               eb_em_parameter_name(problem, j).text,
                               eb_format_digits(value, digits).text);
    }
    return g_string_free(text, FALSE);
}
