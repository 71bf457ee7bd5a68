/* Components and parameters in the user's words. `names` are those of EbEmColumns, and the caller
 * frees each title. */
#pragma once

#include "core/analyses/em/model-descriptor.h"

/* Such as "Component 2" or "Allele T". */
char *eb_em_title_component(const EbModelDescriptor *descriptor, char *const *names,
                            guint component);

/* Such as "Mean of waiting": a parameter without its component. */
char *eb_em_title_quantity(const EbEmProblem *problem, char *const *names, guint parameter);

/* Such as "Mean of component 1", or "Mean of waiting in component 1". */
char *eb_em_title_parameter(const EbModelDescriptor *descriptor, const EbEmProblem *problem,
                            char *const *names, guint parameter);
