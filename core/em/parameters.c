#include "core/em/parameters.h"

#include "core/base/error.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MOST_SUGGESTED = 500
};

/* `first` is the index of the first of its kind. */
static void assign_role(const EbEmDesign *design, EbParameter *parameter, guint first)
{
    const EbKindType type = parameter->kind->type;
    const EbCovariance structure = type == EB_KIND_SPREAD ? design->covariance : EB_COVARIANCE_FULL;
    const guint own = first + parameter->component * parameter->width + parameter->place;
    const guint component = eb_covariance_is_tied(structure) ? 0 : parameter->component;

    parameter->source = first + component * parameter->width +
                        (structure >= EB_COVARIANCE_SPHERICAL ? 0 : parameter->place);
    parameter->role = parameter->source == own ? EB_ROLE_FREE : EB_ROLE_TIED;
    if (structure >= EB_COVARIANCE_DIAGONAL && parameter->columns[0] != parameter->columns[1])
        parameter->role = EB_ROLE_ZERO;
    else if (type == EB_KIND_SHARE && parameter->n_after == 0)
        parameter->role = EB_ROLE_REMAINDER;
    else if (type == EB_KIND_TALLY)
        parameter->role = EB_ROLE_TALLY;
    if (parameter->role != EB_ROLE_TIED)
        parameter->source = own;
}

static void find_group(const EbEmDesign *design, EbParameter *share)
{
    const gboolean is_weight = share->kind->shape == EB_PER_COMPONENT;
    const guint place = is_weight ? share->component : share->place;
    guint first = 0;
    guint end = design->n_components;
    if (share->kind->shape == EB_PER_TERM) {
        const guint group = design->terms[place].group;
        for (first = place; first > 0 && design->terms[first - 1].group == group;)
            first--;
        for (end = place; end < design->n_terms && design->terms[end].group == group;)
            end++;
    }
    share->n_before = place - first;
    share->n_after = end - place - 1;
}

static guint width_of(const EbEmDesign *design, const EbParameterKind *kind)
{
    const guint d = design->n_columns;
    const guint widths[] = {
        [EB_PER_COMPONENT] = 1,
        [EB_PER_COLUMN] = kind->type == EB_KIND_SPREAD ? (guint)eb_packed_size(d) : d,
        [EB_PER_STATE] = design->n_components,
        [EB_PER_TERM] = design->n_terms,
    };
    return widths[kind->shape];
}

/* A spread runs through a packed triangle. */
static void step_columns(EbParameter *parameter)
{
    const gboolean has_pairs = parameter->kind->type == EB_KIND_SPREAD;
    guint *columns = parameter->columns;
    if (has_pairs && columns[0] < columns[1]) {
        columns[0]++;
    } else {
        columns[1]++;
        columns[0] = has_pairs ? 0 : columns[1];
    }
}

static void list_kind(const EbEmDesign *design, const EbParameterKind *kind, GArray *parameters)
{
    const guint first = parameters->len;
    for (guint k = 0; k < (kind->is_single ? 1 : design->n_components); k++) {
        EbParameter parameter = {kind, k, .width = width_of(design, kind)};
        for (; parameter.place < parameter.width; parameter.place++) {
            if (kind->type == EB_KIND_SHARE)
                find_group(design, &parameter);
            assign_role(design, &parameter, first);
            g_array_append_vals(parameters, &parameter, 1);
            if (kind->shape == EB_PER_COLUMN)
                step_columns(&parameter);
        }
    }
}

GBytes *eb_em_list_parameters(const EbEmDesign *design, guint *n_parameters, guint *n_free)
{
    g_autoptr(GArray) parameters = g_array_new(FALSE, FALSE, sizeof(EbParameter));
    for (guint i = 0; i < design->model->n_kinds; i++)
        list_kind(design, &design->model->kinds[i], parameters);

    GByteArray *bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8 *)parameters->data,
                        parameters->len * (guint)sizeof(EbParameter));
    *n_parameters = parameters->len;
    *n_free = 0;
    for (guint j = 0; j < parameters->len; j++) {
        if (g_array_index(parameters, EbParameter, j).role == EB_ROLE_FREE) {
            g_byte_array_append(bytes, (const guint8 *)&j, sizeof j);
            ++*n_free;
        }
    }
    return g_byte_array_free_to_bytes(bytes);
}

