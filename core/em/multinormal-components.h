/* Normal components on several columns: the parts of a model's table that the mixture shares with
 * the normal that has missing cells. θ and the statistics have the same layout. */
#pragma once

#include "core/em/mixture-steps.h"

#define EB_N_MULTINORMAL_KINDS 3

extern const EbParameterKind eb_multinormal_kinds[EB_N_MULTINORMAL_KINDS];

EbEmFault eb_multinormal_m_step(const EbEmProblem *problem, const double *statistics, guint64 held,
                                double *theta);
double eb_multinormal_q(const EbEmProblem *problem, const double *statistics, const double *theta);
double eb_multinormal_log_prior(const EbEmProblem *problem, const double *theta);
void eb_multinormal_score(const EbEmProblem *problem, const double *statistics, const double *theta,
                          double *derivatives);
double eb_multinormal_scale(const EbEmProblem *problem, const double *theta,
                            const EbParameter *parameter);
void eb_multinormal_start_at(const EbEmProblem *problem, const double *centres, double breadth,
                             double *theta);
EbEmCells eb_multinormal_simulate(const EbEmProblem *problem, const double *theta,
                                  EbRandom *random);
