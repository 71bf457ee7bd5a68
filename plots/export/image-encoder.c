#include "plots/export/image-encoder.h"

#include "core/base/error.h"
#include "core/run/report-output.h"
#include "plots/engine/highlight.h"
#include "plots/engine/render.h"
#include "plots/export/saved-overrides.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>
#include <zlib.h>

static const double most_caveats_share = 0.3;
static const double note_margin = 12;
static const double screen_dpi = 96;
static const double points_per_inch = 72;
static const double inches_per_metre = 1 / 0.0254;

struct EbPdfWriter {
    cairo_surface_t *surface;
    cairo_t *cr;
    GString *out;
};

const char *eb_image_format_extension(EbImageFormat format)
{
    static const char *const extensions[EB_N_IMAGE_FORMATS] = {"png", "svg", "pdf"};
    return extensions[format];
}

gboolean eb_image_format_of(const char *name, EbImageFormat *format, GError **error)
{
    const char *dot = strrchr(name, '.');
    for (*format = 0; dot != NULL && *format < EB_N_IMAGE_FORMATS; (*format)++)
        if (g_ascii_strcasecmp(dot + 1, eb_image_format_extension(*format)) == 0)
            return TRUE;
    return eb_fail(error, EB_ERROR_USAGE,
                   _("Cannot tell the format of “%s”. End the name with .png, .svg or .pdf."),
                   name);
}

gboolean eb_export_check_size(guint64 width, guint64 height, GError **error)
{
    return (MIN(width, height) >= EB_MIN_IMAGE_SIDE && MAX(width, height) <= EB_MAX_IMAGE_SIDE) ||
           eb_fail(error, EB_ERROR_USAGE, _("Each side of an image must be from %s to %s pixels."),
                   eb_format_count(EB_MIN_IMAGE_SIDE).text,
                   eb_format_count(EB_MAX_IMAGE_SIDE).text);
}

/* A larger image is the same figure with more pixels, not one with smaller text. */
static double choose_scale(const EbExport *export)
{
    const double width = export->width / (export->plot != NULL ? 680.0 : 1120.0);
    const double height = export->height / (export->plot != NULL ? 425.0 : 700.0);
    return fmin(sqrt(width * height), 1.4 * fmin(width, height)) *
           (export->text_scale > 0 ? export->text_scale : 1);
}

static double caveats_height(const EbMoment *moment, const EbExport *export, double width)
{
    if (export->plot == NULL)
        return eb_page_caveats_height(moment, width);
    return export->omits_warnings ? 0 : eb_plot_caveats_height(moment, width);
}

/* No warning is ever cut. Where they would crowd out the plots, everything is set smaller. */
static double make_room_for_caveats(const EbMoment *moment, const EbExport *export, double scale)
{
    while (scale * caveats_height(moment, export, export->width / scale) >
           most_caveats_share * export->height)
        scale *= 0.97;
    return scale;
}

/* It leaves a strip of `foot` empty. */
static EbLayout *lay_out(const EbMoment *moment, const EbExport *export, double foot)
{
    const double scale = make_room_for_caveats(moment, export, choose_scale(export));
    const char *title = export->overrides.title;
    const char *heading = title != NULL && *title != '\0' ? title : moment->report->headline;
    EbLayout *layout =
        eb_layout_new(export->theme, export->width / scale, export->height / scale - foot);
    EbOverrides each[EB_MAX_PAGE_PLOTS] = {{NULL}};
    EbOverrides own = export->overrides;
    own.is_frame = export->has_every_step;
    for (guint i = 0; i < export->arrangement.n_plots; i++)
        each[i] = eb_saved_overrides(export->figures, export->arrangement.plots[i]->name);
    if (export->plot == NULL)
        eb_layout_page(layout, moment, &export->arrangement, export->has_heading ? heading : NULL,
                       each);
    else if (export->omits_warnings)
        eb_layout_plot(layout, moment, export->plot, export->has_heading, &own);
    else
        eb_layout_plot_with_caveats(layout, moment, export->plot, export->has_heading, &own);
    eb_layout_highlight(layout, export->highlight);
    layout->height += foot;
    return layout;
}

