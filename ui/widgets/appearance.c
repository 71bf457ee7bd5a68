#include "ui/widgets/newer-api.h"
/* That must come first. */
#include "ui/widgets/appearance.h"

#include <adwaita.h>
#include <math.h>

/* GTK counts the resolution of fonts in 1024ths of a dot an inch. */
static const double usual_resolution = 96 * 1024;
static const double least_scale = 0.8;
static const double most_scale = 2;
static const double width_per_scale = 780;

enum {
    LEAST_TENTHS = 7,
    MOST_TENTHS = 40
};

const EbTheme *eb_theme_of_window(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    if (adw_style_manager_get_high_contrast(style))
        return adw_style_manager_get_dark(style) ? &eb_theme_dark_contrast
                                                 : &eb_theme_light_contrast;
    return adw_style_manager_get_dark(style) ? &eb_theme_dark : &eb_theme_light;
}

double eb_text_scale(void)
{
    int resolution = 0;
    g_object_get(gtk_settings_get_default(), "gtk-xft-dpi", &resolution, NULL);
    return resolution > 0 ? CLAMP(resolution / usual_resolution, least_scale, most_scale) : 1;
}

/* With larger text the window would not fit on any screen. */
static double most_fitting_scale(void)
{
    GListModel *monitors = gdk_display_get_monitors(gdk_display_get_default());
    double scale = 1;
    for (guint i = 0; i < g_list_model_get_n_items(monitors); i++) {
        g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, i);
        GdkRectangle area;
        gdk_monitor_get_geometry(monitor, &area);
        scale = fmax(scale, floor(10 * area.width / width_per_scale) / 10);
    }
    return fmin(scale, most_scale);
}

void eb_text_scale_step(int n_steps)
{
    const double most = fmax(most_fitting_scale(), eb_text_scale());
    const double scale = CLAMP(round(10 * eb_text_scale() + n_steps) / 10, least_scale, most);
    GtkSettings *settings = gtk_settings_get_default();
    if (n_steps == 0)
        gtk_settings_reset_property(settings, "gtk-xft-dpi");
    else
        g_object_set(settings, "gtk-xft-dpi", (int)lround(scale * usual_resolution), NULL);
}

gboolean eb_motion_is_reduced(void)
{
    gboolean animates = TRUE;
    g_object_get(gtk_settings_get_default(), "gtk-enable-animations", &animates, NULL);
    return !animates;
}

void eb_appearance_watch(gpointer object, GCallback changed)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    g_signal_connect_object(style, "notify::dark", changed, object, G_CONNECT_SWAPPED);
    g_signal_connect_object(style, "notify::high-contrast", changed, object, G_CONNECT_SWAPPED);
    g_signal_connect_object(gtk_settings_get_default(), "notify::gtk-xft-dpi", changed, object,
                            G_CONNECT_SWAPPED);
}

static const char usual_width_key[] = "eb-usual-width";

static void fit_width(GtkWidget *widget)
{
    const int usual = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(widget), usual_width_key));
    g_object_set(widget, "width-request", (int)lround(usual * eb_text_scale()), NULL);
}

void eb_widget_scale_width(GtkWidget *widget)
{
    int width = 0;
    gtk_widget_get_size_request(widget, &width, NULL);
    g_object_set_data(G_OBJECT(widget), usual_width_key, GINT_TO_POINTER(width));
    fit_width(widget);
    eb_appearance_watch(widget, G_CALLBACK(fit_width));
}

static void add_magnifications(void)
{
    static gboolean has_them;
    if (has_them)
        return;

    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    g_autoptr(GString) rules = g_string_new(NULL);
    for (int tenths = LEAST_TENTHS; tenths <= MOST_TENTHS; tenths++)
        g_string_append_printf(rules, ".magnified-%d { font-size: %d0%%; }", tenths, tenths);
#if GTK_CHECK_VERSION(4, 12, 0)
    gtk_css_provider_load_from_string(provider, rules->str);
#else
    gtk_css_provider_load_from_data(provider, rules->str, -1);
#endif
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    has_them = TRUE;
}

void eb_widget_magnify(GtkWidget *widget, double factor)
{
    const int wanted = (int)CLAMP(floor(10 * factor), LEAST_TENTHS, MOST_TENTHS);
    add_magnifications();
    for (int tenths = LEAST_TENTHS; tenths <= MOST_TENTHS; tenths++) {
        g_autofree char *style = g_strdup_printf("magnified-%d", tenths);
        (tenths == wanted ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, style);
    }
}

void eb_set_in_style_class(GtkWidget *root, const char *style, const char *property, int value)
{
    if (gtk_widget_has_css_class(root, style))
        g_object_set(root, property, value, NULL);
    for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        eb_set_in_style_class(child, style, property, value);
}
