#include "core/document/workspace.h"

#include "core/analyses/em/analysis.h"
#include "core/run/shaping-options.h"

#include <math.h>

static void free_page(gpointer data)
{
    EbPageState *page = data;
    eb_options_free(page->options);
    g_free(page->view);
    g_strfreev(page->plots);
    g_free(page);
}

EbScene *eb_scene_new(const EbTable *table, const EbOptions *shaping, const EbAnalysis *page)
{
    EbScene *scene = g_atomic_rc_box_new(EbScene);
    *scene =
        (EbScene){eb_table_ref(table),
                  shaping != NULL ? eb_options_copy(shaping) : eb_options_new(&eb_shaping_options),
                  page, g_ptr_array_new_with_free_func(free_page)};
    return scene;
}

EbScene *eb_scene_ref(const EbScene *scene)
{
    return g_atomic_rc_box_acquire((EbScene *)scene);
}

static void clear_scene(gpointer data)
{
    EbScene *scene = data;
    eb_table_unref(scene->table);
    eb_options_free(scene->shaping);
    g_ptr_array_unref(scene->pages);
}

void eb_scene_unref(EbScene *scene)
{
    g_atomic_rc_box_release_full(scene, clear_scene);
}

EbPageState *eb_scene_add_page(EbScene *scene, const EbAnalysis *analysis, const EbOptions *options)
{
    EbPageState *page = g_new(EbPageState, 1);
    *page = (EbPageState){
        analysis, options != NULL ? eb_options_copy(options) : eb_options_new(&analysis->options),
        .position = INFINITY};
    g_ptr_array_add(scene->pages, page);
    return page;
}

EbPageState *eb_scene_copy_page(EbScene *scene, const EbPageState *page)
{
    EbPageState *copy = eb_scene_add_page(scene, page->analysis, page->options);
    *copy = (EbPageState){page->analysis,         copy->options,  g_strdup(page->view),
                          g_strdupv(page->plots), page->position, page->plays};
    return copy;
}

const EbPageState *eb_scene_find_page(const EbScene *scene, const EbAnalysis *analysis)
{
    for (guint i = 0; i < scene->pages->len; i++)
        if (((const EbPageState *)scene->pages->pdata[i])->analysis == analysis)
            return scene->pages->pdata[i];
    return NULL;
}

gboolean eb_scene_has_same_options(const EbScene *scene, const EbScene *other)
{
    for (guint i = 0; i < scene->pages->len; i++) {
        const EbPageState *page = scene->pages->pdata[i];
        const EbPageState *counterpart = eb_scene_find_page(other, page->analysis);
        if (counterpart == NULL || eb_options_differences(page->options, counterpart->options) != 0)
            return FALSE;
    }
    return scene->pages->len == other->pages->len;
}

/* The rows in use. It takes time. */
static EbTable *shape_table(const EbScene *scene, GCancellable *cancellable, GError **error)
{
    const EbRecipe recipe = eb_shaping_recipe(scene->shaping);
    g_autoptr(EbShaped) shaped = eb_recipe_apply(&recipe, scene->table, cancellable, error);
    return shaped != NULL ? eb_table_ref(shaped->table) : NULL;
}

EbMoment *eb_scene_run(const EbScene *scene, guint needs, GError **error)
{
    const EbPageState *page = eb_scene_find_page(scene, scene->page);
    g_return_val_if_fail(page != NULL, NULL);

    g_autoptr(EbTable) table = shape_table(scene, NULL, error);
    g_autoptr(EbRecord) record =
        table != NULL ? eb_job_run(&(EbOrder){scene->page, table, page->options, needs}, error)
                      : NULL;
    return record != NULL ? eb_moment_new(record, NULL, page->position, NULL, error) : NULL;
}

EbScene *eb_scene_for_window(const EbScene *scene)
{
    const EbPageState *front = eb_scene_find_page(scene, scene->page);
    const gboolean is_kmeans = scene->page == &eb_analysis_kmeans;
    if (front == NULL || !(is_kmeans || scene->page == &eb_analysis_select))
        return eb_scene_ref(scene);

    EbScene *shown = eb_scene_new(scene->table, scene->shaping, &eb_analysis_em);
    EbPageState *page = eb_scene_add_page(shown, &eb_analysis_em, NULL);
    const EbOptionTable *table = eb_options_table(front->options);
    for (guint i = 0, index = 0; i < table->n_options; i++)
        if (eb_options_is_set(front->options, i) &&
            eb_options_find(page->options, table->options[i].name, &index))
            eb_options_set(page->options, index, eb_options_text(front->options, i), NULL);
    if (is_kmeans) {
        eb_options_set(page->options, EB_EM_MODEL, eb_model_choices[EB_MODEL_KMEANS].name, NULL);
        page->position = front->position;
    } else {
        page->view = g_strdup("select");
    }
    return shown;
}