static gboolean says(const EbLayout *layout, const char *words)
{
    for (guint i = 0; i < layout->texts->len; i++)
        if (strstr(g_array_index(layout->texts, EbText, i).text, words) != NULL)
            return TRUE;
    return FALSE;
}

/* Frames are a series, and a report says it once for all its plots. */
static gboolean owes_note(const EbLayout *layout, const EbMoment *moment, const EbExport *export)
{
    if (export->has_every_step || export->omits_warnings)
        return FALSE;
    return moment->record->state == EB_RECORD_RUNNING ||
           (eb_moment_is_partial(moment) && (export->plot == NULL || !export->plot->is_still) &&
            !says(layout, moment->caption));
}

/* A stopped run has a warning, and a heading mostly tells how far a paused one has come. */
EbLayout *eb_export_layout(const EbMoment *moment, const EbExport *export)
{
    g_autoptr(EbLayout) plain = lay_out(moment, export, 0);
    if (!owes_note(plain, moment, export))
        return g_steal_pointer(&plain);

    g_autofree char *note = eb_write_partial_note(moment);
    g_auto(GStrv) lines = eb_text_wrap(note, EB_FONT_SMALL, plain->width - 2 * note_margin, 3);
    const double foot = g_strv_length(lines) * eb_font_line_height(EB_FONT_SMALL) + 5;
    EbLayout *layout = lay_out(moment, export, foot);
    eb_layout_place_lines(layout, lines, EB_FONT_SMALL, layout->theme->muted, EB_ALIGN_LEFT,
                          note_margin, layout->height - foot);
    return layout;
}

