#include "ui/export-options.h"

#include "core/base/limits.h"

#include <glib/gi18n.h>

typedef enum {
    FORMAT,
    SIZE,
    WIDTH,
    HEIGHT,
    THEME,
    HEADING,
    N_OPTIONS
} Option;

static const EbChoice formats[] = {
    [EB_IMAGE_PNG] = {"png", N_("PNG")},
    [EB_IMAGE_SVG] = {"svg", N_("SVG")},
    [EB_IMAGE_PDF] = {"pdf", N_("PDF")},
    {NULL},
};

static const EbChoice sizes[] = {
    {"figure", N_("Figure")}, {"wide", N_("Slide, 16:9")}, {"slide", N_("Slide, 4:3")},
    {"square", N_("Square")}, {"custom", N_("Custom")},    {NULL},
};

static const struct {
    guint width;
    guint height;
} sides[] = {
    {EB_USUAL_EXPORT_WIDTH, EB_USUAL_EXPORT_HEIGHT}, {1920, 1080}, {1600, 1200}, {1200, 1200}};

static const EbChoice themes[] = {
    {"light", N_("Dark on white")}, {"dark", N_("Light on dark")}, {NULL}};
static const EbChoice headings[] = {{"yes", N_("Shown")}, {"no", N_("Left out")}, {NULL}};

static const EbOption declarations[N_OPTIONS] = {
    [FORMAT] = {"format", N_("Format"),
                N_("PNG is made of pixels; SVG and PDF stay sharp at any size."),
                .type = EB_OPTION_CHOICE, .fallback = "png", .choices = formats},
    [SIZE] = {"size", N_("Size"), N_("A common shape for the image."), .type = EB_OPTION_CHOICE,
              .fallback = "figure", .choices = sizes},
    [WIDTH] = {"width", N_("Width"), N_("In pixels; text and lines grow with the image."),
               .type = EB_OPTION_INTEGER, .fallback = G_STRINGIFY(EB_USUAL_EXPORT_WIDTH),
               .low = EB_MIN_IMAGE_SIDE, .high = EB_MAX_IMAGE_SIDE, .step = 100},
    [HEIGHT] = {"height", N_("Height"), N_("In pixels; text and lines grow with the image."),
                .type = EB_OPTION_INTEGER, .fallback = G_STRINGIFY(EB_USUAL_EXPORT_HEIGHT),
                .low = EB_MIN_IMAGE_SIDE, .high = EB_MAX_IMAGE_SIDE, .step = 100},
    [THEME] = {"theme", N_("Colours"),
               N_("The colours of the image, whatever those of the window."),
               .type = EB_OPTION_CHOICE, .fallback = "light", .choices = themes},
    [HEADING] = {"heading", N_("Heading"), N_("Leave it out where the figure gets a caption."),
                 .type = EB_OPTION_CHOICE, .fallback = "yes", .choices = headings},
};

const EbOptionTable eb_export_options = {declarations, N_OPTIONS};

EbImageFormat eb_export_options_format(const EbOptions *options)
{
    return eb_options_choice(options, FORMAT);
}

void eb_export_options_apply(const EbOptions *options, EbExport *export)
{
    export->width = (guint)eb_options_integer(options, WIDTH);
    export->height = (guint)eb_options_integer(options, HEIGHT);
    export->theme = eb_options_choice(options, THEME) == 0 ? &eb_theme_light : &eb_theme_dark;
    export->has_heading = eb_options_choice(options, HEADING) == 0;
}

void eb_export_options_adapt(EbOptions *options, guint changed)
{
    const guint size = eb_options_choice(options, SIZE);
    if (changed == WIDTH || changed == HEIGHT)
        eb_options_set(options, SIZE, "custom", NULL);
    if (changed == SIZE && size < G_N_ELEMENTS(sides)) {
        eb_options_set(options, WIDTH, eb_format_exact(sides[size].width).text, NULL);
        eb_options_set(options, HEIGHT, eb_format_exact(sides[size].height).text, NULL);
    }
}
