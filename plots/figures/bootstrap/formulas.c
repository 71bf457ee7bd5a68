/* The bootstrap's formulas with the numbers of the moment: a card for the replicates, one for their
 * error and bias, and one for the interval that is being explained. */
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/bootstrap/notation.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

/* It is left out if it does not exist. */
static void list_number(GStrvBuilder *numbers, const char *symbol, double value, EbNumberText text)
{
    g_autofree char *entry = g_strdup_printf("%s = %s", symbol, text.text);
    if (isfinite(value))
        g_strv_builder_add(numbers, entry);
}

static void list_value(GStrvBuilder *numbers, const EbIntervalMoment *moment, const char *symbol,
                       double value)
{
    list_number(numbers, symbol, value, eb_format_statistic(moment, value));
}

static void list_score(GStrvBuilder *numbers, const char *symbol, double value, int n_decimals)
{
    list_number(numbers, symbol, value, eb_format_score(value, n_decimals));
}

/* It empties `numbers`. */
static void add_entry(EbCard *card, const char *formula, GStrvBuilder *numbers)
{
    g_auto(GStrv) listed = g_strv_builder_end(numbers);
    eb_card_add_entry(card, formula, listed);
}

static void add_replicate_card(EbFigure *figure, const EbIntervalMoment *moment,
                               GStrvBuilder *numbers)
{
    const EbBasis *basis = &moment->series.basis;
    const gboolean is_taken = moment->resample > 0 && moment->phase == 1;
    g_autofree char *formula = eb_notate_replicate(moment);
    g_autofree char *symbol =
        g_strdup_printf("\\color{2}{\\hat θ^*_{%s}}", eb_format_count(moment->resample).text);

    list_value(numbers, moment, symbol,
               is_taken ? moment->series.values[moment->resample - 1] : NAN);
    list_value(numbers, moment, "\\hat θ", basis->estimate);
    list_number(numbers, "n", 0, eb_format_count(basis->n_rows));
    add_entry(eb_figure_add_card(figure, _("Each resample"), NULL, moment->phase < 1), formula,
              numbers);
}

static void add_error_card(EbFigure *figure, const EbIntervalMoment *moment, GStrvBuilder *numbers,
                           gboolean is_lit)
{
    const EbBootstrapDistribution *d = &moment->inference.distribution;
    EbCard *card = eb_figure_add_card(figure, _("Standard error and bias"), NULL, is_lit);
    list_value(numbers, moment, "\\mathrm{se}", d->se);
    list_number(numbers, "B", 0, eb_format_count(d->n));
    add_entry(card, eb_notation_of_error, numbers);
    list_value(numbers, moment, "\\mathrm{bias}", d->bias);
    list_value(numbers, moment, "\\bar θ^*", d->mean);
    add_entry(card, eb_notation_of_bias, numbers);
}

static void explain_bca(EbCard *card, const EbBootstrapDistribution *d, double tail,
                        GStrvBuilder *numbers)
{
    const double z = gsl_cdf_ugaussian_Qinv(tail);
    list_score(numbers, "z_0", d->z0, 3);
    list_score(numbers, "a", d->basis.acceleration, 3);
    list_score(numbers, "\\tilde α_1", eb_bca_share(d->z0, d->basis.acceleration, -z), 4);
    list_score(numbers, "\\tilde α_2", eb_bca_share(d->z0, d->basis.acceleration, z), 4);
    add_entry(card, eb_notation_of_bca_share, numbers);
}

static void explain_pivots(EbCard *card, const EbIntervalMoment *moment, double tail,
                           GStrvBuilder *numbers)
{
    const EbBootstrapDistribution *d = &moment->inference.distribution;
    const EbRows pivots = {d->pivots, NULL, d->n_pivots};
    list_score(numbers, "z^*_{(α)}", eb_replicate_quantile(pivots, tail), 2);
    list_score(numbers, "z^*_{(1−α)}", eb_replicate_quantile(pivots, 1 - tail), 2);
    list_value(numbers, moment, "\\mathrm{se}", d->basis.inner_se);
    add_entry(card, eb_notation_of_pivot, numbers);
}

/* NULL if there is nothing to say. */
static char *write_note(EbIntervalKind kind, const EbInterval *interval)
{
    if (interval->absence != NULL)
        return g_strdup_printf(_("There is no “%s” interval: %s."), eb_interval_label(kind),
                               interval->absence);
    if (kind == EB_INTERVAL_STUDENTIZED)
        return g_strdup(_("Here se is the sample’s own, found in the same way as each se*."));
    return NULL;
}

static void add_interval_card(EbFigure *figure, const EbIntervalMoment *moment,
                              GStrvBuilder *numbers)
{
    const EbIntervalKind kind = (EbIntervalKind)moment->construction;
    const EbInterval *interval = &moment->inference.intervals[kind];
    const double tail = (1 - moment->level) / 2;
    const double sd = moment->tally.final_sd;
    const gboolean exists = interval->absence == NULL;
    g_autofree char *heading = g_strdup_printf(_("%s %s"), eb_interval_label(kind),
                                               eb_format_percent(moment->level, -1).text);
    g_autofree char *note = write_note(kind, interval);
    g_autofree char *formula =
        exists && isfinite(interval->upper - interval->lower)
            ? g_strdup_printf("%s = [{%s}, \\; {%s}]", eb_notation_of_interval(kind),
                              eb_format_end(interval->lower, sd).text,
                              eb_format_end(interval->upper, sd).text)
            : g_strdup(eb_notation_of_interval(kind));
    EbCard *card = eb_figure_add_card(figure, heading, note, exists && moment->phase == 1);

    if (exists && kind == EB_INTERVAL_BCA)
        explain_bca(card, &moment->inference.distribution, tail, numbers);
    if (exists && kind == EB_INTERVAL_STUDENTIZED)
        explain_pivots(card, moment, tail, numbers);
    list_number(numbers, "α", tail, eb_format_brief(tail));
    list_score(numbers, "z_{1−α}", kind == EB_INTERVAL_NORMAL ? gsl_cdf_ugaussian_Qinv(tail) : NAN,
               2);
    add_entry(card, formula, numbers);
}

EbFigure *eb_figure_bootstrap_formulas(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const gboolean is_bias = self->construction == EB_CONSTRUCT_BIAS;
    EbFigure *figure = eb_figure_new(theme, _("Formulas for the %s"), self->subject);
    g_autoptr(GStrvBuilder) numbers = g_strv_builder_new();

    add_replicate_card(figure, self, numbers);
    add_error_card(figure, self, numbers,
                   self->phase == 1 &&
                       (is_bias || self->inference.intervals[self->construction].absence != NULL));
    if (!is_bias)
        add_interval_card(figure, self, numbers);
    return figure;
}
