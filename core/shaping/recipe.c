#include "core/shaping/recipe.h"

#include "core/base/error.h"
#include "core/base/limits.h"
#include "core/base/memory.h"
#include "core/base/number-format.h"
#include "core/formula/distribution-syntax.h"
#include "core/formula/program.h"
#include "core/shaping/cell-edits.h"
#include "core/table/reading-notes.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    USUAL_SIMULATED_ROWS = 200
};

typedef struct {
    const EbRecipe *recipe;
    GCancellable *cancellable;
    GArray *edits;
    EbTable *all;
    double *weights; /* 0 for an excluded row; NULL if there is none */
} Shaping;

typedef EbColumn *(*Maker)(const Shaping *shaping, const char *name, const char *formula,
                           GError **error);

/* The stream follows the name, so adding or removing other columns leaves this one as it is. */
static EbColumn *simulate(const Shaping *shaping, const char *name, const char *formula,
                          GError **error)
{
    const gsize n_rows = shaping->all->n_rows;
    EbRandom random = eb_random_stream(shaping->recipe->seed, EB_STREAM_COLUMN, g_str_hash(name));
    EbDistribution distribution;
    g_autofree double *values = eb_distribution_parse(formula, &distribution, error)
                                    ? eb_try_new_doubles(n_rows, error)
                                    : NULL;
    if (values == NULL)
        return NULL;

    for (gsize row = 0; row < n_rows; row++) {
        values[row] = eb_distribution_draw(&distribution, &random);
        if (row % 65536 == 0 && g_cancellable_set_error_if_cancelled(shaping->cancellable, error))
            return NULL;
        if (!(fabs(values[row]) <= EB_MAX_MAGNITUDE)) {
            eb_fail(error, EB_ERROR_INPUT, _("%s gives numbers too large to hold."), formula);
            return NULL;
        }
    }
    return eb_column_new(name, g_steal_pointer(&values), n_rows, NULL);
}

static EbColumn *derive(const Shaping *shaping, const char *name, const char *formula,
                        GError **error)
{
    g_autoptr(EbProgram) program =
        eb_program_new(formula, shaping->all, EB_VALUE_ANY, shaping->cancellable, error);
    return program != NULL
               ? eb_program_to_column(program, shaping->weights, name, shaping->cancellable, error)
               : NULL;
}

static gboolean add_edited(const Shaping *shaping, const EbColumn *column, GError **error)
{
    EbColumn *edited = eb_edits_apply(shaping->edits, column, shaping->all->n_rows, error);
    if (edited != NULL)
        eb_table_add(shaping->all, edited);
    return edited != NULL;
}

static gboolean check_new_name(const EbTable *table, const char *name, GError **error)
{
    const EbColumn *namesake = eb_table_find(table, name, NULL);
    if (*name == '\0')
        return eb_fail(error, EB_ERROR_USAGE, _("A new column needs a name."));
    return namesake == NULL || !g_str_equal(namesake->name, name) ||
           eb_fail(error, EB_ERROR_INPUT, _("There is a column “%s” already. Choose another name."),
                   name);
}

static gboolean add_defined(const Shaping *shaping, char *const *definitions, Maker make,
                            GError **error)
{
    for (; *definitions != NULL; definitions++) {
        g_autofree char *name = NULL;
        g_autofree char *formula = NULL;
        if (!eb_definition_split(*definitions, &name, &formula, error) ||
            !check_new_name(shaping->all, name, error))
            return FALSE;

        g_autoptr(EbColumn) column = make(shaping, name, formula, error);
        if (column == NULL)
            g_prefix_error(error, _("Cannot make column “%s”. "), name);
        if (column == NULL || !add_edited(shaping, column, error))
            return FALSE;
    }
    return TRUE;
}

/* An edit names its column exactly, once a loose match among those that were read is resolved. */
static gsize resolve_edits(GArray *edits, const EbTable *source, const EbRecipe *recipe)
{
    gsize n_rows = 0;
    for (guint i = 0; i < edits->len; i++) {
        EbEdit *edit = &g_array_index(edits, EbEdit, i);
        const gboolean may_be_added = strstr(recipe->derive, edit->column) != NULL ||
                                      strstr(recipe->simulate, edit->column) != NULL;
        const EbColumn *column = may_be_added ? NULL : eb_table_find(source, edit->column, NULL);
        if (column != NULL) {
            g_free(edit->column);
            edit->column = g_strdup(column->name);
        }
        n_rows = MAX(n_rows, edit->row + 1);
    }
    return n_rows;
}

