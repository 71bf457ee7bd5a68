#include "core/formula/parser.h"

#include "core/base/error.h"
#include "core/base/number-format.h"
#include "core/formula/syntax-hints.h"
#include "core/formula/tokens.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* From the loosest to the tightest. */
typedef enum {
    NO_OPERATOR,
    EITHER,
    BOTH,
    NEGATION,
    COMPARISON,
    SUM,
    PRODUCT,
    SIGN,
    POWER,
} Precedence;

typedef struct {
    EbTokens tokens;
    guint depth;
    GError **error;
} Parser;

static void free_node(EbNode *node)
{
    g_free(node->text);
    g_clear_pointer(&node->arguments, g_ptr_array_unref);
    g_free(node);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbNode, free_node)

static EbNode *parse_expression(Parser *parser, Precedence weakest);

/* A node for the present token. */
static EbNode *new_node(const Parser *parser, EbNodeKind kind)
{
    EbNode *node = g_new(EbNode, 1);
    *node = (EbNode){kind, g_strdup(parser->tokens.text->str), .at = parser->tokens.at};
    if (kind == EB_NODE_CALL)
        node->arguments = g_ptr_array_new_with_free_func((GDestroyNotify)free_node);
    return node;
}

static gboolean advance(Parser *parser)
{
    return eb_tokens_advance(&parser->tokens, parser->error);
}

static gboolean is_at(const Parser *parser, const char *sign)
{
    return parser->tokens.kind == EB_TOKEN_SIGN && g_str_equal(parser->tokens.text->str, sign);
}

static gboolean refuse_token(const Parser *parser, const char *expected)
{
    const char *hint = is_at(parser, ",") ? eb_hint_for_comma(parser->tokens.formula)
                       : parser->tokens.kind == EB_TOKEN_WORD
                           ? eb_hint_for_operator(parser->tokens.text->str)
                           : NULL;
    if (hint != NULL)
        return eb_fail(parser->error, EB_ERROR_USAGE, "%s", hint);
    if (parser->tokens.kind == EB_TOKEN_END)
        return eb_fail(parser->error, EB_ERROR_USAGE, _("The formula ends where %s should come."),
                       expected);
    if (parser->tokens.kind == EB_TOKEN_WORD)
        return eb_fail(
            parser->error, EB_ERROR_USAGE,
            _("“%s” stands where %s should. A column’s name with spaces goes in backticks."),
            parser->tokens.text->str, expected);
    return eb_fail(parser->error, EB_ERROR_USAGE, _("“%s” stands where %s should."),
                   parser->tokens.text->str, expected);
}

static gboolean expect(Parser *parser, const char *sign)
{
    g_autofree char *quoted = g_strdup_printf(_("“%s”"), sign);
    return is_at(parser, sign) ? advance(parser) : refuse_token(parser, quoted);
}

/* Passes the present token, and parses an argument of `call`. */
static gboolean add_argument(Parser *parser, EbNode *call, Precedence weakest)
{
    EbNode *argument = advance(parser) ? parse_expression(parser, weakest) : NULL;
    if (argument != NULL)
        g_ptr_array_add(call->arguments, argument);
    return argument != NULL;
}

static EbNode *parse_word(Parser *parser)
{
    static const struct {
        const char *name;
        double value;
    } constants[] = {{"TRUE", 1}, {"FALSE", 0}, {"NA", NAN}};
    g_autoptr(EbNode) node = new_node(parser, EB_NODE_NAME);
    if (!advance(parser))
        return NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(constants); i++) {
        if (g_str_equal(node->text, constants[i].name)) {
            node->kind = EB_NODE_NUMBER;
            node->number = constants[i].value;
        }
    }
    if (!is_at(parser, "("))
        return g_steal_pointer(&node);

    node->kind = EB_NODE_CALL;
    node->arguments = g_ptr_array_new_with_free_func((GDestroyNotify)free_node);
    /* No function takes no arguments, but what is wrong with the call depends on its name. */
    if (parser->tokens.next[strspn(parser->tokens.next, " ")] == ')')
        return advance(parser) && expect(parser, ")") ? g_steal_pointer(&node) : NULL;
    do {
        if (!add_argument(parser, node, EITHER))
            return NULL;
    } while (is_at(parser, ","));
    return expect(parser, ")") ? g_steal_pointer(&node) : NULL;
}

static EbNode *parse_literal(Parser *parser)
{
    static const EbNodeKind kinds[] = {[EB_TOKEN_NUMBER] = EB_NODE_NUMBER,
                                       [EB_TOKEN_TEXT] = EB_NODE_TEXT,
                                       [EB_TOKEN_QUOTED_NAME] = EB_NODE_NAME};
    g_autoptr(EbNode) node = new_node(parser, kinds[parser->tokens.kind]);
    if (node->kind == EB_NODE_NUMBER && !eb_parse_number(node->text, &node->number)) {
        eb_fail(parser->error, EB_ERROR_USAGE, _("“%s” is not a number that can be held."),
                node->text);
        return NULL;
    }
    return advance(parser) ? g_steal_pointer(&node) : NULL;
}

static EbNode *parse_operand(Parser *parser)
{
    const EbTokenKind kind = parser->tokens.kind;
    if (kind == EB_TOKEN_WORD)
        return parse_word(parser);
    if (kind != EB_TOKEN_SIGN && kind != EB_TOKEN_END)
        return parse_literal(parser);
    if (is_at(parser, "(")) {
        g_autoptr(EbNode) inner = advance(parser) ? parse_expression(parser, EITHER) : NULL;
        return inner != NULL && expect(parser, ")") ? g_steal_pointer(&inner) : NULL;
    }
    if (!is_at(parser, "-") && !is_at(parser, "+") && !is_at(parser, "!")) {
        refuse_token(parser, _("a number or a name"));
        return NULL;
    }
    g_autoptr(EbNode) call = new_node(parser, EB_NODE_CALL);
    return add_argument(parser, call, is_at(parser, "!") ? NEGATION : SIGN) ? g_steal_pointer(&call)
                                                                            : NULL;
}

