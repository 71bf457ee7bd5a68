/* What an .emboot file holds: a workspace, notes, and for a lesson its steps. docs/documents.md
 * gives the format. Its maker fills it in before sharing it; from then on it is immutable.
 * Reference-counted. */
#pragma once

#include "core/document/workspace.h"
#include "core/import/byte-source.h"

/* Raise it for any change that an earlier release would misread, and migrate the older ones. */
#define EB_DOCUMENT_FORMAT 2
#define EB_DOCUMENT_EXTENSION "emboot"

#define EB_MAX_STEP_CONTROLS 2

/* The texts of a step, of which any may be empty. All but the highlight are as in caption.h. */
typedef enum {
    EB_STEP_TEXT,
    EB_STEP_TASK,      /* something to try */
    EB_STEP_QUESTION,  /* to ask before anything else of the step is shown */
    EB_STEP_NUMBERS,   /* a line in the place of the page's answer */
    EB_STEP_HIGHLIGHT, /* part of the name of a mark */
    EB_STEP_N_TEXTS
} EbStepText;

/* What a step adds to a state of the window. */
typedef struct {
    const char *texts[EB_STEP_N_TEXTS];
    const char *controls[EB_MAX_STEP_CONTROLS + 1]; /* names of its page's options, then NULL */
} EbStepScript;

/* Immutable and reference-counted. It owns the texts of its script, and none is NULL. */
typedef struct {
    EbStepScript script;
    EbWorkspace *workspace;
} EbStep;

/* The names of a step's texts in a file. */
extern const char *const eb_step_text_names[EB_STEP_N_TEXTS];

typedef struct {
    char *title; /* may be empty, like `notes` */
    char *notes;
    EbWorkspace *workspace;
    GPtrArray *steps; /* of EbStep * */
    guint step;       /* the one whose text is on show, from 0 */
} EbDocument;

/* Both take references and copies. */
EbStep *eb_step_new(const EbStepScript *script, const EbWorkspace *workspace);

/* With the title, the notes and the steps of `model`, which may be NULL. */
EbDocument *eb_document_new(const EbWorkspace *workspace, const EbDocument *model);
EbDocument *eb_document_ref(const EbDocument *document);
void eb_document_unref(EbDocument *document);

static inline const EbStep *eb_document_step(const EbDocument *document, guint index)
{
    return document->steps->pdata[index];
}

/* A title, notes or a step's text as it is shown: translated, if it is that of a shipped lesson.
 * Borrowed. */
const char *eb_document_words(const char *text);

static inline const char *eb_step_words(const EbStep *step, EbStepText text)
{
    return eb_document_words(step->script.texts[text]);
}

/* Borrowed. */
static inline const EbPageState *eb_step_page(const EbStep *step)
{
    return eb_workspace_find_page(step->workspace, step->workspace->page);
}

/* These block. A source is taken for a document by its first bytes, or by its extension. */
gboolean eb_document_recognise(EbSource *source, GCancellable *cancellable);
EbDocument *eb_document_read(EbSource *source, GCancellable *cancellable, GError **error);
GBytes *eb_document_encode(const EbDocument *document, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbDocument, eb_document_unref)
