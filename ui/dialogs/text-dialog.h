/* Asks for a line and a paragraph: a document's title and notes, or a step's text and task. */
#pragma once

#include <gtk/gtk.h>

/* It borrows everything. */
typedef struct {
    const char *line;
    const char *paragraph;
    GtkWidget *more; /* further fields, which the dialog takes; or NULL */
} EbTexts;

/* Translated. */
typedef struct {
    const char *heading;
    const char *line_label;
    const char *paragraph_label;
    gboolean has_line_first;
    /* Called only if the user accepts while `parent` is still open. */
    void (*accepted)(GtkWindow *parent, const EbTexts *words);
} EbTextForm;

void eb_ask_for_texts(GtkWindow *parent, const EbTextForm *form, const EbTexts *words);
