#include "core/document/workspace.h"
#include "core/analyses/em/analysis.h"
#include "core/analyses/kmeans/analysis.h"
#include "core/analyses/kmeans/options.h"
#include "core/analyses/select/analysis.h"
#include "core/run/job.h"
#include "core/run/shaping-options.h"

#include <math.h>

static void free_page(gpointer data)
{
    EbPageState *page = data;
    eb_options_free(page->options);
    g_free(page->view);
    g_strfreev(page->plots);
    eb_figure_settings_unref(page->figures);
    g_free(page);
}

EbWorkspace *eb_workspace_new(const EbTable *table, const EbOptions *shaping,
                              const EbAnalysis *page)
{
    EbWorkspace *workspace = g_atomic_rc_box_new(EbWorkspace);
    *workspace = (EbWorkspace){eb_table_ref(table),
                               shaping != NULL ? eb_options_copy(shaping)
                                               : eb_options_new(&eb_shaping_options),
                               page, g_ptr_array_new_with_free_func(free_page)};
    return workspace;
}

EbWorkspace *eb_workspace_ref(const EbWorkspace *workspace)
{
    return g_atomic_rc_box_acquire((EbWorkspace *)workspace);
}

void eb_workspace_set_pins(EbWorkspace *workspace, const GPtrArray *pins)
{
    g_autoptr(GPtrArray) before = workspace->pins;
    workspace->pins = pins != NULL && pins->len > 0 ? g_ptr_array_ref((GPtrArray *)pins) : NULL;
}

static void clear_workspace(gpointer data)
{
    EbWorkspace *workspace = data;
    eb_table_unref(workspace->table);
    eb_options_free(workspace->shaping);
    g_ptr_array_unref(workspace->pages);
    eb_workspace_set_pins(workspace, NULL);
}

void eb_workspace_unref(EbWorkspace *workspace)
{
    g_atomic_rc_box_release_full(workspace, clear_workspace);
}

EbPageState *eb_workspace_add_page(EbWorkspace *workspace, const EbAnalysis *analysis,
                                   const EbOptions *options)
{
    EbPageState *page = g_new(EbPageState, 1);
    *page = (EbPageState){
        analysis, options != NULL ? eb_options_copy(options) : eb_options_new(analysis->options()),
        .position = INFINITY};
    g_ptr_array_add(workspace->pages, page);
    return page;
}

EbPageState *eb_workspace_copy_page(EbWorkspace *workspace, const EbPageState *page)
{
    EbPageState *copy = eb_workspace_add_page(workspace, page->analysis, page->options);
    *copy = (EbPageState){
        page->analysis, copy->options, g_strdup(page->view), g_strdupv(page->plots),
        page->position, page->plays,   page->shows_details,  eb_figure_settings_ref(page->figures)};
    return copy;
}

const EbPageState *eb_workspace_find_page(const EbWorkspace *workspace, const EbAnalysis *analysis)
{
    for (guint i = 0; i < workspace->pages->len; i++)
        if (((const EbPageState *)workspace->pages->pdata[i])->analysis == analysis)
            return workspace->pages->pdata[i];
    return NULL;
}

gboolean eb_workspace_has_same_options(const EbWorkspace *workspace, const EbWorkspace *other)
{
    for (guint i = 0; i < workspace->pages->len; i++) {
        const EbPageState *page = workspace->pages->pdata[i];
        const EbPageState *counterpart = eb_workspace_find_page(other, page->analysis);
        if (counterpart == NULL || page->figures != counterpart->figures ||
            eb_options_differences(page->options, counterpart->options) != 0)
            return FALSE;
    }
    return workspace->pages->len == other->pages->len && workspace->pins == other->pins;
}

/* The rows in use. It takes time. */
static EbTable *shape_table(const EbWorkspace *workspace, GCancellable *cancellable, GError **error)
{
    const EbRecipe recipe = eb_shaping_recipe(workspace->shaping);
    g_autoptr(EbShaped) shaped = eb_recipe_apply(&recipe, workspace->table, cancellable, error);
    return shaped != NULL ? eb_table_ref(shaped->table) : NULL;
}

EbMoment *eb_workspace_run(const EbWorkspace *workspace, guint needs, GError **error)
{
    const EbPageState *page = eb_workspace_find_page(workspace, workspace->page);
    g_return_val_if_fail(page != NULL, NULL);

    g_autoptr(EbTable) table = shape_table(workspace, NULL, error);
    g_autoptr(EbRecord) record =
        table != NULL ? eb_job_run(&(EbOrder){workspace->page, table, page->options, needs}, error)
                      : NULL;
    return record != NULL ? eb_moment_new(record, NULL, page->position, NULL, error) : NULL;
}

EbWorkspace *eb_workspace_for_window(const EbWorkspace *workspace)
{
    const EbPageState *front = eb_workspace_find_page(workspace, workspace->page);
    const gboolean is_kmeans = workspace->page == &eb_analysis_kmeans;
    if (front == NULL || !(is_kmeans || workspace->page == &eb_analysis_select))
        return eb_workspace_ref(workspace);

    EbWorkspace *shown = eb_workspace_new(workspace->table, workspace->shaping, &eb_analysis_em);
    g_autoptr(EbOptions) kmeans = is_kmeans ? eb_kmeans_settings(front->options) : NULL;
    EbPageState *page = eb_workspace_add_page(shown, &eb_analysis_em, kmeans);
    eb_options_take_over(page->options, front->options);
    if (is_kmeans)
        page->position = front->position;
    else
        page->view = g_strdup("select");
    return shown;
}
