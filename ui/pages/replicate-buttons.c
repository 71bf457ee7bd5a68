#include "ui/pages/replicate-buttons.h"

#include "core/run/interval-moment.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

static const double batch_seconds = 0.7;

struct _EbReplicateButtons {
    GtkBox parent;
    EbLivePlots *plots;
    EbOptionForm *form;
    guint counted;
    gboolean picks_resamples; /* the analysis has an option for the resample on show */
    guint resample;

    double from; /* the counts of the addition that was asked for last */
    double to;
    gboolean awaits_run;
    double picked_at; /* the position where the resample on show was chosen; or NaN */
};

static guint extended_signal;

G_DEFINE_FINAL_TYPE(EbReplicateButtons, eb_replicate_buttons, GTK_TYPE_BOX)

static void pick_resample(EbReplicateButtons *self, double number)
{
    if (!self->picks_resamples ||
        eb_options_number(eb_option_form_options(self->form), self->resample) == number)
        return;
    eb_options_set(eb_option_form_options(self->form), self->resample, eb_format_exact(number).text,
                   NULL);
    eb_option_form_refresh(self->form);
    eb_live_plots_repaint(self->plots);
}

static void glide(EbReplicateButtons *self, const EbRecord *record)
{
    const gboolean is_single = self->to == self->from + 1 && self->picks_resamples;
    EbPlayer *player = eb_live_plots_wake_player(self->plots);
    self->picked_at = eb_count_position(record, self->to);
    pick_resample(self, is_single ? self->to : 0);
    eb_player_seek(player, eb_count_position(record, self->from));
    const gboolean is_acted =
        is_single && eb_plot_grid_acts_out_draw(eb_live_plots_grid(self->plots));
    eb_player_glide(player, self->picked_at, is_acted ? EB_SECONDS_PER_DRAW : batch_seconds);
}

/* A chosen resample stays on show only until the playhead moves on. */
static void on_ticked(EbReplicateButtons *self)
{
    const EbPlayerState state = eb_live_plots_state(self->plots);
    if (self->awaits_run && state.job == NULL) {
        self->awaits_run = FALSE;
        if (state.record != NULL && state.refusal == NULL && !state.was_stopped)
            glide(self, state.record);
        return;
    }
    if (!self->picks_resamples || self->awaits_run)
        return;

    if (eb_options_number(eb_option_form_options(self->form), self->resample) == 0)
        self->picked_at = NAN;
    else if (isnan(self->picked_at))
        self->picked_at = state.goal;
    else if (state.goal != self->picked_at)
        pick_resample(self, 0);
}

static void add(GtkWidget *widget, const char *action, GVariant *number)
{
    EbReplicateButtons *self = EB_REPLICATE_BUTTONS(widget);
    EbOptions *options = eb_option_form_options(self->form);
    const EbPlayerState state = eb_live_plots_state(self->plots);
    if (state.record == NULL || state.refusal != NULL)
        return;

    self->from = self->awaits_run ? self->to : ceil(eb_count_at(state.record, state.goal));
    self->to = self->from + g_variant_get_int32(number);
    if (self->to <= eb_options_number(options, self->counted)) {
        self->awaits_run = state.job != NULL &&
                           self->to > (double)((const EbReplicateRecord *)state.record)->n_done;
        if (!self->awaits_run)
            glide(self, state.record);
    } else if (eb_options_set(options, self->counted, eb_format_exact(self->to).text, NULL)) {
        self->awaits_run = TRUE;
        g_signal_emit(self, extended_signal, 0);
    }
}

EbReplicateButtons *eb_replicate_buttons_new(EbLivePlots *plots, EbOptionForm *form,
                                             const char *counted)
{
    EbReplicateButtons *self = g_object_new(EB_TYPE_REPLICATE_BUTTONS, NULL);
    self->plots = plots;
    self->form = form;
    eb_options_find(eb_option_form_options(form), counted, &self->counted);
    self->picks_resamples =
        eb_options_find(eb_option_form_options(form), "resample", &self->resample) ||
        eb_options_find(eb_option_form_options(form), "drawn", &self->resample);
    g_signal_connect_object(plots, "ticked", G_CALLBACK(on_ticked), self, G_CONNECT_SWAPPED);
    return self;
}

static void eb_replicate_buttons_class_init(EbReplicateButtonsClass *class)
{
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "replicates.add", "i", add);
    extended_signal = eb_signal_new(class, "extended", G_TYPE_NONE);
}

static void eb_replicate_buttons_init(EbReplicateButtons *self)
{
    self->picked_at = NAN;
    gtk_widget_add_css_class(GTK_WIDGET(self), "linked");

    for (int count = 1; count <= 1000; count *= 10) {
        g_autofree char *label = g_strdup_printf("+%s", eb_format_count((guint64)count).text);
        g_autofree char *name = g_strdup_printf(_("Add %s"), eb_format_count((guint64)count).text);
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "focus-on-click", FALSE,
                                         "tooltip-text", name, NULL);
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", count);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "replicates.add");
        gtk_box_append(GTK_BOX(self), button);
    }
}
