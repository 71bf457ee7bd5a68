#include "core/document/json-members.h"

#include "core/base/error.h"

#include <glib/gi18n.h>

void eb_members_fail(EbMembers members, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (eb_members_are_sound(members))
        *members.error = g_error_new_valist(EB_ERROR, EB_ERROR_INPUT, format, arguments);
    va_end(arguments);
}

static void refuse_type(EbMembers members, const char *name)
{
    eb_members_fail(members, _("“%s” holds the wrong kind of value"), name);
}

EbMembers eb_members_of(JsonNode *node, const char *what, const char *const *known, GError **error)
{
    const EbMembers members = {
        node != NULL && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL, error};
    if (node != NULL && members.object == NULL)
        refuse_type(members, what);

    g_autoptr(GList) names =
        members.object != NULL ? json_object_get_members(members.object) : NULL;
    for (const GList *name = names; name != NULL && known != NULL; name = name->next)
        if (!g_strv_contains(known, name->data))
            eb_members_fail(members, _("“%s” has no place in “%s”"), (const char *)name->data,
                            what);
    return members;
}

JsonNode *eb_member(EbMembers members, const char *name)
{
    return members.object != NULL && eb_members_are_sound(members)
               ? json_object_get_member(members.object, name)
               : NULL;
}

static JsonNode *member_of_type(EbMembers members, const char *name, GType type)
{
    JsonNode *node = eb_member(members, name);
    if (node == NULL || json_node_get_value_type(node) == type)
        return node;
    refuse_type(members, name);
    return NULL;
}

const char *eb_member_text(EbMembers members, const char *name, const char *fallback)
{
    JsonNode *node = member_of_type(members, name, G_TYPE_STRING);
    if (node != NULL && !g_utf8_validate(json_node_get_string(node), -1, NULL))
        refuse_type(members, name);
    return node != NULL && eb_members_are_sound(members) ? json_node_get_string(node) : fallback;
}

gint64 eb_member_count(EbMembers members, const char *name, gint64 fallback)
{
    JsonNode *node = member_of_type(members, name, G_TYPE_INT64);
    if (node != NULL && json_node_get_int(node) < 0)
        refuse_type(members, name);
    return node != NULL && eb_members_are_sound(members) ? json_node_get_int(node) : fallback;
}

double eb_member_amount(EbMembers members, const char *name, double fallback)
{
    JsonNode *node = eb_member(members, name);
    if (node == NULL || json_node_get_value_type(node) != G_TYPE_DOUBLE)
        return node != NULL ? (double)eb_member_count(members, name, 0) : fallback;
    if (json_node_get_double(node) < 0)
        refuse_type(members, name);
    return eb_members_are_sound(members) ? json_node_get_double(node) : fallback;
}

gboolean eb_member_flag(EbMembers members, const char *name)
{
    JsonNode *node = member_of_type(members, name, G_TYPE_BOOLEAN);
    return node != NULL && json_node_get_boolean(node);
}

GPtrArray *eb_member_nodes(EbMembers members, const char *name)
{
    JsonNode *node = member_of_type(members, name, JSON_TYPE_ARRAY);
    GPtrArray *nodes = g_ptr_array_new();
    for (guint i = 0; node != NULL && i < json_array_get_length(json_node_get_array(node)); i++)
        g_ptr_array_add(nodes, json_array_get_element(json_node_get_array(node), i));
    return nodes;
}

void eb_member_texts(EbMembers members, const char *name, GPtrArray *texts)
{
    g_autoptr(GPtrArray) nodes = eb_member_nodes(members, name);
    for (guint i = 0; i < nodes->len; i++) {
        if (json_node_get_value_type(nodes->pdata[i]) == G_TYPE_STRING)
            g_ptr_array_add(texts, g_utf8_make_valid(json_node_get_string(nodes->pdata[i]), -1));
        else
            refuse_type(members, name);
    }
}
