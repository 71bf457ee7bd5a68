/* An option is declared once. Its table gives the sidebar, the flags, validation and the help, so
 * the window and the command line cannot disagree.
 *
 * Each table has an enum of its own that indexes it. Every value is set as text, in one syntax for
 * all locales. An EbOptions belongs to one thread; hand another thread a copy. */
#pragma once

#include "core/table/table.h"

#define EB_AUTO "auto"

typedef struct EbOptions EbOptions;

typedef enum {
    EB_OPTION_INTEGER,
    EB_OPTION_NUMBER,
    EB_OPTION_TUNABLE, /* a whole number, or "auto", which also sets its flag; unset, `high` */
    EB_OPTION_CHOICE,  /* one of `choices` */
    EB_OPTION_SET,     /* any of `choices`, separated by commas */
    EB_OPTION_TEXT,
    EB_OPTION_LIST,   /* text to which a repeated flag adds */
    EB_OPTION_FLAG,   /* "yes" or "no"; on the command line it stands alone */
    EB_OPTION_PICK,   /* text, for which the window offers what `list` gives */
    EB_OPTION_COLUMN, /* with `unset`, it may be left without one */
    EB_OPTION_COLUMNS,
    EB_OPTION_STATISTIC,
    EB_OPTION_SHEET,
    EB_OPTION_FORMULA,
    EB_OPTION_DISTRIBUTION,
    EB_OPTION_FITTED_DISTRIBUTION, /* may also be the bare name of a family */
} EbOptionType;

typedef struct {
    const char *name;
    const char *label; /* untranslated */
} EbChoice;

/* A formula that a picker can write; see formula-templates.h. */
typedef struct {
    const char *formula;
    const char *title; /* untranslated, like the next two */
    const char *noun;
    const char *number_label;
    const char *number; /* at first; NULL for the middle of the column */
} EbTemplate;

typedef struct {
    const char *name;
    const char *label; /* untranslated, like `help` and `group` */
    const char *help;
    const char *group; /* NULL for the few that are always in view */
    EbOptionType type;
    const char *fallback; /* the default, as text; NULL if it depends on the data */
    const char *unset;    /* untranslated: what the window shows for no text, or for 0; or NULL */
    double low;
    double high;
    gboolean excludes_ends;
    double step;      /* of the window's − and + buttons; left at 0, it is 1 for whole numbers */
    double slider[2]; /* the range of a slider, if it has one; more can still be typed */
    const EbChoice *choices;                       /* ends with a nameless one */
    const EbTemplate *templates;                   /* of a statistic */
    gboolean (*applies)(const EbOptions *options); /* NULL for always */
    /* Why a choice does not go with the other options, translated; or NULL. The window leaves such
     * a choice out. Of several columns, choice 1 is any column after the first. */
    const char *(*objection)(const EbOptions *options, guint choice);
    char **(*list)(const EbOptions *options, const EbTable *table); /* the caller frees it */
    /* What people see in the place of each of those; NULL for the items themselves. */
    char **(*list_labels)(const EbOptions *options, const EbTable *table);
    gboolean (*takes_text)(
        const EbOptions *options); /* several columns may be of text; NULL for never */
    gboolean
        lists_decimals;  /* its items may be numbers, which the window writes as the locale does */
    gboolean is_display; /* changes what is shown of a result, which is not computed again */
    gboolean is_incidental; /* has no bearing on the numbers, so reports leave it out */
} EbOption;

typedef struct {
    const EbOption *options;
    guint n_options;
    const guint *order; /* their indices as people see them; NULL if that is the table's order */
    gboolean (*applies)(const EbOptions *options, guint index); /* beside its own; or NULL */
} EbOptionTable;

/* The index of the option that people see in that place. */
static inline guint eb_option_in_place(const EbOptionTable *table, guint place)
{
    return table->order != NULL ? table->order[place] : place;
}

/* With every option at its default. */
EbOptions *eb_options_new(const EbOptionTable *table);
EbOptions *eb_options_copy(const EbOptions *options);
void eb_options_assign(EbOptions *options, const EbOptions *from);
void eb_options_free(EbOptions *options);

const EbOptionTable *eb_options_table(const EbOptions *options);

/* Finds an option by its name. */
gboolean eb_options_find(const EbOptions *options, const char *name, guint *index);

/* The index of an option that was copied into the table from `declaration`. */
guint eb_options_index(const EbOptions *options, const EbOption *declaration);

/* A refusal names the option and leaves its value as it was. */
gboolean eb_options_set(EbOptions *options, guint index, const char *text, GError **error);
void eb_options_reset(EbOptions *options, guint index);

/* Sets those that are set in `from`, of another table, and have the same name here. */
void eb_options_take_over(EbOptions *options, const EbOptions *from);

/* Adds an item to a list, and sets any other option. */
gboolean eb_options_append(EbOptions *options, guint index, const char *text, GError **error);

/* `settings` holds names and values in turn, and ends with NULL. */
gboolean eb_options_set_all(EbOptions *options, const char *const *settings, GError **error);

gboolean eb_options_is_set(const EbOptions *options, guint index);
gboolean eb_options_applies(const EbOptions *options, guint index);

/* The option's `objection`, or NULL if it has none. */
const char *eb_options_objection(const EbOptions *options, guint index, guint choice);

/* A bit for each option whose text differs. The table has at most 64. */
guint64 eb_options_differences(const EbOptions *options, const EbOptions *other);

/* Never NULL: an option without a value gives "". */
const char *eb_options_text(const EbOptions *options, guint index);
double eb_options_number(const EbOptions *options, guint index);
guint64 eb_options_integer(const EbOptions *options, guint index);
guint eb_options_choice(const EbOptions *options, guint index);
gboolean eb_options_flag(const EbOptions *options, guint index);
gboolean eb_options_includes(const EbOptions *options, guint index, guint choice);

static inline gboolean eb_option_names_columns(const EbOption *option)
{
    return option->type == EB_OPTION_COLUMN || option->type == EB_OPTION_COLUMNS ||
           option->type == EB_OPTION_STATISTIC;
}

/* The names of an option's choices, joined by `separator`. The caller frees it. */
char *eb_option_join_choices(const EbOption *option, const char *separator);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbOptions, eb_options_free)
