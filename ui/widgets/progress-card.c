#include "ui/widgets/progress-card.h"

#include "ui/widgets/helpers.h"

#include <math.h>

static const double patience = 0.3; /* seconds */
static const double pulse_interval = 0.1;

struct _EbProgressCard {
    GtkBox parent;
    double pulsed_at;
    GtkLabel *text;
    GtkProgressBar *bar;
};

G_DEFINE_FINAL_TYPE(EbProgressCard, eb_progress_card, GTK_TYPE_BOX)

void eb_progress_card_show(EbProgressCard *self, const char *text, double share, double seconds)
{
    gtk_widget_set_visible(GTK_WIDGET(self), seconds >= patience);
    if (seconds < patience || fabs(seconds - self->pulsed_at) < pulse_interval)
        return;

    self->pulsed_at = seconds;
    eb_label_update(self->text, text);
    if (isnan(share))
        gtk_progress_bar_pulse(self->bar);
    else
        gtk_progress_bar_set_fraction(self->bar, share);
}

void eb_progress_card_hide(EbProgressCard *self)
{
    self->pulsed_at = 0;
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
    /* A pulsing bar keeps the frame clock running until it is given a fraction. */
    gtk_progress_bar_set_fraction(self->bar, 0);
}

static void eb_progress_card_class_init(EbProgressCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/progress-card.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbProgressCard, text);
    gtk_widget_class_bind_template_child(widget_class, EbProgressCard, bar);
}

static void eb_progress_card_init(EbProgressCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