static Precedence precedence_of(const Parser *parser)
{
    static const struct {
        const char *sign;
        Precedence precedence;
    } operators[] = {
        {"|", EITHER},      {"&", BOTH},        {"<", COMPARISON},  {">", COMPARISON},
        {"<=", COMPARISON}, {">=", COMPARISON}, {"==", COMPARISON}, {"!=", COMPARISON},
        {"+", SUM},         {"-", SUM},         {"*", PRODUCT},     {"/", PRODUCT},
        {"^", POWER},       {"[", POWER},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(operators); i++)
        if (is_at(parser, operators[i].sign))
            return operators[i].precedence;
    return NO_OPERATOR;
}

/* The right side of the operator at hand, which `call` stands for. */
static gboolean parse_right_side(Parser *parser, EbNode *call, Precedence precedence)
{
    if (is_at(parser, "["))
        return add_argument(parser, call, EITHER) && expect(parser, "]");
    if (!add_argument(parser, call, precedence == POWER ? SIGN : precedence + 1))
        return FALSE;
    return precedence != COMPARISON || precedence_of(parser) != COMPARISON ||
           eb_fail(parser->error, EB_ERROR_USAGE,
                   _("Comparisons do not chain. Join them with &, as in 1 < x & x < 2."));
}

static EbNode *parse_expression(Parser *parser, Precedence weakest)
{
    if (++parser->depth > EB_MAX_FORMULA_DEPTH) {
        eb_fail(parser->error, EB_ERROR_LIMIT,
                _("The formula is past the limit of %d levels deep."), EB_MAX_FORMULA_DEPTH);
        return NULL;
    }

    g_autoptr(EbNode) left = parse_operand(parser);
    for (Precedence precedence = 0;
         left != NULL && (precedence = precedence_of(parser)) >= weakest;) {
        EbNode *call = new_node(parser, EB_NODE_CALL);
        g_ptr_array_add(call->arguments, left);
        left = call;
        if (!parse_right_side(parser, call, precedence))
            return NULL;
    }
    parser->depth--;
    return g_steal_pointer(&left);
}

EbFormula *eb_formula_parse(const char *text, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(EbFormula) formula = g_new0(EbFormula, 1);
    formula->text = g_utf8_normalize(valid, -1, G_NORMALIZE_DEFAULT_COMPOSE);
    if (g_utf8_strlen(formula->text, -1) > EB_MAX_FORMULA_CHARACTERS) {
        eb_fail(error, EB_ERROR_LIMIT, _("The formula is past the limit of %s characters."),
                eb_format_count(EB_MAX_FORMULA_CHARACTERS).text);
        return NULL;
    }

    g_autoptr(GString) token = g_string_new(NULL);
    Parser parser = {{formula->text, formula->text, token}, 0, error};
    formula->root = advance(&parser) ? parse_expression(&parser, EITHER) : NULL;
    if (formula->root != NULL &&
        (parser.tokens.kind == EB_TOKEN_END || refuse_token(&parser, _("an operator"))))
        return g_steal_pointer(&formula);
    eb_formula_blame(formula->text, parser.tokens.at, error);
    return NULL;
}

void eb_formula_free(EbFormula *formula)
{
    g_free(formula->text);
    g_clear_pointer(&formula->root, free_node);
    g_free(formula);
}

gboolean eb_formula_blame(const char *formula, gsize at, GError **error)
{
    const glong context = 30;
    if (error == NULL || *error == NULL)
        return FALSE;

    const glong place = g_utf8_strlen(formula, (gssize)at);
    const glong length = g_utf8_strlen(formula, -1);
    g_autofree char *before = g_utf8_substring(formula, MAX(place - context, 0), place);
    g_autofree char *after = g_utf8_substring(formula, place, MIN(place + context, length));
    g_autofree char *message = (*error)->message;
    (*error)->message = g_strdup_printf(_("%s (At character %ld: %s%s▸%s%s)"), message, place + 1,
                                        place > context ? "…" : "", before, after,
                                        place + context < length ? "…" : "");
    return FALSE;
}

static const char *end_of_part(const char *text, char separator)
{
    char quote = '\0';
    int depth = 0;
    for (; *text != '\0' && (*text != separator || quote != '\0' || depth > 0); text++) {
        if (quote != '\0' && quote != '`' && *text == '\\' && text[1] != '\0')
            text++;
        else if (quote == '\0' ? strchr("\"'`", *text) != NULL : *text == quote)
            quote = (char)(quote == '\0' ? *text : '\0');
        else if (quote == '\0')
            depth += (strchr("([", *text) != NULL) - (strchr(")]", *text) != NULL);
    }
    return text;
}

char **eb_formula_split(const char *text, char separator, guint most)
{
    GPtrArray *parts = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    while (*text != '\0') {
        const char *end =
            parts->len + 1 == most ? text + strlen(text) : end_of_part(text, separator);
        g_autofree char *part = g_strstrip(g_strndup(text, (gsize)(end - text)));
        if (*part != '\0')
            g_ptr_array_add(parts, g_steal_pointer(&part));
        text = end + (*end != '\0');
    }
    return (char **)g_ptr_array_free(parts, FALSE);
}

char *eb_formula_quote(const char *text)
{
    g_autoptr(GString) escaped = g_string_new(text);
    g_string_replace(escaped, "\\", "\\\\", 0);
    g_string_replace(escaped, "\"", "\\\"", 0);
    return g_strdup_printf("\"%s\"", escaped->str);
}
