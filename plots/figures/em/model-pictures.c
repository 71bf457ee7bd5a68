/* Each model's own fit plot and E-step plot. */
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>

typedef struct {
    void (*draw_fit)(const EbEmMoment *moment, EbFigure *figure);
    void (*draw_e_step)(const EbEmMoment *moment, EbFigure *figure);
    const char *e_step_title;                                       /* untranslated */
    void (*draw_steps)(const EbEmMoment *moment, EbFigure *figure); /* NULL for the E step's */
} Drawings;

static void draw_nothing(const EbEmMoment *moment, EbFigure *figure)
{
    figure->notice = g_strdup(_("This model has no such plot."));
}

static const Drawings *drawings_of(const EbEmMoment *moment)
{
    static const Drawings drawings[] = {
        [EB_PICTURES_NONE] = {draw_nothing, draw_nothing, N_("E step")},
        [EB_PICTURES_DENSITY] = {eb_draw_density, eb_draw_responsibilities, N_("Responsibilities"),
                                 eb_draw_steps_on_a_line},
        [EB_PICTURES_ELLIPSES] = {eb_draw_plane, eb_draw_share_bars, N_("Responsibilities"),
                                  eb_draw_steps_in_a_plane},
        [EB_PICTURES_CENTRES] = {eb_draw_plane, eb_draw_spokes, N_("Nearest centres"),
                                 eb_draw_steps_in_a_plane},
        [EB_PICTURES_FILLED_COLUMN] = {eb_draw_filled, eb_draw_filled, N_("Filled-in values")},
        [EB_PICTURES_FILLED_PLANE] = {eb_draw_plane, eb_draw_filled, N_("Filled-in values")},
        [EB_PICTURES_SURVIVAL] = {eb_draw_survival, eb_draw_times, N_("Expected times")},
        [EB_PICTURES_PHENOTYPES] = {eb_draw_phenotypes, eb_draw_genotypes,
                                    N_("Expected genotypes")},
    };
    const EbModelDescriptor *descriptor = moment->descriptor;
    const gboolean has_several =
        moment->problem->design.n_columns > 1 && descriptor->on_several.model != NULL;
    return &drawings[(has_several ? descriptor->on_several : descriptor->on_one_column).pictures];
}

static EbFigure *draw_fit(const EbEmMoment *moment, const EbTheme *theme)
{
    EbFigure *figure = eb_figure_new(theme, _("%s fitted to %s"), _(moment->problem->model->title),
                                     moment->subject);
    drawings_of(moment)->draw_fit(moment, figure);
    return figure;
}

EbFigure *eb_figure_fit(const EbMoment *moment, const EbTheme *theme)
{
    return draw_fit((const EbEmMoment *)moment, theme);
}

EbFigure *eb_figure_e_step(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const Drawings *drawings = drawings_of(self);
    EbFigure *figure =
        eb_figure_new(theme, _("%s for %s"), _(drawings->e_step_title), self->subject);
    drawings->draw_e_step(self, figure);
    return figure;
}

EbFigure *eb_figure_steps(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const Drawings *drawings = drawings_of(self);
    if (drawings->draw_steps == NULL || !eb_em_model_shares_rows(self->problem->model))
        return eb_figure_e_step(moment, theme);

    EbFigure *figure = eb_figure_new(theme, _("The two steps, for %s"), self->subject);
    drawings->draw_steps(self, figure);
    return figure;
}

/* From the centres at which EM set out, in step with it. */
EbFigure *eb_figure_kmeans(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    if (self->results->kmeans.trace == NULL)
        return eb_em_lacking(self, eb_figure_new(theme, "%s", _("k-means")),
                             _("k-means cannot be run on these data."));

    EbEmMoment beside = eb_em_moment_beside(self, &self->results->kmeans);
    EbFigure *figure = draw_fit(&beside, theme);
    eb_em_moment_clear_place(&beside);
    return figure;
}
