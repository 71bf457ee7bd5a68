#include "plots/engine/math/reading.h"

#include "core/base/typed-names.h"
#include "plots/engine/math/notation.h"

#include <string.h>

static void read_node(GString *text, const EbMathNode *node);

static void add_space(GString *text)
{
    if (text->len > 0 && text->str[text->len - 1] != ' ')
        g_string_append_c(text, ' ');
}

static char *reading_of(const EbMathNode *node)
{
    GString *text = g_string_new(NULL);
    read_node(text, node);
    return g_strstrip(g_string_free(text, FALSE));
}

static gboolean is_single(const EbMathNode *node)
{
    if (node->kind == EB_NOTATION_ROW)
        return node->children->len == 1 && is_single(node->children->pdata[0]);
    return node->kind == EB_NOTATION_COLOUR ? is_single(node->body)
                                            : node->kind != EB_NOTATION_FRACTION;
}

/* In brackets, unless it is one symbol or has only the characters in `bare`. */
static void read_grouped(GString *text, const EbMathNode *node, const char *bare)
{
    g_autofree char *operand = reading_of(node);
    const gboolean is_bare = is_single(node) || operand[strspn(operand, bare)] == '\0';
    g_string_append_printf(text, is_bare ? "%s" : "(%s)", operand);
}

static void read_operand(GString *text, const EbMathNode *node)
{
    read_grouped(text, node, G_CSET_DIGITS ".,");
}

static void read_script(GString *text, const EbMathNode *node, EbScript script)
{
    g_autofree char *plain = reading_of(node);
    g_autoptr(GString) small = g_string_new(NULL);
    for (const char *at = plain; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar form = eb_symbol_to_script(g_utf8_get_char(at), script);
        if (form != 0) {
            g_string_append_unichar(small, form);
        } else if (*at != ' ') {
            g_string_append_c(text, script == EB_SUBSCRIPT ? '_' : '^');
            read_grouped(text, node, G_CSET_DIGITS G_CSET_a_2_z);
            return;
        }
    }
    g_string_append(text, small->str);
}

static void read_row(GString *text, const GPtrArray *children)
{
    EbMathRole before = EB_MATH_OPENING;
    gboolean follows_script = FALSE;
    for (guint i = 0; i < children->len; i++) {
        const EbMathNode *child = children->pdata[i];
        const EbMathRole role = child->role;
        const gboolean is_sign = role == EB_MATH_BINARY && before != EB_MATH_ORDINARY &&
                                 before != EB_MATH_CLOSING && before != EB_MATH_INNER;
        const gboolean stands_apart = !is_sign && role != EB_MATH_ORDINARY &&
                                      role != EB_MATH_OPENING && role != EB_MATH_CLOSING;
        if (stands_apart && role != EB_MATH_PUNCTUATION && before != EB_MATH_OPENING)
            add_space(text);
        if (follows_script && role == EB_MATH_ORDINARY)
            add_space(text);
        read_node(text, child);
        follows_script = child->kind == EB_NOTATION_SCRIPTS;
        if (stands_apart)
            add_space(text);
        before = role;
    }
}

static void add_character(GString *text, gunichar character)
{
    if (character != 0)
        g_string_append_unichar(text, character);
}

static void read_node(GString *text, const EbMathNode *node)
{
    switch (node->kind) {
    case EB_NOTATION_ROW:
        read_row(text, node->children);
        break;
    case EB_NOTATION_SYMBOL:
        add_character(text, node->character == U'∣' ? '|' : node->character);
        break;
    case EB_NOTATION_TEXT:
        g_string_append(text, node->text);
        break;
    case EB_NOTATION_SPACE:
        add_space(text);
        break;
    case EB_NOTATION_FRACTION:
        read_operand(text, node->body);
        read_operand(g_string_append_c(text, '/'), node->denominator);
        break;
    case EB_NOTATION_ROOT:
        read_operand(g_string_append(text, "√"), node->body);
        break;
    case EB_NOTATION_ACCENT:
        read_operand(text, node->body);
        add_character(text, node->character);
        break;
    case EB_NOTATION_BRACKETS:
        add_character(text, node->character);
        read_node(text, node->body);
        add_character(text, node->closing);
        break;
    case EB_NOTATION_SCRIPTS:
        read_operand(text, node->body);
        for (EbScript script = 0; script < EB_N_SCRIPTS; script++)
            if (node->scripts[script] != NULL)
                read_script(text, node->scripts[script], script);
        break;
    default:
        read_node(text, node->body);
    }
}

char *eb_notation_read(const char *notation)
{
    g_autoptr(EbMathNode) row = eb_notation_parse(notation);
    return row != NULL ? reading_of(row) : eb_excerpt(notation, EB_MAX_QUOTED_CHARACTERS);
}
