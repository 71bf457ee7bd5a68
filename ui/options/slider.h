/* A slider that rests on round numbers, and sets a field's option while it moves. Private to the
 * option form. */
#pragma once

#include "ui/options/field.h"

#define EB_TYPE_SLIDER (eb_slider_get_type())
G_DECLARE_FINAL_TYPE(EbSlider, eb_slider, EB, SLIDER, GtkScale)

/* `commit` sets the option. The field must outlive the slider. */
EbSlider *eb_slider_new(EbField *field,
                        void (*commit)(EbField *field, EbSlider *slider, double value));

/* Its stops lie `step` apart; or, if that would be too many, or for a `step` of 0, at round numbers
 * that grow by about the same factor. */
void eb_slider_set_range(EbSlider *self, double low, double high, double step);

/* Whether `value` lies within its range. */
gboolean eb_slider_reaches(EbSlider *self, double value);

/* Goes to the nearest stop, unless it is being moved. */
void eb_slider_show(EbSlider *self, double value);
