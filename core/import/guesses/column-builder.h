/* Collects the cells of one column. It stores them under its present belief (numbers with a
 * decimal point, at first) while it tallies what they look like. If the tally then says otherwise,
 * the reader goes through the file again; a column is never a mix of two readings. */
#pragma once

#include "core/import/guesses/cell-meaning.h"
#include "core/import/guesses/missing-codes.h"
#include "core/table/column.h"

typedef struct EbColumnBuilder EbColumnBuilder;

/* With a `decimal` other than EB_DECIMAL_AUTO, that mark is used whatever the cells say. The
 * builder borrows `codes`. */
EbColumnBuilder *eb_column_builder_new(const EbMissingCodes *codes, EbDecimal decimal);
void eb_column_builder_free(EbColumnBuilder *builder);

/* Makes it a text column whatever the cells say. */
void eb_column_builder_keep_text(EbColumnBuilder *builder);

/* Forgets the cells and keeps the belief. */
void eb_column_builder_restart(EbColumnBuilder *builder);

/* FALSE when memory runs out. */
gboolean eb_column_builder_add(EbColumnBuilder *builder, const EbCell *cell, guint64 line);

/* What the tally needs to know of a cell that a reader has parsed itself. */
typedef enum {
    EB_PLAIN_MISSING,
    EB_PLAIN_WHOLE,    /* without the decimal mark */
    EB_PLAIN_MARKED,   /* with it, such as 1.5 */
    EB_PLAIN_DOUBTFUL, /* with what could be a thousands mark, such as 1.250 */
} EbPlainSort;

/* The decimal mark to parse plain cells with; or 0 if the builder must see their text. */
char eb_column_builder_plain_mark(const EbColumnBuilder *builder);

/* Makes room for more cells; FALSE when memory runs out. The second then adds `n` that lie `stride`
 * apart. */
gboolean eb_column_builder_reserve(EbColumnBuilder *builder, gsize n_more);
void eb_column_builder_add_plain(EbColumnBuilder *builder, const double *values,
                                 const guint8 *sorts, gsize stride, gsize n);

/* The decimal mark that the cells prove, or EB_DECIMAL_AUTO. */
EbDecimal eb_column_builder_evidence(const EbColumnBuilder *builder);

/* Adopts the belief that the tally supports, and returns whether the cells must be added again.
 * Where they prove no decimal mark, `proved` by other columns decides, and then `usual`. */
gboolean eb_column_builder_settle(EbColumnBuilder *builder, EbDecimal proved, EbDecimal usual);

/* Whether every cell is missing. */
gboolean eb_column_builder_is_empty(const EbColumnBuilder *builder);

/* Whether the last cell is a number. */
gboolean eb_column_builder_ends_in_number(const EbColumnBuilder *builder);

/* Whether the cell of `row` is a number, not 0, that equals the sum of two or more above it. */
gboolean eb_column_builder_has_sum_at(const EbColumnBuilder *builder, gsize row);

/* A column of the first `n_rows` cells, with notes on the guesses. It empties the builder. */
EbColumn *eb_column_builder_finish(EbColumnBuilder *builder, const char *name, gsize n_rows);