/* Such as "2,1,3": the component, and then the columns if the kind has several. */
static EbParameterName write_indices(const EbEmProblem *problem, const EbParameter *parameter,
                                     guint first_column)
{
    const guint component = parameter->component + 1;
    const guint one = parameter->columns[first_column] + 1;
    const guint other = parameter->columns[1 - first_column] + 1;
    EbParameterName indices = {""};

    if (parameter->kind->shape == EB_PER_COLUMN && parameter->kind->type == EB_KIND_SPREAD)
        g_snprintf(indices.text, sizeof indices.text, "%u,%u,%u", component, one, other);
    else if (parameter->kind->shape == EB_PER_COLUMN)
        g_snprintf(indices.text, sizeof indices.text, "%u,%u", component, one);
    else if (parameter->kind->shape == EB_PER_STATE)
        g_snprintf(indices.text, sizeof indices.text, "%u,%u", component, parameter->place + 1);
    else if (parameter->kind->shape == EB_PER_TERM)
        g_snprintf(indices.text, sizeof indices.text, "%u,%s", component,
                   problem->design.terms[parameter->place].name);
    else if (problem->n_parameters > 1)
        g_snprintf(indices.text, sizeof indices.text, "%u", component);
    return indices;
}

static EbParameterName write_name(const EbEmProblem *problem, guint parameter, guint first_column)
{
    const EbParameter *entry = &problem->parameters[parameter];
    const EbParameterName indices = write_indices(problem, entry, first_column);
    EbParameterName name;
    g_snprintf(name.text, sizeof name.text, *indices.text != '\0' ? "%s[%s]" : "%s%s",
               entry->kind->name, indices.text);
    return name;
}

EbParameterName eb_em_parameter_name(const EbEmProblem *problem, guint parameter)
{
    return write_name(problem, parameter, 0);
}

EbParameterName eb_em_parameter_symbol(const EbEmProblem *problem, guint parameter)
{
    const EbParameter *entry = &problem->parameters[parameter];
    const guint second = entry->kind->shape == EB_PER_COLUMN ? entry->columns[1] : entry->place;
    const gboolean needs_commas = MAX(entry->component, second) >= 9;
    EbParameterName indices = write_indices(problem, entry, 0);
    g_autoptr(GString) text = g_string_new(entry->kind->symbol);
    EbParameterName symbol;

    if (entry->kind->shape == EB_PER_COLUMN && problem->design.n_columns == 1)
        g_snprintf(indices.text, sizeof indices.text, "%u", entry->component + 1);
    if (entry->kind->shape == EB_PER_TERM)
        g_snprintf(indices.text, sizeof indices.text, "%u,%u", entry->component + 1, second + 1);
    for (const char *at = indices.text; *at != '\0'; at++)
        if (*at != ',' || needs_commas)
            g_string_append_unichar(text, *at == ',' ? ',' : 0x2080 + (gunichar)(*at - '0'));
    g_strlcpy(symbol.text, text->str, sizeof symbol.text);
    return symbol;
}

gboolean eb_em_find_parameter(const EbEmProblem *problem, const char *name, guint *parameter,
                              GError **error)
{
    g_autoptr(GString) packed = g_string_new(name);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_string_replace(packed, " ", "", 0);

    for (*parameter = 0; *parameter < problem->n_parameters; (*parameter)++) {
        if (problem->parameters[*parameter].role == EB_ROLE_TALLY)
            continue;
        const EbParameterName known = eb_em_parameter_name(problem, *parameter);
        if (g_str_equal(known.text, name) || g_str_equal(known.text, packed->str) ||
            g_str_equal(write_name(problem, *parameter, 1).text, packed->str))
            return TRUE;
        if (*parameter < MOST_SUGGESTED)
            g_strv_builder_add(builder, known.text);
    }

    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autofree char *suggestion = eb_suggest_name(name, (const char *const *)names);
    return eb_fail(error, EB_ERROR_USAGE, _("This model has no parameter “%s”. %s"), name,
                   suggestion);
}

