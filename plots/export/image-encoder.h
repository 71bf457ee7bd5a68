/* A moment's plots as the bytes of an image file. It takes time, so the window does it on a worker.
 */
#pragma once

#include "core/document/figure-settings.h"
#include "plots/figures/page-layout.h"

typedef enum {
    EB_IMAGE_PNG,
    EB_IMAGE_SVG,
    EB_IMAGE_PDF,
    EB_N_IMAGE_FORMATS
} EbImageFormat;

/* It borrows everything. The members after `has_heading` may be left at 0. */
typedef struct {
    const EbPlot *plot; /* or NULL for the whole of `arrangement` */
    EbArrangement arrangement;
    guint width; /* in pixels; text and lines grow with the size */
    guint height;
    const EbTheme *theme;
    gboolean has_heading;

    gboolean is_transparent;
    double dpi;
    double text_scale;
    EbOverrides overrides;           /* a whole page takes only its title */
    gboolean omits_warnings;         /* from a plot in a document that has them itself */
    const char *highlight;           /* as in highlight.h */
    const EbFigureSettings *figures; /* for the plots of a page, and for every plot in turn */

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

/* The same as PNG or SVG, from what eb_export_layout() gave for an `export` of a permitted size. */
GBytes *eb_export_encode_layout(const EbLayout *layout, const EbExport *export,
                                EbImageFormat format, GError **error);

/* A PDF that is made page by page. */
typedef struct EbPdfWriter EbPdfWriter;

EbPdfWriter *eb_pdf_writer_new(const EbExport *export);
void eb_pdf_writer_add(EbPdfWriter *pdf, const EbMoment *moment, const EbExport *export);
GBytes *eb_pdf_writer_finish(EbPdfWriter *pdf, GError **error);
void eb_pdf_writer_free(EbPdfWriter *pdf);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbPdfWriter, eb_pdf_writer_free)
