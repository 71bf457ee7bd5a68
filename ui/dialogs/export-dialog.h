/* Exports a moment's plots, with a preview. It is kept between exports, and so are its settings.
 *
 * Signals: "saved" (const char *name), "copied", and "retitled", when the user has changed what
 * eb_export_dialog_figures() gives. */
#pragma once

#include "plots/export/image-encoder.h"

#include <adwaita.h>

#define EB_TYPE_EXPORT_DIALOG (eb_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(EbExportDialog, eb_export_dialog, EB, EXPORT_DIALOG, AdwWindow)

/* It is destroyed with `parent`. */
EbExportDialog *eb_export_dialog_new(GtkWindow *parent);

/* Takes references. Of `first`, it takes the arrangement, the figures, the plot to offer first and
 * its zoom. `source` is the file of the data, which it will not overwrite; or NULL. */
void eb_export_dialog_load(EbExportDialog *self, const EbMoment *moment, const EbExport *first,
                           GFile *source);
void eb_export_dialog_present(EbExportDialog *self);

/* The titles, labels and ranges as they now stand; borrowed. */
const EbFigureSettings *eb_export_dialog_figures(EbExportDialog *self);

/* Puts the image on the clipboard, without being shown. */
void eb_export_dialog_copy(EbExportDialog *self);

/* What choosing a file does. A name without an extension gets that of the chosen format. */
void eb_export_dialog_save(EbExportDialog *self, GFile *file);
