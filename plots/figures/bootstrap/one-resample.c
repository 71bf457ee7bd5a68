/* The sample with one resample: as dots that are picked one by one if there are few, as a histogram
 * with an outline if there are many, and as a scatter if the statistic has two columns of numbers.
 */
#include "core/numeric/scatter-thinning.h"
#include "plots/figures/bootstrap/figures.h"
#include "plots/figures/bootstrap/resample-range.h"
#include "plots/figures/shared/data-layers.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_DOTTED_ROWS = 80,
    N_STACKS = 36,
    MOST_CATEGORIES = 24,
    MOST_SCATTERED_ROWS = 3000
};

/* The share of a single draw in which the rows are picked. The statistic is taken after it. */
static const double picking_ends = 0.62;

typedef struct {
    const EbIntervalMoment *moment;
    EbFigure *figure;
    const EbColumn *x;      /* of the sample */
    const EbColumn *groups; /* text; or NULL */
    EbStatistic *drawn;     /* the resample's values; NULL if there is no resample */
    double *weights;
    gsize n;
} Scene;

/* NULL past the last. */
static const EbColumn *nth_column(const EbStatistic *statistic, EbColumnKind kind, guint index)
{
    const GPtrArray *columns = statistic->table->columns;
    for (guint i = 0; i < columns->len; i++)
        if (((const EbColumn *)columns->pdata[i])->kind == kind && index-- == 0)
            return columns->pdata[i];
    return NULL;
}

static const double *drawn_values(const Scene *scene, guint index)
{
    return nth_column(scene->drawn, EB_COLUMN_NUMBER, index)->values;
}

static gboolean has_new_values(const Scene *scene)
{
    return eb_bootstrap_of(scene->moment)->basis.scheme == EB_SCHEME_PARAMETRIC;
}

static EbColour colour_of(const Scene *scene, gsize row, EbColour plain)
{
    const double level = scene->groups != NULL ? scene->groups->values[row] : NAN;
    return isnan(level) ? plain : eb_theme_series(scene->figure->theme, (guint)level);
}

static void add_caption(const Scene *scene, EbPanel *panel)
{
    const EbIntervalMoment *moment = scene->moment;
    if (moment->resample == 0)
        return;

    const double value = moment->series.values[moment->resample - 1];
    const EbNumberText number = eb_format_count(moment->resample);
    g_autofree char *text =
        moment->phase < picking_ends ? g_strdup_printf(_("Drawing resample %s"), number.text)
        : isinf(value) ? g_strdup_printf(_("Resample %s has an infinite value"), number.text)
        : isnan(value) ? g_strdup_printf(_("Resample %s has no value"), number.text)
                       : g_strdup_printf(_("Resample %s gives %s"), number.text,
                                         eb_format_within(value, moment->tally.final_sd).text);
    eb_panel_add_label(panel, text, EB_LABEL_ABOVE,
                       (EbMark){panel->x.low / 2 + panel->x.high / 2, INFINITY,
                                .colour = scene->figure->theme->ink});
}

static guint stack_of(const EbAxis *axis, double value)
{
    return (guint)CLAMP((value - axis->low) / (axis->high - axis->low) * N_STACKS, 0, N_STACKS - 1);
}

/* The resample's rows in a shuffled order, which stands for the order in which they were drawn. */
static guint32 *list_picks(const Scene *scene)
{
    const EbScheme *scheme = &eb_bootstrap_of(scene->moment)->resampler->scheme;
    EbRandom random = eb_random_stream(scheme->seed, EB_STREAM_GROUPS, scene->moment->resample);
    guint32 *picks = eb_scheme_list_rows(scheme, scene->weights, scene->n);
    for (guint32 i = 1; i < scene->n; i++) {
        const guint32 other = eb_random_index(&random, i + 1);
        const guint32 row = picks[i];
        picks[i] = picks[other];
        picks[other] = row;
    }
    return picks;
}

