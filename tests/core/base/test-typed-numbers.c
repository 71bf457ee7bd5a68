#include "core/base/number-format.h"
#include "tests/support/support.h"

#include <locale.h>

typedef struct {
    const char *text;
    EbTypedForms forms;
    double value; /* NaN if it is refused */
} Case;

static void check_cases(const Case *cases)
{
    for (; cases->text != NULL; cases++) {
        double value = NAN;
        g_test_message("“%s”", cases->text);
        g_assert_cmpint(eb_parse_typed_number(cases->text, cases->forms, &value), ==,
                        !isnan(cases->value));
        if (!isnan(cases->value))
            g_assert_cmpfloat(value, ==, cases->value);
    }
}

static void test_decimal_point(void)
{
    static const Case cases[] = {
        {"1.5", EB_TYPED_PLAIN, 1.5},
        {"-2e3", EB_TYPED_PLAIN, -2000},
        {"1e999", EB_TYPED_PLAIN, INFINITY},
        {"", EB_TYPED_COUNT, NAN},
        {"2 kg", EB_TYPED_COUNT, NAN},
        {"−25e−2", EB_TYPED_TRUE_MINUS, -0.25},
        {"−2", EB_TYPED_PLAIN, NAN},
        {"1,250", EB_TYPED_PLAIN, NAN},
        {"1,250", EB_TYPED_COUNT, 1250},
        {"1250", EB_TYPED_COUNT, 1250},
        {"1,5", EB_TYPED_COUNT, NAN},
        {"1e30", EB_TYPED_COUNT, 1e30},
        {"1000000000000000000000000", EB_TYPED_COUNT, 1e24},
        {NULL},
    };
    check_cases(cases);
}

static void test_decimal_comma(void)
{
    static const Case cases[] = {
        {"1,5", EB_TYPED_PLAIN, 1.5},        {"1.5", EB_TYPED_PLAIN, 1.5},
        {"−1,5", EB_TYPED_TRUE_MINUS, -1.5}, {"1.250", EB_TYPED_PLAIN, 1.25},
        {"1.250", EB_TYPED_COUNT, 1250},     {"1.5", EB_TYPED_COUNT, 1.5},
        {"1.250,5", EB_TYPED_COUNT, NAN},    {NULL},
    };
    g_autofree char *locales = test_make_german_locale();
    g_setenv("LOCPATH", locales, TRUE);
    g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
    eb_format_adopt_locale();
    check_cases(cases);

    g_assert_nonnull(setlocale(LC_NUMERIC, "C"));
    eb_format_adopt_locale();
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/typed-numbers/decimal-point", test_decimal_point);
    g_test_add_func("/typed-numbers/decimal-comma", test_decimal_comma);
    return g_test_run();
}
