/* Reading the members of a JSON object with their types checked. json-glib's own getters would only
 * log a complaint. Private to the document.
 *
 * The first fault goes into `error` as a clause. From then on every call gives its fallback, so a
 * reader need look at `error` only where it would otherwise do harm. What is returned is borrowed.
 */
#pragma once

#include <json-glib/json-glib.h>

typedef struct {
    JsonObject *object; /* NULL reads as empty */
    GError **error;     /* never NULL */
} EbMembers;

static inline gboolean eb_members_are_sound(EbMembers members)
{
    return *members.error == NULL;
}

/* `node` may be NULL. `known` lists the members that it may have, and ends with NULL; or is NULL
 * for any. */
EbMembers eb_members_of(JsonNode *node, const char *what, const char *const *known, GError **error);

/* NULL if there is no such member. */
JsonNode *eb_member(EbMembers members, const char *name);

const char *eb_member_text(EbMembers members, const char *name, const char *fallback);
gint64 eb_member_count(EbMembers members, const char *name, gint64 fallback);
double eb_member_amount(EbMembers members, const char *name, double fallback);
gboolean eb_member_flag(EbMembers members, const char *name);

/* The nodes of an array, or none. The caller unrefs the result. */
GPtrArray *eb_member_nodes(EbMembers members, const char *name);

/* Adds copies of an array's texts to `texts`. */
void eb_member_texts(EbMembers members, const char *name, GPtrArray *texts);

void eb_members_fail(EbMembers members, const char *format, ...) G_GNUC_PRINTF(2, 3);
