#include "app/preferences.h"

#include "config.h"
#include "ui/widgets/appearance.h"

#include <adwaita.h>
#include <math.h>

static GSettings *settings; /* or NULL; the application owns it */

static void choose_style(GSimpleAction *action, GVariant *style, gpointer application)
{
    const char *name = g_variant_get_string(style, NULL);
    AdwColorScheme scheme = ADW_COLOR_SCHEME_DEFAULT;
    if (g_str_equal(name, "light"))
        scheme = ADW_COLOR_SCHEME_FORCE_LIGHT;
    else if (g_str_equal(name, "dark"))
        scheme = ADW_COLOR_SCHEME_FORCE_DARK;
    else if (!g_str_equal(name, "system"))
        return;
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(), scheme);
    g_simple_action_set_state(action, style);
    if (settings != NULL)
        g_settings_set_value(settings, "style", style);
}

static void change_text_size(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    const char *name = g_action_get_name(G_ACTION(action));
    const int n_steps = g_str_equal(name, "larger-text") - g_str_equal(name, "smaller-text");
    eb_text_scale_step(n_steps);
    if (settings != NULL)
        g_settings_set_double(settings, "text-scale", n_steps != 0 ? eb_text_scale() : 0);
}

static void apply_kept(GApplication *application, GSettings *kept)
{
    g_autoptr(GVariant) style = g_settings_get_value(kept, "style");
    const double scale = g_settings_get_double(kept, "text-scale");
    g_action_group_change_action_state(G_ACTION_GROUP(application), "style", style);
    if (scale > 0)
        eb_text_scale_step((int)lround(10 * (scale - eb_text_scale())));
}

/* GLib does not look under a prefix of the user's own. The caller unrefs it; NULL if there is none.
 */
static GSettingsSchema *find_schema(void)
{
    GSettingsSchemaSource *usual = g_settings_schema_source_get_default();
    GSettingsSchema *schema =
        usual != NULL ? g_settings_schema_source_lookup(usual, EB_APP_ID, TRUE) : NULL;
    if (schema != NULL)
        return schema;

    g_autoptr(GSettingsSchemaSource) installed =
        g_settings_schema_source_new_from_directory(EB_SCHEMA_DIR, NULL, TRUE, NULL);
    return installed != NULL ? g_settings_schema_source_lookup(installed, EB_APP_ID, FALSE) : NULL;
}

void eb_preferences_start(GApplication *application)
{
    static const GActionEntry actions[] = {
        {"larger-text", change_text_size},
        {"smaller-text", change_text_size},
        {"usual-text", change_text_size},
        {"style", NULL, "s", "'system'", choose_style},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);

    g_autoptr(GSettingsSchema) schema = find_schema();
    if (schema == NULL)
        return;
    GSettings *kept = g_settings_new_full(schema, NULL, NULL);
    g_object_set_data_full(G_OBJECT(application), "eb-settings", kept, g_object_unref);
    apply_kept(application, kept);
    settings = kept;
}
