/* Text files as people have them. */
#include "core/analyses/describe/analysis.h"
#include "core/analyses/describe/report.h"
#include "tests/support/support.h"

#include <string.h>

/* Each has a last column of 1.5, −2 and 1250. */
static const struct {
    const char *name;
    const char *column;
    const char *text;
} forms[] = {
    {"comma", "v", "id,v\na,1.5\nb,-2\nc,1250\n"},
    {"tab", "v", "id\tv\r\na\t1.5\r\nb\t-2\r\nc\t1250"},
    {"semicolon", "v", "id;v\ra;1,5\rb;-2\rc;1.250,0\r"},
    {"bar", "v", "id | v\na | 1.5\nb | -2\nc | 1,250.0\n"},
    {"spaces", "v", "id      v\n a    1.5\n b     -2\n c   1250\n"},
    {"quotes", "v, net", "id,\"v, net\"\n\"a \"\"x\"\"\nz\",\"1.5\"\nb,-2\nc,\"1,250\"\n"},
    {"byte-order-mark", "v", "\xef\xbb\xbfv\n1.5\n-2\n1250\n"},
    {"windows-1252", "vikt å", "id,vikt \xe5\na,1.5\nb,-2\nc,1250\n"},
    {"prose", "v", "Weights of things\n# taken in May, by hand\n\nid,v\na,1.5\nb,-2\nc,1250\n"},
    {"sep-line", "v", "sep=;\nid;v\na;1,5\nb;-2\nc;1250\n"},
    {"no-header", "V2", "7,1.5\n8,-2\n9,1250\n"},
    {"row-names", "v", "\"u\" \"v\"\n\"a\" 1 1.5\n\"b\" 2 -2\n\"c\" 3 1250\n"},
    {"blank-rows", "v", "id,v,\na,1.5,\n,,\n\nb,-2,\nc,1250,\n,,\n"},
    {"bare-list", "V1", "1.5 -2 1250\n"},
    {"unicode", "v", "v\n１.５\n−2\n1250\n"},
    {"currency", "v", "id;v\na;1,50 €\nb;-2,00 €\nc;1 250,00 €\n"},
};

static void test_form(gconstpointer data)
{
    const gsize form = GPOINTER_TO_SIZE(data);
    g_autoptr(EbTable) table = test_table(forms[form].text);
    const EbColumn *column = eb_table_column(table, table->columns->len - 1);

    g_assert_cmpuint(table->n_rows, ==, 3);
    g_assert_cmpstr(column->name, ==, forms[form].column);
    g_assert_cmpint(column->kind, ==, EB_COLUMN_NUMBER);
    g_assert_cmpfloat(column->values[0], ==, 1.5);
    g_assert_cmpfloat(column->values[1], ==, -2);
    g_assert_cmpfloat(column->values[2], ==, 1250);
}

static void test_missing_cells(void)
{
    const char *text = "id,v\na,1\nb,\nc,NA\nd,n/a\ne,.\nf,#DIV/0!\ng,-999\nh,NaN\ni,3\n";
    g_autoptr(EbTable) table =
        test_try_table(text, strlen(text), SETTINGS("missing", "-999"), NULL);
    g_assert_cmpuint(eb_table_column(table, 1)->facts.n_missing, ==, 7);
    g_assert_cmpfloat(eb_table_column(table, 1)->facts.mean, ==, 2);
}

