#include "plots/figures/page-layout.h"

#include "plots/figures/warning-block.h"

#include <glib/gi18n.h>
#include <math.h>

static const double column_gap = 22;
static const double table_gap = 44;
static const double swatch_room = 16;
static const double row_height = 19;
static const double plot_gap = 12;
static const double plot_margin = 12;
static const double page_margin = 20;
static const double least_height_for_support = 360;

/* Where on the timeline a plot stands is worth saying only if that is not the end. A title of the
 * user's own stands alone. */
static const char *choose_subtitle(const EbMoment *moment, const EbPlot *plot,
                                   const EbFigure *figure, const EbOverrides *overrides)
{
    const gboolean has_own_title =
        overrides != NULL && overrides->title != NULL && *overrides->title != '\0';
    if (figure->sentence != NULL && !has_own_title)
        return figure->sentence;
    return eb_moment_is_partial(moment) && !plot->is_still ? moment->caption : NULL;
}

static void add_plot(EbLayout *layout, const EbMoment *moment, const EbPlot *plot,
                     gboolean has_heading, const EbOverrides *overrides, double height)
{
    EbFigure *figure = eb_plot_build(plot, moment, layout->theme);
    EbBox box =
        eb_box_inset((EbBox){0, 0, layout->width, height}, plot_margin, has_heading ? 12 : 5);

    if (overrides != NULL)
        eb_figure_override(figure, overrides);
    if (has_heading) {
        eb_layout_add_paragraph(layout, figure->title, EB_FONT_HEADING, layout->theme->ink, &box);
        const char *subtitle = choose_subtitle(moment, plot, figure, overrides);
        eb_layout_add_paragraph(layout, subtitle, EB_FONT_BODY, layout->theme->muted, &box);
        /* It often qualifies the sentence. */
        if (subtitle == figure->sentence && subtitle != NULL &&
            height >= least_height_for_support && (overrides == NULL || !overrides->is_frame))
            eb_layout_add_paragraph(layout, figure->support, EB_FONT_SMALL, layout->theme->muted,
                                    &box);
        eb_box_drop_top(&box, 8);
    }
    eb_layout_add_figure(layout, figure, box);
}

void eb_layout_plot(EbLayout *layout, const EbMoment *moment, const EbPlot *plot,
                    gboolean has_heading, const EbOverrides *overrides)
{
    add_plot(layout, moment, plot, has_heading, overrides, layout->height);
}

double eb_plot_caveats_height(const EbMoment *moment, double width)
{
    const double height = eb_warnings_height(moment->report, width - 2 * plot_margin);
    return height > 0 ? height + 8 : 0;
}

void eb_layout_plot_with_caveats(EbLayout *layout, const EbMoment *moment, const EbPlot *plot,
                                 gboolean has_heading, const EbOverrides *overrides)
{
    const double height = eb_plot_caveats_height(moment, layout->width);
    EbBox foot = {plot_margin, layout->height - height, layout->width - 2 * plot_margin, height};
    eb_layout_add_warnings(layout, moment->report, &foot);
    add_plot(layout, moment, plot, has_heading, overrides, layout->height - height);
}

static double column_width(const EbReportTable *table, guint column, guint n_rows)
{
    double width = 0;
    for (guint row = 0; row < n_rows; row++) {
        const EbReportCell *cell = eb_report_table_cell(table, row, column);
        width = fmax(width, eb_text_width(cell->text, EB_FONT_BODY) +
                                (cell->series >= 0 ? swatch_room : 0));
    }
    return width;
}

static void add_cell(EbLayout *layout, const EbReportCell *cell, EbBox box, EbAlign align,
                     EbColour colour)
{
    double x = align == EB_ALIGN_RIGHT ? eb_box_right(box) : box.x;
    if (cell->series >= 0) {
        const EbStyle style = {eb_theme_series(layout->theme, (guint)cell->series), 4.5};
        const EbSwatch swatch = {EB_LAYER_POINTS, style, {x, box.y, 10, box.height}};
        g_array_append_vals(layout->swatches, &swatch, 1);
        x += swatch_room;
    }
    const EbText text = eb_text_at(cell->text, EB_FONT_BODY, colour, align, x, box.y);
    eb_layout_place(layout, &text);
}

