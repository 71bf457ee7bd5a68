/* Exports a moment's plots, with a preview. It is kept between exports, and so are its settings.
 *
 * Signal: "saved" (const char *name). */
#pragma once

#include "plots/export.h"

#include <adwaita.h>

#define EB_TYPE_EXPORT_DIALOG (eb_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(EbExportDialog, eb_export_dialog, EB, EXPORT_DIALOG, AdwWindow)

/* It is destroyed with `parent`. */
EbExportDialog *eb_export_dialog_new(GtkWindow *parent);

/* Takes references. `plot` is the one to offer first, or NULL for the whole of `sheet`. `source` is
 * the file of the data, which it will not overwrite; or NULL. */
void eb_export_dialog_present(EbExportDialog *self, const EbMoment *moment, EbSheet sheet,
                              const EbPlot *plot, GFile *source);

/* What choosing a file does. A name without an extension gets that of the chosen format. */
void eb_export_dialog_save(EbExportDialog *self, GFile *file);
