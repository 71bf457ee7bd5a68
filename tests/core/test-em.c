#include "core/analysis/em.h"
#include "core/em/models/normal-mixture.h"
#include "tests/support.h"

static const double two_groups[] = {1, 2, 3, 11, 12, 13};

/* Groups so far apart have their own means and sds: 2 and 12, and √(2/3). */
static void test_offset_and_units(void)
{
    static const double shifts[][2] = {{0, 1}, {1e9, 1}, {0, 1e-150}, {-1e160, 1e150}};
    for (gsize i = 0; i < G_N_ELEMENTS(shifts); i++) {
        const double offset = shifts[i][0];
        const double unit = shifts[i][1];
        double values[6];
        for (guint j = 0; j < 6; j++)
            values[j] = offset + unit * two_groups[j];

        g_autoptr(EbTable) table = test_table_of(values, 6);
        g_autoptr(EbMoment) moment = test_analyse("em", table, NO_SETTINGS);
        assert_near((test_value(moment, "mean[1]") - offset) / unit, 2, 1e-5);
        assert_near((test_value(moment, "mean[2]") - offset) / unit, 12, 1e-5);
        assert_near(test_value(moment, "sd[2]") / unit, sqrt(2.0 / 3), 1e-5);
    }
}

static void test_likelihood_never_falls(void)
{
    g_autoptr(EbTable) table = test_example("faithful");
    g_autoptr(EbMoment) moment =
        test_analyse("em", table, SETTINGS("components", "4", "start", "random", "seed", "3"));
    const EbEmFit *fit = ((const EbEmMoment *)moment)->fit;

    g_assert_cmpuint(fit->n_iterations, >, 10);
    for (guint t = 1; t <= fit->n_iterations; t++)
        g_assert_cmpfloat(eb_em_fit_state(fit, t).loglik, >=,
                          eb_em_fit_state(fit, t - 1).loglik - 1e-9);
}

static void test_half_steps(void)
{
    g_autoptr(EbTable) table = test_table_of(two_groups, 6);
    g_autoptr(EbMoment) end = test_analyse(
        "em", table, SETTINGS("init", "mean[1]=12, mean[2]=4, sd[1]=2, sd[2]=2, weight[1]=0.5"));
    g_autoptr(EbMoment) start = eb_moment_new(end->record, NULL, 0, NULL, NULL);
    g_autoptr(EbMoment) after_e = eb_moment_new(end->record, NULL, 1, NULL, NULL);
    g_autoptr(EbMoment) after_m = eb_moment_new(end->record, NULL, 2, NULL, NULL);

    g_assert_cmpfloat(((const EbEmMoment *)start)->assigned, ==, 0);
    g_assert_cmpfloat(((const EbEmMoment *)after_e)->assigned, ==, 1);
    assert_near(test_value(after_e, "mean[2]"), 4, 1e-12);
    assert_near(test_value(after_m, "mean[2]"), 2, 0.01);
    assert_contains(after_e->caption, "E step");

    /* At x the odds of component 1 are exp(((x − 4)² − (x − 12)²)/8). */
    g_autofree double *shares =
        eb_em_moment_shares((const EbEmMoment *)after_e, (const double[]){8, 9}, 2);
    assert_near(shares[0], 0.5, 1e-12);
    assert_near(shares[2], 1 / (1 + exp(-2)), 1e-12);

    /* A manual start keeps its numbering. */
    assert_near(test_value(end, "mean[1]"), 12, 1e-6);
}

static void test_collapse_is_named(void)
{
    g_autoptr(EbTable) table = test_example("incomes");
    g_autoptr(EbMoment) moment =
        test_analyse("em", table, SETTINGS("init", "mean[1]=30, mean[2]=380, sd[2]=60"));
    g_assert_true(test_warns(moment, EB_WARNING_COLLAPSE));
    g_assert_cmpfloat(test_value(moment, "converged"), ==, 0);
    g_assert_cmpfloat(test_value(moment, "sd[2]"), >, 0);
    assert_contains(g_array_index(moment->report->warnings, EbWarning, 0).message, "385");
}

static void test_refusals(void)
{
    static const char *const cases[][4] = {
        {"x\n1\n2\n3\n", "components", "3", "3 distinct values"},
        {"x\n5\n5\n5\n", "components", "1", "one distinct value"},
        {"x,y\n1,a\n2,b\n", "columns", "y", "text"},
        {"size\n1\n2\n4\n", "columns", "sise", "size"},
        {"x\n1\n2\n4\n", "init", "sd[1]=-1", "sd[1]"},
        {"x\n1\n2\n4\n", "init", "mean[3]=1", "mean[3]"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_table(cases[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_null(test_try_analysis("em", table, SETTINGS(cases[i][1], cases[i][2]), &error));
        assert_contains(error->message, cases[i][3]);
    }
}

static void test_weights_repeat_rows(void)
{
    const EbRows weighted = {two_groups, (const double[]){2, 1, 0, 1, 3, 1}, 6};
    const EbRows repeated = {(const double[]){1, 1, 2, 11, 12, 12, 12, 13}, NULL, 8};
    EbEmState ends[2];

    for (guint i = 0; i < 2; i++) {
        const EbEmProblem problem = eb_em_problem(
            &eb_model_normal_mixture, i == 0 ? weighted : repeated, 2, EB_COVARIANCE_FULL);
        const double start[] = {0.5, 0.5, 4 - problem.origin, 9 - problem.origin, 3, 3};
        EbEmSolver solver;
        eb_em_solver_set(&solver, &problem, start, NULL);
        g_assert_cmpint(eb_em_solver_iterate(&solver).kind, ==, EB_FAULT_NONE);
        ends[i] = solver.now;
    }
    assert_near(ends[0].loglik, ends[1].loglik, 1e-11);
    assert_near(ends[0].q, ends[1].q, 1e-11);
}

/* The mixture 0.25·N(−4, 1) + 0.75·N(4, 2²) has mean 2 and variance 15.25. */
static void test_model_table(void)
{
    const EbEmModel *model = &eb_model_normal_mixture;
    const EbEmProblem problem =
        eb_em_problem(model, (EbRows){two_groups, NULL, 6}, 2, EB_COVARIANCE_FULL);
    const double theta[] = {0.25, 0.75, -4 - problem.origin, 4 - problem.origin, 1, 2};
    double free[5];
    double back[6];

    model->unconstrain(&problem, theta, free);
    model->constrain(&problem, free, back);
    for (guint j = 0; j < 6; j++)
        assert_near(back[j], theta[j], 1e-12);

    g_autofree double *draws = g_new(double, 100000);
    EbRandom random = eb_random_stream(1, EB_STREAM_SIMULATION, 0);
    for (gsize i = 0; i < 100000; i++)
        draws[i] = model->simulate(&problem, theta, &random);
    const EbSummary summary = eb_summarise((EbRows){draws, NULL, 100000});
    assert_near(summary.mean, 2, 0.05);
    assert_near(summary.rms, sqrt(15.25), 0.05);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/em/offset-and-units", test_offset_and_units);
    g_test_add_func("/em/likelihood-never-falls", test_likelihood_never_falls);
    g_test_add_func("/em/half-steps", test_half_steps);
    g_test_add_func("/em/collapse", test_collapse_is_named);
    g_test_add_func("/em/refusals", test_refusals);
    g_test_add_func("/em/weights", test_weights_repeat_rows);
    g_test_add_func("/em/model-table", test_model_table);
    return g_test_run();
}
