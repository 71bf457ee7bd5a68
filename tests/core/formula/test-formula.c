/* Texts, missing values, weights and faults in formulas. test-reference.c has R's numbers. */
#include "core/base/typed-names.h"
#include "core/formula/program.h"
#include "tests/support/support.h"

static const char people[] = "name,age,dry mass,ok,day\n"
                             "Ada,30,1.5,TRUE,2024-01-05\n"
                             "Bo,NA,0,FALSE,2023-12-31\n"
                             "Cy,50,-4,NA,2024-03-01\n";

static EbColumn *derive(const EbTable *table, const char *formula)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(EbProgram) program = eb_program_new(formula, table, EB_VALUE_ANY, NULL, &error);
    g_assert_no_error(error);
    return eb_program_to_column(program, NULL, "f", NULL, NULL);
}

static void test_rows(void)
{
    static const char *const cases[][2] = {
        {"AGE + `dry mass`", "f\n31.5\nNA\n46\n"},
        {"name == 'Bo' | age > 40", "f\n0\n1\n1\n"},
        {"age > 40 & `dry mass` != 0", "f\n0\n0\n1\n"},
        {"day >= \"2024-01-01\"", "f\n1\n0\n1\n"},
        {"ok == TRUE", "f\n1\n0\nNA\n"},
        {"!ok", "f\n0\n1\nNA\n"},
        {"is.na(age)", "f\n0\n1\n0\n"},
        {"age[name != “Ada”]", "f\nNA\nNA\n50\n"},
        {"ifelse(age < 40, \"young\", name)", "f\nyoung\nNA\nCy\n"},
        {"(age + 951.4) - (age + 951.3)", "f\n0.1\nNA\n0.1\n"},
        {"1 / (mean(age) - 40)", "f\nNA\nNA\nNA\n"},
        {"age − mean(age)", "f\n-10\nNA\n10\n"},
        {"length(name[ok]) + sum(age[age > 99])", "f\n1\n1\n1\n"},
    };
    g_autoptr(EbTable) table = test_table(people);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) result = eb_table_new("", 3);
        eb_table_add(result, derive(table, cases[i][0]));
        g_autofree char *csv = test_csv(result);
        g_assert_cmpstr(csv, ==, cases[i][1]);
    }
}

static void test_any_name_can_be_written(void)
{
    for (const char *const *name =
             SETTINGS("NA", "2012", "a`b\\", "mean", "x (cm), \"y\"", "Größe");
         *name != NULL; name++) {
        g_autoptr(EbTable) table = eb_table_new("", 1);
        g_autofree char *quoted = eb_quote_name(*name);
        eb_table_add(table, eb_column_new(*name, g_memdup2(&(double){7}, sizeof(double)), 1, NULL));
        g_autoptr(EbColumn) column = derive(table, quoted);
        g_assert_cmpfloat(column->values[0], ==, 7);
    }
}

static void test_what_may_surprise_is_noted(void)
{
    g_autoptr(EbTable) table = test_table(people);
    g_autoptr(EbColumn) logs = derive(table, "log(`dry mass`)");
    g_assert_cmpuint(logs->facts.n_missing, ==, 2);
    assert_contains(logs->notes->pdata[0], "2 rows");

    g_autoptr(EbColumn) slip = derive(table, "name == \"Adda\"");
    assert_contains(slip->notes->pdata[0], "“Ada”");
}

static void test_labels_stand_for_their_numbers(void)
{
    g_autoptr(EbTable) table = test_table_of((const double[]){1, 2, 2}, 3);
    EbColumn *column = table->columns->pdata[0];
    column->labels = eb_value_labels_new();
    eb_value_labels_add(column->labels, 2, "Yes");
    g_autoptr(EbColumn) count = derive(table, "sum(x == \"Yes\")");
    g_assert_cmpfloat(count->values[0], ==, 2);
}

