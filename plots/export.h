/* A moment's plots as the bytes of an image file. It takes time, so the window does it on a worker.
 */
#pragma once

#include "plots/sheet.h"

typedef enum {
    EB_IMAGE_PNG,
    EB_IMAGE_SVG,
    EB_IMAGE_PDF,
    EB_N_IMAGE_FORMATS
} EbImageFormat;

#define EB_USUAL_EXPORT_WIDTH 1600
#define EB_USUAL_EXPORT_HEIGHT 1000

typedef struct {
    const EbPlot *plot; /* or NULL for the whole of `sheet` */
    EbSheet sheet;
    guint width; /* in pixels; text and lines grow with the size */
    guint height;
    const EbTheme *theme;
    gboolean has_heading;
} EbExport;

/* Without the dot. */
const char *eb_image_format_extension(EbImageFormat format);

/* By the extension of a file's name. */
gboolean eb_image_format_of(const char *name, EbImageFormat *format, GError **error);

gboolean eb_export_check_size(guint64 width, guint64 height, GError **error);

/* What the export would draw. The image has `width` / layout->width pixels to the layout's unit. */
EbLayout *eb_export_layout(const EbMoment *moment, const EbExport *export);

GBytes *eb_export_encode(const EbMoment *moment, const EbExport *export, EbImageFormat format,
                         GError **error);

/* In the format that the file's name asks for. A failure leaves an old file whole. */
gboolean eb_export_save(const EbMoment *moment, const EbExport *export, GFile *file,
                        GError **error);
