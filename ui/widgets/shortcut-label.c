#include "ui/widgets/newer-api.h"
/* That must come first. */
#include "ui/widgets/shortcut-label.h"

enum {
    PROP_ACCELERATOR = 1
};

struct _EbShortcutLabel {
    AdwBin parent;
};

G_DEFINE_FINAL_TYPE(EbShortcutLabel, eb_shortcut_label, ADW_TYPE_BIN)

static GtkWidget *new_key_caps(const char *accelerator)
{
#if ADW_CHECK_VERSION(1, 8, 0)
    return adw_shortcut_label_new(accelerator);
#else
    /* GTK 4.18 deprecates it, a release before there is a successor. */
    G_GNUC_BEGIN_IGNORE_DEPRECATIONS
    return gtk_shortcut_label_new(accelerator);
    G_GNUC_END_IGNORE_DEPRECATIONS
#endif
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    adw_bin_set_child(ADW_BIN(object), new_key_caps(g_value_get_string(value)));
}

static void eb_shortcut_label_class_init(EbShortcutLabelClass *class)
{
    G_OBJECT_CLASS(class)->set_property = set_property;
    g_object_class_install_property(G_OBJECT_CLASS(class), PROP_ACCELERATOR,
                                    g_param_spec_string("accelerator", NULL, NULL, "",
                                                        G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void eb_shortcut_label_init(EbShortcutLabel *self)
{
}