static cairo_status_t collect(void *closure, const unsigned char *data, unsigned int length)
{
    g_string_append_len(closure, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static double dpi_of(const EbExport *export)
{
    return export->dpi > 0 ? export->dpi : screen_dpi;
}

static EbRenderFlags ground_of(const EbExport *export)
{
    return export->is_transparent ? EB_RENDER_TRANSPARENT : 0;
}

/* Cairo cannot write a PNG's resolution, so its chunk is put in after the header. */
static void state_resolution(GString *png, double dpi)
{
    const gssize header_end = 33;
    const guint32 per_metre = GUINT32_TO_BE((guint32)lround(dpi * inches_per_metre));
    guint8 chunk[21] = {0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1};
    memcpy(chunk + 8, &per_metre, sizeof per_metre);
    memcpy(chunk + 12, &per_metre, sizeof per_metre);

    const guint32 check = GUINT32_TO_BE((guint32)crc32(0, chunk + 4, 13));
    memcpy(chunk + 17, &check, sizeof check);
    g_string_insert_len(png, header_end, (const char *)chunk, sizeof chunk);
}

static cairo_status_t encode_png(const EbLayout *layout, const EbExport *export, GString *out)
{
    g_autoptr(cairo_surface_t) image =
        eb_render_image(layout, export->width / layout->width, EB_RENDER_TEXT | ground_of(export));
    const cairo_status_t status = cairo_surface_write_to_png_stream(image, collect, out);
    if (status == CAIRO_STATUS_SUCCESS)
        state_resolution(out, dpi_of(export));
    return status;
}

static cairo_status_t finish_vectors(cairo_t *cr)
{
    const cairo_status_t status = cairo_status(cr);
    cairo_surface_finish(cairo_get_target(cr));
    return status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(cairo_get_target(cr));
}

/* Takes `out`. */
static GBytes *deliver(GString *out, cairo_status_t status, GError **error)
{
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(out);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_steal_pointer(&bytes);
    eb_fail(error, EB_ERROR_OUTPUT, _("Cannot draw the image: %s."),
            cairo_status_to_string(status));
    return NULL;
}

EbPdfWriter *eb_pdf_writer_new(const EbExport *export)
{
    const double points = points_per_inch / dpi_of(export);
    EbPdfWriter *pdf = g_new(EbPdfWriter, 1);
    pdf->out = g_string_new(NULL);
    pdf->surface = cairo_pdf_surface_create_for_stream(collect, pdf->out, export->width * points,
                                                       export->height * points);
    pdf->cr = cairo_create(pdf->surface);
    return pdf;
}

void eb_pdf_writer_add(EbPdfWriter *pdf, const EbMoment *moment, const EbExport *export)
{
    g_autoptr(EbLayout) layout = eb_export_layout(moment, export);
    const double scale = export->width / layout->width * points_per_inch / dpi_of(export);
    cairo_identity_matrix(pdf->cr);
    cairo_scale(pdf->cr, scale, scale);
    eb_render(pdf->cr, layout, EB_RENDER_TEXT | ground_of(export));
    cairo_show_page(pdf->cr);
}

GBytes *eb_pdf_writer_finish(EbPdfWriter *pdf, GError **error)
{
    const cairo_status_t status = finish_vectors(pdf->cr);
    return deliver(g_steal_pointer(&pdf->out), status, error);
}

/* An unfinished surface writes as it goes, so its text is freed last. */
void eb_pdf_writer_free(EbPdfWriter *pdf)
{
    cairo_destroy(pdf->cr);
    cairo_surface_destroy(pdf->surface);
    if (pdf->out != NULL)
        g_string_free(pdf->out, TRUE);
    g_free(pdf);
}

static void append_svg_text(GString *out, const EbText *text, double scale)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    const double x = text->box.x + text->box.width * text->align / 2;
    const double y = text->box.y + eb_font_baseline(text->font);
    g_autofree char *printable = g_strdup(text->text);
    for (char *at = printable; *at != '\0'; at++)
        *at = g_ascii_iscntrl(*at) ? (char)' ' : *at; /* XML has no way to write most of them */
    g_autofree char *escaped = g_markup_escape_text(printable, -1);

    g_string_append_printf(
        out,
        "<text x=\"%s\" y=\"%s\" font-size=\"%s\"%s text-anchor=\"%s\" fill=\"%s\">%s</text>\n",
        eb_format_digits(x * scale, 6).text, eb_format_digits(y * scale, 6).text,
        eb_format_digits(eb_font_size(text->font) * scale, 4).text,
        eb_font_is_bold(text->font) ? " font-weight=\"bold\"" : "", anchors[text->align],
        eb_colour_text(text->colour).text, escaped);
}

/* Cairo would turn text into outlines. It draws the shapes, and the text is added as text. */
static cairo_status_t encode_svg(const EbLayout *layout, const EbExport *export, GString *out)
{
    const double scale = export->width / layout->width * screen_dpi / dpi_of(export);
    g_autoptr(cairo_surface_t) surface = cairo_svg_surface_create_for_stream(
        collect, out, round(layout->width * scale), round(layout->height * scale));
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    g_autoptr(cairo_t) cr = cairo_create(surface);
    cairo_scale(cr, scale, scale);
    eb_render(cr, layout, ground_of(export));

    const cairo_status_t status = finish_vectors(cr);
    const char *end = g_strrstr(out->str, "</svg>");
    if (status != CAIRO_STATUS_SUCCESS || end == NULL)
        return status != CAIRO_STATUS_SUCCESS ? status : CAIRO_STATUS_WRITE_ERROR;

    g_string_truncate(out, (gsize)(end - out->str));
    g_string_append(out, "<g font-family=\"" EB_FONT_FAMILIES "\">\n");
    for (guint i = 0; i < layout->texts->len; i++)
        append_svg_text(out, &g_array_index(layout->texts, EbText, i), scale);
    g_string_append(out, "</g>\n</svg>\n");
    return status;
}

GBytes *eb_export_encode_layout(const EbLayout *layout, const EbExport *export,
                                EbImageFormat format, GError **error)
{
    g_return_val_if_fail(format != EB_IMAGE_PDF, NULL);

    GString *out = g_string_new(NULL);
    const cairo_status_t status =
        (format == EB_IMAGE_PNG ? encode_png : encode_svg)(layout, export, out);
    return deliver(out, status, error);
}

GBytes *eb_export_encode(const EbMoment *moment, const EbExport *export, EbImageFormat format,
                         GError **error)
{
    if (!eb_export_check_size(export->width, export->height, error))
        return NULL;
    if (format == EB_IMAGE_PDF) {
        g_autoptr(EbPdfWriter) pdf = eb_pdf_writer_new(export);
        eb_pdf_writer_add(pdf, moment, export);
        return eb_pdf_writer_finish(pdf, error);
    }

    g_autoptr(EbLayout) layout = eb_export_layout(moment, export);
    return eb_export_encode_layout(layout, export, format, error);
}
