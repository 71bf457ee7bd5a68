/* The field of a distribution: a picker of families that writes it, and the text itself to edit. */
#include "core/numeric/distribution.h"
#include "ui/options/parameter-sliders.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    FAMILY,
    FORMULA,
    USAGE,
    SLIDERS
};

static gboolean is_fitted(const EbField *field)
{
    return field->option->type == EB_OPTION_FITTED_DISTRIBUTION;
}

static const char *write_mixture(const EbField *field)
{
    if (!is_fitted(field))
        return "0.4*normal(0, 0.7) + 0.6*normal(2, 0.8)";
    return eb_field_offered_distribution(field) != NULL ? eb_field_offered_distribution(field)
                                                        : "mixture(2)";
}

static void on_family_picked(EbField *field)
{
    const guint index = gtk_drop_down_get_selected(GTK_DROP_DOWN(field->controls[FAMILY]));
    if (index == GTK_INVALID_LIST_POSITION)
        return;

    const EbFamily *family = &eb_families[index];
    eb_field_commit(field, family->name == NULL ? write_mixture(field)
                           : is_fitted(field)   ? family->name
                                                : family->example);
}

static void on_typed(EbField *field)
{
    eb_field_commit(field, gtk_editable_get_text(GTK_EDITABLE(field->controls[FORMULA])));
}

static void build(EbField *field)
{
    g_autoptr(GPtrArray) titles = g_ptr_array_new_null_terminated(0, NULL, TRUE);
    for (const EbFamily *family = eb_families; family->name != NULL; family++)
        g_ptr_array_add(titles, _(family->title));
    g_ptr_array_add(titles, is_fitted(field) ? _("EM’s mixture") : _("Mixture"));

    eb_drop_down_set_items(eb_field_add_drop_down(field, _(field->option->label), on_family_picked),
                           (const char *const *)titles->pdata);
    gtk_box_append(GTK_BOX(field->box), eb_field_add_control(field, _("Parameters"),
                                                             eb_field_new_entry(field, on_typed)));
    gtk_box_append(GTK_BOX(field->box),
                   eb_field_add_control(field, "", eb_paragraph_new("", "dim-label")));
    gtk_box_append(GTK_BOX(field->box),
                   eb_field_add_control(field, "", GTK_WIDGET(eb_parameter_sliders_new(field))));
    gtk_widget_set_visible(field->controls[FORMULA], !field->is_in_bar);
}

static char *describe_usage(const EbField *field, const EbFamily *family)
{
    if (family->name == NULL)
        return g_strdup(is_fitted(field)
                            ? _("The EM page’s fit as typed here, or mixture(K) to fit one.")
                            : _("The weights sum to 1."));
    if (is_fitted(field) && strchr(eb_field_text(field), '(') == NULL)
        return g_strdup_printf(_("Fitted to the data. Or type %s."), family->example);
    return g_strdup(family->usage);
}

static void show(EbField *field)
{
    const EbFamily *family = eb_families;
    while (family->name != NULL && !g_str_has_prefix(eb_field_text(field), family->name))
        family++;

    g_autofree char *usage = describe_usage(field, family);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(field->controls[FAMILY]),
                               (guint)(family - eb_families));
    gtk_label_set_label(GTK_LABEL(field->controls[USAGE]), usage);
    eb_widget_set_spoken_name(field->controls[USAGE], usage);
    eb_editable_update(GTK_EDITABLE(field->controls[FORMULA]), eb_field_text(field));

    const gboolean slides =
        eb_parameter_sliders_show(EB_PARAMETER_SLIDERS(field->controls[SLIDERS]));
    gtk_widget_set_visible(field->controls[USAGE], !slides && !field->is_in_bar);
    gtk_widget_set_visible(eb_field_row_of(field, field->controls[FAMILY]),
                           !slides || !field->is_in_bar);
}

const EbFieldKind eb_field_distribution = {build, show};