static gboolean check_edits(const Shaping *shaping, GError **error)
{
    for (guint i = 0; i < shaping->edits->len; i++) {
        const char *name = g_array_index(shaping->edits, EbEdit, i).column;
        const EbColumn *column = eb_table_find(shaping->all, name, error);
        if (column == NULL) {
            g_prefix_error(error, "%s ", _("Cannot make an edit."));
            return FALSE;
        }
        if (!g_str_equal(column->name, name))
            return eb_fail(error, EB_ERROR_INPUT, _("To edit column “%s”, write its name just so."),
                           column->name);
    }
    return TRUE;
}

static gboolean check_size(gsize n_rows, gsize n_columns, GError **error)
{
    if (n_columns > EB_MAX_COLUMNS)
        return eb_fail(error, EB_ERROR_LIMIT, _("The table would be past the limit of %s columns."),
                       eb_format_count(EB_MAX_COLUMNS).text);
    return n_rows <= EB_MAX_CELLS / MAX(n_columns, 1) ||
           eb_fail(error, EB_ERROR_LIMIT, _("The table would be past the limit of %s cells."),
                   eb_format_count(EB_MAX_CELLS).text);
}

static gboolean weigh_rows(Shaping *shaping, GError **error)
{
    const gsize n_rows = shaping->all->n_rows;
    if (*shaping->recipe->exclude == '\0')
        return TRUE;

    shaping->weights = eb_try_new_doubles(n_rows, error);
    for (gsize row = 0; shaping->weights != NULL && row < n_rows; row++)
        shaping->weights[row] = 1;
    return shaping->weights != NULL &&
           eb_row_list_apply(shaping->recipe->exclude, shaping->weights, n_rows, error);
}

static gboolean make_all_rows(Shaping *shaping, const EbTable *source, GError **error)
{
    const EbRecipe *recipe = shaping->recipe;
    g_auto(GStrv) simulated = eb_formula_split(recipe->simulate, ',', 0);
    g_auto(GStrv) derived = eb_formula_split(recipe->derive, ',', 0);
    const gsize n_edited = resolve_edits(shaping->edits, source, recipe);
    const gsize n_wanted = MAX(source->n_rows, recipe->n_rows);
    const gsize n_rows =
        MAX(n_wanted == 0 && *simulated != NULL ? USUAL_SIMULATED_ROWS : n_wanted, n_edited);

    shaping->all = eb_table_new_like(source, n_rows);
    if (!check_size(n_rows,
                    source->columns->len + g_strv_length(simulated) + g_strv_length(derived),
                    error) ||
        !weigh_rows(shaping, error))
        return FALSE;
    if (source->row_labels != NULL)
        shaping->all->row_labels = eb_edits_apply(shaping->edits, source->row_labels, n_rows, NULL);
    for (guint i = 0; i < source->columns->len; i++)
        if (!add_edited(shaping, eb_table_column(source, i), error))
            return FALSE;
    return add_defined(shaping, simulated, simulate, error) &&
           add_defined(shaping, derived, derive, error) && check_edits(shaping, error);
}

static gboolean apply_filter(const Shaping *shaping, EbShaped *shaped, GError **error)
{
    EbTable *all = shaping->all;
    const char *filter = shaping->recipe->filter;
    if (*filter == '\0') {
        shaped->shown = eb_table_ref(all);
        return TRUE;
    }

    g_autoptr(EbProgram) program =
        eb_program_new(filter, all, EB_VALUE_TRUTHS, shaping->cancellable, error);
    g_autoptr(EbColumn) passes =
        program != NULL
            ? eb_program_to_column(program, shaping->weights, filter, shaping->cancellable, error)
            : NULL;
    if (passes == NULL) {
        g_prefix_error(error, "%s ", _("Cannot filter the rows."));
        return FALSE;
    }

    gsize n_shown = 0;
    shaped->places = g_new0(guint32, all->n_rows + 1);
    for (gsize row = 0; row < all->n_rows; row++)
        if (passes->values[row] == 1)
            shaped->places[n_shown++] = (guint32)row;
    if (n_shown == 0 && all->n_rows > 0)
        return eb_fail(error, EB_ERROR_INPUT, _("The filter %s leaves no rows. %s"), filter,
                       passes->notes->len > 0 ? (const char *)passes->notes->pdata[0] : "");

    g_ptr_array_extend(all->notes, passes->notes, eb_copy_text, NULL);
    shaped->shown = eb_table_select(all, shaped->places, n_shown);
    return TRUE;
}

