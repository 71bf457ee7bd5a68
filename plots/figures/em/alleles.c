/* The allele model: the phenotypes as seen and as fitted, their split into genotypes, and EM's path
 * on the simplex of three frequencies. */
#include "core/em/models/alleles.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

static const double half_bar = 0.36;
static const double thinnest_labelled = 0.14; /* of the axis, like the next */
static const double stacked_line = 0.11;

enum {
    MOST_STACKED = 4
};

static EbPanel *add_phenotype_panel(const EbEmMoment *moment, EbFigure *figure, const char *title)
{
    static const char *const blood_groups[] = {"A", "B", "AB", "O"};
    const EbEmProblem *problem = moment->problem;
    const gboolean is_abo = problem->design.variant == EB_DOMINANCE_ABO;
    EbPanel *panel = eb_figure_add_panel(figure, _("Phenotype"), title);

    eb_axis_include(&panel->y, 0);
    panel->y.room_high = 20;
    for (guint i = 0; i < problem->rows.n; i++) {
        eb_axis_add_category(&panel->x, is_abo ? blood_groups[i % G_N_ELEMENTS(blood_groups)]
                                               : moment->results->input->columns.names[i]);
        eb_axis_include(&panel->y, problem->rows.weights[i]);
    }
    return panel;
}

static void add_count(EbPanel *panel, EbLayer *bars, double left, double count, EbNumberText text,
                      EbColour ink)
{
    eb_layer_add(bars, (EbMark){left, count, left + half_bar});
    eb_panel_add_label(panel, text.text, EB_LABEL_ABOVE,
                       (EbMark){left + half_bar / 2, count, .colour = ink});
}

void eb_draw_phenotypes(const EbEmMoment *moment, EbFigure *figure)
{
    const EbEmProblem *problem = moment->problem;
    const EbTheme *theme = figure->theme;
    const EbStyle seen = {eb_theme_tint(theme, eb_theme_series(theme, 0), 0.6)};
    const EbStyle fitted = {eb_theme_tint(theme, theme->ink, 0.8)};
    g_autofree double *start = eb_em_fit_theta(moment->fit, 0);
    EbPanel *panel = add_phenotype_panel(moment, figure, _("Count"));
    EbLayer *bars[] = {eb_panel_add_layer(panel, EB_LAYER_BARS, seen, _("Seen")),
                       eb_panel_add_layer(panel, EB_LAYER_BARS, fitted, _("Fitted"))};

    bars[1]->is_result = TRUE;
    panel->y.room_high = 26;
    for (guint i = 0; i < problem->rows.n; i++) {
        const double count = problem->rows.weights[i];
        const double expected = problem->total * eb_alleles_probability(problem, moment->theta, i);
        eb_axis_include(&panel->y, problem->total * eb_alleles_probability(problem, start, i));
        eb_axis_include(&panel->y,
                        problem->total * eb_alleles_probability(problem, moment->estimate, i));
        add_count(panel, bars[0], i - half_bar, count, eb_format_count((guint64)count),
                  eb_theme_series(theme, 0));
        add_count(panel, bars[1], i, expected, eb_format_at(expected, -1, 1), theme->ink);
    }
    eb_figure_add_key(figure, _("Seen"), EB_LAYER_BARS, seen);
    eb_figure_add_key(figure, _("Fitted"), EB_LAYER_BARS, fitted);
}

/* A phenotype's bar as it is built up. The labels of parts that are too thin stack up over it. */
typedef struct {
    double height;
    guint n_stacked;
} Bar;

/* A genotype's part of a bar has a half in the colour of each of its alleles. */
static void add_genotype(const EbEmMoment *moment, EbFigure *figure, EbPanel *panel,
                         const guint alleles[2], EbMark part, Bar *bar)
{
    const EbTheme *theme = figure->theme;
    char *const *names = moment->results->input->columns.names;
    g_autofree char *name = g_strconcat(names[alleles[0]], names[alleles[1]], NULL);
    g_autofree char *label =
        g_strdup_printf("%s %s", name, eb_format_at(part.y - part.y2, -1, 1).text);
    EbLayer *halves =
        eb_panel_add_layer(panel, EB_LAYER_BARS, (EbStyle){0}, moment->assigned > 0 ? name : NULL);

    for (guint i = 0; i < 2; i++) {
        const EbColour colour =
            eb_colour_mix(theme->neutral, eb_theme_series(theme, alleles[i]), moment->assigned);
        eb_layer_add(halves, (EbMark){part.x - half_bar * (1 - i), part.y, part.x + half_bar * i,
                                      part.y2, eb_theme_tint(theme, colour, 0.5)});
    }
    if (moment->assigned == 0)
        return;

    eb_layer_add(eb_panel_add_layer(panel, EB_LAYER_SEGMENTS, (EbStyle){theme->paper, 1.5}, NULL),
                 (EbMark){part.x - half_bar, part.y2, part.x + half_bar, part.y2});
    const double top = moment->problem->rows.weights[(gsize)part.x];
    if (part.y - part.y2 >= thinnest_labelled * panel->y.high)
        eb_panel_add_label(panel, label, EB_LABEL_ON,
                           (EbMark){part.x, part.y / 2 + part.y2 / 2, .colour = theme->ink});
    else if (bar->n_stacked < MOST_STACKED)
        eb_panel_add_label(panel, label, EB_LABEL_ABOVE,
                           (EbMark){part.x, top + bar->n_stacked++ * stacked_line * panel->y.high,
                                    .colour = theme->ink});
}

