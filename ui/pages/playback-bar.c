#include "ui/pages/playback-bar.h"

#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

static const double speeds[] = {0.25, 0.5, 1, 2, 4, 8};

enum {
    USUAL_SPEED = 2
};

struct _EbPlaybackBar {
    GtkBox parent;
    gboolean shows_pause;

    GtkWidget *play;
    GtkBox *extras;
    AdwButtonContent *play_content;
    GtkAdjustment *timeline;
    GtkLabel *caption;
    GtkDropDown *speed;
};

enum {
    SOUGHT,
    SPEED_CHOSEN,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(EbPlaybackBar, eb_playback_bar, GTK_TYPE_BOX)

static void show_play_button(EbPlaybackBar *self)
{
    const char *label = self->shows_pause ? _("Pause") : _("Play");
    adw_button_content_set_label(self->play_content, label);
    adw_button_content_set_icon_name(self->play_content, self->shows_pause
                                                             ? "media-playback-pause-symbolic"
                                                             : "media-playback-start-symbolic");
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(self->play), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    eb_widget_set_spoken_name(self->play, label);
}

void eb_playback_bar_show(EbPlaybackBar *self, const EbPlayerState *state)
{
    const guint last_step = state->record != NULL ? state->record->last_step : 0;
    gtk_adjustment_set_upper(self->timeline, MAX(last_step, 1));
    gtk_adjustment_set_value(self->timeline, state->position);
    if (self->shows_pause != state->is_playing) {
        self->shows_pause = state->is_playing;
        show_play_button(self);
    }
}

void eb_playback_bar_set_caption(EbPlaybackBar *self, const char *caption)
{
    /* It keeps the room of the longest, so that the timeline holds still. */
    const int length = (int)g_utf8_strlen(caption, -1);
    gtk_label_set_max_width_chars(self->caption,
                                  MAX(gtk_label_get_max_width_chars(self->caption), length));
    eb_label_update(self->caption, caption);
}

void eb_playback_bar_add(EbPlaybackBar *self, GtkWidget *control)
{
    gtk_box_append(self->extras, control);
}

void eb_playback_bar_focus(EbPlaybackBar *self)
{
    gtk_widget_grab_focus(self->play);
}

/* The playhead rests on whole steps only: between two, the numbers belong to neither. */
static gboolean on_scrubbed(EbPlaybackBar *self, GtkScrollType scroll, double value)
{
    g_signal_emit(self, signals[SOUGHT], 0, round(value));
    return TRUE;
}

static void on_speed_chosen(EbPlaybackBar *self)
{
    const guint index = gtk_drop_down_get_selected(self->speed);
    if (index < G_N_ELEMENTS(speeds))
        g_signal_emit(self, signals[SPEED_CHOSEN], 0, speeds[index]);
}

static void eb_playback_bar_class_init(EbPlaybackBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/playback-bar.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbPlaybackBar, play);
    gtk_widget_class_bind_template_child(widget_class, EbPlaybackBar, extras);
    gtk_widget_class_bind_template_child(widget_class, EbPlaybackBar, play_content);
    gtk_widget_class_bind_template_child(widget_class, EbPlaybackBar, timeline);
    gtk_widget_class_bind_template_child(widget_class, EbPlaybackBar, caption);
    gtk_widget_class_bind_template_child(widget_class, EbPlaybackBar, speed);
    gtk_widget_class_bind_template_callback(widget_class, on_scrubbed);
    gtk_widget_class_bind_template_callback(widget_class, on_speed_chosen);

    signals[SOUGHT] = eb_signal_new(class, "sought", G_TYPE_DOUBLE);
    signals[SPEED_CHOSEN] = eb_signal_new(class, "speed-chosen", G_TYPE_DOUBLE);
}

static void eb_playback_bar_init(EbPlaybackBar *self)
{
    g_autoptr(GPtrArray) labels = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(speeds); i++)
        g_ptr_array_add(labels, g_strdup_printf("%s×", eb_format_brief(speeds[i]).text));

    gtk_widget_init_template(GTK_WIDGET(self));
    eb_drop_down_prepare(self->speed, _("Speed"));
    eb_drop_down_set_items(self->speed, (const char *const *)labels->pdata);
    gtk_drop_down_set_selected(self->speed, USUAL_SPEED);
    show_play_button(self);
}
