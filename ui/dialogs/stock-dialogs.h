/* The dialogs that libadwaita supplies whole. It replaces their classes after 1.2, so only this
 * module names them. Each is a modal window over `parent`, and frees itself. */
#pragma once

#include <gtk/gtk.h>

/* It offers to cancel, to discard, and the suggested answer. */
typedef struct {
    const char *heading;
    const char *body;
    const char *suggested; /* the name of that answer */
    const char *label;     /* of its button */
} EbDiscardQuestion;

/* `answer` is "cancel", "discard" or the suggested one. It may destroy `parent`. */
typedef void (*EbAnsweredFunc)(GtkWindow *parent, const char *answer);

void eb_ask_before_discarding(GtkWindow *parent, const EbDiscardQuestion *question,
                              EbAnsweredFunc answered);

/* `parent` may be NULL. */
void eb_show_about(GtkWindow *parent);
