#include "plots/engine/math/formula-block.h"

#include <math.h>

static const double number_scale = 0.92;
static const double number_gap = 1;
static const double ellipsis_room = 0.4;  /* besides a gap */
static const double number_ascent = 0.88; /* at least, like the next */
static const double number_descent = 0.37;
static const double usual_value = 4.3; /* an equals sign and five digits */
static const double entry_gap = 1.5;

/* The numbers of an entry, in rows. */
typedef struct {
    const GPtrArray *numbers;
    guint n_shown;
    guint n_columns;
    guint n_rows;
    double pitch;
    double ascent; /* of a row */
    double line;   /* its height */
} Grid;

static void clear_entry(gpointer data)
{
    const EbTypesetEntry *entry = data;
    for (EbMathForm form = 0; form < EB_N_MATH_FORMS; form++)
        eb_math_unref(entry->formula[form]);
    g_ptr_array_unref(entry->numbers);
}

static void clear_item(gpointer data)
{
    eb_math_unref(((EbBlockItem *)data)->math);
}

GArray *eb_card_typeset(const EbCard *card)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(EbTypesetEntry));
    g_array_set_clear_func(entries, clear_entry);
    for (guint i = 0; i < card->entries->len; i++) {
        const EbCardEntry *written = &g_array_index(card->entries, EbCardEntry, i);
        EbTypesetEntry entry = {.numbers =
                                    g_ptr_array_new_with_free_func((GDestroyNotify)eb_math_unref)};
        for (EbMathForm form = 0; form < EB_N_MATH_FORMS; form++)
            entry.formula[form] = eb_math_typeset(written->formula, form);
        for (char **number = written->numbers; *number != NULL; number++)
            g_ptr_array_add(entry.numbers, eb_math_typeset(*number, EB_MATH_COMPACT));
        g_array_append_val(entries, entry);
    }
    return entries;
}

static const EbTypesetEntry *entry_at(const GArray *entries, guint index)
{
    return &g_array_index(entries, EbTypesetEntry, index);
}

/* Its symbol and a usual value. A somewhat longer one is set smaller, and only a much longer one
 * gets more room. */
static double room_for(const EbMath *number)
{
    const double symbol =
        number->terms->len > 0 ? g_array_index(number->terms, EbMathTerm, 0).extent.width : 0;
    const double value = number->extent.width - symbol;
    return symbol + (value <= 1.15 * usual_value ? usual_value : 2 * ceil(value / 2));
}

static Grid grid_for(const EbTypesetEntry *entry, EbFormulaFormat format, double width)
{
    Grid grid = {entry->numbers, MIN(entry->numbers->len, format.most_numbers),
                 .ascent = number_ascent};
    double descent = number_descent;
    if (grid.n_shown == 0)
        return grid;

    for (guint i = 0; i < grid.n_shown; i++) {
        const EbMath *number = entry->numbers->pdata[i];
        grid.pitch = fmax(grid.pitch, number_scale * room_for(number) + number_gap);
        grid.ascent = fmax(grid.ascent, number_scale * number->extent.ascent);
        descent = fmax(descent, number_scale * number->extent.descent);
    }
    grid.line = grid.ascent + descent;
    const guint most_columns = (guint)CLAMP((width - ellipsis_room) / grid.pitch, 1, grid.n_shown);
    grid.n_rows = MAX((grid.n_shown + most_columns - 1) / most_columns, format.n_rows_under);
    grid.n_columns = (grid.n_shown + grid.n_rows - 1) / grid.n_rows;
    grid.n_rows = (grid.n_shown + grid.n_columns - 1) / grid.n_columns;
    return grid;
}

static double width_of(Grid grid)
{
    const gboolean is_cut = grid.n_shown > 0 && grid.n_shown < grid.numbers->len;
    return grid.n_columns * grid.pitch + (is_cut ? ellipsis_room : 0);
}

/* Takes the reference. */
static void add_item(EbFormulaBlock *block, EbMath *math, double x, double baseline, double scale)
{
    const EbBlockItem item = {math, x, baseline - scale * math->extent.ascent, scale};
    g_array_append_val(block->items, item);
    block->width = fmax(block->width, x + scale * math->extent.width);
}