/* Each pick falls from the sample's row onto its stack, and lands before the next few do. */
static void add_picks(const Scene *scene, EbPanel *panel, const double *shelf)
{
    const double flight = fmax(2, (double)scene->n / 5);
    const double clock = fmin(scene->moment->phase / picking_ends, 1) * ((double)scene->n + flight);
    const EbColour plain = eb_resample_colour(scene->figure->theme);
    EbLayer *dots = eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){plain, 4.4}, _("Drawn"));
    g_autofree guint32 *picks = list_picks(scene);
    double heights[N_STACKS] = {0};

    for (gsize i = 0; i < scene->n && (double)i < clock; i++) {
        const double x = drawn_values(scene, 0)[picks[i]];
        const double landing = ++heights[stack_of(&panel->x, x)];
        const double from = has_new_values(scene) ? shelf[0] : shelf[picks[i]];
        eb_layer_add(dots,
                     (EbMark){x, from + (landing - from) * fmin((clock - (double)i) / flight, 1),
                              .colour = colour_of(scene, picks[i], plain)});
    }
}

static void add_weights(const Scene *scene, EbPanel *panel)
{
    const EbColour plain = eb_resample_colour(scene->figure->theme);
    EbLayer *stems =
        eb_panel_add_layer(panel, EB_LAYER_RULE, (EbStyle){eb_colour_fade(plain, 0.6), 1.2}, NULL);
    EbLayer *heads = eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){plain, 4}, _("Weight"));
    const double grown = fmin(scene->moment->phase / picking_ends, 1);
    for (gsize row = 0; row < scene->n; row++) {
        const EbMark mark = {scene->x->values[row], 1 + (scene->weights[row] - 1) * grown,
                             .colour = colour_of(scene, row, plain)};
        eb_layer_add(stems, mark);
        eb_layer_add(heads, mark);
    }
}

/* New values may pile up where the sample has none. */
static double find_tallest_drawn(const Scene *scene, const EbAxis *axis)
{
    double heights[N_STACKS] = {0};
    double tallest = 0;
    for (gsize row = 0; scene->drawn != NULL && has_new_values(scene) && row < scene->n; row++)
        tallest = fmax(tallest, ++heights[stack_of(axis, drawn_values(scene, 0)[row])]);
    return tallest;
}

static void add_dots(const Scene *scene, EbPanel *panel)
{
    const EbTheme *theme = scene->figure->theme;
    const gboolean is_weighted = eb_bootstrap_of(scene->moment)->basis.scheme == EB_SCHEME_BAYESIAN;
    const double fading = scene->drawn != NULL && !has_new_values(scene)
                              ? fmin(scene->moment->phase / picking_ends, 1)
                              : 0;
    EbLayer *sample = eb_panel_add_layer(panel, EB_LAYER_POINTS, (EbStyle){theme->neutral, 4.4},
                                         _("Observation"));
    g_autofree double *shelf = g_new0(double, scene->n);
    double heights[N_STACKS] = {0};
    double tallest = 1;

    for (gsize row = 0; row < scene->n; row++) {
        shelf[row] = ++heights[stack_of(&panel->x, scene->x->values[row])];
        tallest = fmax(tallest, shelf[row]);
    }
    /* A resampled count seldom strays three standard deviations, so the axis can hold still. */
    const double ledge = is_weighted ? 7
                                     : fmax(ceil(tallest + 3 * sqrt(tallest) + 1),
                                            find_tallest_drawn(scene, &panel->x) + 1);
    for (gsize row = 0; row < scene->n; row++) {
        const double strength =
            scene->drawn != NULL && scene->weights[row] == 0 ? 1 - 0.78 * fading * fading : 1;
        shelf[row] += ledge;
        eb_layer_add(sample, (EbMark){scene->x->values[row], shelf[row],
                                      .colour = eb_theme_tint(
                                          theme, colour_of(scene, row, theme->neutral), strength)});
    }

    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, (EbStyle){theme->neutral, 1}, NULL);
    eb_layer_add(line, (EbMark){panel->x.low, ledge + 0.3});
    eb_layer_add(line, (EbMark){panel->x.high, ledge + 0.3});
    eb_axis_include(&panel->y, ledge + fmax(tallest, 2) + 1);
    panel->y.last_tick = ledge;
    panel->y.room_low = 0;
    if (scene->drawn != NULL && is_weighted)
        add_weights(scene, panel);
    else if (scene->drawn != NULL)
        add_picks(scene, panel, shelf);
}

