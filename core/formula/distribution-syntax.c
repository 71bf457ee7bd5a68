#include "core/formula/distribution-syntax.h"

#include "core/base/error.h"
#include "core/base/number-format.h"
#include "core/formula/parser.h"

#include <glib/gi18n.h>
#include <math.h>

/* A number, perhaps negative or a fraction; NaN for anything else. */
static double constant_of(const EbNode *node)
{
    if (eb_node_calls(node, "-", 1))
        return -constant_of(eb_node_argument(node, 0));
    if (eb_node_calls(node, "/", 2))
        return constant_of(eb_node_argument(node, 0)) / constant_of(eb_node_argument(node, 1));
    return node->kind == EB_NODE_NUMBER ? node->number : NAN;
}

static gboolean read_family(const EbNode *node, EbDistributionPart *part, GError **error)
{
    if (node->kind != EB_NODE_NAME && (node->kind != EB_NODE_CALL || !g_ascii_isalpha(*node->text)))
        return eb_fail(error, EB_ERROR_USAGE,
                       _("Write a distribution such as normal(0, 1), or a mixture such as "
                         "0.4*normal(0, 1) + 0.6*normal(3, 1)."));
    part->family = eb_family_find(node->text, error);
    if (part->family == NULL)
        return FALSE;

    gboolean is_sound = eb_node_calls(node, node->text, part->family->n_parameters);
    for (guint i = 0; is_sound && i < part->family->n_parameters; i++) {
        part->parameters[i] = constant_of(eb_node_argument(node, i));
        is_sound = fabs(part->parameters[i]) < 1e300;
    }
    return (is_sound && part->family->allows(part->parameters)) ||
           eb_fail(error, EB_ERROR_USAGE, _("The parameters must be numbers, as in %s."),
                   part->family->usage);
}

static gboolean add_parts(const EbFormula *formula, const EbNode *node,
                          EbDistribution *distribution, GError **error)
{
    if (eb_node_calls(node, "+", 2))
        return add_parts(formula, eb_node_argument(node, 0), distribution, error) &&
               add_parts(formula, eb_node_argument(node, 1), distribution, error);
    if (distribution->n_parts == EB_MAX_DISTRIBUTION_PARTS)
        return eb_fail(error, EB_ERROR_LIMIT, _("A mixture may have at most %d parts."),
                       EB_MAX_DISTRIBUTION_PARTS);

    EbDistributionPart *part = &distribution->parts[distribution->n_parts++];
    const gboolean has_weight =
        eb_node_calls(node, "*", 2) && constant_of(eb_node_argument(node, 0)) >= 0;
    part->weight = has_weight ? constant_of(eb_node_argument(node, 0)) : 1;
    node = has_weight ? eb_node_argument(node, 1) : node;
    return read_family(node, part, error) || eb_formula_blame(formula->text, node->at, error);
}

gboolean eb_distribution_parse(const char *text, EbDistribution *distribution, GError **error)
{
    g_autoptr(EbFormula) formula = eb_formula_parse(text, error);
    double total = 0;
    distribution->n_parts = 0;
    if (formula == NULL || !add_parts(formula, formula->root, distribution, error))
        return FALSE;

    for (guint i = 0; i < distribution->n_parts; i++)
        total += distribution->parts[i].weight;
    for (guint i = 0; i < distribution->n_parts; i++)
        distribution->parts[i].weight /= total;
    return fabs(total - 1) < 1e-3 ||
           eb_fail(error, EB_ERROR_USAGE, _("The weights of the mixture must sum to 1, not %s."),
                   eb_format_brief(total).text);
}

char *eb_distribution_write(const EbDistribution *distribution, int n_digits)
{
    GString *text = g_string_new(NULL);
    for (const EbDistributionPart *part = distribution->parts;
         part < distribution->parts + distribution->n_parts; part++) {
        const double *p = part->parameters;
        /* A location far from 0 needs more digits, to be placed within its scale. */
        const int extra = part->family->n_parameters == 2
                              ? MAX(eb_decimal_exponent(p[0]) - eb_decimal_exponent(p[1]), 0)
                              : 0;
        if (distribution->n_parts > 1)
            g_string_append_printf(text, "%s%s*", text->len > 0 ? " + " : "",
                                   eb_format_digits(part->weight, MAX(n_digits, 5)).text);
        g_string_append_printf(text, "%s(%s", part->family->name,
                               eb_format_digits(p[0], MIN(n_digits + extra, 17)).text);
        if (part->family->n_parameters == 2)
            g_string_append_printf(text, ", %s", eb_format_digits(p[1], n_digits).text);
        g_string_append_c(text, ')');
    }
    return g_string_free(text, FALSE);
}