static void test_weights_repeat_rows(void)
{
    g_autoptr(EbTable) weighted = test_table("x,y\n5,1\n1,NA\n9,4\n2,4\n100,0\n7,3\n");
    g_autoptr(EbTable) repeated = test_table("x,y\n5,1\n5,1\n1,NA\n9,4\n2,4\n2,4\n2,4\n7,3\n");
    const double weights[] = {2, 1, 1, 3, 0, 1};

    for (const EbAggregate *aggregate = eb_aggregates; aggregate->name != NULL; aggregate++) {
        g_autofree char *formula = g_strdup_printf("%s(x - mean(y)%s)", aggregate->name,
                                                   aggregate->most_share > 0  ? ", 0.3"
                                                   : aggregate->n_series != 1 ? ", y"
                                                                              : "");
        g_autoptr(EbProgram) first =
            eb_program_new(formula, weighted, EB_VALUE_NUMBERS, NULL, NULL);
        g_autoptr(EbProgram) second =
            eb_program_new(formula, repeated, EB_VALUE_NUMBERS, NULL, NULL);
        assert_near(eb_program_evaluate(first, weights), eb_program_evaluate(second, NULL), 1e-12);
    }
}

static void assert_fault(const char *formula, const char *cause, const char *place)
{
    g_autoptr(EbTable) table = test_table(people);
    g_autoptr(GError) error = NULL;
    g_assert_null(eb_program_new(formula, table, EB_VALUE_ANY, NULL, &error));
    assert_contains(error->message, cause);
    assert_contains(error->message, place);
}

static void test_faults_are_placed(void)
{
    assert_fault("1 + agee", "“age”", "character 5: 1 + ▸agee");
    assert_fault("meen(age)", "“mean”", "▸meen");
    assert_fault("(age + 1", "“)”", "1▸");
    assert_fault("age = 3", "==", "age ▸=");
    assert_fault("dry mass", "backticks", "▸mass");
    assert_fault("name * 2", "text", "▸name");
    assert_fault("1 < age < 3", "&", "age ▸<");
    assert_fault("age[2]", "condition", "▸2");
    assert_fault("age == NA", "is.na", "▸NA");
    assert_fault("quantile(age, 90)", "from 0 to 1", "▸90");
    assert_fault("cor(age)", "cor(x, y)", "▸cor");
    assert_fault("mean(3)", "column", "▸3");
    assert_fault("'open", "not closed", "▸'open");
    assert_fault("", "ends", "character 1");
}

static void test_habits_get_advice(void)
{
    assert_fault("y <- age", "with =", "▸<-");
    assert_fault("1,5*age", "point", "1▸,");
    assert_fault("sqrt(1,5*age)", "point", "▸sqrt");
    assert_fault("ln(age)", "log(x)", "▸ln");
    assert_fault("age + normal()", "Simulate", "▸normal");
    assert_fault("age + rnorm(3)", "Simulate", "▸rnorm");
    assert_fault("quantile()", "number of arguments", "▸quantile");
    assert_fault("day > 2024-01-05", "quotes", "▸2024");
    assert_fault("day > 5/1/2024", "quotes", "▸5");
    assert_fault("age > 1 and age < 3", "&", "▸and");
    assert_fault("age > 1 OR ok", "|", "▸OR");
    assert_fault("age %% 2", "floor", "▸%%");
    assert_fault("name %in% c('Bo')", "each value", "▸%in%");
    assert_fault("mean(age, na.rm=TRUE)", "Leave out na.rm", "▸na.rm");
}

static void test_limits(void)
{
    g_autofree char *deep = g_strnfill(70, '(');
    g_autofree char *long_one = g_strnfill(4097, '1');
    assert_fault(deep, "64 levels", "▸");
    assert_fault(long_one, "4,096 characters", "");

    g_autoptr(GString) chain = g_string_new("x");
    while (chain->len < 4095)
        g_string_append(chain, "+x");
    g_autoptr(EbTable) table = test_table_of((const double[]){1}, 1);
    g_autoptr(EbColumn) sum = derive(table, chain->str);
    g_assert_cmpfloat(sum->values[0], ==, 2048);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/formula/rows", test_rows);
    g_test_add_func("/formula/names", test_any_name_can_be_written);
    g_test_add_func("/formula/notes", test_what_may_surprise_is_noted);
    g_test_add_func("/formula/labels", test_labels_stand_for_their_numbers);
    g_test_add_func("/formula/weights", test_weights_repeat_rows);
    g_test_add_func("/formula/faults", test_faults_are_placed);
    g_test_add_func("/formula/habits", test_habits_get_advice);
    g_test_add_func("/formula/limits", test_limits);
    return g_test_run();
}
