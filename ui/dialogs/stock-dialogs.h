/* The dialogs that libadwaita supplies whole. It replaces their classes after 1.2, so only this
 * module names them. Each is a modal window over `parent`, and frees itself. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *name;
    const char *label; /* of its button */
} EbReply;

/* It offers to cancel, and two replies. */
typedef struct {
    const char *heading;
    const char *body;
    EbReply suggested;
    EbReply other;
    gboolean is_other_harmless; /* rather than one that destroys something */
} EbQuestion;

/* `answer` is "cancel" or the name of a reply. It may destroy `parent`. */
typedef void (*EbAnsweredFunc)(GtkWindow *parent, const char *answer);

void eb_ask(GtkWindow *parent, const EbQuestion *question, EbAnsweredFunc answered);

/* `parent` may be NULL. */
void eb_show_about(GtkWindow *parent);
