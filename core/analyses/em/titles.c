#include "core/analyses/em/titles.h"

#include <glib/gi18n.h>

char *eb_em_title_component(const EbModelDescriptor *descriptor, char *const *names,
                            guint component)
{
    if (descriptor->title_component != NULL)
        return descriptor->title_component(names, component);
    return g_strdup_printf(_("Component %u"), component + 1);
}

static char *title_of_columns(const EbEmProblem *problem, char *const *names,
                              const EbParameter *entry)
{
    const char *one = names[entry->columns[0]];
    if (entry->kind->type == EB_KIND_LOCATION)
        return g_strdup_printf(_("Mean of %s"), one);
    if (entry->columns[0] != entry->columns[1])
        return g_strdup_printf(_("Covariance of %s and %s"), one, names[entry->columns[1]]);
    return problem->design.covariance >= EB_COVARIANCE_SPHERICAL
               ? g_strdup(_("Variance"))
               : g_strdup_printf(_("Variance of %s"), one);
}

char *eb_em_title_quantity(const EbEmProblem *problem, char *const *names, guint parameter)
{
    const EbParameter *entry = &problem->parameters[parameter];
    const char *kind = _(entry->kind->title);
    switch (entry->kind->shape) {
    case EB_PER_COLUMN:
        return title_of_columns(problem, names, entry);
    case EB_PER_TERM:
        return g_strdup_printf("%s (%s)", kind, problem->design.terms[entry->place].name);
    case EB_PER_STATE:
        return g_strdup_printf("%s → %u", kind, entry->place + 1);
    default:
        return g_strdup(kind);
    }
}

char *eb_em_title_parameter(const EbModelDescriptor *descriptor, const EbEmProblem *problem,
                            char *const *names, guint parameter)
{
    const EbParameter *entry = &problem->parameters[parameter];
    if (descriptor->title_parameter != NULL)
        return descriptor->title_parameter(names, entry);

    const gboolean is_shared =
        entry->kind->type == EB_KIND_SPREAD && eb_covariance_is_tied(problem->design.covariance);
    g_autofree char *quantity = eb_em_title_quantity(problem, names, parameter);
    g_autofree char *component = eb_em_title_component(descriptor, names, entry->component);
    if (problem->design.n_components == 1 || is_shared || entry->kind->is_single)
        return g_steal_pointer(&quantity);
    if (descriptor->title_component != NULL)
        return g_strdup_printf("%s (%s)", quantity, component);
    return g_strdup_printf(entry->kind->shape == EB_PER_COMPONENT
                               /* Translators: such as "Weight of component 2". */
                               ? _("%s of component %u")
                               /* Translators: such as "Mean of waiting in component 2". */
                               : _("%s in component %u"),
                           quantity, entry->component + 1);
}