guint eb_em_parameter_at(const EbEmProblem *problem, EbKindType type, guint component, guint column,
                         guint other_column)
{
    for (guint j = 0; j < problem->n_parameters; j += problem->parameters[j].width) {
        const EbParameter *parameter = &problem->parameters[j];
        if (parameter->kind->type == type && parameter->component == component)
            return j +
                   (type == EB_KIND_SPREAD ? (guint)eb_packed_index(column, other_column) : column);
    }
    return G_MAXUINT;
}

gboolean eb_em_is_distinct(const EbEmProblem *problem, guint parameter)
{
    const EbParameter *entry = &problem->parameters[parameter];
    return entry->role == EB_ROLE_FREE || (entry->role == EB_ROLE_REMAINDER && entry->n_before > 0);
}

double eb_em_offset(const EbEmProblem *problem, guint parameter)
{
    const EbParameter *entry = &problem->parameters[parameter];
    return entry->kind->type == EB_KIND_LOCATION ? problem->summary->origins[entry->columns[0]] : 0;
}

double eb_em_scale(const EbEmProblem *problem, const double *theta, guint parameter)
{
    const EbParameter *entry = &problem->parameters[parameter];
    if (entry->kind->type == EB_KIND_SHARE || entry->kind->type == EB_KIND_TALLY)
        return 1;
    return problem->model->scale(problem, theta, entry);
}

double eb_em_rough_error(const EbEmProblem *problem, const double *theta, guint parameter)
{
    return eb_em_scale(problem, theta, parameter) / sqrt(problem->total);
}

EbNumberText eb_em_format_estimate(const EbEmProblem *problem, const double *theta, guint parameter)
{
    return eb_format_within(theta[parameter] + eb_em_offset(problem, parameter),
                            10 * eb_em_rough_error(problem, theta, parameter));
}

double eb_em_distance(const EbEmProblem *problem, const double *from, const double *to)
{
    double squares = 0;
    for (guint i = 0; i < problem->n_free; i++) {
        const guint j = problem->free[i];
        const double change = to[j] - from[j];
        /* A parameter that flickers in its last bits has arrived. */
        if (fabs(change) > 8 * DBL_EPSILON * fabs(to[j])) {
            const double scaled = change / eb_em_scale(problem, to, j);
            squares += scaled * scaled;
        }
    }
    return sqrt(squares);
}

void eb_em_constrain(const EbEmProblem *problem, double *theta)
{
    for (guint j = 0; j < problem->n_parameters; j++) {
        const EbParameter *parameter = &problem->parameters[j];
        theta[j] = parameter->role == EB_ROLE_ZERO ? 0 : theta[parameter->source];
        if (parameter->role != EB_ROLE_REMAINDER)
            continue;
        theta[j] = 1;
        for (guint other = j - parameter->n_before; other < j; other++)
            theta[j] -= theta[other];
    }
}

void eb_em_nudge(const EbEmProblem *problem, double *theta, guint parameter, double change)
{
    theta[parameter] += change;
    eb_em_constrain(problem, theta);
}

/* Those of the group that ends at `last`. */
static void rescale_shares(const EbEmProblem *problem, double *theta, guint last,
                           const EbSetting *settings, guint n)
{
    const guint first = last - problem->parameters[last].n_before;
    double before = 1;
    double after = 1;
    for (guint i = 0; i < n; i++) {
        if (settings[i].parameter >= first && settings[i].parameter <= last) {
            before -= theta[settings[i].parameter];
            after -= settings[i].value;
        }
    }
    for (guint j = first; j <= last && before > 0; j++)
        theta[j] *= after / before;
}

void eb_em_set(const EbEmProblem *problem, double *theta, const EbSetting *settings, guint n)
{
    for (guint j = 0; j < problem->n_parameters; j++)
        if (problem->parameters[j].role == EB_ROLE_REMAINDER)
            rescale_shares(problem, theta, j, settings, n);
    for (guint i = 0; i < n; i++)
        theta[problem->parameters[settings[i].parameter].source] = settings[i].value;
    eb_em_constrain(problem, theta);
}

guint eb_em_reordered(const EbEmProblem *problem, const guint8 *order, guint parameter)
{
    const EbParameter *entry = &problem->parameters[parameter];
    const guint place = entry->kind->shape == EB_PER_STATE ? order[entry->place] : entry->place;
    return parameter - entry->component * entry->width - entry->place +
           order[entry->component] * entry->width + place;
}
