#include "ui/options/parameter-sliders.h"

#include "core/base/number-format.h"
#include "core/formula/distribution-syntax.h"
#include "ui/options/slider.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* The places of the sliders: two for each part, and then the first part's weight. */
enum {
    MOST_PARTS = 2,
    WEIGHT = 2 * MOST_PARTS,
    N_PLACES
};

enum {
    N_DIGITS = 12,
    LABEL_WIDTH = 10
};

typedef struct {
    GtkLabel *label;
    EbSlider *slider;
    const EbFamily *family; /* that the slider's range is for */
} Row;

struct _EbParameterSliders {
    GtkGrid parent;
    EbField *field;
    Row rows[N_PLACES];
};

G_DEFINE_FINAL_TYPE(EbParameterSliders, eb_parameter_sliders, GTK_TYPE_GRID)

static gboolean read_field(const EbField *field, EbDistribution *distribution)
{
    return eb_distribution_parse(eb_field_text(field), distribution, NULL) &&
           distribution->n_parts <= MOST_PARTS;
}

static gboolean allows(EbDistributionPart part, guint parameter, double value)
{
    part.parameters[parameter] = value;
    return part.family->allows(part.parameters);
}

static void commit(EbField *field, EbSlider *slider, double value)
{
    const EbParameterSliders *self =
        EB_PARAMETER_SLIDERS(gtk_widget_get_parent(GTK_WIDGET(slider)));
    EbDistribution distribution;
    guint place = 0;
    while (place < WEIGHT && self->rows[place].slider != slider)
        place++;
    if (!read_field(field, &distribution))
        return;

    if (place == WEIGHT) {
        distribution.parts[0].weight = value;
        distribution.parts[1].weight = 1 - value;
    } else if (allows(distribution.parts[place / 2], place % 2, value)) {
        distribution.parts[place / 2].parameters[place % 2] = value;
    }
    g_autofree char *text = eb_distribution_write(&distribution, N_DIGITS);
    eb_field_commit(field, text);
}

/* What the family allows tells a share from a scale, and that from a location. */
static void choose_range(EbSlider *slider, EbDistributionPart part, guint parameter)
{
    const double value = part.parameters[parameter];
    const double size = fmax(fabs(value), 1);
    const double other = part.family->n_parameters == 2 ? part.parameters[1 - parameter] : 0;
    const gboolean is_upper_end =
        parameter == 1 && other < value && !allows(part, 1, other) && allows(part, 0, other - size);
    const double spread = fabs(parameter == 0 && allows(part, 0, other) ? other : value - other);
    const double step = pow(10, eb_decimal_exponent(spread) - 1);

    if (value <= 1 && allows(part, parameter, 1) && !allows(part, parameter, 2) &&
        !allows(part, parameter, -1))
        eb_slider_set_range(slider, 0.01, 0.99, 0.01);
    else if (value >= 0 && !is_upper_end && !allows(part, parameter, -size))
        eb_slider_set_range(slider, (value > 0 ? value : 1) / 10, (value > 0 ? value : 1) * 5, 0);
    else
        eb_slider_set_range(slider, value - 50 * step, value + 50 * step, step);
}

/* “gamma(shape > 0, scale > 0)” names “shape” and “scale”. */
static char *name_parameter(const EbFamily *family, guint parameter)
{
    const char *at = strchr(family->usage, parameter == 0 ? '(' : ',');
    at += strcspn(at, G_CSET_a_2_z);
    return g_strndup(at, strspn(at, G_CSET_a_2_z));
}

static void show_row(const Row *row, const char *name, double value)
{
    g_autofree char *text = g_strdup_printf("%s %s", name, eb_format_brief(value).text);
    eb_label_update(row->label, text);
    eb_widget_set_spoken_name(GTK_WIDGET(row->slider), name);
    eb_slider_show(row->slider, value);
}

static void show_parameter(Row *row, const EbDistribution *distribution, guint place)
{
    static const char *const subscripts[MOST_PARTS] = {"₁", "₂"};
    const EbDistributionPart part = distribution->parts[place / 2];
    const double value = part.parameters[place % 2];
    g_autofree char *bare = name_parameter(part.family, place % 2);
    g_autofree char *name =
        g_strconcat(bare, distribution->n_parts > 1 ? subscripts[place / 2] : "", NULL);

    if (row->family != part.family || !eb_slider_reaches(row->slider, value))
        choose_range(row->slider, part, place % 2);
    row->family = part.family;
    show_row(row, name, value);
}

gboolean eb_parameter_sliders_show(EbParameterSliders *self)
{
    EbDistribution distribution;
    const gboolean slides = read_field(self->field, &distribution);
    gtk_widget_set_visible(GTK_WIDGET(self), slides);

    for (guint place = 0; slides && place < N_PLACES; place++) {
        Row *row = &self->rows[place];
        const gboolean exists =
            place == WEIGHT ? distribution.n_parts > 1
                            : place / 2 < distribution.n_parts &&
                                  place % 2 < distribution.parts[place / 2].family->n_parameters;
        gtk_widget_set_visible(GTK_WIDGET(row->label), exists);
        gtk_widget_set_visible(GTK_WIDGET(row->slider), exists);
        if (exists && place == WEIGHT)
            show_row(row, _("weight₁"), distribution.parts[0].weight);
        else if (exists)
            show_parameter(row, &distribution, place);
    }
    return slides;
}

EbParameterSliders *eb_parameter_sliders_new(EbField *field)
{
    EbParameterSliders *self =
        g_object_new(EB_TYPE_PARAMETER_SLIDERS, "valign", GTK_ALIGN_CENTER, NULL);
    self->field = field;
    for (int place = 0; place < N_PLACES; place++) {
        Row *row = &self->rows[place];
        const int column = field->is_in_bar ? 2 * (place % 2) : 0;
        const int line = field->is_in_bar ? place / 2 : place;
        *row = (Row){GTK_LABEL(eb_label_new("", "numeric")), eb_slider_new(field, commit)};
        /* The number changes, and the slider must stay under the pointer. */
        g_object_set(row->label, "width-chars", LABEL_WIDTH, "max-width-chars", LABEL_WIDTH,
                     "xalign", field->is_in_bar ? 1.0 : 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                     NULL);
        gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(row->label), column, line, 1, 1);
        gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(row->slider), column + 1, line, 1, 1);
    }
    eb_slider_set_range(self->rows[WEIGHT].slider, 0.01, 0.99, 0.01);
    return self;
}

static void eb_parameter_sliders_class_init(EbParameterSlidersClass *class)
{
}

static void eb_parameter_sliders_init(EbParameterSliders *self)
{
}
