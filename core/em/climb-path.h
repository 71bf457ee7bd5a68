/* A curve through a run's iterations, which goes straight on beyond both ends. Along it the
 * objective is one fixed curve, and every iteration's lower bound touches that curve where the
 * iteration begins, however many parameters move at once.
 *
 * A place on it is the value of one parameter, as people see it, if one moves steadily enough; and
 * otherwise the distance gone, on the parameters' own scales. */
#pragma once

#include "core/em/fit.h"

/* It owns its knots, and borrows the fit. */
typedef struct {
    const EbEmFit *fit;
    guint parameter; /* whose values the places are; G_MAXUINT for distances */
    GArray *knots;
    gboolean is_smooth; /* it has corners where a bend would come near impossible parameters */
} EbClimbPath;

/* It tries `parameter` first, and then any other if `may_choose`. */
EbClimbPath eb_climb_path_of(const EbEmFit *fit, guint parameter, gboolean may_choose);
void eb_climb_path_clear(EbClimbPath *path);

double eb_climb_path_place(const EbClimbPath *path, guint iteration);

/* It may be impossible beyond the ends. The caller frees it. */
double *eb_climb_path_theta(const EbClimbPath *path, double place);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbClimbPath, eb_climb_path_clear)
