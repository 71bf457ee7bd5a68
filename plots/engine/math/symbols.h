/* What the characters of a formula are: their names in TeX, their roles, and their other forms. */
#pragma once

#include <glib.h>

/* The spaces in a formula follow from the roles of neighbours. */
typedef enum {
    EB_MATH_ORDINARY,
    EB_MATH_OPERATOR, /* ∑ or log */
    EB_MATH_BINARY,
    EB_MATH_RELATION,
    EB_MATH_OPENING,
    EB_MATH_CLOSING,
    EB_MATH_PUNCTUATION,
    EB_MATH_INNER, /* a fraction */
    EB_MATH_N_ROLES
} EbMathRole;

typedef enum {
    EB_SUBSCRIPT,
    EB_SUPERSCRIPT,
    EB_N_SCRIPTS
} EbScript;

/* The character of a command such as "alpha" or "le"; 0 if there is none. */
gunichar eb_symbol_named(const char *name);

EbMathRole eb_symbol_role(gunichar character);

/* As in TeX, Latin and small Greek letters have one. Anything else is returned as it is. */
gunichar eb_symbol_italic(gunichar character);

/* From 2 to ₂ or ², and back; 0 if there is no such form. */
gunichar eb_symbol_to_script(gunichar character, EbScript script);
gunichar eb_symbol_from_script(gunichar character, EbScript script);
