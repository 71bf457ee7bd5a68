#include "plots/export/options.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

typedef enum {
    WHITE,
    DARK,
    TRANSPARENT,
} Ground;

static const EbChoice presets[] = {
    {"figure", N_("Figure")},
    {"slide", N_("Slide, 16:9")},
    {"slide-4-3", N_("Slide, 4:3")},
    {"column", N_("Paper column")},
    {"square", N_("Square")},
    {"custom", N_("Custom")},
    {NULL},
};

/* The size, the resolution and the text of each. The column is 85 mm wide, with text of 7 to 8
 * points. */
static const char *const preset_values[][3] = {
    {"1600x1000", "96", "100"},  {"1920x1080", "144", "110"}, {"1600x1200", "160", "110"},
    {"2008x1600", "600", "160"}, {"1200x1200", "96", "100"},
};

static const EbChoice grounds[] = {
    [WHITE] = {"light", N_("White")},
    [DARK] = {"dark", N_("Dark")},
    [TRANSPARENT] = {"transparent", N_("Transparent")},
    {NULL},
};

static const EbChoice headings[] = {{"yes", N_("Shown")}, {"no", N_("Left out")}, {NULL}};

#define WORDS_OPTION(flag, title, sentence)                                                        \
    {                                                                                              \
        .name = (flag), .label = (title), .help = (sentence), .group = N_("Titles and ranges"),    \
        .type = EB_OPTION_TEXT, .unset = N_("Automatic"),                                          \
    }

static const EbOption declarations[EB_EXPORT_N_OPTIONS] = {
    [EB_EXPORT_PRESET] =
        {
            .name = "plot-preset",
            .label = N_("Made for"),
            .help = N_("A size, a resolution and a size of text that go together."),
            .type = EB_OPTION_CHOICE,
            .fallback = "figure",
            .choices = presets,
        },
    [EB_EXPORT_SIZE] =
        {
            .name = "plot-size",
            .label = N_("Pixels"),
            .help = N_("The width and the height in pixels. Text and lines grow with the image."),
            .type = EB_OPTION_TEXT,
            .fallback = "1600x1000",
        },
    [EB_EXPORT_DPI] =
        {
            .name = "plot-dpi",
            .label = N_("Pixels an inch"),
            .help = N_("The resolution, which says how large the image is in print."),
            .type = EB_OPTION_INTEGER,
            .fallback = "96",
            .low = 24,
            .high = 2400,
            .step = 24,
        },
    [EB_EXPORT_TEXT] =
        {
            .name = "plot-text",
            .label = N_("Text, %"),
            .help = N_("The size of text and lines, as a percentage of the usual."),
            .type = EB_OPTION_INTEGER,
            .fallback = "100",
            .low = 50,
            .high = 250,
            .step = 10,
        },
    [EB_EXPORT_THEME] =
        {
            .name = "plot-theme",
            .label = N_("Background"),
            .help = N_("What the plots are drawn on, whatever the style of the window. Transparent "
                       "plots have dark text."),
            .type = EB_OPTION_CHOICE,
            .fallback = "light",
            .choices = grounds,
        },
    [EB_EXPORT_FRAMES] =
        {
            .name = "frames",
            .label = N_("A frame for every step"),
            .help = N_("Every step of the run up to the one on show, as numbered files or as the "
                       "pages of a PDF."),
            .type = EB_OPTION_FLAG,
            .fallback = "no",
        },
    [EB_EXPORT_HEADING] =
        {
            .name = "plot-heading",
            .label = N_("Heading"),
            .help = N_("Whether a title stands above each plot. Leave it out where the figure gets "
                       "a caption."),
            .group = N_("Titles and ranges"),
            .type = EB_OPTION_CHOICE,
            .fallback = "yes",
            .choices = headings,
        },
    [EB_EXPORT_TITLE] =
        WORDS_OPTION("plot-title", N_("Title"), N_("Your own words for the heading.")),
    [EB_EXPORT_X_LABEL] = WORDS_OPTION("plot-x-label", N_("X label"),
                                       N_("The title of a single plot’s horizontal axis.")),
    [EB_EXPORT_Y_LABEL] = WORDS_OPTION("plot-y-label", N_("Y label"),
                                       N_("The title of a single plot’s vertical axis.")),
    [EB_EXPORT_X_RANGE] = WORDS_OPTION(
        "plot-x-range", N_("X range"),
        N_("The ends of a single plot’s horizontal axis, as in 0:2.5. Either may be left out.")),
    [EB_EXPORT_Y_RANGE] = WORDS_OPTION("plot-y-range", N_("Y range"),
                                       N_("The same for the vertical axis of its first panel.")),
};

const EbOptionTable eb_export_options = {declarations, EB_EXPORT_N_OPTIONS};

static gboolean read_size(const char *size, EbExport *export, GError **error)
{
    g_auto(GStrv) sides = g_regex_split_simple("\\s*[x×]\\s*", size, G_REGEX_CASELESS, 0);
    guint64 width = 0;
    guint64 height = 0;

    if (g_strv_length(sides) != 2 ||
        !g_ascii_string_to_unsigned(sides[0], 10, 0, G_MAXUINT64, &width, NULL) ||
        !g_ascii_string_to_unsigned(sides[1], 10, 0, G_MAXUINT64, &height, NULL))
        return eb_fail(error, EB_ERROR_USAGE, _("“plot-size” takes WIDTHxHEIGHT, not “%s”."), size);
    export->width = (guint)width;
    export->height = (guint)height;
    return eb_export_check_size(width, height, error);
}

static gboolean read_range(const EbOptions *options, guint index, EbRange *range, GError **error)
{
    return eb_range_parse(eb_options_text(options, index), declarations[index].name, range, error);
}

gboolean eb_export_options_apply(const EbOptions *options, EbExport *export, GError **error)
{
    const Ground ground = eb_options_choice(options, EB_EXPORT_THEME);
    export->theme = ground == DARK ? &eb_theme_dark : &eb_theme_light;
    export->is_transparent = ground == TRANSPARENT;
    export->has_heading = eb_options_choice(options, EB_EXPORT_HEADING) == 0;
    export->has_every_step = eb_options_flag(options, EB_EXPORT_FRAMES);
    export->dpi = eb_options_number(options, EB_EXPORT_DPI);
    export->text_scale = eb_options_number(options, EB_EXPORT_TEXT) / 100;
    export->overrides.title = eb_options_text(options, EB_EXPORT_TITLE);
    export->overrides.x_title = eb_options_text(options, EB_EXPORT_X_LABEL);
    export->overrides.y_title = eb_options_text(options, EB_EXPORT_Y_LABEL);
    return read_size(eb_options_text(options, EB_EXPORT_SIZE), export, error) &&
           read_range(options, EB_EXPORT_X_RANGE, &export->overrides.x, error) &&
           read_range(options, EB_EXPORT_Y_RANGE, &export->overrides.y, error);
}

void eb_export_options_adapt(EbOptions *options, guint changed)
{
    const guint preset = eb_options_choice(options, EB_EXPORT_PRESET);
    if (changed >= EB_EXPORT_SIZE && changed <= EB_EXPORT_TEXT)
        eb_options_set(options, EB_EXPORT_PRESET, "custom", NULL);
    for (guint i = 0; changed == EB_EXPORT_PRESET && preset < G_N_ELEMENTS(preset_values) && i < 3;
         i++)
        eb_options_set(options, EB_EXPORT_SIZE + i, preset_values[preset][i], NULL);
}
