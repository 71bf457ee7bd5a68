#include "core/import/guesses/total-rows.h"

#include "core/base/number-format.h"
#include "core/import/guesses/column-builder.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean is_called_total(const EbGridRow *row)
{
    static const char *const labels[] = {"total",  "subtotal", "sum", "grand total",
                                         "gesamt", "average",  "mean"};
    for (guint column = 0; column < MIN(row->n_cells, 3); column++) {
        const char *text = row->cells[column].text;
        for (gsize i = 0; g_ascii_isalpha(*text) && i < G_N_ELEMENTS(labels); i++)
            if (row->cells[column].length <= strlen(labels[i]) + 2 &&
                g_ascii_strncasecmp(text, labels[i], strlen(labels[i])) == 0)
                return TRUE;
    }
    return FALSE;
}

void eb_totals_see(EbTotals *totals, const EbGridRow *row, gsize n_rows)
{
    if (totals->is_last_called_total)
        eb_lines_add(&totals->earlier, totals->last_line);
    totals->n_rows = n_rows;
    totals->last_line = row->line;
    totals->is_last_called_total = is_called_total(row);
}

gsize eb_totals_judge(const EbTotals *totals, const GPtrArray *builders, gsize n_rows,
                      GPtrArray *notes)
{
    eb_note_lines(notes, &totals->earlier, _("Rows that look like totals are read as data"));

    guint n_sums = 0;
    for (guint i = 0; i < builders->len && totals->n_rows > 0; i++)
        n_sums += eb_column_builder_has_sum_at(builders->pdata[i], totals->n_rows - 1) ? 1 : 0;

    if (n_sums > 0 && totals->is_last_called_total) {
        eb_note(notes,
                totals->n_rows == n_rows
                    ? _("The last row, on line %s, is a total, and is left out.")
                    : _("The row on line %s is a total. It is left out, with the text below it."),
                eb_format_count(totals->last_line).text);
        return totals->n_rows - 1;
    }
    if ((totals->is_last_called_total && totals->n_rows > 2) ||
        (2 * n_sums >= builders->len && totals->n_rows > 4))
        eb_note(notes, _("The row on line %s looks like a total, but is read as data."),
                eb_format_count(totals->last_line).text);
    return n_rows;
}
