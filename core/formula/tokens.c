#include "core/formula/tokens.h"

#include "core/base/error.h"
#include "core/formula/syntax-hints.h"

#include <glib/gi18n.h>
#include <string.h>

/* Other spellings, as word processors and habits from other languages give them. */
static const char *const signs[][2] = {
    {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"&&", "&"}, {"||", "|"}, {"**", "^"},
    {"−", "-"},   {"×", "*"},   {"·", "*"},   {"≤", "<="},  {"≥", ">="}, {"≠", "!="},
};

static gboolean is_in_word(gunichar c)
{
    return g_unichar_isalnum(c) || g_unichar_ismark(c) || c == '_' || c == '.';
}

static gunichar take_character(EbTokens *tokens)
{
    const gunichar c = g_utf8_get_char(tokens->next);
    tokens->next = g_utf8_next_char(tokens->next);
    return c;
}

static gboolean take_quoted(EbTokens *tokens, GError **error)
{
    const gunichar opening = take_character(tokens);
    const gunichar closing = opening == 0x201c ? 0x201d : opening;
    tokens->kind = opening == '`' ? EB_TOKEN_QUOTED_NAME : EB_TOKEN_TEXT;

    while (*tokens->next != '\0') {
        gunichar c = take_character(tokens);
        const gunichar after = g_utf8_get_char(tokens->next);
        /* A name doubles its backticks; a text escapes its quotes. */
        if (opening == '`' ? c == '`' && after == '`'
                           : c == '\\' && (after == '\\' || after == closing))
            c = take_character(tokens);
        else if (c == closing)
            return TRUE;
        g_string_append_unichar(tokens->text, c);
    }
    return eb_fail(error, EB_ERROR_USAGE, _("A quote is not closed."));
}

static gboolean take_number(EbTokens *tokens, GError **error)
{
    char *end = NULL;
    (void)g_ascii_strtod(tokens->next, &end);
    tokens->kind = EB_TOKEN_NUMBER;
    g_string_append_len(tokens->text, tokens->next, end - tokens->next);
    tokens->next = end;
    return !is_in_word(g_utf8_get_char(end)) ||
           eb_fail(error, EB_ERROR_USAGE,
                   _("A number runs into a name. Write * to multiply, and put a name that starts "
                     "with a digit in backticks."));
}

static gboolean take_sign(EbTokens *tokens, GError **error)
{
    tokens->kind = EB_TOKEN_SIGN;
    for (gsize i = 0; i < G_N_ELEMENTS(signs); i++) {
        if (g_str_has_prefix(tokens->next, signs[i][0])) {
            g_string_append(tokens->text, signs[i][1]);
            tokens->next += strlen(signs[i][0]);
            return TRUE;
        }
    }
    g_string_append_unichar(tokens->text, take_character(tokens));
    if (g_str_equal(tokens->text->str, "="))
        return eb_fail(error, EB_ERROR_USAGE, _("Write == to compare. Arguments take no names."));
    return strchr("+-*/^<>&|!()[],", *tokens->text->str) != NULL ||
           eb_fail(error, EB_ERROR_USAGE,
                   _("“%s” has no meaning in a formula. If it is part of a column’s name, put the "
                     "name in backticks."),
                   tokens->text->str);
}

gboolean eb_tokens_advance(EbTokens *tokens, GError **error)
{
    while (g_unichar_isspace(g_utf8_get_char(tokens->next)))
        take_character(tokens);

    const gunichar c = g_utf8_get_char(tokens->next);
    tokens->at = (gsize)(tokens->next - tokens->formula);
    tokens->kind = c == '\0' ? EB_TOKEN_END : EB_TOKEN_WORD;
    g_string_truncate(tokens->text, 0);

    const char *hint = eb_hint_for_spelling(tokens->next);
    if (hint != NULL)
        return eb_fail(error, EB_ERROR_USAGE, "%s", hint);
    if (c == '"' || c == '\'' || c == '`' || c == 0x201c)
        return take_quoted(tokens, error);
    if (g_ascii_isdigit(*tokens->next) || (c == '.' && g_ascii_isdigit(tokens->next[1])))
        return take_number(tokens, error);
    if (c != '\0' && !is_in_word(c))
        return take_sign(tokens, error);
    while (is_in_word(g_utf8_get_char(tokens->next)))
        g_string_append_unichar(tokens->text, take_character(tokens));
    return TRUE;
}