static void add_outline(const Scene *scene, EbPanel *panel, EbHistogram bins, guint group)
{
    const EbTheme *theme = scene->figure->theme;
    const EbStyle style = {
        scene->groups != NULL ? eb_theme_series(theme, group) : eb_resample_colour(theme), 1.8};
    const double *values = drawn_values(scene, 0);
    const double grown = fmin(scene->moment->phase / picking_ends, 1);
    EbLayer *line = eb_panel_add_layer(panel, EB_LAYER_LINE, style, _("Resample"));
    double counts[G_N_ELEMENTS(bins.counts) + 1] = {0};

    for (gsize row = 0; row < scene->n; row++)
        if (scene->groups == NULL || scene->groups->values[row] == group)
            counts[(guint)CLAMP((values[row] - bins.low) / bins.width + 1e-9, 0,
                                bins.n_bins - 1)] += scene->weights[row] * grown;
    for (guint edge = 0; edge <= bins.n_bins; edge++) {
        eb_axis_include(&panel->y, has_new_values(scene) && grown > 0 ? counts[edge] / grown : 0);
        eb_layer_add(line,
                     (EbMark){eb_histogram_edge(&bins, edge), edge > 0 ? counts[edge - 1] : 0});
        eb_layer_add(line, (EbMark){eb_histogram_edge(&bins, edge), counts[edge]});
    }
}

static void add_histogram(const Scene *scene, EbPanel *panel, const EbHistogram *bins)
{
    const EbTheme *theme = scene->figure->theme;
    const double tallest = eb_histogram_tallest(bins);
    eb_axis_include(&panel->y, tallest + 3 * sqrt(tallest * (1 - tallest / (double)scene->n)));
    eb_add_bars(eb_panel_add_layer(panel, EB_LAYER_BARS,
                                   (EbStyle){eb_theme_tint(theme, theme->neutral, 0.35)},
                                   _("Sample")),
                bins, 1);
    eb_add_sample_rug(panel, scene->moment->base.record->sample, theme->neutral);
    for (guint group = 0;
         scene->drawn != NULL && group < (scene->groups != NULL ? scene->groups->levels->len : 1);
         group++)
        add_outline(scene, panel, *bins, group);
}

static EbHistogram bin_sample(const Scene *scene)
{
    const EbSample *sample = scene->moment->base.record->sample;
    const EbOutline outline = eb_outline_with_draws(scene->moment, scene->x, sample->outline);
    EbHistogram bins = eb_histogram_for(&outline, 0);
    eb_histogram_add_sorted(&bins, sample->sorted, sample->rows.n);
    return bins;
}

static EbPanel *add_one_column(const Scene *scene)
{
    const EbHistogram bins = bin_sample(scene);
    const gboolean is_dotted = scene->n <= MOST_DOTTED_ROWS;
    const gboolean is_weighted = eb_bootstrap_of(scene->moment)->basis.scheme == EB_SCHEME_BAYESIAN;
    EbPanel *panel = eb_add_histogram_panel(scene->figure, &bins, scene->x->name,
                                            is_weighted ? _("Weight") : _("Rows"));

    panel->y.kind = EB_SCALE_WHOLE;
    if (is_dotted)
        add_dots(scene, panel);
    else
        add_histogram(scene, panel, &bins);
    return panel;
}

static void include_draws(const Scene *scene, const EbColumn *column, EbAxis *axis)
{
    const EbOutline outline =
        eb_outline_with_draws(scene->moment, column, (EbOutline){scene->n, axis->low, axis->high});
    eb_axis_include(axis, outline.low);
    eb_axis_include(axis, outline.high);
}

/* A row that is drawn more often is larger. */
static EbPanel *add_two_columns(const Scene *scene, const EbColumn *y)
{
    const EbTheme *theme = scene->figure->theme;
    const gsize n = MIN(scene->n, MOST_SCATTERED_ROWS);
    const double n_drawn = fmin(scene->moment->phase / picking_ends, 1) * (double)n;
    g_autoptr(GArray) cloud = eb_thin_scatter(scene->x->values, y->values, scene->n);
    EbPanel *panel = eb_figure_add_panel(scene->figure, scene->x->name, y->name);

    eb_add_thinned_points(panel, cloud, eb_theme_tint(theme, theme->neutral, 0.6),
                          _("Observation"));
    include_draws(scene, scene->x, &panel->x);
    include_draws(scene, y, &panel->y);
    for (guint copies = 4; copies >= 1 && scene->drawn != NULL; copies--) {
        const EbStyle style = {eb_colour_fade(eb_resample_colour(theme), 0.85),
                               (n <= 60 ? 4 : 2.4) * sqrt(copies)};
        EbLayer *points = eb_panel_add_layer(panel, EB_LAYER_POINTS, style, NULL);
        for (gsize row = 0; (double)row < n_drawn; row++)
            if (fmin(ceil(scene->weights[row] - 0.25), 4) == copies)
                eb_layer_add(points,
                             (EbMark){drawn_values(scene, 0)[row], drawn_values(scene, 1)[row]});
    }
    return panel;
}

