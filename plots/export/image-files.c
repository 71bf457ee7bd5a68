#include "plots/export/image-files.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "plots/export/saved-overrides.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* The images in turn: plot by plot, and within each step by step. */
typedef struct {
    const EbMoment *moment;
    const EbExport *export;
    const EbDestination *destination;
    guint n_steps;
    guint n_images;
} Series;

const EbPlot *eb_moment_nth_plot(const EbMoment *moment, guint index)
{
    const EbPlot *plot = NULL;
    for (guint i = 0; (plot = eb_plot_nth(moment->record->analysis, i)) != NULL; i++)
        if (eb_plot_applies(plot, moment->options) && (plot->needs & ~moment->record->needs) == 0 &&
            index-- == 0)
            break;
    return plot;
}

static EbExport export_of(const Series *series, guint image)
{
    EbExport export = *series->export;
    if (export.has_every_plot) {
        export.plot = eb_moment_nth_plot(series->moment, image / series->n_steps);
        export.overrides = export.plot != NULL
                               ? eb_saved_overrides(export.figures, export.plot->name)
                               : (EbOverrides){0};
    }
    return export;
}

static EbMoment *moment_of(const Series *series, guint image, GError **error)
{
    GCancellable *cancellable = series->destination->cancellable;
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (!series->export->has_every_step)
        return eb_moment_ref(series->moment);

    EbMoment *frame = eb_moment_new(series->moment->record, series->moment->options,
                                    image % series->n_steps, cancellable, error);
    if (frame != NULL)
        eb_moment_take_ghosts(frame, series->moment);
    return frame;
}

static GFile *file_of(const Series *series, guint image)
{
    g_autofree char *uri = g_file_get_uri(series->destination->file);
    const char *dot = strrchr(uri, '.');
    g_autoptr(GString) name = g_string_new_len(uri, dot - uri);
    const EbPlot *plot = export_of(series, image).plot;
    if (series->export->has_every_plot && plot != NULL)
        g_string_append_printf(name, "-%s", plot->name);
    if (series->export->has_every_step)
        g_string_append_printf(name, "-%03u", image % series->n_steps);
    return g_file_new_for_uri(g_string_append(name, dot)->str);
}

static gboolean check_file(const EbDestination *destination, GFile *file, GError **error)
{
    g_autofree char *label = eb_file_label(file);
    if (destination->is_guarded && !g_file_equal(file, destination->file) &&
        g_file_query_exists(file, NULL))
        return eb_fail(error, EB_ERROR_EXISTS, _("“%s” exists already."), label);
    return destination->source == NULL || eb_file_check_differs(file, destination->source, error);
}

static gboolean write_image(const Series *series, guint image, EbImageFormat format, GError **error)
{
    const EbExport export = export_of(series, image);
    g_autoptr(GFile) file = file_of(series, image);
    g_autoptr(EbMoment) moment = moment_of(series, image, error);
    g_autoptr(GBytes) bytes =
        moment != NULL ? eb_export_encode(moment, &export, format, error) : NULL;
    return bytes != NULL && eb_file_write(file, bytes, error);
}

/* No file is written unless all may be. */
static gboolean write_images(const Series *series, EbImageFormat format, GError **error)
{
    for (guint image = 0; image < series->n_images; image++) {
        g_autoptr(GFile) file = file_of(series, image);
        if (!check_file(series->destination, file, error))
            return FALSE;
    }
    for (guint image = 0; image < series->n_images; image++)
        if (!write_image(series, image, format, error))
            return FALSE;
    return TRUE;
}

static gboolean write_booklet(const Series *series, GError **error)
{
    g_autoptr(EbPdfWriter) pdf = eb_pdf_writer_new(series->export);
    if (!check_file(series->destination, series->destination->file, error))
        return FALSE;

    for (guint image = 0; image < series->n_images; image++) {
        const EbExport export = export_of(series, image);
        g_autoptr(EbMoment) moment = moment_of(series, image, error);
        if (moment == NULL)
            return FALSE;
        eb_pdf_writer_add(pdf, moment, &export);
    }
    g_autoptr(GBytes) bytes = eb_pdf_writer_finish(pdf, error);
    return bytes != NULL && eb_file_write(series->destination->file, bytes, error);
}

gboolean eb_export_save(const EbMoment *moment, const EbExport *export,
                        const EbDestination *destination, GError **error)
{
    g_autofree char *name = eb_file_label(destination->file);
    const guint n_steps = export->has_every_step ? (guint)ceil(moment->position) + 1 : 1;
    EbImageFormat format = EB_IMAGE_PNG;
    guint n_plots = 1;
    while (export->has_every_plot && eb_moment_nth_plot(moment, n_plots) != NULL)
        n_plots++;

    const Series series = {moment, export, destination, n_steps, n_plots * n_steps};
    if (!eb_image_format_of(name, &format, error) ||
        !eb_export_check_size(export->width, export->height, error))
        return FALSE;
    if (series.n_images > EB_MAX_IMAGES)
        return eb_fail(
            error, EB_ERROR_LIMIT,
            _("That would be %s images, past the limit of %s. Export up to an earlier step."),
            eb_format_count(series.n_images).text, eb_format_count(EB_MAX_IMAGES).text);
    return format == EB_IMAGE_PDF ? write_booklet(&series, error)
                                  : write_images(&series, format, error);
}
