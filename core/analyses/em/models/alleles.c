/* The descriptor of the allele frequencies, whose data are typed. */
#include "core/em/models/alleles.h"
#include "core/analyses/em/model-descriptor.h"
#include "core/base/error.h"
#include "core/base/typed-names.h"

#include <glib/gi18n.h>

enum {
    MOST_LISTED = 6
};

enum {
    COUNTS,
    DOMINANCE,
    ALLELES
};

static const EbChoice dominances[] = {
    [EB_DOMINANCE_SERIES] = {"series", N_("In series")},
    [EB_DOMINANCE_ABO] = {"abo", N_("ABO")},
    {NULL},
};

static gboolean is_series(const EbOptions *options);

static const EbOption own[] = {
    [COUNTS] =
        {
            .name = "counts",
            .label = N_("Counts"),
            .help = N_("How many have each phenotype, from the most dominant on; for ABO in the "
                       "order A, B, AB, O."),
            .type = EB_OPTION_TEXT,
        },
    [DOMINANCE] =
        {
            .name = "dominance",
            .label = N_("Dominance"),
            .help = N_("Whether each allele dominates those after it, or they act as the blood "
                       "groups do."),
            .type = EB_OPTION_CHOICE,
            .fallback = "series",
            .choices = dominances,
        },
    [ALLELES] =
        {
            .name = "alleles",
            .label = N_("Alleles"),
            .help = N_("A short name for each allele, such as C, I, T."),
            .type = EB_OPTION_TEXT,
            .unset = N_("A, B, C, …"),
            .applies = is_series,
        },
};

static guint index_of(const EbOptions *options, guint option)
{
    return eb_options_index(options, &own[option]);
}

static const char *text_of(const EbOptions *options, guint option)
{
    return eb_options_text(options, index_of(options, option));
}

static gboolean is_series(const EbOptions *options)
{
    return eb_options_choice(options, index_of(options, DOMINANCE)) == EB_DOMINANCE_SERIES;
}

static void design(const EbOptions *options, EbEmDesign *design)
{
    g_auto(GStrv) counts = eb_split_names(text_of(options, COUNTS));
    const guint n = g_strv_length(counts);
    design->variant = eb_options_choice(options, index_of(options, DOMINANCE));
    design->n_components = is_series(options) ? CLAMP(n, 2, EB_MAX_COMPONENTS) : 3;
}

/* There must be counts to type over. Those for ABO are made up. */
static gboolean adapt(EbOptions *options, guint changed)
{
    const guint counts = index_of(options, COUNTS);
    const gboolean has_other_phenotypes = changed == index_of(options, DOMINANCE);
    if (has_other_phenotypes ||
        (changed != index_of(options, ALLELES) && !eb_options_is_set(options, counts))) {
        eb_options_set(options, counts, is_series(options) ? "85, 196, 341" : "220, 55, 25, 200",
                       NULL);
        eb_options_set(options, index_of(options, ALLELES), is_series(options) ? "C, I, T" : "",
                       NULL);
    }
    return has_other_phenotypes || changed == counts;
}

/* Typed names are used if there is one for each allele. */
static char **name_alleles(const EbOptions *options, const EbEmDesign *design)
{
    g_auto(GStrv) typed =
        eb_split_names(design->variant == EB_DOMINANCE_ABO ? "A,B,O" : text_of(options, ALLELES));
    if (g_strv_length(typed) == design->n_components)
        return g_steal_pointer(&typed);

    char **names = g_new0(char *, design->n_components + 1);
    for (guint k = 0; k < design->n_components; k++)
        names[k] = k < 26 ? g_strdup_printf("%c", 'A' + k) : g_strdup_printf("A%u", k + 1);
    return names;
}

static gboolean read_counts(const EbOptions *options, const EbEmDesign *design, EbEmCells *counts,
                            char ***names, GError **error)
{
    g_auto(GStrv) items = eb_split_names(text_of(options, COUNTS));
    const guint n = g_strv_length(items);
    if (design->variant == EB_DOMINANCE_ABO && n != 4)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“counts” must give the four phenotypes A, B, AB and O, but has %u."), n);
    if (n < 2 || n > EB_MAX_COMPONENTS)
        return eb_fail(error, EB_ERROR_USAGE,
                       _("“counts” must give from 2 to %d phenotypes, as in 85,196,341."),
                       EB_MAX_COMPONENTS);

    g_autofree double *cells = g_new0(double, (gsize)2 * n);
    for (guint i = 0; i < n; i++) {
        cells[i] = i;
        if (!eb_parse_number(items[i], &cells[n + i]) ||
            !eb_is_count(cells[n + i], EB_MOST_OBSERVATIONS / n))
            return eb_fail(error, EB_ERROR_USAGE,
                           _("Each of “counts” must be a whole number from 0 to %s, not “%s”."),
                           eb_format_count((guint64)(EB_MOST_OBSERVATIONS / n)).text, items[i]);
    }
    *names = name_alleles(options, design);
    *counts = (EbEmCells){g_steal_pointer(&cells), n, TRUE};
    return TRUE;
}

static char *title_component(char *const *names, guint component)
{
    return g_strdup_printf(_("Allele %s"), names[component]);
}

static char *title_parameter(char *const *names, const EbParameter *parameter)
{
    return g_strdup_printf(_("Frequency of %s"), names[parameter->component]);
}

static EbShownStatistic show_genes(const EbEmProblem *problem, const double *statistics,
                                   double factor, guint index)
{
    if (index >= problem->design.n_components)
        return (EbShownStatistic){NULL};
    return (EbShownStatistic){"g", index + 1, eb_format_within(statistics[index] * factor, 1)};
}

static void work_frequency(const EbEmProblem *problem, const double *statistics, guint parameter,
                           double fraction[2])
{
    fraction[0] = statistics[parameter];
    fraction[1] = 2 * problem->total;
}

static char *write_answer(const EbEmProblem *problem, const double *theta, char *const *names)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint k = 0; k < MIN(problem->design.n_components, MOST_LISTED); k++)
        g_string_append_printf(list, "%s%s %s", k > 0 ? ", " : "", names[k],
                               eb_format_percent(theta[k], 1).text);
    return g_strdup_printf(_("The alleles’ frequencies: %s%s"), list->str,
                           problem->design.n_components > MOST_LISTED ? ", …" : ".");
}

const EbModelDescriptor eb_descriptor_alleles = {
    .choice = {"alleles", N_("Alleles")},
    .explanation = {N_("Allele frequencies"),
                    N_("Several genotypes can look the same. The E step splits each phenotype’s "
                       "count into its "
                       "genotypes, in Hardy–Weinberg proportions. The M step counts the genes.")},
    .on_one_column = {&eb_model_alleles, EB_PICTURES_PHENOTYPES},
    .extra_figures = EB_EXTRA_SIMPLEX,
    .options = {own, G_N_ELEMENTS(own)},
    .implied_by = &own[COUNTS],
    .prior = EB_PRIOR_DIRICHLET,
    .design = design,
    .adapt = adapt,
    .data = EB_DATA_TYPED,
    .read_typed = read_counts,
    .name_typed = name_alleles,
    .e_step_does = N_("splits each phenotype into its genotypes"),
    .m_step_does = N_("counts the genes"),
    .observed = N_("the phenotypes"),
    .component_heading = N_("Allele"),
    .title_component = title_component,
    .title_parameter = title_parameter,
    .show_statistic = show_genes,
    .work_update = work_frequency,
    .write_answer = write_answer,
};
