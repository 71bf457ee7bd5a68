#include "core/analyses/regression/long-tables.h"
#include "core/analyses/regression/moment.h"
#include "core/analyses/regression/options.h"
#include "core/run/learner-tables.h"

static EbTable *tabulate_quantities(const EbMoment *moment, GError **error)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbRegression *regression = self->regression;
    g_autofree const char **names = g_new0(const char *, regression->quantities->len + 1);
    for (guint i = 0; i < regression->quantities->len; i++)
        names[i] = eb_regression_quantity(regression, i)->name;

    EbTable *table = eb_tabulate_replicates(moment->record, self->resampled.tally.n_shown, names);
    eb_learning_add_choices(table, regression->learner,
                            eb_replicates_series(self->replicates, regression->series.rung));
    return table;
}

static EbTable *tabulate_bands(const EbMoment *moment, GError **error)
{
    const EbRegressionMoment *self = (const EbRegressionMoment *)moment;
    const EbObservations *observations = self->regression->learner->observations;
    EbTable *table = eb_learning_tabulate_grid(observations, self->regression->curve);

    for (EbBandKind kind = 0; kind < EB_N_BANDS; kind++) {
        if (!eb_regression_shows_band(self, kind))
            continue;
        const EbBand band = eb_regression_band(self, kind);
        g_autofree char *lower = g_strconcat(eb_band_choices[kind].name, ".lower", NULL);
        g_autofree char *upper = g_strconcat(eb_band_choices[kind].name, ".upper", NULL);
        eb_learning_add_fits(table, observations, lower, band.lower);
        eb_learning_add_fits(table, observations, upper, band.upper);
    }
    return table;
}

const EbTabulation eb_regression_tabulations[] = {
    {"replicates", tabulate_quantities},
    {"curve", tabulate_bands, .needs = EB_NEEDS_BANDS},
    {NULL},
};
