/* A new model needs only its line in the list. This one is as unlike the others as can be: its rows
 * are dependent and of text, and the data name its parameters. The expected values are those of R's
 * optim() and optimHess() on the forward recursion. */
#include "core/analyses/em/models/list.h"
#include "tests/core/analyses/hidden-chain.h"
#include "tests/support/support.h"

/* The linker takes this list in place of the library's. */
const EbModelDescriptor *const eb_model_descriptors[] = {&eb_descriptor_normal_mixture,
                                                         &test_descriptor_hidden_chain, NULL};

static const double highest = -389.507547731;

static EbTable *read_letters(void)
{
    static const char letters[] =
        "aabbabcaccbccaaabaccacaababbababccbaabaacaacacccbcccccaaabacabacaaabbaaaccbaacaa"
        "ccccccccccccabbccababaaaaaabcccbbccaaacaaacabbaaacbbaaabbaabbbcbccccabbacaabaaab"
        "aaaabaaaacacccaccbccccccaccccccabcccccacbaabacabbaaaaccccaaaabcababcbccbabaaaaaa"
        "aacccbcccbaaaaabcabaaacbacaababaccccabaaaaaaabcaabbcaaacaaaaaccaaaacccabaaaaaabb"
        "abaccbccabbbbccbccaabaaaaaabbaaaaabccbbcbbcccaaaaababacaaaaacbabaaaaaaaabaaaaaaa";
    g_autoptr(GString) text = g_string_new("letter\n");
    for (const char *letter = letters; *letter != '\0'; letter++)
        g_string_append_printf(text, "%c\n", *letter);
    return test_table(text->str);
}

static void test_estimates_and_errors(void)
{
    static const struct {
        const char *name;
        double estimate;
        double se;
    } wanted[] = {
        {"transition[1,1]", 0.9040731, 0.0316983},
        {"transition[2,1]", 0.2003009, 0.0596963},
        {"transition[2,2]", 0.7996991, 0.0596963},
        {"probability[1,letter=a]", 0.6773366, 0.0379592},
        {"probability[2,letter=b]", 0.1765323, 0.0472137},
        {"probability[2,letter=c]", 0.7645406, 0.0661931},
    };
    g_autoptr(EbTable) table = read_letters();
    g_autoptr(EbMoment) moment =
        test_analyse("em", table,
                     SETTINGS("favour", "2", "init", "probability[2,letter=c]=0.8", "se",
                              "louis,sem,hessian,parametric-bootstrap", "replicates", "100",
                              "parameter", "probability[1,letter=a]"));

    assert_near(test_value(moment, "loglik"), highest, 1e-6);
    assert_near(test_value(moment, "parameters"), 6, 1e-9);
    for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++) {
        const char *const methods[] = {"louis", "sem", "hessian", "parametric-bootstrap"};
        assert_near(test_value(moment, wanted[i].name), wanted[i].estimate, 1e-5);
        for (gsize j = 0; j < G_N_ELEMENTS(methods); j++) {
            g_autofree char *name = g_strdup_printf("%s.se.%s", wanted[i].name, methods[j]);
            assert_near(test_value(moment, name) / wanted[i].se, 1, j < 3 ? 2e-3 : 0.35);
        }
    }
}

static void test_algorithms_and_starts(void)
{
    static const char *const variants[][2] = {
        {"start", "best"},        {"start", "random"},       {"start", "grid"},
        {"algorithm", "gem"},     {"algorithm", "gradient"}, {"algorithm", "ecm"},
        {"algorithm", "squarem"},
    };
    g_autoptr(EbTable) table = read_letters();
    for (gsize i = 0; i < G_N_ELEMENTS(variants); i++) {
        g_autoptr(EbMoment) moment = test_analyse(
            "em", table, SETTINGS("model", "hidden-chain", variants[i][0], variants[i][1]));
        g_assert_cmpfloat(test_value(moment, "loglik"), <, highest + 1e-6);
        if (g_str_equal(variants[i][0], "algorithm") || i == 0)
            assert_near(test_value(moment, "loglik"), highest, 1e-5);
    }
}

static void test_comparison_and_rows(void)
{
    g_autoptr(EbTable) table = read_letters();
    g_autoptr(EbMoment) moment =
        test_analyse("em", table,
                     SETTINGS("model", "hidden-chain", "likelihood-ratio", "yes", "max-components",
                              "2", "replicates", "4"));
    g_autoptr(EbTable) rows = eb_moment_tabulation(moment, "rows")->make(moment, NULL);

    assert_near(test_value(moment, "bic[full,2]"), -2 * highest + 6 * log(400), 1e-3);
    assert_near(test_value(moment, "best.components"), 2, 1e-9);
    assert_near(test_value(moment, "lrt[1].p"), 1.0 / 5, 1e-9);

    /* Row 87 lies within a long run of c, and row 390 within one of a. */
    const double *classes = eb_table_find(rows, "class", NULL)->values;
    g_assert_cmpfloat(classes[86] + classes[389], ==, 3);
}

static void test_refusals(void)
{
    static const char *const refused[][3] = {
        {"se", "bootstrap", "depend on one another"},
        {"se", "louis,jackknife", "depend on one another"},
        {"se", "louis-mc", "cannot simulate"},
        {"algorithm", "mcem", "cannot simulate"},
        {"prior", "conjugate", "no prior"},
        {"parameter", "probability[1,letter=d]", "no parameter"},
    };
    g_autoptr(EbTable) table = read_letters();
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(test_try_analysis(
            "em", table, SETTINGS("model", "hidden-chain", refused[i][0], refused[i][1]), &error));
        assert_contains(error->message, refused[i][2]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/new-model/estimates-and-errors", test_estimates_and_errors);
    g_test_add_func("/new-model/algorithms-and-starts", test_algorithms_and_starts);
    g_test_add_func("/new-model/comparison-and-rows", test_comparison_and_rows);
    g_test_add_func("/new-model/refusals", test_refusals);
    return g_test_run();
}