static void test_guesses_are_told(void)
{
    static const char *const cases[][2] = {
        {"id\tv\na\t1,250\nb\t2,500\n", "1,250"},
        {"id,v\na,1\nb,2\nc,4\nTotal,7\n", "total"},
        {"a,b\n1,2\n3,4\n5\n6,7\n8,9\n", "line 4"},
        {"v\n1\n2\n3\n4\n5\n6\nbroken\n7\n8\n9\n10\n11\n", "line 8"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(EbTable) table = test_table(cases[i][0]);
        g_autoptr(GPtrArray) notes = eb_describe_notes(table);
        g_assert_cmpuint(notes->len, ==, 1);
        assert_contains(notes->pdata[0], cases[i][1]);
    }
}

/* `note` is part of some warning, or NULL if there must be none. */
static const struct {
    const char *name;
    const char *text;
    const char *table;
    const char *note;
} traps[] = {
    {"list/spaces", "w\n172 165 180\n168 190\n", "w\n172\n165\n180\n168\n190\n",
     "spaces are read as separators"},
    {"list/pairs", "w\n72 105\n68 110\n", "w\n72\n105\n68\n110\n", "one column"},
    {"list/commas", "w\n172,165,180\n168\n", "w\n172\n165\n180\n168\n",
     "commas are read as separators"},
    {"list/tabs", "w\n172\t165\n168\t190\n", "w\n172\n165\n168\n190\n", "one column"},
    {"list/small", "w\n7 5 8\n6 9 4\n", "w\n7\n5\n8\n6\n9\n4\n", "one column"},
    {"list/long-heading", "Dry mass\n172 165 180\n", "Dry mass\n172\n165\n180\n", "one column"},
    {"list/no-heading", "172 165 180\n168 190\n", "V1\n172\n165\n180\n168\n190\n", "one column"},
    {"list/thousands", "v\n1 200\n12 500\n800\n", "v\n1200\n12500\n800\n", "thousands marks"},
    {"list/proved-thousands", "v\n150 050\n120 200\n", "v\n150050\n120200\n", NULL},
    {"list/row-names", "v\n1 5\n2 1\n3 2\n", "\"\",v\n1,5\n2,1\n3,2\n", "name of that row"},
    {"total/footnotes", "g,x\na,1\nb,5\nTotal,6\n\nSource: me,\n1) Guessed\n", "g,x\na,1\nb,5\n",
     "line 4 is a total"},
    {"total/wrong-sum", "g,x\na,1\nb,5\nTotal,7\nNote,\n", "g,x\na,1\nb,5\nTotal,7\nNote,NA\n",
     "line 4 looks like a total"},
    {"total/within", "g,x\na,1\nb,5\nSubtotal,6\nc,2\n", "g,x\na,1\nb,5\nSubtotal,6\nc,2\n",
     "totals are read as data: line 4"},
    {"quotes/ditto", "i,s,v\n1,a,4\n2,\",5\n3,\",6\n", "i,s,v\n1,a,4\n2,\",5\n3,\",6\n",
     "lines 3, 4"},
    {"quotes/prose", "i,s,v\n1,a,4\n2,\"b, c\nd\",5\n", "i,s,v\n1,a,4\n2,\"b, c\nd\",5\n", NULL},
    {"parentheses", "g,x\na,2\nb,(0.5)\n", "g,x\na,2\nb,-0.5\n", "negative: line 3"},
    {"digits/long", "id,v\n9007199254740993,1\n5,2\n", "id,v\n9007199254740993,1\n5,2\n",
     "as text"},
    {"digits/exact", "id,v\n1234567890123456,1\n5,2\n", NULL, NULL},
    {"digits/rounded", "x\n9007199254740993\n0.5\n", NULL, "last digits: line 2"},
    {"digits/zeros", "zip,v\n00501,1\n12345,2\n", "zip,v\n00501,1\n12345,2\n", "as text"},
    {"digits/months", "m,v\n01,1\n12,2\n", "m,v\n1,1\n12,2\n", "leading zeros: line 2"},
    {"aligned/gaps",
     "name    a    b    c\nÅsa   1.5  2.5  3.5\nÖrjé       5.5  6.5\nCy    7.5       9.5\nDi    "
     "1.5  2.5  3.5\nEd    4.5  2.5  3.5\n",
     "name,a,b,c\nÅsa,1.5,2.5,3.5\nÖrjé,NA,5.5,6.5\nCy,7.5,NA,9.5\nDi,1.5,2.5,3.5\nEd,4.5,2.5,3."
     "5\n",
     "stand under: lines 3, 4"},
    {"units/bounds", "a,b\n<0.1,<0.2\n1,2\n3,4\n5,7\n", "a,b\nNA,NA\n1,2\n3,4\n5,7\n", "“<0.1”"},
    {"units/real", "a,b\nkg,1/s\n1,2\n3,4\n5,7\n", "a,b\n1,2\n3,4\n5,7\n", "units"},
    {"blank/within", "v\n1\n\n3\n\n\n5\n\n", "v\n1\nNA\n3\nNA\nNA\n5\n", "missing: lines 3, 5, 6"},
    {"blank/quoted", "v\n\"\"\n1\n\"\"\n3\n\"\"\n", "v\nNA\n1\nNA\n3\nNA\n", NULL},
    {"blank/double-spaced", "v\n\n1\n\n3\n\n5\n", "v\n1\n3\n5\n", NULL},
};

static void test_trap(gconstpointer data)
{
    const gsize trap = GPOINTER_TO_SIZE(data);
    g_autoptr(EbTable) table = test_table(traps[trap].text);
    g_autoptr(GPtrArray) notes = eb_describe_notes(table);
    g_ptr_array_add(notes, NULL);
    g_autofree char *all_notes = g_strjoinv("\n", (char **)notes->pdata);
    g_autofree char *csv = test_csv(table);

    if (traps[trap].table != NULL)
        g_assert_cmpstr(csv, ==, traps[trap].table);
    if (traps[trap].note != NULL)
        assert_contains(all_notes, traps[trap].note);
    else
        g_assert_cmpstr(all_notes, ==, "");
}

static void test_codes_as_numbers(void)
{
    const char *text = "v\n007\n120\n";
    g_autoptr(EbTable) table =
        test_try_table(text, strlen(text), SETTINGS("decimal", "point"), NULL);
    g_assert_cmpfloat(eb_table_column(table, 0)->facts.mean, ==, 63.5);
}

static void test_overrides(void)
{
    const char *text = "skip me\n10;1,250\n20;2,500\n";
    g_autoptr(EbTable) table = test_try_table(
        text, strlen(text),
        SETTINGS("separator", "semicolon", "decimal", "point", "first-line", "2", "header", "yes"),
        NULL);
    g_assert_cmpstr(eb_table_column(table, 0)->name, ==, "10");
    g_assert_cmpfloat(eb_table_column(table, 1)->values[0], ==, 2500);
}

static void test_names(void)
{
    g_autoptr(EbTable) table = test_table("Age,x,X,x,\n1,2,3,4,5\n6,7,8,9,0\n");
    g_assert_cmpuint(table->columns->len, ==, 5);
    g_assert_true(eb_table_find(table, " age", NULL) == eb_table_column(table, 0));
    for (guint i = 0; i < 5; i++)
        g_assert_true(eb_table_find(table, eb_table_column(table, i)->name, NULL) ==
                      eb_table_column(table, i));
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"", "no rows"},
        {"a,b\n", "no rows"},
        {"a,b\n1,\"open\n2,3\n", "line 2"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(test_try_table(cases[i][0], strlen(cases[i][0]), NO_SETTINGS, &error));
        assert_contains(error->message, "test.csv");
        assert_contains(error->message, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *path = g_strconcat("/text/form/", forms[i].name, NULL);
        g_test_add_data_func(path, GSIZE_TO_POINTER(i), test_form);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(traps); i++) {
        g_autofree char *path = g_strconcat("/text/trap/", traps[i].name, NULL);
        g_test_add_data_func(path, GSIZE_TO_POINTER(i), test_trap);
    }
    g_test_add_func("/text/codes-as-numbers", test_codes_as_numbers);
    g_test_add_func("/text/missing", test_missing_cells);
    g_test_add_func("/text/guesses", test_guesses_are_told);
    g_test_add_func("/text/overrides", test_overrides);
    g_test_add_func("/text/names", test_names);
    g_test_add_func("/text/refusals", test_refusals);
    return g_test_run();
}
