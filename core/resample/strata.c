#include "core/resample/strata.h"

#include <math.h>

enum {
    FEW_ROWS = 256
};

static EbSummary summarise_in(EbStratum stratum, const double *values, const double *weights,
                              double *room)
{
    for (gsize i = 0; i < stratum.n; i++) {
        room[i] = values[stratum.rows[i]];
        room[stratum.n + i] = weights != NULL ? weights[stratum.rows[i]] : 1;
    }
    return eb_summarise((EbRows){room, room + stratum.n, stratum.n});
}

EbSummary eb_stratum_summarise(EbStratum stratum, const double *values, const double *weights)
{
    double little_room[2 * FEW_ROWS];
    g_autofree double *room = stratum.n > FEW_ROWS ? g_new(double, 2 * stratum.n) : NULL;
    return summarise_in(stratum, values, weights, room != NULL ? room : little_room);
}

void eb_strata_centre(const EbScheme *scheme, double *values)
{
    for (guint h = 0; h < scheme->ends->len; h++) {
        const EbStratum stratum = eb_stratum(scheme, h);
        const EbSummary summary = eb_stratum_summarise(stratum, values, NULL);
        for (gsize i = 0; i < stratum.n; i++)
            values[stratum.rows[i]] = eb_summary_deviation(&summary, values[stratum.rows[i]]);
    }
}

/* With vₕ = nₕsₕ²/n², SE² = Σvₕ and df = SE⁴/Σ(vₕ²/(nₕ − 1)). That sum is kept as a share of the
 * SE⁴ so far, so that no power overflows. */
EbStratifiedError eb_strata_error_of_mean(const EbScheme *scheme, EbRows rows)
{
    double se = 0;
    double per_df = 0;
    for (guint h = 0; h < scheme->ends->len; h++) {
        const EbStratum stratum = eb_stratum(scheme, h);
        const EbSummary summary = eb_stratum_summarise(stratum, rows.values, rows.weights);
        if (summary.rms == 0)
            continue;

        const double part = eb_summary_sd(&summary) * (sqrt(summary.total) / (double)rows.n);
        se = hypot(se, part);
        const double share = (part / se) * (part / se);
        per_df = per_df * (1 - share) * (1 - share) + share * share / (summary.total - 1);
    }
    return (EbStratifiedError){se, se > 0 ? 1 / per_df : (double)(rows.n - scheme->ends->len)};
}