static void apply_exclusions(const Shaping *shaping, EbShaped *shaped)
{
    const gsize n_shown = shaped->shown->n_rows;
    guint32 *kept = shaped->used = shaping->weights != NULL ? g_new(guint32, n_shown + 1) : NULL;
    gsize n_kept = 0;

    shaped->is_excluded = kept != NULL ? g_new(guint8, n_shown + 1) : NULL;
    for (gsize row = 0; kept != NULL && row < n_shown; row++) {
        shaped->is_excluded[row] = shaping->weights[eb_shaped_place(shaped, row)] == 0;
        if (!shaped->is_excluded[row])
            kept[n_kept++] = (guint32)row;
    }
    shaped->table =
        kept != NULL ? eb_table_select(shaped->shown, kept, n_kept) : eb_table_ref(shaped->shown);
    shaped->table->n_set_aside = shaped->n_all_rows - shaped->table->n_rows;
    shaped->table->n_edited = shaped->n_read_columns > 0 ? shaped->edits->len : 0;
}

static void number_rows(const EbShaped *shaped)
{
    EbTable *table = shaped->table;
    table->row_numbers = table->n_set_aside > 0 ? g_new(guint32, table->n_rows) : NULL;
    for (gsize row = 0; table->row_numbers != NULL && row < table->n_rows; row++)
        table->row_numbers[row] =
            1 + (guint32)eb_shaped_place(shaped, eb_shaped_shown_row(shaped, row));
}

/* Leaving rows out copies every column. */
static gboolean check_room(const EbRecipe *recipe, const EbTable *all, GError **error)
{
    return (*recipe->filter == '\0' && *recipe->exclude == '\0') ||
           eb_check_room(all->n_rows * (all->columns->len + 3) * sizeof(double), error);
}

EbShaped *eb_recipe_apply(const EbRecipe *recipe, const EbTable *source, GCancellable *cancellable,
                          GError **error)
{
    g_autoptr(EbShaped) shaped = g_atomic_rc_box_new0(EbShaped);
    shaped->edits = eb_edits_parse(recipe->set, error);
    shaped->n_read_columns = source->columns->len;

    Shaping shaping = {recipe, cancellable, shaped->edits};
    const gboolean is_made = shaped->edits != NULL && make_all_rows(&shaping, source, error) &&
                             check_room(recipe, shaping.all, error) &&
                             apply_filter(&shaping, shaped, error);
    if (is_made) {
        shaped->n_all_rows = shaping.all->n_rows;
        apply_exclusions(&shaping, shaped);
        number_rows(shaped);
    }
    g_clear_pointer(&shaping.all, eb_table_unref);
    g_free(shaping.weights);
    return is_made ? g_steal_pointer(&shaped) : NULL;
}

EbShaped *eb_shaped_ref(const EbShaped *shaped)
{
    return g_atomic_rc_box_acquire((EbShaped *)shaped);
}

static void clear_shaped(gpointer data)
{
    EbShaped *shaped = data;
    g_clear_pointer(&shaped->table, eb_table_unref);
    g_clear_pointer(&shaped->shown, eb_table_unref);
    g_clear_pointer(&shaped->edits, g_array_unref);
    g_free(shaped->places);
    g_free(shaped->used);
    g_free(shaped->is_excluded);
}

void eb_shaped_unref(EbShaped *shaped)
{
    g_atomic_rc_box_release_full(shaped, clear_shaped);
}

gsize eb_shaped_place(const EbShaped *shaped, gsize shown_row)
{
    if (shown_row >= shaped->shown->n_rows)
        return shaped->n_all_rows + shown_row - shaped->shown->n_rows;
    return shaped->places != NULL ? shaped->places[shown_row] : shown_row;
}

gsize eb_shaped_shown_row(const EbShaped *shaped, gsize used_row)
{
    return shaped->used != NULL ? shaped->used[used_row] : used_row;
}

gsize eb_shaped_used_row(const EbShaped *shaped, gsize shown_row)
{
    return shown_row < shaped->shown->n_rows
               ? eb_table_find_row(shaped->table, (guint)eb_shaped_place(shaped, shown_row) + 1)
               : G_MAXSIZE;
}