static void add_grid(EbFormulaBlock *block, Grid grid, double left, double top)
{
    double scale = number_scale;
    for (guint i = 0; i < grid.n_shown; i++)
        scale = fmin(scale, (grid.pitch - number_gap) /
                                ((const EbMath *)grid.numbers->pdata[i])->extent.width);

    for (guint i = 0; i < grid.n_shown; i++) {
        EbMath *number = grid.numbers->pdata[i];
        const guint row = i / grid.n_columns;
        const double x = left + i % grid.n_columns * grid.pitch;
        const double baseline = top + row * grid.line + grid.ascent;
        add_item(block, eb_math_ref(number), x, baseline, scale);
        if (i + 1 == grid.n_shown && grid.n_shown < grid.numbers->len)
            add_item(block, eb_math_typeset(", …", EB_MATH_COMPACT),
                     x + scale * number->extent.width, baseline, scale);
    }
    if (grid.n_shown > 0)
        block->width = fmax(block->width, left + width_of(grid));
}

static EbMath *fit_formula(const EbTypesetEntry *entry, EbFormulaFormat format, double width)
{
    return eb_math_wrap(entry->formula[format.form], format.may_wrap ? width : INFINITY);
}

static double row_gap(EbFormulaFormat format)
{
    return format.form == EB_MATH_DISPLAY ? 0.55 : 0.35;
}

/* One entry under another, with the middle of its numbers level with its equals sign. */
static void arrange_beside(EbFormulaBlock *block, const GArray *entries, EbFormulaFormat format,
                           double width)
{
    double left = 0;
    for (guint i = 0; i < entries->len; i++)
        if (entry_at(entries, i)->numbers->len > 0)
            left = fmax(left, entry_at(entries, i)->formula[format.form]->extent.width + entry_gap);

    for (guint i = 0; i < entries->len; i++) {
        EbMath *formula = fit_formula(entry_at(entries, i), format, width);
        const double x = formula->pieces->len > 0 ? left : 0;
        const Grid grid = grid_for(entry_at(entries, i), format, width - x);
        const double height = grid.n_rows * grid.line;
        const double rise = grid.n_rows > 0 ? (height - grid.line) / 2 + grid.ascent : 0;
        const double baseline =
            block->height + (i > 0 ? row_gap(format) : 0) + fmax(formula->extent.ascent, rise);
        block->height = baseline + fmax(formula->extent.descent, height - rise);
        add_item(block, formula, 0, baseline, 1);
        add_grid(block, grid, x, baseline - rise);
    }
}

/* That of the formula, or the width of the numbers under it if that is more. */
static EbMathExtent measure_entry(const EbTypesetEntry *entry, EbFormulaFormat format, double width)
{
    g_autoptr(EbMath) formula = fit_formula(entry, format, width);
    EbMathExtent extent = formula->extent;
    extent.width = fmax(extent.width, width_of(grid_for(entry, format, width)));
    return extent;
}

/* Adds as many entries as fit abreast, and returns the index of the next. */
static guint add_row(EbFormulaBlock *block, const GArray *entries, guint first,
                     EbFormulaFormat format, double width)
{
    EbMathExtent row = measure_entry(entry_at(entries, first), format, width);
    guint end = first + 1;
    for (; end < entries->len; end++) {
        const EbMathExtent next = measure_entry(entry_at(entries, end), format, width);
        if (row.width + number_gap + next.width > width)
            break;
        row = (EbMathExtent){row.width + number_gap + next.width, fmax(row.ascent, next.ascent),
                             fmax(row.descent, next.descent)};
    }

    const double baseline =
        block->height + (first > 0 ? row_gap(format) : 0) + fmax(row.ascent, number_ascent);
    double x = 0;
    for (guint i = first; i < end; i++) {
        const EbTypesetEntry *entry = entry_at(entries, i);
        const Grid grid = grid_for(entry, format, width);
        EbMath *formula = fit_formula(entry, format, width);
        const double top =
            baseline + (formula->pieces->len > 0 ? row.descent + 0.1 : -number_ascent);
        block->height = fmax(block->height, top + grid.n_rows * grid.line);
        add_item(block, formula, x, baseline, 1);
        add_grid(block, grid, x, top);
        x += measure_entry(entry, format, width).width + number_gap;
    }
    return end;
}

EbFormulaBlock eb_formula_block_arrange(const GArray *entries, EbFormulaFormat format, double width)
{
    EbFormulaBlock block = {g_array_new(FALSE, FALSE, sizeof(EbBlockItem))};
    g_array_set_clear_func(block.items, clear_item);
    if (format.n_rows_under == 0)
        arrange_beside(&block, entries, format, width);
    else
        for (guint first = 0; first < entries->len;)
            first = add_row(&block, entries, first, format, width);
    return block;
}

void eb_formula_block_clear(EbFormulaBlock *block)
{
    g_array_unref(block->items);
}
