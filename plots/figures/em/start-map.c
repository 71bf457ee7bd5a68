/* Which starts lead to which maximum: a colour for each height, and a shade for each way of
 * numbering the components at it. */
#include "core/analyses/em/steering.h"
#include "core/em/start-search.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_NAMED_MAXIMA = 5,
    MOST_ENDS = 6
};

/* Of the map's sides: ends that are closer are the same. */
static const double least_gap = 0.03;

typedef struct {
    const EbEmProblem *sketch;
    const EbBasins *basins;
    EbFigure *figure;
    EbPanel *panel;
    gboolean *is_drawn; /* for each cell */
    gsize n_starts;     /* that are possible */
} Map;

static double value_at(const Map *map, guint i, double place)
{
    return eb_em_offset(map->sketch, map->basins->parameters[i]) +
           eb_span_at(map->basins->spans[i], place / map->basins->side);
}

static void add_cell(const Map *map, EbLayer *layer, gsize index, EbColour colour)
{
    const gsize x = index % map->basins->side;
    const gsize y = index / map->basins->side;
    eb_layer_add(layer,
                 (EbMark){value_at(map, 0, (double)x), value_at(map, 1, (double)y + 1),
                          value_at(map, 0, (double)x + 1), value_at(map, 1, (double)y), colour});
    map->is_drawn[index] = TRUE;
}

static gsize count_cells(const Map *map)
{
    return (gsize)map->basins->side * map->basins->side;
}

static double find_highest_left(const Map *map)
{
    double highest = -INFINITY;
    for (gsize i = 0; i < count_cells(map); i++)
        highest = map->is_drawn[i] ? highest : fmax(highest, map->basins->cells[i].height);
    return highest;
}

/* The number of a cell's end among `ends`, to which a new one is added. */
static guint number_end(const Map *map, EbLayer *ends, const EbBasinCell *cell)
{
    const EbPanel *panel = map->panel;
    const EbMark end = {cell->end[0] + eb_em_offset(map->sketch, map->basins->parameters[0]),
                        cell->end[1] + eb_em_offset(map->sketch, map->basins->parameters[1])};
    for (guint i = 0; i < ends->marks->len; i++) {
        const EbMark known = g_array_index(ends->marks, EbMark, i);
        if (hypot((known.x - end.x) / (panel->x.high - panel->x.low),
                  (known.y - end.y) / (panel->y.high - panel->y.low)) < least_gap)
            return i;
    }
    if (ends->marks->len < MOST_ENDS)
        eb_layer_add(ends, end);
    return ends->marks->len - 1;
}

static void add_entry(const Map *map, const char *name, const EbLayer *cells, EbLayerKind kind,
                      EbStyle style)
{
    g_autofree char *entry =
        g_strdup_printf("%s (%s)", name,
                        eb_format_percent(cells->marks->len / (double)map->n_starts,
                                          100 * (gsize)cells->marks->len < map->n_starts)
                            .text);
    if (cells->marks->len > 0)
        eb_figure_add_key(map->figure, entry, kind, style);
}

/* Its cells go under all the ends. */
static void add_basin(const Map *map, double height, guint rank)
{
    const EbStyle style = eb_figure_series_style(map->figure, rank, 5.5);
    g_autofree char *name = g_strdup_printf("%s = %s", eb_objective_symbol(map->sketch),
                                            eb_format_within(height, 1).text);
    EbLayer *ends = eb_panel_add_layer(map->panel, EB_LAYER_POINTS, style, name);
    EbLayer *cells = eb_panel_add_layer(map->panel, EB_LAYER_CELLS, style, name);
    GPtrArray *layers = map->panel->layers;

    g_ptr_array_insert(layers, 0, g_ptr_array_steal_index(layers, layers->len - 1));
    for (gsize i = 0; i < count_cells(map); i++) {
        const EbBasinCell *cell = &map->basins->cells[i];
        if (!map->is_drawn[i] && eb_em_is_same_height(map->sketch, cell->height, height))
            add_cell(map, cells, i,
                     eb_theme_tint(map->figure->theme, style.colour,
                                   0.26 + 0.12 * (number_end(map, ends, cell) % 3)));
    }
    add_entry(map, name, cells, EB_LAYER_POINTS, style);
}

static void add_rest(const Map *map, gboolean has_height, double strength, const char *name)
{
    const EbStyle style = {
        eb_theme_tint(map->figure->theme, map->figure->theme->neutral, strength)};
    EbLayer *cells = eb_panel_add_layer(map->panel, EB_LAYER_CELLS, style, name);
    GPtrArray *layers = map->panel->layers;

    g_ptr_array_insert(layers, 0, g_ptr_array_steal_index(layers, layers->len - 1));
    for (gsize i = 0; i < count_cells(map); i++) {
        const double height = map->basins->cells[i].height;
        if (!map->is_drawn[i] && (has_height ? isfinite(height) : isinf(height)))
            add_cell(map, cells, i, style.colour);
    }
    add_entry(map, name, cells, EB_LAYER_BARS, style);
}

/* Returns how many maxima there are, as far as they are told apart. */
static guint add_basins(const Map *map)
{
    guint n = 0;
    for (; n < MOST_NAMED_MAXIMA && isfinite(find_highest_left(map)); n++)
        add_basin(map, find_highest_left(map), n);
    add_rest(map, TRUE, 0.25, C_("a maximum", "Lower"));
    add_rest(map, FALSE, 0.6, _("No maximum"));
    return n;
}

EbFigure *eb_figure_basins(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const EbBasins *basins = self->results->basins;
    EbFigure *figure = eb_figure_new(theme, "%s", _("Which starts lead to which maximum"));
    if (basins == NULL || basins->side == 0)
        return eb_em_lacking(self, figure,
                             basins == NULL
                                 ? _("This plot needs two free parameters.")
                                 : _("This model is too large to run from so many starts."));

    g_autofree gboolean *is_drawn = g_new0(gboolean, (gsize)basins->side * basins->side);
    Map map = {&self->results->sketch, basins, figure,
               eb_add_parameter_plane(self, figure, basins->parameters), is_drawn};
    map.panel->grip.parameter = EB_STEER_MAP;
    for (guint i = 0; i < 2; i++) {
        eb_axis_include(i == 0 ? &map.panel->x : &map.panel->y, value_at(&map, i, 0));
        eb_axis_include(i == 0 ? &map.panel->x : &map.panel->y, value_at(&map, i, basins->side));
    }
    for (gsize i = 0; i < count_cells(&map); i++)
        map.n_starts += isnan(basins->cells[i].height) ? 0 : 1;

    const guint n = add_basins(&map);
    eb_add_run_path(self, figure, map.panel, basins->parameters);
    eb_note_sketch(self, figure);
    figure->sentence =
        n == 0 ? g_strdup(_("None of these starts leads to a maximum"))
        : n < MOST_NAMED_MAXIMA
            ? g_strdup_printf(ngettext("These starts lead to %u maximum",
                                       "These starts lead to %u different maxima", n),
                              n)
            : g_strdup(_("These starts lead to many different maxima"));
    figure->support =
        g_strdup(_("Each point is a start, with any other parameters at the heuristic "
                   "one. Shades of a colour number the components differently."));
    return figure;
}