static EbPanel *add_categories(const Scene *scene, const EbColumn *column)
{
    const EbTheme *theme = scene->figure->theme;
    const double grown = fmin(scene->moment->phase / picking_ends, 1);
    EbPanel *panel = eb_figure_add_panel(scene->figure, column->name, _("Rows"));
    EbLayer *sample =
        eb_panel_add_layer(panel, EB_LAYER_BARS, (EbStyle){theme->neutral}, _("Sample"));
    EbLayer *resample = eb_panel_add_layer(panel, EB_LAYER_BARS,
                                           (EbStyle){eb_resample_colour(theme)}, _("Resample"));
    double counts[MOST_CATEGORIES][2] = {0};

    for (gsize row = 0; row < scene->n; row++) {
        if (isnan(column->values[row]))
            continue;
        counts[(guint)column->values[row]][0]++;
        counts[(guint)column->values[row]][1] += grown * scene->weights[row];
    }
    panel->x = (EbAxis){panel->x.title, .low = -0.5, .high = column->levels->len - 0.5};
    panel->y = (EbAxis){panel->y.title, EB_SCALE_WHOLE};
    for (guint i = 0; i < column->levels->len; i++) {
        eb_axis_add_category(&panel->x, column->levels->pdata[i]);
        eb_axis_include(&panel->y, counts[i][0] + 3 * sqrt(counts[i][0]));
        eb_layer_add(sample, (EbMark){i - 0.38, counts[i][0], i});
        eb_layer_add(resample, (EbMark){i, counts[i][1], i + 0.38});
    }
    return panel;
}

static void add_key(const Scene *scene, gboolean shows_groups)
{
    EbFigure *figure = scene->figure;
    for (guint i = 0; shows_groups && i < scene->groups->levels->len; i++)
        eb_figure_add_key(figure, scene->groups->levels->pdata[i], EB_LAYER_POINTS,
                          (EbStyle){eb_theme_series(figure->theme, i), 4});
    if (shows_groups)
        return;
    eb_figure_add_key(figure, _("Sample"), EB_LAYER_POINTS, (EbStyle){figure->theme->neutral, 4});
    eb_figure_add_key(figure, _("Resample"), EB_LAYER_POINTS,
                      (EbStyle){eb_resample_colour(figure->theme), 4});
}

EbFigure *eb_figure_sample(const EbMoment *moment, const EbTheme *theme)
{
    const EbIntervalMoment *self = (const EbIntervalMoment *)moment;
    const EbResampler *resampler = eb_bootstrap_of(self)->resampler;
    const EbColumn *x = nth_column(resampler->statistic, EB_COLUMN_NUMBER, 0);
    const EbColumn *y = nth_column(resampler->statistic, EB_COLUMN_NUMBER, 1);
    const EbColumn *groups = nth_column(resampler->statistic, EB_COLUMN_TEXT, 0);
    EbFigure *figure = eb_figure_new(theme, "%s", _("The sample and one resample"));
    if (x != NULL ? moment->record->sample == NULL || x != moment->record->sample->column
                  : groups == NULL || groups->levels->len > MOST_CATEGORIES) {
        figure->notice = g_strdup(
            _("This plot is for statistics of a column of numbers, or of a few categories."));
        return figure;
    }

    g_autofree double *weights = g_new0(double, resampler->statistic->n);
    g_autoptr(EbStatistic) drawn =
        self->resample > 0 ? eb_resampler_draw(resampler, self->resample - 1, weights) : NULL;
    const gboolean shows_groups =
        groups != NULL && groups->levels->len <= 4 && x != NULL && y == NULL;
    const Scene scene = {
        self, figure, x, shows_groups ? groups : NULL, drawn, weights, resampler->statistic->n};
    EbPanel *panel = x == NULL   ? add_categories(&scene, groups)
                     : y != NULL ? add_two_columns(&scene, y)
                                 : add_one_column(&scene);

    panel->y.room_high = 26;
    add_caption(&scene, panel);
    add_key(&scene, shows_groups);
    return figure;
}
