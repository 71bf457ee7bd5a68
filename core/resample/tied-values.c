#include "core/resample/tied-values.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    N_HALVINGS = 80
};

static void insert(EbTiedValues *tied, guint place, double value)
{
    for (guint i = tied->n++; i > place; i--) {
        tied->values[i] = tied->values[i - 1];
        tied->chances[i] = tied->chances[i - 1];
    }
    tied->values[place] = value;
    tied->chances[place] = 0;
}

EbTiedValues eb_tied_values_of(EbRows rows, double noise)
{
    EbTiedValues tied = {0};
    for (gsize row = 0; row < rows.n; row++) {
        const double value = rows.values[row];
        guint place = 0;
        while (place < tied.n && tied.values[place] < value - noise)
            place++;

        const gboolean is_new = place == tied.n || tied.values[place] > value + noise;
        if (is_new && tied.n == EB_MOST_TIED_VALUES)
            return (EbTiedValues){0};
        if (is_new)
            insert(&tied, place, value);
        tied.chances[place]++;
    }
    for (guint i = 0; i < tied.n; i++)
        tied.chances[i] /= (double)rows.n;
    return tied;
}

double eb_tied_values_flat_chance(const EbTiedValues *tied, gsize n_rows)
{
    double chance = 0;
    for (guint i = 0; i < tied->n; i++)
        chance += pow(tied->chances[i], (double)n_rows);
    return chance;
}

/* λ is in units of the range. Measuring from the end that it favours keeps exp() from overflowing.
 */
static EbTiedValues tilt_by(EbTiedValues tied, double lambda)
{
    const double range = tied.values[tied.n - 1] - tied.values[0];
    const double end = tied.values[lambda > 0 ? tied.n - 1 : 0];
    double total = 0;
    for (guint i = 0; i < tied.n; i++) {
        tied.chances[i] *= exp(lambda * ((tied.values[i] - end) / range));
        total += tied.chances[i];
    }
    for (guint i = 0; i < tied.n; i++)
        tied.chances[i] /= total;
    return tied;
}

/* The mean grows with λ. The search is in asinh(λ), since λ may be of any size. */
void eb_tied_values_tilt(EbTiedValues *tied, double mean)
{
    double low = -60;
    double high = 60;
    for (guint i = 0; i < N_HALVINGS; i++) {
        const double middle = (low + high) / 2;
        const EbTiedValues tilted = tilt_by(*tied, sinh(middle));
        double excess = 0;
        for (guint j = 0; j < tilted.n; j++)
            excess += tilted.chances[j] * (tilted.values[j] - mean);
        *(excess > 0 ? &high : &low) = middle;
    }
    *tied = tilt_by(*tied, sinh(low));
}

EbSummary eb_tied_values_draw(const EbTiedValues *tied, EbRandom *random, gsize n_rows)
{
    const gsl_rng generator = eb_random_as_gsl(random);
    double weights[EB_MOST_TIED_VALUES] = {0};
    unsigned int n_left = (unsigned int)n_rows;

    /* From the last value down, each takes its share of the rows that are left. */
    for (guint i = tied->n; i-- > 0 && n_left > 0;) {
        double rest = 0;
        for (guint j = 0; j <= i; j++)
            rest += tied->chances[j];
        const unsigned int count =
            tied->chances[i] < rest ? gsl_ran_binomial(&generator, tied->chances[i] / rest, n_left)
                                    : n_left;
        weights[i] = count;
        n_left -= count;
    }
    return eb_summarise((EbRows){tied->values, weights, tied->n});
}
