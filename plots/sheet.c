#include "plots/sheet.h"

#include <glib/gi18n.h>
#include <math.h>

static const double column_gap = 22;
static const double table_gap = 44;
static const double swatch_room = 16;
static const double row_height = 19;
static const double plot_gap = 12;

void eb_layout_plot(EbLayout *layout, const EbMoment *moment, const EbPlot *plot,
                    gboolean has_heading)
{
    EbFigure *figure = plot->build(moment, layout->theme);
    EbBox box =
        eb_box_inset((EbBox){0, 0, layout->width, layout->height}, 12, has_heading ? 12 : 5);

    if (has_heading) {
        eb_layout_add_paragraph(layout, figure->title, EB_FONT_HEADING, layout->theme->ink, &box);
        eb_layout_add_paragraph(layout, moment->caption, EB_FONT_BODY, layout->theme->muted, &box);
        eb_box_drop_top(&box, 8);
    }
    eb_layout_add_figure(layout, figure, box);
}

static double column_width(const EbReportTable *table, guint column)
{
    double width = 0;
    for (guint row = 0; row < eb_report_table_n_rows(table); row++) {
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

static void add_column(EbLayout *layout, const EbReportTable *table, guint column, EbBox box)
{
    const EbAlign align =
        eb_report_table_holds_numbers(table, column) ? EB_ALIGN_RIGHT : EB_ALIGN_LEFT;
    box.height = eb_font_line_height(EB_FONT_BODY);
    for (guint row = 0; row < eb_report_table_n_rows(table); row++) {
        add_cell(layout, eb_report_table_cell(table, row, column), box, align,
                 row == 0 ? layout->theme->muted : layout->theme->ink);
        box.y += row_height;
    }
}

/* Sets the tables side by side at the bottom of `box`, as many as fit, and shortens the box. */
static void add_tables(EbLayout *layout, const GPtrArray *tables, EbBox *box)
{
    double height = 0;
    for (guint i = 0; i < tables->len; i++)
        height = fmax(height, eb_report_table_n_rows(tables->pdata[i]) * row_height);
    if (height > box->height / 3)
        return;

    EbBox cell = {box->x, eb_box_bottom(*box) - height};
    for (guint i = 0; i < tables->len; i++) {
        const EbReportTable *table = tables->pdata[i];
        double width = -column_gap;
        for (guint column = 0; column < table->n_columns; column++)
            width += column_width(table, column) + column_gap;
        if (cell.x + width > eb_box_right(*box))
            break;
        for (guint column = 0; column < table->n_columns; column++) {
            cell.width = column_width(table, column);
            add_column(layout, table, column, cell);
            cell.x += cell.width + column_gap;
        }
        cell.x += table_gap;
    }
    box->height -= cell.x > box->x ? height + plot_gap : 0;
}

static EbBox cell_of(const EbSheet *sheet, guint index, EbBox box)
{
    const guint n_columns = MIN(sheet->n_plots, 2);
    const guint n_rows = (sheet->n_plots + n_columns - 1) / n_columns;
    const guint row = index / n_columns;
    const double split = n_columns == 2 ? box.width * sheet->first_share : box.width;
    const double gap = n_columns == 2 ? plot_gap : 0;

    box.height /= n_rows;
    box.y += row * box.height;
    eb_box_drop_top(&box, plot_gap);
    if (index % n_columns == 0)
        return (EbBox){box.x, box.y, split - gap, box.height};
    return (EbBox){box.x + split + gap, box.y, box.width - split - gap, box.height};
}

void eb_layout_sheet(EbLayout *layout, const EbMoment *moment, const EbSheet *sheet,
                     gboolean has_heading)
{
    const EbTheme *theme = layout->theme;
    EbBox box = eb_box_inset((EbBox){0, 0, layout->width, layout->height}, 20, 16);

    if (has_heading) {
        g_autofree char *subtitle =
            g_strdup_printf("%s · %s", moment->record->table->name, moment->caption);
        eb_layout_add_paragraph(layout, moment->report->headline, EB_FONT_HEADING, theme->ink,
                                &box);
        eb_layout_add_paragraph(layout, subtitle, EB_FONT_BODY, theme->muted, &box);
    }
    add_tables(layout, moment->report->tables, &box);

    for (guint i = 0; i < sheet->n_plots; i++) {
        EbBox cell = cell_of(sheet, i, box);
        eb_layout_add_paragraph(layout, _(sheet->plots[i]->title), EB_FONT_LABEL, theme->ink,
                                &cell);
        eb_layout_add_figure(layout, sheet->plots[i]->build(moment, theme), cell);
    }
}
