#include "plots/figures/simulate/population-lanes.h"
#include "core/analyses/simulate/options.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    /* One large sample tells where the population lies. */
    PILOT_SIZE = 1500,
    N_BARS = 50
};

gboolean eb_statistic_is_place(const EbSimulateRecord *record)
{
    return g_regex_match_simple(
        "^\\s*(mean|median|min|max|quantile|trimmed_mean)\\s*\\(\\s*x\\s*(,[^()]*)?\\)\\s*$",
        record->population->statistic->program->formula->text, 0, 0);
}

static EbOutline frame_population(const EbPopulation *population)
{
    const EbSample *column = population->column;
    if (column != NULL)
        return eb_outline_of_bulk((EbRows){column->sorted, NULL, column->rows.n});

    g_autofree double *pilot = eb_population_draw(population, 0, PILOT_SIZE);
    gsl_sort(pilot, 1, PILOT_SIZE);
    return eb_outline_of_bulk((EbRows){pilot, NULL, PILOT_SIZE});
}

static gboolean is_in_view(const EbLane *lane, double x)
{
    return x >= lane->panel->x.low && x <= lane->panel->x.high;
}

/* Empty bins across the lane. */
static EbHistogram make_bins(const EbLane *lane, const EbOutline *bulk)
{
    EbOutline outline = *bulk;
    outline.low = fmax(outline.low, lane->panel->x.low);
    outline.high = fmin(outline.high, lane->panel->x.high);
    return eb_histogram_for(&outline, N_BARS);
}

static void count_into(EbHistogram *bins, const double *values, gsize n)
{
    for (gsize i = 0; i < n; i++) {
        const double place = (values[i] - bins->low) / bins->width + 1e-9;
        if (place >= 0 && place < bins->n_bins + 1e-6)
            bins->counts[MIN((guint)place, bins->n_bins - 1)]++;
    }
}

static void add_population(EbSampling *sampling, const EbOptions *options)
{
    const EbPopulation *population = sampling->record->population;
    const EbSample *column = population->column;
    const EbLane *lane = &sampling->population;
    const EbColour colour = eb_theme_series(lane->theme, 2);

    eb_lane_add_heading(lane, lane->base + 0.1, _("Population"),
                        column != NULL ? column->column->name
                                       : eb_options_text(options, EB_SIMULATE_POPULATION));
    if (column == NULL) {
        sampling->peak =
            eb_lane_add_density(lane, &population->distribution, colour, _("Population"));
        return;
    }

    EbHistogram bins = make_bins(lane, &column->outline);
    const gsize first = eb_count_below(column->sorted, column->rows.n, bins.low);
    const gsize end = eb_count_below(column->sorted, column->rows.n,
                                     nextafter(eb_histogram_edge(&bins, bins.n_bins), INFINITY));
    eb_histogram_add_sorted(&bins, column->sorted + first, end - first);
    eb_lane_add_bars(lane, &bins, eb_histogram_tallest(&bins),
                     eb_theme_tint(lane->theme, colour, 0.5), _("Population"));
}

EbSampling eb_sampling_new(const EbSimulateRecord *record, EbFigure *figure, gsize number,
                           gboolean holds_all, double sample_base)
{
    const EbPopulation *population = record->population;
    const gsize n = record->design.n;
    const double height = (1 - sample_base) / 2;
    EbSampling sampling = {record, eb_population_draw(population, number - 1, n)};
    EbOutline frame = frame_population(population);
    g_autofree char *size = g_strdup_printf(_("%s values"), eb_format_count(n).text);

    for (gsize i = 0; holds_all && i < n; i++) {
        frame.low = fmin(frame.low, sampling.values[i]);
        frame.high = fmax(frame.high, sampling.values[i]);
    }
    if (eb_statistic_is_place(record)) {
        frame.low = fmin(frame.low, population->truth);
        frame.high = fmax(frame.high, population->truth);
    }

    EbPanel *panel = eb_add_lane_panel(
        figure, population->column != NULL ? population->column->column->name : "x", frame.low,
        frame.high);
    sampling.population = eb_lane_new(panel, figure->theme, sample_base + height, 0.95 * height, n);
    sampling.sample = eb_lane_new(panel, figure->theme, sample_base, 0.85 * height, n);
    add_population(&sampling, record->replicated.base.options);
    eb_lane_add_heading(&sampling.sample, sample_base + 0.1, _("Sample"), size);
    return sampling;
}