void eb_draw_genotypes(const EbEmMoment *moment, EbFigure *figure)
{
    const EbEmProblem *problem = moment->problem;
    const guint n = problem->design.n_components;
    g_autofree double *shares = eb_em_moment_impute(moment, problem->rows);
    Bar bars[EB_MAX_COMPONENTS] = {0};
    EbPanel *panel = add_phenotype_panel(moment, figure, _("Expected count of each genotype"));

    for (guint a = 0; a < n; a++) {
        for (guint b = a; b < n; b++) {
            const guint phenotype = eb_alleles_phenotype(&problem->design, a, b);
            const double count = problem->rows.weights[phenotype] *
                                 shares[phenotype * eb_packed_size(n) + eb_packed_index(a, b)];
            Bar *bar = &bars[phenotype];
            add_genotype(moment, figure, panel, (const guint[]){a, b},
                         (EbMark){phenotype, bar->height + count, .y2 = bar->height}, bar);
            bar->height += count;
        }
    }
}

/* The third allele alone lies at the left, the first at the right, and the second at the top. */
static const EbPlacement simplex = {{0, 0}, {1, 0}, {0.5, 1}};

static EbMark on_simplex(EbMark frequencies)
{
    frequencies.x += frequencies.y / 2;
    return frequencies;
}

static void add_simplex_contours(const EbEmProblem *problem, EbFigure *figure, EbPanel *panel)
{
    g_autofree EbSurface *surface = g_new0(EbSurface, 1);
    g_autofree double *statistics = eb_em_new_statistics(problem);
    for (guint y = 0; y < EB_SURFACE_SIDE; y++) {
        for (guint x = 0; x < EB_SURFACE_SIDE; x++) {
            const double side = EB_SURFACE_SIDE - 1;
            const double theta[] = {fmax(x / side, 1e-3), fmax(y / side, 1e-3),
                                    fmax((side - x - y) / side, 1e-3)};
            surface->heights[y][x] =
                x + y <= side ? eb_em_objective(problem, theta, statistics, NULL) : NAN;
        }
    }
    surface->peak = -INFINITY;
    eb_add_contours(figure, panel, surface, &simplex);
}

EbFigure *eb_figure_simplex(const EbMoment *moment, const EbTheme *theme)
{
    static const EbMark corners[] = {{1, 0}, {0.5, 1}, {0, 0}, {1, 0}};
    static const EbLabelPlace places[] = {EB_LABEL_AFTER, EB_LABEL_AFTER, EB_LABEL_BEFORE};
    const EbEmMoment *self = (const EbEmMoment *)moment;
    EbFigure *figure = eb_figure_new(theme, "%s", _("The path of the allele frequencies"));
    EbPanel *panel = eb_figure_add_panel(figure, NULL, _("Contours of ℓ, below its top"));
    g_autoptr(GArray) path = eb_path_of(self->fit, (const guint[]){0, 1});

    panel->aspect = 1.62;
    panel->x = (EbAxis){.low = -0.22, .high = 1.22};
    panel->y = (EbAxis){panel->y.title, EB_SCALE_LINEAR, 0, 1, 9, 9};
    add_simplex_contours(self->problem, figure, panel);
    EbLayer *sides = eb_panel_add_layer(panel, EB_LAYER_LINE, (EbStyle){theme->muted, 1.2}, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(corners); i++)
        eb_layer_add(sides, corners[i]);
    for (guint k = 0; k < G_N_ELEMENTS(places); k++) {
        g_autofree char *label =
            g_strdup_printf(_("All %s"), self->results->input->columns.names[k]);
        eb_panel_add_label(
            panel, label, places[k],
            (EbMark){corners[k].x, corners[k].y, .colour = eb_theme_series(theme, k)});
    }
    for (guint i = 0; i < path->len; i++)
        g_array_index(path, EbMark, i) = on_simplex(g_array_index(path, EbMark, i));
    eb_add_trace(figure, panel, path,
                 on_simplex((EbMark){self->theta[0], self->theta[1], .key = self->iteration}),
                 (EbStyle){theme->ink, 2}, NULL);
    eb_figure_add_key(figure, _("Path"), EB_LAYER_LINE, (EbStyle){theme->ink, 2});
    return figure;
}
