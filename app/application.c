#include "app/application.h"

#include "app/preferences.h"
#include "config.h"
#include "ui/dialogs/stock-dialogs.h"
#include "ui/widgets/helpers.h"
#include "ui/widgets/shortcut-label.h"
#include "ui/window/window.h"

#include <glib/gi18n.h>

/* An action, and one or two keys for it. */
static const char *const keys[][4] = {
    {"app.new-window", "<Control>n"},
    {"app.quit", "<Control>q"},
    {"app.shortcuts", "<Control>question"},
    {"window.close", "<Control>w"},
    {"win.open", "<Control>o"},
    {"app.larger-text", "<Control>plus", "<Control>equal"},
    {"app.smaller-text", "<Control>minus"},
    {"app.usual-text", "<Control>0"},
    {"win.save", "<Control>s"},
    {"win.save-as", "<Control><Shift>s"},
    {"win.add-step", "<Control>l"},
    {"win.present", "F5"},
    {"win.help", "F1"},
    {"win.page::start", "<Alt>Home"},
    {"win.reload", "<Control>r"},
    {"win.export", "<Control>e"},
    {"win.copy-results", "<Control><Shift>c"},
    {"win.stop", "<Control>period"},
    {"win.page::data", "<Alt>1"},
    {"win.page::em", "<Alt>2"},
    {"win.page::bootstrap", "<Alt>3"},
    {"win.page::test", "<Alt>4"},
    {"win.page::regression", "<Alt>5"},
    {"win.page::prediction", "<Alt>6"},
    {"win.page::simulate", "<Alt>7"},
};

static void on_activate(GtkApplication *application)
{
    gtk_window_present(GTK_WINDOW(eb_window_new(application)));
}

static void on_open(GtkApplication *application, GFile *const *files, int n_files)
{
    for (int i = 0; i < n_files; i++) {
        EbWindow *window = eb_window_new(application);
        eb_window_open(window, files[i]);
        gtk_window_present(GTK_WINDOW(window));
    }
}

static void new_window(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    on_activate(application);
}

/* Closing the windows, rather than quitting outright, lets a file that is being written finish. */
static void quit(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (const GList *each = windows; each != NULL; each = each->next)
        gtk_window_close(each->data);
}

static void show_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    g_type_ensure(EB_TYPE_SHORTCUT_LABEL);
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource(EB_RESOURCE("ui/shortcuts-dialog.ui"));
    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));
    gtk_window_set_transient_for(window, gtk_application_get_active_window(application));
    gtk_window_present(window);
}

static void show_about(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    eb_show_about(gtk_application_get_active_window(application));
}

static void on_startup(GtkApplication *application)
{
    static const GActionEntry actions[] = {
        {"new-window", new_window},
        {"quit", quit},
        {"shortcuts", show_shortcuts},
        {"about", show_about},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        gtk_application_set_accels_for_action(application, keys[i][0], &keys[i][1]);
    eb_preferences_start(G_APPLICATION(application));
    gtk_window_set_default_icon_name(EB_APP_ID);
}

static int on_options(GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("emboot %s\n", EB_VERSION);
    return 0;
}

/* The plots arrive as finished pixels, so GL has nothing to speed up. Where it is only emulated it
 * takes three times as long to draw, and a tenth of a second to load. A user's own choice stands.
 */
static void choose_renderer(void)
{
    if (g_getenv("GSK_RENDERER") != NULL)
        return;
    g_setenv("GSK_RENDERER", "cairo", FALSE);
    if (gtk_check_version(4, 16, 0) == NULL)
        g_setenv("GDK_DISABLE", "gl", FALSE);
    else
        g_setenv("GDK_DEBUG", "gl-disable", FALSE);
}

AdwApplication *eb_application_new(void)
{
    AdwApplication *self =
        adw_application_new(EB_APP_ID, G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
    g_application_add_main_option(G_APPLICATION(self), "version", 0, G_OPTION_FLAG_NONE,
                                  G_OPTION_ARG_NONE, _("Print the version"), NULL);
    g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[FILE…]"));
    g_signal_connect(self, "handle-local-options", G_CALLBACK(on_options), NULL);
    g_signal_connect(self, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(self, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect(self, "open", G_CALLBACK(on_open), NULL);

    choose_renderer();
    /* eb_init() has set the locale, and setting it again is not safe once threads run. */
    gtk_disable_setlocale();
    return self;
}
