/* The names of a problem's parameters, and ways to change them that keep the constraints. */
#pragma once

#include "core/base/number-format.h"
#include "core/em/model.h"

typedef struct {
    char text[96];
} EbParameterName;

/* The table behind a problem: its EbParameter entries, and then the indices of the free ones. */
GBytes *eb_em_list_parameters(const EbEmDesign *design, guint *n_parameters, guint *n_free);

/* Such as "mean[2]", and "μ₂". */
EbParameterName eb_em_parameter_name(const EbEmProblem *problem, guint parameter);
EbParameterName eb_em_parameter_symbol(const EbEmProblem *problem, guint parameter);

/* Spaces in `name`, and the order of a covariance's columns, do not matter. */
gboolean eb_em_find_parameter(const EbEmProblem *problem, const char *name, guint *parameter,
                              GError **error);

/* The parameter of that type, component and columns; G_MAXUINT if there is none. */
guint eb_em_parameter_at(const EbEmProblem *problem, EbKindType type, guint component, guint column,
                         guint other_column);

/* Whether it is estimated, and is no mere copy of another. */
gboolean eb_em_is_distinct(const EbEmProblem *problem, guint parameter);

static inline gboolean eb_em_is_positive(const EbParameter *parameter)
{
    return parameter->kind->type != EB_KIND_LOCATION &&
           parameter->kind->type != EB_KIND_COEFFICIENT &&
           parameter->columns[0] == parameter->columns[1];
}

/* What to add to an element of θ to get the value that people see. */
double eb_em_offset(const EbEmProblem *problem, guint parameter);

double eb_em_scale(const EbEmProblem *problem, const double *theta, guint parameter);

/* A rough standard error, for choosing digits and ranges. */
double eb_em_rough_error(const EbEmProblem *problem, const double *theta, guint parameter);

/* As people see it, to the digits that that error supports. */
EbNumberText eb_em_format_estimate(const EbEmProblem *problem, const double *theta,
                                   guint parameter);

/* The distance over the free parameters, each on its scale at `to`. */
double eb_em_distance(const EbEmProblem *problem, const double *from, const double *to);

/* Sets the parameters that follow from the free ones. */
void eb_em_constrain(const EbEmProblem *problem, double *theta);

/* Adds `change` to a free parameter, and lets the others follow. */
void eb_em_nudge(const EbEmProblem *problem, double *theta, guint parameter, double change);

typedef struct {
    guint parameter;
    double value; /* as θ has it */
} EbSetting;

/* Sets any n parameters. Shares that are not set keep their proportions. */
void eb_em_set(const EbEmProblem *problem, double *theta, const EbSetting *settings, guint n);

/* Where a parameter is found when component k is to be component order[k]. */
guint eb_em_reordered(const EbEmProblem *problem, const guint8 *order, guint parameter);
