/* A paragraph with typeset mathematics among its words. A screen reader gets each formula's plain
 * reading in its place. */
#pragma once

#include "core/document/caption.h"

#include <gtk/gtk.h>

#define EB_TYPE_CAPTION_LABEL (eb_caption_label_get_type())
G_DECLARE_FINAL_TYPE(EbCaptionLabel, eb_caption_label, EB, CAPTION_LABEL, GtkWidget)

/* The caption and the moment are as in caption.h. `lead` is a word in bold to begin with, or NULL.
 * An empty caption hides the label. */
void eb_caption_label_show(EbCaptionLabel *self, const char *lead, const char *caption,
                           const EbMoment *moment);
