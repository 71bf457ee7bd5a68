#include "ui/pages/page-options.h"
#include "core/analyses/prediction/analysis.h"
#include "core/run/interval-moment.h"
#include "core/run/learner-options.h"

static guint find_intervals(const EbPageOptions *self)
{
    guint index = 0;
    return self->kind->picks_interval && eb_options_find(self->options, "intervals", &index)
               ? index
               : G_MAXUINT;
}

static const char *best_interval(const EbPageOptions *self)
{
    const gboolean has_bca =
        eb_options_objection(self->options, find_intervals(self), EB_INTERVAL_BCA) == NULL;
    return eb_interval_choices[has_bca ? EB_INTERVAL_BCA : EB_INTERVAL_PERCENTILE].name;
}

static gboolean picks_interval(const EbPageOptions *self)
{
    return self->kind->picks_interval && !self->has_own_intervals;
}

gboolean eb_page_options_enter_view(EbPageOptions *self, const EbView *view)
{
    EbOptions *options = self->options;
    const EbView *setter = g_steal_pointer(&self->setter);
    guint index = 0;
    const gboolean takes = setter != NULL && eb_options_find(options, setter->setting[0], &index) &&
                           g_str_equal(eb_options_text(options, index), setter->setting[1]);
    if (takes)
        eb_options_reset(options, index);
    if (view->setting[0] != NULL && eb_options_find(options, view->setting[0], &index) &&
        (!eb_options_is_set(options, index) ||
         (picks_interval(self) && index == find_intervals(self))) &&
        eb_options_set(options, index, view->setting[1], NULL))
        self->setter = view;
    return takes || self->setter != NULL;
}

void eb_page_options_adapt(EbPageOptions *self, guint changed)
{
    if (self->kind->analysis->adapt != NULL)
        self->kind->analysis->adapt(self->options, changed);
}

static gboolean take_option(EbPageOptions *self, const EbOptions *from, guint index)
{
    const char *text = eb_options_text(from, index);
    return eb_options_applies(from, index) &&
           !g_str_equal(text, eb_options_text(self->options, index)) &&
           eb_options_set(self->options, index, text, NULL);
}

gboolean eb_page_options_suggest_column(EbPageOptions *self, const EbColumn *column)
{
    const EbAnalysis *analysis = self->kind->analysis;
    if (self->has_own_column || column->facts.n_distinct < 2)
        return FALSE;

    /* What the analysis would pick if that column were all there is. */
    g_autoptr(EbTable) alone = eb_table_new("", column->n_rows);
    g_autoptr(EbOptions) picked = eb_options_new(analysis->options());
    gboolean is_changed = FALSE;
    eb_table_add(alone, eb_column_ref(column));
    analysis->complete(picked, alone, NULL);

    for (guint i = 0; i < analysis->options()->n_options; i++) {
        if (!eb_options_is_set(picked, i) ||
            g_str_equal(eb_options_text(picked, i), eb_options_text(self->options, i)))
            continue;
        eb_options_set(self->options, i, eb_options_text(picked, i), NULL);
        eb_page_options_adapt(self, i);
        is_changed = TRUE;
    }
    return is_changed;
}

gboolean eb_page_options_suggest_roles(EbPageOptions *self, const EbOptions *options)
{
    if (self->has_own_column)
        return FALSE;

    /* Every basis is a learner too, but not the other way round. */
    const guint last = self->kind->analysis == &eb_analysis_prediction ? EB_LEARNING_KNOTS
                                                                       : EB_LEARNING_PREDICTORS;
    guint first_taken = G_MAXUINT;
    for (guint i = last + 1; i-- > 0;)
        first_taken = take_option(self, options, i) ? i : first_taken;
    if (first_taken != G_MAXUINT)
        eb_page_options_adapt(self, first_taken);
    return first_taken != G_MAXUINT;
}

void eb_page_options_complete(EbPageOptions *self, const EbTable *table)
{
    if (self->kind->suggest != NULL)
        self->kind->suggest(self->options, table);
    self->kind->analysis->complete(self->options, table, NULL);
    if (picks_interval(self) &&
        (self->setter == NULL || !g_str_equal(self->setter->setting[0], "intervals")))
        eb_options_set(self->options, find_intervals(self), best_interval(self), NULL);
}

void eb_page_options_note_choice(EbPageOptions *self, guint changed)
{
    const EbOption *option = &self->kind->analysis->options()->options[changed];
    self->has_own_column |= eb_option_names_columns(option) || g_str_equal(option->name, "model") ||
                            g_str_equal(option->name, "learner");
    self->has_own_intervals |= changed == find_intervals(self);
    eb_page_options_adapt(self, changed);
}

void eb_page_options_reset(EbPageOptions *self)
{
    for (guint i = 0; i < self->kind->analysis->options()->n_options; i++)
        eb_options_reset(self->options, i);
    self->has_own_column = self->has_own_intervals = FALSE;
}

void eb_page_options_restore(EbPageOptions *self, const EbOptions *saved)
{
    eb_options_assign(self->options, saved);
    self->has_own_intervals =
        self->kind->picks_interval &&
        !g_str_equal(eb_options_text(saved, find_intervals(self)), best_interval(self));
}
