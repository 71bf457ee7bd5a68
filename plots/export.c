#include "plots/export.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "plots/render.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static const double points_per_pixel = 0.75;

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
    return fmin(sqrt(width * height), 1.4 * fmin(width, height));
}

EbLayout *eb_export_layout(const EbMoment *moment, const EbExport *export)
{
    const double scale = choose_scale(export);
    EbLayout *layout = eb_layout_new(export->theme, export->width / scale, export->height / scale);
    if (export->plot != NULL)
        eb_layout_plot(layout, moment, export->plot, export->has_heading);
    else
        eb_layout_sheet(layout, moment, &export->sheet, export->has_heading);
    return layout;
}

static cairo_status_t collect(void *closure, const unsigned char *data, unsigned int length)
{
    g_string_append_len(closure, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t encode_png(const EbLayout *layout, double scale, GString *out)
{
    g_autoptr(cairo_surface_t) image = eb_render_image(layout, scale, EB_RENDER_TEXT);
    return cairo_surface_write_to_png_stream(image, collect, out);
}

static cairo_status_t draw_vectors(cairo_surface_t *surface, const EbLayout *layout, double scale,
                                   EbRenderFlags flags)
{
    g_autoptr(cairo_t) cr = cairo_create(surface);
    cairo_scale(cr, scale, scale);
    eb_render(cr, layout, flags);

    const cairo_status_t status = cairo_status(cr);
    cairo_surface_finish(surface);
    return status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(surface);
}

static cairo_status_t encode_pdf(const EbLayout *layout, double scale, GString *out)
{
    scale *= points_per_pixel;
    g_autoptr(cairo_surface_t) surface = cairo_pdf_surface_create_for_stream(
        collect, out, layout->width * scale, layout->height * scale);
    return draw_vectors(surface, layout, scale, EB_RENDER_TEXT);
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
static cairo_status_t encode_svg(const EbLayout *layout, double scale, GString *out)
{
    g_autoptr(cairo_surface_t) surface = cairo_svg_surface_create_for_stream(
        collect, out, round(layout->width * scale), round(layout->height * scale));
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    const cairo_status_t status = draw_vectors(surface, layout, scale, 0);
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

GBytes *eb_export_encode(const EbMoment *moment, const EbExport *export, EbImageFormat format,
                         GError **error)
{
    static cairo_status_t (*const encoders[EB_N_IMAGE_FORMATS])(const EbLayout *, double,
                                                                GString *) = {
        [EB_IMAGE_PNG] = encode_png,
        [EB_IMAGE_SVG] = encode_svg,
        [EB_IMAGE_PDF] = encode_pdf,
    };
    g_return_val_if_fail(format < EB_N_IMAGE_FORMATS, NULL);
    if (!eb_export_check_size(export->width, export->height, error))
        return NULL;

    g_autoptr(EbLayout) layout = eb_export_layout(moment, export);
    g_autoptr(GString) out = g_string_new(NULL);
    const cairo_status_t status = encoders[format](layout, export->width / layout->width, out);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_string_free_to_bytes(g_steal_pointer(&out));

    eb_fail(error, EB_ERROR_OUTPUT, _("Cannot draw the image: %s."),
            cairo_status_to_string(status));
    return NULL;
}

gboolean eb_export_save(const EbMoment *moment, const EbExport *export, GFile *file, GError **error)
{
    g_autofree char *name = eb_file_label(file);
    EbImageFormat format = EB_IMAGE_PNG;
    if (!eb_image_format_of(name, &format, error))
        return FALSE;

    g_autoptr(GBytes) bytes = eb_export_encode(moment, export, format, error);
    return bytes != NULL && eb_file_write(file, bytes, error);
}
