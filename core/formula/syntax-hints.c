#include "core/formula/syntax-hints.h"

#include "core/numeric/distribution.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    const char *pattern;
    const char *advice;
} Hint;

static const char logic[] =
    N_("Write & for “and”, | for “or” and ! for “not”, as in x > 0 & y > 0.");
static const char drawing[] = N_("A formula draws no random numbers. Simulate a column, such as "
                                 "e = normal(0, 1), and use its name here.");

static const char *find_hint(const Hint *hints, const char *text)
{
    for (; hints->pattern != NULL; hints++)
        if (g_regex_match_simple(hints->pattern, text, G_REGEX_CASELESS | G_REGEX_ANCHORED, 0))
            return _(hints->advice);
    return NULL;
}

const char *eb_hint_for_spelling(const char *text)
{
    static const Hint hints[] = {
        {"<-", N_("Name a column with =, not <-. To compare with a negative number, leave a space: "
                  "x < -1.")},
        {"<>", N_("Write != for “is not equal to”.")},
        {"%%", N_("There is no operator for the remainder. Write x - y * floor(x / y).")},
        {"%/%", N_("There is no operator for whole division. Write floor(x / y).")},
        {"%in%", N_("Compare with each value instead, as in g == \"a\" | g == \"b\".")},
        {";", N_("Put commas between arguments, and write decimals with a point.")},
        {"na\\.rm *=(?!=)", N_("Leave out na.rm: missing values are always passed over.")},
        {"(\\d{4}-\\d\\d-\\d\\d|\\d\\d?([./])\\d\\d?\\2(19|20)\\d\\d)(?![\\d.])",
         N_("Put a date in quotes, with the year first, as in \"2024-02-29\".")},
        {NULL},
    };
    /* Most tokens are spared the patterns, since a list of edits has thousands. */
    const size_t n_digits = strspn(text, "0123456789");
    const gboolean may_match = n_digits > 0
                                   ? text[n_digits] != '\0' && strchr("-./", text[n_digits]) != NULL
                                   : strspn(text, "<%;") > 0 || g_str_has_prefix(text, "na.");
    return may_match ? find_hint(hints, text) : NULL;
}

const char *eb_hint_for_operator(const char *word)
{
    static const Hint hints[] = {{"(and|or|not)$", logic}, {NULL}};
    return find_hint(hints, word);
}

const char *eb_hint_for_function(const char *name)
{
    static const Hint hints[] = {
        {"ln$", N_("The natural logarithm is log(x).")},
        {"(average|avg)$", N_("Write mean(x).")},
        {"(stdev(\\.s)?|std)$", N_("Write sd(x).")},
        {"(if|if_else)$", N_("Write ifelse(condition, a, b).")},
        {"(and|or|not)$", logic},
        {"(rand|r(norm|lnorm|unif|exp|gamma|pois|binom|weibull))$", drawing},
        {NULL},
    };
    return eb_family_find(name, NULL) != NULL ? _(drawing) : find_hint(hints, name);
}

const char *eb_hint_for_comma(const char *formula)
{
    static const Hint hints[] = {{".*\\d,\\d", N_("Write decimals with a point, as in 1.5.")},
                                 {NULL}};
    return find_hint(hints, formula);
}
