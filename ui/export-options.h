/* The options of the export dialog. */
#pragma once

#include "plots/export.h"

extern const EbOptionTable eb_export_options;

EbImageFormat eb_export_options_format(const EbOptions *options);

/* Fills in the size, the theme and the heading. */
void eb_export_options_apply(const EbOptions *options, EbExport *export);

/* Keeps the named size and the two sides in agreement, after one of them has changed. */
void eb_export_options_adapt(EbOptions *options, guint changed);
