/* What an .emboot file holds: a workspace, notes, and for a lesson its steps. docs/documents.md
 * gives the format. Its maker fills it in before sharing it; from then on it is immutable.
 * Reference-counted. */
#pragma once

#include "core/document/workspace.h"
#include "core/import/byte-source.h"

/* Raise it for any change that an earlier release would misread, and migrate the older ones. */
#define EB_DOCUMENT_FORMAT 2
#define EB_DOCUMENT_EXTENSION "emboot"

/* Immutable and reference-counted. */
typedef struct {
    char *text;
    char *task; /* something to try; may be empty */
    EbWorkspace *workspace;
} EbStep;

typedef struct {
    char *title; /* may be empty, like `notes` */
    char *notes;
    EbWorkspace *workspace;
    GPtrArray *steps; /* of EbStep * */
    guint step;       /* the one whose text is on show, from 0 */
} EbDocument;

/* Both take references and copies. */
EbStep *eb_step_new(const char *text, const char *task, const EbWorkspace *workspace);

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

/* These block. A source is taken for a document by its first bytes, or by its extension. */
gboolean eb_document_recognise(EbSource *source, GCancellable *cancellable);
EbDocument *eb_document_read(EbSource *source, GCancellable *cancellable, GError **error);
GBytes *eb_document_encode(const EbDocument *document, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbDocument, eb_document_unref)
