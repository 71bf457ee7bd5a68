/* Cuts a formula into tokens. Private to the parser. */
#pragma once

#include <glib.h>

typedef enum {
    EB_TOKEN_END,
    EB_TOKEN_NUMBER,
    EB_TOKEN_TEXT,
    EB_TOKEN_WORD,
    EB_TOKEN_QUOTED_NAME,
    EB_TOKEN_SIGN,
} EbTokenKind;

/* Borrows `formula` and `text`. */
typedef struct {
    const char *formula;
    const char *next;
    GString *text; /* of the present token, without any quotes */
    EbTokenKind kind;
    gsize at;
} EbTokens;

/* An error does not yet say where it lies; `at` does. */
gboolean eb_tokens_advance(EbTokens *tokens, GError **error);
