#include "core/run/reading-options.h"

#include <glib/gi18n.h>

static const EbChoice separators[] = {
    [EB_SEPARATOR_AUTO] = {"auto", N_("Detect")},
    [EB_SEPARATOR_TAB] = {"tab", N_("Tab")},
    [EB_SEPARATOR_SEMICOLON] = {"semicolon", N_("Semicolon")},
    [EB_SEPARATOR_BAR] = {"bar", N_("Bar")},
    [EB_SEPARATOR_COMMA] = {"comma", N_("Comma")},
    [EB_SEPARATOR_SPACE] = {"space", N_("Spaces")},
    [EB_SEPARATOR_ALIGNED] = {"aligned", N_("Wide gaps")},
    [EB_SEPARATOR_NONE] = {"none", N_("None")},
    {NULL},
};

static const EbChoice decimals[] = {
    [EB_DECIMAL_AUTO] = {"auto", N_("Detect")},
    [EB_DECIMAL_POINT] = {"point", N_("Point")},
    [EB_DECIMAL_COMMA] = {"comma", N_("Comma")},
    {NULL},
};

static const EbChoice headers[] = {
    [EB_HEADER_AUTO] = {"auto", N_("Detect")},
    [EB_HEADER_YES] = {"yes", N_("Yes")},
    [EB_HEADER_NO] = {"no", N_("No")},
    {NULL},
};

static const EbOption declarations[EB_READING_N_OPTIONS] = {
    [EB_READING_SHEET] =
        {
            .name = "sheet",
            .label = N_("Sheet"),
            .help =
                N_("The sheet of a workbook, or the object of an R workspace, by name or number."),
            .type = EB_OPTION_SHEET,
        },
    [EB_READING_SEPARATOR] =
        {
            .name = "separator",
            .label = N_("Separator"),
            .help = N_("What stands between the cells of a row."),
            .group = N_("Reading"),
            .type = EB_OPTION_CHOICE,
            .fallback = "auto",
            .choices = separators,
        },
    [EB_READING_DECIMAL] =
        {
            .name = "decimal",
            .label = N_("Decimal mark"),
            .help = N_("Whether one and a half is written 1.5 or 1,5."),
            .group = N_("Reading"),
            .type = EB_OPTION_CHOICE,
            .fallback = "auto",
            .choices = decimals,
        },
    [EB_READING_HEADER] =
        {
            .name = "header",
            .label = N_("Header"),
            .help = N_("Whether the table starts with a row of column names."),
            .group = N_("Reading"),
            .type = EB_OPTION_CHOICE,
            .fallback = "auto",
            .choices = headers,
        },
    [EB_READING_FIRST_LINE] =
        {
            .name = "first-line",
            .label = N_("First line"),
            .help = N_("The line where the table starts, header included; 0 detects it."),
            .group = N_("Reading"),
            .type = EB_OPTION_INTEGER,
            .fallback = "0",
            .high = 1e9,
            .unset = N_("Detect"),
        },
    [EB_READING_ENCODING] =
        {
            .name = "encoding",
            .label = N_("Encoding"),
            .help = N_(
                "The character set, such as UTF-8 or Windows-1250; without one, it is detected."),
            .group = N_("Reading"),
            .type = EB_OPTION_TEXT,
            .unset = N_("Detect"),
        },
    [EB_READING_MISSING] =
        {
            .name = "missing",
            .label = N_("Missing-value codes"),
            .help = N_("Further codes that mean “missing”, separated by commas, such as -999."),
            .group = N_("Reading"),
            .type = EB_OPTION_LIST,
            .lists_decimals = TRUE,
        },
};

const EbOptionTable eb_reading_options = {declarations, EB_READING_N_OPTIONS};

static const char *text_or_null(const EbOptions *options, EbReadingOption option)
{
    const char *text = eb_options_text(options, option);
    return *text != '\0' ? text : NULL;
}

EbReadSettings eb_reading_settings(const EbOptions *options)
{
    return (EbReadSettings){
        .sheet = text_or_null(options, EB_READING_SHEET),
        .separator = eb_options_choice(options, EB_READING_SEPARATOR),
        .decimal = eb_options_choice(options, EB_READING_DECIMAL),
        .header = eb_options_choice(options, EB_READING_HEADER),
        .first_line = (guint)eb_options_integer(options, EB_READING_FIRST_LINE),
        .encoding = text_or_null(options, EB_READING_ENCODING),
        .missing = text_or_null(options, EB_READING_MISSING),
    };
}
