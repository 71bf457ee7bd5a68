/* The formulas that pickers write, as templates with blanks: {x} and {y} are columns, {v} is a
 * number, {a} and {b} are values of the last column named, and {all} is every column of numbers. */
#pragma once

#include "core/run/options.h"
#include "core/table/table.h"

typedef enum {
    EB_BLANK_X,
    EB_BLANK_Y,
    EB_BLANK_NUMBER,
    EB_BLANK_A,
    EB_BLANK_B,
    EB_BLANK_ALL,
    EB_N_BLANKS
} EbBlank;

/* Each list ends with one that has no formula. */
extern const EbTemplate eb_statistic_templates[];
extern const EbTemplate eb_population_templates[]; /* of a column called x */
extern const EbTemplate eb_variable_templates[];

/* A template with its blanks as they are written in a formula. It owns them; any may be NULL. */
typedef struct {
    const EbTemplate *formula_template; /* NULL for a formula that fits none */
    char *blanks[EB_N_BLANKS];
} EbFilledTemplate;

gboolean eb_template_has(const EbTemplate *formula_template, EbBlank blank);

EbFilledTemplate eb_template_match(const EbTemplate *templates, const char *formula);
void eb_filled_template_clear(EbFilledTemplate *filled);

/* Takes `text`, and forgets the blanks that depended on the old one. */
void eb_filled_template_set(EbFilledTemplate *filled, EbBlank blank, char *text);

/* Gives the empty blanks, and columns of the wrong kind, values that suit the table. It does not
 * visit the rows. */
void eb_filled_template_complete(EbFilledTemplate *filled, const EbTable *table);

/* The column whose values {a} and {b} are, or NULL; and the first of those values, as written. */
const EbColumn *eb_filled_template_category(const EbFilledTemplate *filled, const EbTable *table);
char **eb_category_values(const EbColumn *column);

/* The formula, and its name in a sentence, such as "mean of income". The caller frees both. */
char *eb_filled_template_write(const EbFilledTemplate *filled);
char *eb_formula_noun(const EbTemplate *templates, const char *formula);

/* For an analysis's `complete`: an option without a value gets its first template, or such a
 * column.
 */
gboolean eb_options_complete_formula(EbOptions *options, guint index, const EbTable *table,
                                     GError **error);
gboolean eb_options_complete_groups(EbOptions *options, guint index, const EbTable *table,
                                    GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbFilledTemplate, eb_filled_template_clear)
