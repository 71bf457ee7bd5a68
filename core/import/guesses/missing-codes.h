/* The codes that a user declares to mean "missing", beyond the usual marks. */
#pragma once

#include <glib.h>

typedef struct {
    GPtrArray *texts;
    GArray *numbers; /* of double: so that -999 also matches -999.0 */
} EbMissingCodes;

/* `list` may be NULL. It is split at semicolons if it has any, and otherwise at commas. */
EbMissingCodes eb_missing_codes_parse(const char *list);
void eb_missing_codes_clear(EbMissingCodes *codes);

/* `value` is the cell as a number, or NaN. */
gboolean eb_missing_codes_match(const EbMissingCodes *codes, const char *text, double value);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(EbMissingCodes, eb_missing_codes_clear)