void eb_sampling_clear(EbSampling *sampling)
{
    g_clear_pointer(&sampling->values, g_free);
}

/* Somewhere under the population's curve. */
static EbMark find_origin(const EbSampling *sampling, gsize index)
{
    const EbPopulation *population = sampling->record->population;
    const EbLane *lane = &sampling->population;
    const double x = sampling->values[index];
    const double top =
        population->column == NULL
            ? eb_lane_density_height(lane, &population->distribution, sampling->peak, x)
            : lane->base;
    return (EbMark){x, lane->base + (top - lane->base) * 0.7 * fmod((double)index * 0.618 + 0.5, 1),
                    .colour = eb_theme_series(lane->theme, 2), .size = 0.5};
}

static void add_dots(EbSampling *sampling, double phase)
{
    const gsize n = sampling->record->design.n;
    EbLane *lane = &sampling->sample;
    double rises[EB_MOST_PILED];

    lane->piles.tallest = eb_lane_pile(lane, sampling->values, n, rises);
    EbLayer *dots = eb_lane_add_dots(lane, eb_theme_series(lane->theme, 0), _("Observation"));
    for (gsize i = 0; i < n; i++) {
        const double progress = eb_flight_progress(phase, i, n);
        const EbMark landing = {sampling->values[i], lane->base, .colour = dots->style.colour,
                                .rise = rises[i]};
        if (progress > 0 && is_in_view(lane, landing.x))
            eb_layer_add(dots, eb_mark_between(find_origin(sampling, i), landing, progress));
    }
}

static void add_bars(const EbSampling *sampling, gsize n_arrived)
{
    const EbLane *lane = &sampling->sample;
    const EbOutline frame = frame_population(sampling->record->population);
    EbHistogram all = make_bins(lane, &frame);
    EbHistogram arrived = all;

    count_into(&all, sampling->values, sampling->record->design.n);
    count_into(&arrived, sampling->values, n_arrived);
    eb_lane_add_bars(lane, &arrived, eb_histogram_tallest(&all), eb_theme_series(lane->theme, 0),
                     _("Sample"));
}

void eb_sampling_add_values(EbSampling *sampling, double phase)
{
    const gsize n = sampling->record->design.n;
    const gsize n_arrived = (gsize)(fmin(phase / EB_PICKING_ENDS, 1) * (double)n);
    const EbLane *lane = &sampling->sample;
    gsize n_beyond[2] = {0};

    if (n <= EB_MOST_PILED)
        add_dots(sampling, phase);
    else
        add_bars(sampling, n_arrived);
    for (gsize i = 0; i < n_arrived; i++)
        n_beyond[sampling->values[i] > lane->panel->x.high] +=
            is_in_view(lane, sampling->values[i]) ? 0 : 1;
    eb_point_beyond(lane->panel, n_beyond[0], n_beyond[1],
                    (EbMark){.y = lane->base + 0.05, .colour = eb_theme_series(lane->theme, 0)});
}

void eb_mark_truth(const EbSimulateMoment *moment, EbPanel *panel, const EbTheme *theme)
{
    const EbMark top = {moment->record->population->truth, panel->y.high, .colour = theme->ink};
    g_autofree char *label = g_strdup_printf(_("Truth %s"), eb_simulate_format(moment, top.x).text);
    panel->y.room_high = 24;
    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_RULE, eb_truth_style(theme), _("Truth")), top);
    eb_panel_add_label(panel, label, EB_LABEL_ABOVE, top);
}

EbColour eb_miss_colour(const EbTheme *theme)
{
    return eb_colour_mix(eb_theme_series(theme, 3), theme->ink, 0.15);
}
