/* Formulas as trees, with R's spelling and precedence. Parsing knows nothing of any table. */
#pragma once

#include <glib.h>

#define EB_MAX_FORMULA_CHARACTERS 4096
#define EB_MAX_FORMULA_DEPTH 64

typedef enum {
    EB_NODE_NUMBER, /* NaN for NA */
    EB_NODE_TEXT,
    EB_NODE_NAME,
    EB_NODE_CALL, /* of a function, or of an operator such as "+" or "[" */
} EbNodeKind;

typedef struct EbNode EbNode;
struct EbNode {
    EbNodeKind kind;
    char *text; /* the name, the operator, the text without its quotes, or the number as written */
    double number;
    GPtrArray *arguments; /* of EbNode *; calls only */
    gsize at;             /* the byte of the formula where it is written */
};

/* Immutable. */
typedef struct {
    char *text;
    EbNode *root;
} EbFormula;

EbFormula *eb_formula_parse(const char *text, GError **error);
void eb_formula_free(EbFormula *formula);

static inline const EbNode *eb_node_argument(const EbNode *call, guint index)
{
    return g_ptr_array_index(call->arguments, index);
}

static inline gboolean eb_node_calls(const EbNode *node, const char *name, guint n_arguments)
{
    return node->kind == EB_NODE_CALL && g_str_equal(node->text, name) &&
           node->arguments->len == n_arguments;
}

/* Adds to the message of `error` where in the formula the fault lies. Returns FALSE. */
gboolean eb_formula_blame(const char *formula, gsize at, GError **error);

/* Splits at the `separator`s that are outside brackets and quotes, into at most `most` trimmed
 * parts, or any number for 0. Empty parts are dropped. The caller frees them with g_strfreev(). */
char **eb_formula_split(const char *text, char separator, guint most);

/* `text` in quotes, as a formula needs it. The caller frees it. */
char *eb_formula_quote(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EbFormula, eb_formula_free)
