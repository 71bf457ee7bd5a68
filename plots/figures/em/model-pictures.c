/* Each model's own fit plot and E-step plot. */
#include "core/em/models/models.h"
#include "plots/figures/em/figures.h"

#include <glib/gi18n.h>

typedef struct {
    const EbEmModel *model;
    gboolean has_several_columns;
    void (*draw_fit)(const EbEmMoment *moment, EbFigure *figure);
    void (*draw_e_step)(const EbEmMoment *moment, EbFigure *figure);
    const char *e_step_title; /* untranslated */
} Drawings;

static const Drawings *drawings_of(const EbEmProblem *problem)
{
    /* The first is for any other model, which is a mixture on one column. */
    static const Drawings drawings[] = {
        {NULL, FALSE, eb_draw_density, eb_draw_responsibilities, N_("Responsibilities")},
        {&eb_model_multinormal_mixture, TRUE, eb_draw_plane, eb_draw_share_bars,
         N_("Responsibilities")},
        {&eb_model_kmeans, TRUE, eb_draw_plane, eb_draw_spokes, N_("Nearest centres")},
        {&eb_model_missing_normal, TRUE, eb_draw_plane, eb_draw_filled, N_("Filled-in values")},
        {&eb_model_missing_normal, FALSE, eb_draw_filled, eb_draw_filled, N_("Filled-in values")},
        {&eb_model_exponential, FALSE, eb_draw_survival, eb_draw_times, N_("Expected times")},
        {&eb_model_alleles, FALSE, eb_draw_phenotypes, eb_draw_genotypes, N_("Expected genotypes")},
    };
    for (gsize i = 1; i < G_N_ELEMENTS(drawings); i++)
        if (drawings[i].model == problem->model &&
            drawings[i].has_several_columns == (problem->design.n_columns > 1))
            return &drawings[i];
    return drawings;
}

static EbFigure *draw_fit(const EbEmMoment *moment, const EbTheme *theme)
{
    EbFigure *figure = eb_figure_new(theme, _("%s fitted to %s"), _(moment->problem->model->title),
                                     moment->subject);
    drawings_of(moment->problem)->draw_fit(moment, figure);
    return figure;
}

EbFigure *eb_figure_fit(const EbMoment *moment, const EbTheme *theme)
{
    return draw_fit((const EbEmMoment *)moment, theme);
}

EbFigure *eb_figure_e_step(const EbMoment *moment, const EbTheme *theme)
{
    const EbEmMoment *self = (const EbEmMoment *)moment;
    const Drawings *drawings = drawings_of(self->problem);
    EbFigure *figure =
        eb_figure_new(theme, _("%s for %s"), _(drawings->e_step_title), self->subject);
    drawings->draw_e_step(self, figure);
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
