#include "core/document/document.h"

const char *const eb_step_text_names[EB_STEP_N_TEXTS] = {"text", "try", "question", "numbers",
                                                         "highlight"};

EbStep *eb_step_new(const EbStepScript *script, const EbWorkspace *workspace)
{
    EbStep *step = g_atomic_rc_box_new0(EbStep);
    for (EbStepText i = 0; i < EB_STEP_N_TEXTS; i++)
        step->script.texts[i] = g_strdup(script->texts[i] != NULL ? script->texts[i] : "");
    for (guint i = 0; i < EB_MAX_STEP_CONTROLS; i++)
        step->script.controls[i] = g_strdup(script->controls[i]);
    step->workspace = eb_workspace_ref(workspace);
    return step;
}

static void clear_step(gpointer data)
{
    EbStep *step = data;
    for (EbStepText i = 0; i < EB_STEP_N_TEXTS; i++)
        g_free((char *)step->script.texts[i]);
    for (guint i = 0; i < EB_MAX_STEP_CONTROLS; i++)
        g_free((char *)step->script.controls[i]);
    eb_workspace_unref(step->workspace);
}

static void release_step(gpointer step)
{
    g_atomic_rc_box_release_full(step, clear_step);
}

EbDocument *eb_document_new(const EbWorkspace *workspace, const EbDocument *model)
{
    EbDocument *document = g_atomic_rc_box_new(EbDocument);
    *document = (EbDocument){
        g_strdup(model != NULL ? model->title : ""), g_strdup(model != NULL ? model->notes : ""),
        workspace != NULL ? eb_workspace_ref(workspace) : NULL,
        g_ptr_array_new_with_free_func(release_step), model != NULL ? model->step : 0};
    for (guint i = 0; model != NULL && i < model->steps->len; i++)
        g_ptr_array_add(document->steps, g_atomic_rc_box_acquire(model->steps->pdata[i]));
    return document;
}

EbDocument *eb_document_ref(const EbDocument *document)
{
    return g_atomic_rc_box_acquire((EbDocument *)document);
}

static void clear_document(gpointer data)
{
    EbDocument *document = data;
    g_free(document->title);
    g_free(document->notes);
    g_clear_pointer(&document->workspace, eb_workspace_unref);
    g_ptr_array_unref(document->steps);
}

void eb_document_unref(EbDocument *document)
{
    g_atomic_rc_box_release_full(document, clear_document);
}

const char *eb_document_words(const char *text)
{
    return g_dpgettext2(NULL, "lesson", text);
}
