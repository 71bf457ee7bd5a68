#include "plots/engine/math/notation.h"

#include "core/base/limits.h"
#include "core/base/typed-names.h"

#include <string.h>

/* After a failure, every function returns at once with a node that is fit only to be freed. */
typedef struct {
    const char *start;
    const char *at;
    guint depth;
    gboolean has_failed;
} Parser;

static const double thin_space = 3.0 / 18;

static EbMathNode *parse_atom(Parser *parser);
static EbMathNode *parse_row(Parser *parser);

static EbMathNode *node_new(EbMathNode fields)
{
    return g_memdup2(&fields, sizeof fields);
}

void eb_math_node_free(EbMathNode *node)
{
    if (node == NULL)
        return;
    g_free(node->text);
    g_clear_pointer(&node->children, g_ptr_array_unref);
    eb_math_node_free(node->body);
    eb_math_node_free(node->denominator);
    eb_math_node_free(node->scripts[EB_SUBSCRIPT]);
    eb_math_node_free(node->scripts[EB_SUPERSCRIPT]);
    g_free(node);
}

static EbMathNode *row_new(void)
{
    GPtrArray *children = g_ptr_array_new_with_free_func((GDestroyNotify)eb_math_node_free);
    return node_new((EbMathNode){EB_NOTATION_ROW, .children = children});
}

static EbMathNode *symbol_new(gunichar character)
{
    const EbMathRole role = eb_symbol_role(character);
    return node_new((EbMathNode){EB_NOTATION_SYMBOL, role, role == EB_MATH_OPERATOR, character});
}

static void require(Parser *parser, gboolean condition)
{
    if (!condition) {
        parser->has_failed = TRUE;
        parser->at += strlen(parser->at);
    }
}

static gunichar take(Parser *parser)
{
    const gunichar character = g_utf8_get_char(parser->at);
    require(parser, character != 0);
    if (character != 0)
        parser->at = g_utf8_next_char(parser->at);
    return character;
}

static gboolean comes_next(Parser *parser, const char *text)
{
    while (g_ascii_isspace(*parser->at))
        parser->at++;
    return strncmp(parser->at, text, strlen(text)) == 0;
}

static gboolean accept(Parser *parser, const char *text)
{
    const gboolean is_there = comes_next(parser, text);
    parser->at += is_there ? strlen(text) : 0;
    return is_there;
}

/* What follows a backslash: letters, or any one character. */
static char *take_name(Parser *parser)
{
    const char *start = parser->at;
    if (g_ascii_isalpha(take(parser)))
        while (g_ascii_isalpha(*parser->at))
            parser->at++;
    return g_strndup(start, (gsize)(parser->at - start));
}

/* Between braces, where a backslash only takes the meaning from the next character. */
static char *take_text(Parser *parser)
{
    GString *text = g_string_new(NULL);
    require(parser, accept(parser, "{"));
    for (gunichar next = take(parser); next != '}' && next != 0; next = take(parser)) {
        next = next == '\\' ? take(parser) : next;
        g_string_append_unichar(text, g_unichar_iscntrl(next) ? ' ' : next);
    }
    return g_string_free(text, FALSE);
}

static gunichar take_bracket(Parser *parser)
{
    if (accept(parser, "."))
        return 0;
    g_autofree char *name = accept(parser, "\\") ? take_name(parser) : NULL;
    const gunichar bracket = name != NULL ? eb_symbol_named(name) : take(parser);
    require(parser, bracket != 0 && g_utf8_strchr("()[]{}|‖", -1, bracket) != NULL);
    return bracket;
}

static EbMathNode *parse_brackets(Parser *parser)
{
    EbMathNode *node =
        node_new((EbMathNode){EB_NOTATION_BRACKETS, .character = take_bracket(parser)});
    node->body = parse_row(parser);
    require(parser, accept(parser, "\\right"));
    node->closing = take_bracket(parser);
    return node;
}

static EbMathNode *parse_fraction(Parser *parser)
{
    EbMathNode *node =
        node_new((EbMathNode){EB_NOTATION_FRACTION, EB_MATH_INNER, .body = parse_atom(parser)});
    node->denominator = parse_atom(parser);
    return node;
}

static EbMathNode *parse_colour(Parser *parser)
{
    g_autofree char *text = take_text(parser);
    guint64 number = 1;
    require(parser, g_ascii_string_to_unsigned(text, 10, 1, EB_MAX_COMPONENTS, &number, NULL));
    return node_new(
        (EbMathNode){EB_NOTATION_COLOUR, .series = (guint)number - 1, .body = parse_atom(parser)});
}

static EbMathNode *function_new(const char *name, gboolean takes_limits)
{
    EbMathNode *letters = row_new();
    for (; *name != '\0'; name++)
        g_ptr_array_add(letters->children, symbol_new((gunichar)*name));
    return node_new(
        (EbMathNode){EB_NOTATION_UPRIGHT, EB_MATH_OPERATOR, takes_limits, .body = letters});
}

