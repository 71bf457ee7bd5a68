#include "plots/export/saved-overrides.h"

static const char *text_of(const EbOptions *options, const char *name)
{
    guint index = 0;
    return eb_options_find(options, name, &index) ? eb_options_text(options, index) : "";
}

static EbRange range_of(const EbOptions *options, const char *name)
{
    EbRange range = {0};
    return eb_range_parse(text_of(options, name), name, &range, NULL) ? range : (EbRange){0};
}

EbOverrides eb_saved_overrides(const EbFigureSettings *figures, const char *plot)
{
    const EbOptions *saved = eb_figure_settings_find(figures, plot);
    if (saved == NULL)
        return (EbOverrides){0};
    return (EbOverrides){.title = text_of(saved, "plot-title"),
                         .x_title = text_of(saved, "plot-x-label"),
                         .y_title = text_of(saved, "plot-y-label"),
                         .x = range_of(saved, "plot-x-range"),
                         .y = range_of(saved, "plot-y-range")};
}
