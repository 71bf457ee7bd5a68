/* A slider for each parameter of the distribution that a field holds, if that has one part or two.
 * Private to the option form. */
#pragma once

#include "ui/options/field.h"

#define EB_TYPE_PARAMETER_SLIDERS (eb_parameter_sliders_get_type())
G_DECLARE_FINAL_TYPE(EbParameterSliders, eb_parameter_sliders, EB, PARAMETER_SLIDERS, GtkGrid)

EbParameterSliders *eb_parameter_sliders_new(EbField *field);

/* Follows the field's text. It hides, and returns FALSE, if there is nothing to slide. */
gboolean eb_parameter_sliders_show(EbParameterSliders *self);
