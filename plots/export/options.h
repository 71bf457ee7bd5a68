/* The options of an export, for the dialog and the command line alike. */
#pragma once

#include "plots/export/image-encoder.h"

typedef enum {
    EB_EXPORT_PRESET,
    EB_EXPORT_SIZE,
    EB_EXPORT_DPI,
    EB_EXPORT_TEXT,
    EB_EXPORT_THEME,
    EB_EXPORT_FRAMES,
    EB_EXPORT_HEADING,
    EB_EXPORT_TITLE,
    EB_EXPORT_X_LABEL,
    EB_EXPORT_Y_LABEL,
    EB_EXPORT_X_RANGE,
    EB_EXPORT_Y_RANGE,
    EB_EXPORT_N_OPTIONS
} EbExportOption;

extern const EbOptionTable eb_export_options;

/* Fills in all but the plots. `export` then borrows from `options`. */
gboolean eb_export_options_apply(const EbOptions *options, EbExport *export, GError **error);

/* Keeps the preset and what it stands for in agreement, after one of them has changed. */
void eb_export_options_adapt(EbOptions *options, guint changed);