/* The commands that make a fixed node, which for all but the spaces wraps one argument. */
static const EbMathNode *find_pattern(const char *name)
{
    static const struct {
        const char *name;
        EbMathNode node;
    } patterns[] = {
        {"sqrt", {EB_NOTATION_ROOT}},
        {"mathrm", {EB_NOTATION_UPRIGHT}},
        {"operatorname", {EB_NOTATION_UPRIGHT, EB_MATH_OPERATOR}},
        {"hat", {EB_NOTATION_ACCENT, .character = EB_ACCENT_HAT}},
        {"tilde", {EB_NOTATION_ACCENT, .character = EB_ACCENT_TILDE}},
        {"bar", {EB_NOTATION_ACCENT, .character = EB_ACCENT_BAR}},
        {",", {EB_NOTATION_SPACE, .width = 3.0 / 18}},
        {";", {EB_NOTATION_SPACE, .width = 5.0 / 18}},
        {"quad", {EB_NOTATION_SPACE, .width = 1}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++)
        if (g_str_equal(patterns[i].name, name))
            return &patterns[i].node;
    return NULL;
}

static EbMathNode *parse_command(Parser *parser)
{
    static const char *const functions[] = {"log", "exp", NULL};
    static const char *const extremes[] = {"min", "max", "argmin", "argmax", "lim", NULL};
    g_autofree char *name = take_name(parser);
    const EbMathNode *pattern = find_pattern(name);

    if (pattern != NULL) {
        EbMathNode *node = node_new(*pattern);
        node->body = node->kind != EB_NOTATION_SPACE ? parse_atom(parser) : NULL;
        return node;
    }
    if (g_str_equal(name, "frac"))
        return parse_fraction(parser);
    if (g_str_equal(name, "left"))
        return parse_brackets(parser);
    if (g_str_equal(name, "color"))
        return parse_colour(parser);
    if (g_str_equal(name, "text"))
        return node_new((EbMathNode){EB_NOTATION_TEXT, .text = take_text(parser)});
    if (g_strv_contains(functions, name) || g_strv_contains(extremes, name))
        return function_new(name, g_strv_contains(extremes, name));

    require(parser, eb_symbol_named(name) != 0);
    return symbol_new(eb_symbol_named(name));
}

/* Numbers come as people read them, so a comma or a fixed space may stand among their digits. */
static EbMathNode *parse_character(Parser *parser)
{
    const gboolean follows_digit = parser->at > parser->start && g_ascii_isdigit(parser->at[-1]);
    const gunichar character = take(parser);
    require(parser, !g_unichar_iscntrl(character) && g_utf8_strchr("}^_", -1, character) == NULL);
    if (g_unichar_type(character) == G_UNICODE_SPACE_SEPARATOR)
        return node_new((EbMathNode){EB_NOTATION_SPACE, .width = thin_space});

    EbMathNode *node = symbol_new(character == '-' ? U'−' : character == '*' ? U'∗' : character);
    if (follows_digit && character == ',' && g_ascii_isdigit(*parser->at))
        node->role = EB_MATH_ORDINARY;

    const gunichar next = g_utf8_get_char(parser->at);
    if (next >= EB_ACCENT_HAT && next <= EB_ACCENT_BAR)
        return node_new((EbMathNode){EB_NOTATION_ACCENT, .character = take(parser), .body = node});
    return node;
}

static EbMathNode *parse_atom(Parser *parser)
{
    EbMathNode *node = NULL;
    require(parser, ++parser->depth <= EB_MAX_NOTATION_DEPTH);
    if (accept(parser, "{")) {
        node = parse_row(parser);
        require(parser, accept(parser, "}"));
    } else {
        node = accept(parser, "\\") ? parse_command(parser) : parse_character(parser);
    }
    parser->depth--;
    return node;
}

static gboolean is_small_form(const char *text, EbScript script)
{
    return eb_symbol_from_script(g_utf8_get_char(text), script) != 0;
}

/* Unicode's own scripts, as in μ₁,₁₀ and 10⁻⁹. */
static EbMathNode *parse_small_forms(Parser *parser, EbScript script)
{
    EbMathNode *row = row_new();
    while (is_small_form(parser->at + (*parser->at == ','), script)) {
        const gunichar character = take(parser);
        g_ptr_array_add(
            row->children,
            symbol_new(character == ',' ? ',' : eb_symbol_from_script(character, script)));
    }
    return row;
}

static gboolean parse_script(Parser *parser, EbMathNode *scripts[EB_N_SCRIPTS])
{
    for (EbScript script = 0; script < EB_N_SCRIPTS; script++) {
        const gboolean is_marked = accept(parser, script == EB_SUBSCRIPT ? "_" : "^");
        if (!is_marked && !is_small_form(parser->at, script))
            continue;
        require(parser, scripts[script] == NULL);
        if (scripts[script] == NULL)
            scripts[script] = is_marked ? parse_atom(parser) : parse_small_forms(parser, script);
        return TRUE;
    }
    return FALSE;
}

static EbMathNode *parse_scripted(Parser *parser)
{
    EbMathNode *body = parse_atom(parser);
    EbMathNode scripted = {EB_NOTATION_SCRIPTS, body->role, .body = body};
    guint n_scripts = 0;
    while (parse_script(parser, scripted.scripts))
        n_scripts++;
    return n_scripts > 0 ? node_new(scripted) : body;
}

static EbMathNode *parse_row(Parser *parser)
{
    EbMathNode *row = row_new();
    while (!comes_next(parser, "}") && !comes_next(parser, "\\right") && *parser->at != '\0')
        g_ptr_array_add(row->children, parse_scripted(parser));
    return row;
}

EbMathNode *eb_notation_parse(const char *notation)
{
    if (strlen(notation) > EB_MAX_NOTATION_BYTES || !g_utf8_validate(notation, -1, NULL))
        return NULL;

    Parser parser = {notation, notation};
    g_autoptr(EbMathNode) row = parse_row(&parser);
    return parser.has_failed || *parser.at != '\0' ? NULL : g_steal_pointer(&row);
}

char *eb_notation_quote(const char *text)
{
    g_autofree char *excerpt = eb_excerpt(text, EB_MAX_QUOTED_CHARACTERS);
    GString *notation = g_string_new("\\text{");
    for (const char *at = excerpt; *at != '\0'; at++) {
        if (*at == '\\' || *at == '}')
            g_string_append_c(notation, '\\');
        g_string_append_c(notation, *at);
    }
    return g_string_free(g_string_append_c(notation, '}'), FALSE);
}