static void add_column(EbLayout *layout, const EbReportTable *table, guint column, guint n_rows,
                       EbBox box)
{
    const EbAlign align =
        eb_report_table_holds_numbers(table, column) ? EB_ALIGN_RIGHT : EB_ALIGN_LEFT;
    box.height = eb_font_line_height(EB_FONT_BODY);
    for (guint row = 0; row < n_rows; row++) {
        add_cell(layout, eb_report_table_cell(table, row, column), box, align,
                 row == 0 ? layout->theme->muted : layout->theme->ink);
        box.y += row_height;
    }
}

static void add_remark(EbLayout *layout, const char *remark, double x, double top)
{
    const EbText text =
        eb_text_at(remark, EB_FONT_SMALL, layout->theme->muted, EB_ALIGN_LEFT, x, top);
    eb_layout_place(layout, &text);
}

/* As many as fit in `width`, which becomes theirs. */
static guint count_columns(const EbReportTable *table, guint n_rows, double *width)
{
    const double room = *width;
    guint n = 0;
    for (*width = -column_gap; n < table->n_columns; n++) {
        const double more = column_gap + column_width(table, n, n_rows);
        if (*width + more > room)
            break;
        *width += more;
    }
    return n;
}

static void add_rule(EbLayout *layout, double x, double y, double width)
{
    const EbSwatch rule = {EB_LAYER_BAND, {layout->theme->muted}, {x, y, width, 0.6}};
    g_array_append_vals(layout->swatches, &rule, 1);
}

/* Takes the table's width off the left of `box`. What does not fit is said to be left out. */
static gboolean add_table(EbLayout *layout, const EbReportTable *table, EbBox *box)
{
    const guint n_all = eb_report_table_n_rows(table);
    const guint n_fitting = (guint)lround(box->height / row_height) - 1;
    const guint n_rows = MIN(n_all, n_fitting);
    double width = box->width;
    const guint n_columns = count_columns(table, n_rows, &width);
    if (n_columns < MIN(table->n_columns, 2))
        return FALSE;

    g_autofree char *title =
        n_rows < n_all || n_columns < table->n_columns
            ? g_strdup_printf(_("%s: %u of %u rows, %u of %u columns"), table->title, n_rows - 1,
                              n_all - 1, n_columns, table->n_columns)
            : g_strdup(table->title);
    const EbText heading =
        eb_text_at(title, EB_FONT_LABEL, layout->theme->ink, EB_ALIGN_LEFT, box->x, box->y);
    if (heading.box.width > box->width || !eb_layout_place(layout, &heading))
        return FALSE;

    EbBox cell = {box->x, box->y + row_height};
    for (guint column = 0; column < n_columns; column++) {
        cell.width = column_width(table, column, n_rows);
        add_column(layout, table, column, n_rows, cell);
        cell.x += cell.width + column_gap;
    }
    add_rule(layout, box->x, cell.y + row_height - 1.5, width);
    box->x += fmax(width, heading.box.width) + table_gap;
    box->width -= fmax(width, heading.box.width) + table_gap;
    return TRUE;
}

/* Sets the tables side by side at the bottom of `box`, and shortens the box. */
static void add_tables(EbLayout *layout, const EbReport *report, EbBox *box)
{
    g_autoptr(GPtrArray) tables = eb_report_list_tables(report, FALSE);
    guint n_rows = 0;
    for (guint i = 0; i < tables->len; i++)
        n_rows = MAX(n_rows, 1 + eb_report_table_n_rows(tables->pdata[i]));

    const double height = fmin(n_rows, floor(0.4 * box->height / row_height)) * row_height;
    EbBox strip = {box->x, eb_box_bottom(*box) - height, box->width, height};
    if (height < 3 * row_height)
        return;

    guint n_set = 0;
    while (n_set < tables->len && add_table(layout, tables->pdata[n_set], &strip))
        n_set++;
    if (n_set < tables->len)
        add_remark(layout, _("A table has no room here."), strip.x, strip.y);
    box->height -= height + plot_gap;
}

