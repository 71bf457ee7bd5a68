#include "plots/engine/math/symbols.h"

#include <string.h>

static const char *const names[][2] = {
    {"alpha", "α"}, {"beta", "β"},    {"gamma", "γ"},  {"delta", "δ"}, {"varepsilon", "ε"},
    {"zeta", "ζ"},  {"eta", "η"},     {"theta", "θ"},  {"kappa", "κ"}, {"lambda", "λ"},
    {"mu", "μ"},    {"nu", "ν"},      {"xi", "ξ"},     {"pi", "π"},    {"rho", "ρ"},
    {"sigma", "σ"}, {"tau", "τ"},     {"varphi", "φ"}, {"chi", "χ"},   {"psi", "ψ"},
    {"omega", "ω"}, {"Gamma", "Γ"},   {"Delta", "Δ"},  {"Theta", "Θ"}, {"Lambda", "Λ"},
    {"Sigma", "Σ"}, {"Phi", "Φ"},     {"Psi", "Ψ"},    {"Omega", "Ω"}, {"ell", "ℓ"},
    {"infty", "∞"}, {"partial", "∂"}, {"top", "⊤"},    {"dots", "…"},  {"sum", "∑"},
    {"prod", "∏"},  {"cdot", "⋅"},    {"times", "×"},  {"pm", "±"},    {"le", "≤"},
    {"ge", "≥"},    {"ne", "≠"},      {"approx", "≈"}, {"sim", "∼"},   {"propto", "∝"},
    {"in", "∈"},    {"to", "→"},      {"mid", "∣"},    {"{", "{"},     {"}", "}"},
    {"|", "‖"},     {"#", "#"},       {"%", "%"},
};

/* The plain characters, and in the same order their small forms. Many fonts lack the lowered
 * letters. */
static const char *const scripts[EB_N_SCRIPTS][2] = {
    {"0123456789", "₀₁₂₃₄₅₆₇₈₉"},
    {"0123456789+−()nt⊤", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵗᵀ"},
};

gunichar eb_symbol_named(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        if (strcmp(names[i][0], name) == 0)
            return g_utf8_get_char(names[i][1]);
    return 0;
}

EbMathRole eb_symbol_role(gunichar character)
{
    static const char *const members[EB_MATH_N_ROLES] = {
        [EB_MATH_OPERATOR] = "∑∏", [EB_MATH_BINARY] = "+−±×⋅∗", [EB_MATH_RELATION] = "=<>≤≥≠≈∼∝∈→∣",
        [EB_MATH_OPENING] = "([{", [EB_MATH_CLOSING] = ")]}",   [EB_MATH_PUNCTUATION] = ",;:",
    };
    for (EbMathRole role = 0; role < EB_MATH_N_ROLES; role++)
        if (members[role] != NULL && g_utf8_strchr(members[role], -1, character) != NULL)
            return role;
    return EB_MATH_ORDINARY;
}

gunichar eb_symbol_italic(gunichar character)
{
    /* Unicode had an italic h, as Planck's constant, before it had the other letters. */
    static const struct {
        gunichar first, last, first_italic;
    } ranges[] = {
        {'h', 'h', 0x210e},    {'a', 'z', 0x1d44e},   {'A', 'Z', 0x1d434},
        {U'α', U'ω', 0x1d6fc}, {U'∂', U'∂', 0x1d715},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(ranges); i++)
        if (character >= ranges[i].first && character <= ranges[i].last)
            return ranges[i].first_italic + character - ranges[i].first;
    return character;
}

static gunichar translate(gunichar character, const char *from, const char *to)
{
    const char *found = character != 0 ? g_utf8_strchr(from, -1, character) : NULL;
    if (found == NULL)
        return 0;
    return g_utf8_get_char(g_utf8_offset_to_pointer(to, g_utf8_pointer_to_offset(from, found)));
}

gunichar eb_symbol_to_script(gunichar character, EbScript script)
{
    return translate(character, scripts[script][0], scripts[script][1]);
}

gunichar eb_symbol_from_script(gunichar character, EbScript script)
{
    return translate(character, scripts[script][1], scripts[script][0]);
}
