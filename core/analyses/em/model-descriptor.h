/* All that the `em` analysis knows of a model beyond its table of functions: the data that it
 * takes, its options, its words and its figures. A descriptor is one file in models/, and a line in
 * models/list.h. Nothing else asks which model it has.
 *
 * Texts are untranslated. What is left at zero gets the behaviour of a mixture. */
#pragma once

#include "core/analyses/em/columns.h"
#include "core/em/model.h"
#include "core/run/analysis.h"

typedef enum {
    EB_DATA_NUMBERS, /* the columns that “columns” names, like the next */
    EB_DATA_CATEGORIES,
    EB_DATA_OWN_COLUMNS, /* those that `find_columns` adds */
    EB_DATA_TYPED,       /* no table, but what `read_typed` makes of the options */
} EbEmData;

/* Which options of the prior apply. */
typedef enum {
    EB_PRIOR_NONE,
    EB_PRIOR_NORMAL,
    EB_PRIOR_GAMMA,
    EB_PRIOR_DIRICHLET,
} EbPriorFamily;

/* The plots of the fit and of the E step, which plots/figures/em/model-pictures.c draws. */
typedef enum {
    EB_PICTURES_NONE,
    EB_PICTURES_DENSITY,
    EB_PICTURES_ELLIPSES,
    EB_PICTURES_CENTRES,
    EB_PICTURES_FILLED_COLUMN,
    EB_PICTURES_FILLED_PLANE,
    EB_PICTURES_SURVIVAL,
    EB_PICTURES_PHENOTYPES,
} EbEmPictures;

typedef enum {
    EB_EXTRA_KMEANS_BESIDE = 1 << 0,
    EB_EXTRA_SIMPLEX = 1 << 1,
    EB_EXTRA_OUTLIER_MARKS = 1 << 2, /* on the rows of the second component, a uniform */
} EbEmExtraFigure;

typedef struct {
    const EbEmModel *model;
    EbEmPictures pictures;
} EbModelForm;

typedef struct {
    const char *symbol; /* NULL past the last */
    guint subscript;    /* or 0 for none */
    EbNumberText value;
} EbShownStatistic;

typedef struct {
    EbChoice choice; /* of the option “model” */
    EbExplanation explanation;
    EbModelForm on_one_column;
    EbModelForm on_several; /* without a model if it takes only one */
    guint extra_figures;    /* of EbEmExtraFigure */

    /* Its own options join the table. eb_options_index() finds them there. */
    EbOptionTable options;
    const EbOption *implied_by; /* one of them, which asks for this model if none is given */
    guint n_components;         /* if “components” has no say */
    gboolean has_structures;    /* of the covariances */
    EbPriorFamily prior;
    /* Brings its own options into the design. */
    void (*design)(const EbOptions *options, EbEmDesign *design);
    /* Answers a change to any option. Returns whether one of its own has changed the parameters. */
    gboolean (*adapt)(EbOptions *options, guint changed);

    EbEmData data;
    gboolean needs_several_columns; /* to show anything, so they are picked when it is chosen */
    /* Lists what is fitted if nothing is named; `usual` is the table's first column of numbers. */
    void (*pick_columns)(const EbTable *table, const EbColumn *usual, GPtrArray *picked);
    /* Adds to the columns what its own options name, and lists its terms. */
    gboolean (*find_columns)(EbEmColumns *columns, const EbTable *table, const EbOptions *options,
                             GError **error);
    /* Gets the fitted cells of a row, `stride` apart, and completes them. Returns whether the row
     * is used. Without it, a missing cell keeps a row out. */
    gboolean (*read_row)(const EbEmColumns *columns, gsize row, double *cells, gsize stride);
    /* Fills in the cells, and the names of the components. */
    gboolean (*read_typed)(const EbOptions *options, const EbEmDesign *design, EbEmCells *cells,
                           char ***names, GError **error);

    /* Those names alone, for the caller to free. */
    char **(*name_typed)(const EbOptions *options, const EbEmDesign *design);

    const char *e_step_does; /* as in "E step 3 shares each observation among the components" */
    const char *m_step_does;
    const char *observed;          /* what is counted, if the columns do not say it */
    const char *component_heading; /* in the table of estimates */
    const char *only_row;          /* of that table, if there are no components to tell apart */
    /* The caller frees each, and `names` are those of EbEmColumns. */
    char *(*write_answer)(const EbEmProblem *problem, const double *theta, char *const *names);
    char *(*title_component)(char *const *names, guint component);
    char *(*title_parameter)(char *const *names, const EbParameter *parameter);
    /* The statistics that the E formula names, in turn. `factor` scales a sum up from a sketch. */
    EbShownStatistic (*show_statistic)(const EbEmProblem *problem, const double *statistics,
                                       double factor, guint index);
    /* The numerator and the denominator of the M step's formula for a parameter, if it is a
     * fraction and the model no mixture. */
    void (*work_update)(const EbEmProblem *problem, const double *statistics, guint parameter,
                        double fraction[2]);
    void (*warn)(const EbEmProblem *problem, const EbEmColumns *columns, EbReport *report);
} EbModelDescriptor;

/* In the order of the choices; ends with NULL. */
extern const EbModelDescriptor *const eb_model_descriptors[];
