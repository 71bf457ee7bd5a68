/* The one observation that the pictures of the E step follow. */
#pragma once

#include "core/analyses/em/moment.h"

/* As the E step on show sees it. */
typedef struct {
    guint place;  /* in the table, from 1, as a mark has it */
    guint number; /* as the Data page has it */
    double cells[EB_MAX_MIXTURE_COLUMNS + 1];
    double shares[EB_MAX_COMPONENTS];
    /* Each component's weighted density there; of a clustering, the distance to each centre. */
    double heights[EB_MAX_COMPONENTS];
} EbPickedRow;

/* The row that the option names, if it is fitted; or else the one that the finished fit shares most
 * evenly. */
EbPickedRow eb_em_picked_row(const EbEmMoment *moment);
