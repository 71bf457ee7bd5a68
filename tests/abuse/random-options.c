#include "tests/abuse/random-options.h"

#include "core/base/number-format.h"

#include <math.h>

static char *choose_number(const EbOption *option, GRand *random)
{
    static const double fractions[] = {1e-300, 1e-9, 0.01, 0.5, 0.9, 0.999999, 1, 2, 1e300, -3};
    static const double wholes[] = {0, 1, 1, 2, 2, 3, 4, 7, 20};
    const double number = option->type == EB_OPTION_NUMBER ? choose_among(fractions, random)
                                                           : choose_among(wholes, random);
    if (option->type == EB_OPTION_TUNABLE && g_rand_boolean(random))
        return g_strdup(EB_AUTO);
    return g_strdup(eb_format_exact(CLAMP(number, option->low, option->high)).text);
}

static char *choose_names(const EbOption *option, GRand *random)
{
    GString *names = g_string_new(NULL);
    guint n = 1;
    while (option->choices[n].name != NULL)
        n++;
    for (guint i = option->type == EB_OPTION_SET ? g_rand_int(random) % 5 : 1; i > 0; i--)
        g_string_append_printf(names, "%s%s", option->choices[g_rand_int(random) % n].name,
                               i > 1 ? "," : "");
    return g_string_free(names, FALSE);
}

static char *choose_text(GRand *random)
{
    static const char *const texts[] = {"x",
                                        "x - y",
                                        "y",
                                        "0",
                                        "1e300",
                                        "1,2,3",
                                        "0,0,0",
                                        "0,5",
                                        "1,0,0,1",
                                        "sigma",
                                        "mean[1]",
                                        "weight[1]",
                                        "mean[1]=1e300",
                                        "sd[1]=1e-300",
                                        "weight[1]=1",
                                        "rate=1e300",
                                        "mean[1]=0, mean[2]=0"};
    return g_strdup(choose_among(texts, random));
}

char *choose_value(const EbOption *option, GRand *random)
{
    static const char *const columns[] = {"x", "y", "g", "x", "y", "x,y", "y,x", "x,g"};
    static const char *const statistics[] = {
        "mean(x)",    "median(x)",          "sd(y)",          "var(x)",
        "max(x)",     "cor(x, y)",          "quantile(x, 1)", "mean(x) / mean(y)",
        "mean(x^2)",  "mean(log(x))",       "mean(x > y)",    "eigenratio(x, y)",
        "sum(x * y)", "mean(x[g == \"a\"])"};
    static const char *const laws[] = {
        "normal",           "gamma",        "exponential",       "mixture(2)",         "poisson",
        "normal(0, 1e300)", "bernoulli(1)", "lognormal(0, 200)", "uniform(0, 1e-300)", "t(1)",
        "exponential(1)"};

    switch (option->type) {
    case EB_OPTION_INTEGER:
    case EB_OPTION_NUMBER:
    case EB_OPTION_TUNABLE:
        return choose_number(option, random);
    case EB_OPTION_CHOICE:
    case EB_OPTION_SET:
        return choose_names(option, random);
    case EB_OPTION_FLAG:
        return g_strdup(g_rand_boolean(random) ? "yes" : "no");
    case EB_OPTION_COLUMN:
        return g_strdup(columns[g_rand_int(random) % 5]);
    case EB_OPTION_COLUMNS:
        return g_strdup(choose_among(columns, random));
    case EB_OPTION_STATISTIC:
        return g_strdup(choose_among(statistics, random));
    case EB_OPTION_DISTRIBUTION:
    case EB_OPTION_FITTED_DISTRIBUTION:
        return g_strdup(choose_among(laws, random));
    default:
        return choose_text(random);
    }
}

GBytes *choose_damage(GBytes *sound, GRand *random)
{
    static const guint8 telling[] = {0, 1, 0x7f, 0x80, 0xff, '"', '\n', '9', '<', '('};
    GByteArray *bytes = g_bytes_unref_to_array(g_bytes_ref(sound));
    for (gint32 n = g_rand_int_range(random, 1, 5); n > 0 && bytes->len > 1; n--) {
        const guint at = g_rand_int(random) % bytes->len;
        const guint32 choice = g_rand_int(random);
        if (choice % 8 == 0)
            g_byte_array_remove_range(bytes, at, MIN(choice / 8 % 16, bytes->len - at));
        else if (choice % 32 == 1)
            g_byte_array_set_size(bytes, at);
        else
            bytes->data[at] =
                choice % 2 == 0 ? (guint8)(choice >> 8) : telling[(choice >> 8) % sizeof telling];
    }
    return g_byte_array_free_to_bytes(bytes);
}
