/* A moment's plots as the bytes of an image file. It takes time, so the window does it on a worker.
 */
#pragma once

#include "plots/figures/moment-layout.h"

typedef enum {
    EB_IMAGE_PNG,
    EB_IMAGE_SVG,
    EB_IMAGE_PDF,
    EB_N_IMAGE_FORMATS
} EbImageFormat;

/* It borrows everything. The members after `has_heading` may be left at 0. */
typedef struct {
    const EbPlot *plot; /* or NULL for the whole of `sheet` */
    EbSheet sheet;
    guint width; /* in pixels; text and lines grow with the size */
    guint height;
    const EbTheme *theme;
    gboolean has_heading;

    gboolean is_transparent;
    double dpi;
    double text_scale;
    EbFraming framing; /* a whole sheet takes only its title */

    /* Only for eb_export_save(). */
    gboolean has_every_plot;
    gboolean has_every_step;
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

/* A PDF that is made page by page. */
typedef struct EbBooklet EbBooklet;

EbBooklet *eb_booklet_new(const EbExport *export);
void eb_booklet_add(EbBooklet *booklet, const EbMoment *moment, const EbExport *export);
GBytes *eb_booklet_finish(EbBooklet *booklet, GError **error);
void eb_booklet_free(EbBooklet *booklet);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbBooklet, eb_booklet_free)
