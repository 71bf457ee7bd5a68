#include "ui/table/column-heading.h"

#include "core/base/number-format.h"
#include "ui/plot/paint-thread.h"
#include "ui/widgets/helpers.h"

#include <glib/gi18n.h>
#include <math.h>

struct _EbColumnHeading {
    GtkBox parent;
    EbColumnFacts facts;
    guint n_bars;

    GtkInscription *name;
    GtkInscription *kind;
    GtkInscription *summary;
    GtkWidget *profile; /* only keeps room for the bars */
};

G_DEFINE_FINAL_TYPE(EbColumnHeading, eb_column_heading, GTK_TYPE_BOX)

static char *describe_kind(const EbColumn *column)
{
    const char *kind = column->kind == EB_COLUMN_NUMBER ? _("numbers") : _("text");
    const gsize n_missing = column->facts.n_missing;
    return g_strdup_printf(ngettext("%s, %s missing", "%s, %s missing", n_missing), kind,
                           eb_format_count(n_missing).text);
}

static char *summarise(const EbColumn *column)
{
    const EbColumnFacts *facts = &column->facts;
    if (column->kind == EB_COLUMN_TEXT)
        return g_strdup_printf(
            ngettext("%s distinct value", "%s distinct values", facts->n_distinct),
            eb_format_count(facts->n_distinct).text);
    /* Two digits of the sd are all that there is room for. */
    return g_strdup_printf(_("mean %s, sd %s"), eb_format_within(facts->mean, 10 * facts->sd).text,
                           eb_format_within(facts->sd, 10 * facts->sd).text);
}

void eb_column_heading_show(EbColumnHeading *self, const EbColumn *column)
{
    const gboolean is_text = column->kind == EB_COLUMN_TEXT;
    g_autofree char *kind = describe_kind(column);
    g_autofree char *summary = summarise(column);
    g_autoptr(GString) tooltip = g_string_new(NULL);

    g_string_printf(tooltip, "%s\n%s\n%s", column->name, kind, summary);
    if (!isnan(column->facts.low))
        g_string_append_printf(g_string_append_c(tooltip, '\n'), _("from %s to %s"),
                               eb_format_brief(column->facts.low).text,
                               eb_format_brief(column->facts.high).text);

    self->facts = column->facts;
    self->n_bars = is_text ? CLAMP(column->facts.n_distinct, 6, EB_PROFILE_BARS) : EB_PROFILE_BARS;
    gtk_inscription_set_text(self->name, column->name);
    gtk_inscription_set_text(self->kind, kind);
    gtk_inscription_set_text(self->summary, summary);
    g_object_set(self, "tooltip-text", tooltip->str, NULL);
    eb_widget_set_spoken_name(GTK_WIDGET(self), column->name);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const EbColumnHeading *self = EB_COLUMN_HEADING(widget);
    const EbColour blue = eb_theme_series(eb_theme_of_window(), 0);
    const GdkRGBA colour = {(float)blue.red, (float)blue.green, (float)blue.blue, 0.7F};
    graphene_rect_t room;
    guint32 tallest = 1;

    GTK_WIDGET_CLASS(eb_column_heading_parent_class)->snapshot(widget, snapshot);
    if (!gtk_widget_compute_bounds(self->profile, widget, &room))
        return;
    for (guint i = 0; i < self->n_bars; i++)
        tallest = MAX(tallest, self->facts.profile[i]);

    for (guint i = 0; i < self->n_bars; i++) {
        const float width = floorf(room.size.width / (float)self->n_bars);
        const float height =
            ceilf(room.size.height * (float)self->facts.profile[i] / (float)tallest);
        gtk_snapshot_append_color(snapshot, &colour,
                                  &GRAPHENE_RECT_INIT(room.origin.x + (float)i * width,
                                                      room.origin.y + room.size.height - height,
                                                      width - 1, height));
    }
}

static void eb_column_heading_class_init(EbColumnHeadingClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->snapshot = snapshot;
    gtk_widget_class_set_css_name(widget_class, "columnhead");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_COLUMN_HEADER);
    gtk_widget_class_set_template_from_resource(widget_class, EB_RESOURCE("ui/column-heading.ui"));
    gtk_widget_class_bind_template_child(widget_class, EbColumnHeading, name);
    gtk_widget_class_bind_template_child(widget_class, EbColumnHeading, kind);
    gtk_widget_class_bind_template_child(widget_class, EbColumnHeading, summary);
    gtk_widget_class_bind_template_child(widget_class, EbColumnHeading, profile);
}

static void eb_column_heading_init(EbColumnHeading *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