/* The result's sentences, and then a line for each pin. */
static char **wrap_detail(const EbMoment *moment, double width)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_auto(GStrv) detail = eb_text_wrap(moment->report->detail, EB_FONT_BODY, width, G_MAXUINT);
    g_strv_builder_addv(builder, (const char **)detail);
    for (guint i = 0; moment->ghosts != NULL && i < moment->ghosts->len; i++) {
        const EbGhost *ghost = &g_array_index(moment->ghosts, EbGhost, i);
        g_autofree char *text =
            g_strdup_printf("%s – %s", ghost->label, ghost->moment->report->headline);
        g_auto(GStrv) lines = eb_text_wrap(text, EB_FONT_BODY, width, G_MAXUINT);
        g_strv_builder_addv(builder, (const char **)lines);
    }
    return g_strv_builder_end(builder);
}

double eb_page_caveats_height(const EbMoment *moment, double width)
{
    g_auto(GStrv) lines = wrap_detail(moment, width - 2 * page_margin);
    return g_strv_length(lines) * eb_font_line_height(EB_FONT_BODY) +
           eb_warnings_height(moment->report, width - 2 * page_margin);
}

static void add_caveats(EbLayout *layout, const EbMoment *moment, EbBox *box)
{
    g_auto(GStrv) lines = wrap_detail(moment, box->width);
    eb_box_drop_top(box, eb_layout_place_lines(layout, lines, EB_FONT_BODY, layout->theme->ink,
                                               EB_ALIGN_LEFT, box->x, box->y));
    eb_layout_add_warnings(layout, moment->report, box);
}

static EbBox cell_of(const EbArrangement *arrangement, guint index, EbBox box)
{
    EbArrangement across = *arrangement;
    across.is_upright = FALSE;
    const EbBox shares = eb_arrangement_cell(&across, index);
    const double before = shares.x > 0 ? plot_gap : 0;
    const double after = eb_box_right(shares) < 1 ? plot_gap : 0;
    return (EbBox){box.x + shares.x * box.width + before, box.y + shares.y * box.height + plot_gap,
                   shares.width * box.width - before - after,
                   shares.height * box.height - plot_gap};
}

void eb_layout_page(EbLayout *layout, const EbMoment *moment, const EbArrangement *arrangement,
                    const char *heading, const EbOverrides *overrides)
{
    const EbTheme *theme = layout->theme;
    EbBox box = eb_box_inset((EbBox){0, 0, layout->width, layout->height}, page_margin, 16);

    if (heading != NULL) {
        g_autofree char *subtitle =
            g_strjoin(" · ", moment->record->table->name,
                      eb_moment_is_partial(moment) ? moment->caption : NULL, NULL);
        eb_layout_add_paragraph(layout, heading, EB_FONT_HEADING, theme->ink, &box);
        eb_layout_add_paragraph(layout, subtitle, EB_FONT_BODY, theme->muted, &box);
    }
    add_caveats(layout, moment, &box);
    add_tables(layout, moment->report, &box);

    for (guint i = 0; i < arrangement->n_plots; i++) {
        EbBox cell = cell_of(arrangement, i, box);
        EbFigure *figure = eb_plot_build(arrangement->plots[i], moment, theme);
        const char *own = overrides[i].title;
        eb_figure_override(figure, &overrides[i]);
        eb_layout_add_paragraph(layout,
                                own != NULL && *own != '\0'
                                    ? own
                                    : eb_plot_title(arrangement->plots[i], moment->options),
                                EB_FONT_LABEL, theme->ink, &cell);
        eb_layout_add_figure(layout, figure, cell);
    }
}
