/* Typeset mathematics: the geometry that follows from TeX's rules, and notation that is bad. */
#include "plots/engine/math/draw.h"
#include "plots/engine/math/font.h"
#include "plots/engine/math/notation.h"
#include "plots/engine/math/reading.h"
#include "plots/engine/math/typeset.h"
#include "plots/engine/render.h"
#include "tests/support/support.h"

#include <string.h>

static const char rich[] =
    "\\hat σ_k = \\sqrt{\\frac{\\sum_{i=1}^n \\left(x_i - \\bar x\\right)^2}{n}} "
    "\\quad \\color{2}{\\text{if}}";

static EbMath *display(const char *notation)
{
    g_autoptr(EbMathNode) row = eb_notation_parse(notation);
    g_assert_nonnull(row);
    return eb_math_typeset(notation, EB_MATH_DISPLAY);
}

static EbMathExtent extent_of(const char *notation)
{
    g_autoptr(EbMath) math = display(notation);
    return math->extent;
}

static EbPiece piece_of(const EbMath *math, guint index)
{
    g_assert_cmpuint(index, <, math->pieces->len);
    return g_array_index(math->pieces, EbPiece, index);
}

static char *repeat(const char *text, guint n)
{
    GString *all = g_string_new(NULL);
    for (guint i = 0; i < n; i++)
        g_string_append(all, text);
    return g_string_free(all, FALSE);
}

/* Braces make anything ordinary, so the difference is the space, in eighteenths of an em. */
static void test_spaces(void)
{
    static const struct {
        const char *spaced, *tight;
        int space;
    } cases[] = {
        {"a=b", "a{=}b", 10},        {"a+b", "a{+}b", 8},
        {"a,b", "a{,}b", 3},         {"-b", "{-}b", 0},
        {"a=-b", "a={-}b", 0},       {"(-b)", "({-}b)", 0},
        {"x_{i=1}", "x_{i{=}1}", 0}, {"1,5", "1{,}5", 0},
        {"\\log x", "{\\log}x", 3},  {"\\log(x)", "{\\log}(x)", 0},
        {"a  b", "ab", 0},           {"μ₁,₁₀", "\\mu_{1,10}", 0},
        {"10⁻⁹", "10^{-9}", 0},      {"x̄", "\\bar x", 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_near(extent_of(cases[i].spaced).width - extent_of(cases[i].tight).width,
                    cases[i].space / 18.0, 1e-9);
}

static void test_letters(void)
{
    g_autoptr(EbMath) math = display("x h θ 2 Σ \\mathrm{x}");
    const gunichar wanted[] = {U'𝑥', U'ℎ', U'𝜃', '2', U'Σ', 'x'};
    for (guint i = 0; i < G_N_ELEMENTS(wanted); i++)
        g_assert_cmpuint(piece_of(math, i).glyph, ==, eb_math_font_glyph(wanted[i], FALSE).index);
}

static void test_fraction(void)
{
    g_autoptr(EbMath) math = display("\\frac{1}{222}");
    const EbPiece bar = piece_of(math, 4);
    g_assert_cmpint(bar.kind, ==, EB_PIECE_RULE);
    assert_near(bar.y + bar.height / 2, eb_math_font_measure(HB_OT_MATH_CONSTANT_AXIS_HEIGHT),
                1e-9);
    assert_near(bar.width, math->extent.width, 1e-9);
    assert_near(piece_of(math, 0).x, piece_of(math, 2).x, 1e-9);
    g_assert_cmpfloat(piece_of(math, 0).y, >, bar.y + bar.height);
    g_assert_cmpfloat(piece_of(math, 1).y + extent_of("2").ascent, <, bar.y);
}

static void test_scripts_and_limits(void)
{
    g_autoptr(EbMath) scripts = display("x_i^2");
    g_assert_true(piece_of(scripts, 1).y < 0 && piece_of(scripts, 2).y > 0);
    g_assert_cmpfloat(piece_of(scripts, 1).width, <, piece_of(scripts, 0).width);

    g_autoptr(EbMath) roomy = display("\\sum_i^n");
    g_autoptr(EbMath) compact = eb_math_typeset("\\sum_i^n", EB_MATH_COMPACT);
    const EbMathExtent sum = extent_of("\\sum");
    assert_near(roomy->extent.width, sum.width, 1e-9);
    g_assert_true(piece_of(roomy, 1).y < -sum.descent && piece_of(roomy, 2).y > sum.ascent);
    g_assert_cmpfloat(piece_of(compact, 1).x, >, piece_of(roomy, 1).x);
    g_assert_cmpfloat(eb_math_height(compact->extent), <, eb_math_height(roomy->extent) / 1.5);
}

/* The last is taller than any bracket or root in the font. */
static void test_signs_grow(void)
{
    static const char *const bodies[] = {"x", "\\frac{a}{b}", "\\frac{\\sum_i^n a}{\\sum_i^n b}"};
    for (gsize i = 0; i < G_N_ELEMENTS(bodies); i++) {
        g_autofree char *rooted = g_strdup_printf("\\sqrt{%s}", bodies[i]);
        g_autofree char *bracketed = g_strdup_printf("\\left(%s\\right.", bodies[i]);
        g_autoptr(EbMath) root = display(rooted);
        g_autoptr(EbMath) brackets = display(bracketed);
        const EbMathExtent body = extent_of(bodies[i]);
        const EbPiece bar = piece_of(root, root->pieces->len - 1);
        const EbPiece bracket = piece_of(brackets, brackets->pieces->len - 1);
        const EbGlyph glyph = eb_math_font_tall_glyph('(', 0.9 * eb_math_height(body));

        g_assert_true(bar.y > body.ascent && bar.width == body.width);
        assert_near(bar.y + bar.height, root->extent.ascent, 1e-9);
        g_assert_cmpfloat(bracket.height * (glyph.ascent + glyph.descent), >=,
                          0.85 * eb_math_height(body));
    }
}

static void test_accents(void)
{
    assert_near(extent_of("\\hat θ").width, extent_of("θ").width, 1e-9);
    g_assert_cmpfloat(extent_of("\\hat θ").ascent, >, extent_of("θ").ascent + 0.1);
    g_assert_cmpfloat(extent_of("\\hat θ").ascent, >, extent_of("\\hat x").ascent);
    g_assert_cmpfloat(extent_of("\\bar{xy}").ascent, >, extent_of("xy").ascent);
}

static void test_colour(void)
{
    g_autoptr(EbMath) math = display("a \\color{3}{b} c");
    g_assert_true(piece_of(math, 0).series == -1 && piece_of(math, 2).series == -1);
    g_assert_cmpint(piece_of(math, 1).series, ==, 2);
}

static void test_line_breaks(void)
{
    g_autoptr(EbMath) math = display("y = f(a + b) + g(c - d)");
    g_autoptr(EbMath) whole = eb_math_wrap(math, math->extent.width);
    g_autoptr(EbMath) narrow = eb_math_wrap(math, 1);
    g_assert_true(whole == math);
    g_assert_cmpuint(narrow->pieces->len, ==, math->pieces->len);
    for (guint i = 0; i < narrow->pieces->len; i++)
        assert_near(piece_of(narrow, i).y, i < 8 ? 0 : piece_of(narrow, 8).y, 1e-9);
    g_assert_cmpfloat(piece_of(narrow, 8).y, <, -1);

    /* There is room for more on the first line, but the gap is the better place. */
    g_autoptr(EbMath) pair = display("a = b \\quad c = d + e + f");
    g_autoptr(EbMath) parted = eb_math_wrap(pair, pair->extent.width - 0.1);
    g_assert_true(piece_of(parted, 2).y == 0 && piece_of(parted, 3).y < 0);
}

static void test_reading(void)
{
    static const char *const cases[][2] = {
        {"r_{ik} = \\frac{π_k}{\\sum_j π_j}", "r_ik = π_k/(∑_j π_j)"},
        {"\\color{1}{μ₁} = {−1,234.5}", "μ₁ = −1,234.5"},
        {"\\sqrt{a+b} - \\bar x^{a+b}", "√(a + b) − x̄^(a + b)"},
        {"f\\left(x; θ^{(t+1)}\\right)", "f(x; θ⁽ᵗ⁺¹⁾)"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *reading = eb_notation_read(cases[i][0]);
        g_assert_cmpstr(reading, ==, cases[i][1]);
    }
}

static void test_names_stay_text(void)
{
    static const char *const names[] = {"a_b^2", "}\\frac{1}{2}", "{", "\\", "größe 体重", ""};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *notation = eb_notation_quote(names[i]);
        g_autoptr(EbMath) math = display(notation);
        g_assert_cmpuint(math->pieces->len, ==, 1);
        g_assert_cmpstr(piece_of(math, 0).words, ==, names[i]);
    }

    g_autofree char *endless = repeat("}\xff", EB_MAX_NOTATION_BYTES);
    g_autofree char *notation = eb_notation_quote(endless);
    g_assert_cmpfloat(extent_of(notation).width, >, 0);
}

static void assert_plain(const char *notation)
{
    g_autoptr(EbMath) math = eb_math_typeset(notation, EB_MATH_DISPLAY);
    g_assert_cmpfloat(math->extent.width, >, 0);
    for (guint i = 0; i < math->pieces->len; i++)
        g_assert_cmpint(piece_of(math, i).kind, ==, EB_PIECE_WORDS);
}

static void test_bad_notation(void)
{
    static const char *const cases[] = {
        "{",         "}",          "x^",          "_i",
        "x_1_2",     "x₁_2",       "\\",          "\\nothing",
        "\\frac{a}", "\\left(x",   "x\\right)",   "\\left x\\right)",
        "\\text{a",  "\\text{a\\", "\\color{0}x", "\\color{red}x",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *reading = eb_notation_read(cases[i]);
        g_assert_cmpstr(reading, ==, cases[i]);
        assert_plain(cases[i]);
    }
    assert_plain("a\xff");
}

static void test_limits(void)
{
    g_autofree char *too_long = repeat("x", EB_MAX_NOTATION_BYTES + 1);
    g_autofree char *roots = repeat("\\sqrt ", EB_MAX_NOTATION_DEPTH);
    g_autofree char *too_deep = g_strconcat(roots, "x", NULL);
    assert_plain(too_long);
    assert_plain(too_deep);
    g_assert_cmpfloat(extent_of(too_long + 1).width, >, 0);
    g_assert_cmpfloat(extent_of(too_deep + strlen("\\sqrt ")).width, >, 0);
}

/* Draws it, and returns how many pixels have ink farther than `slack` outside its extent. */
static guint count_stray_ink(const EbMath *math, double size, double slack)
{
    const int margin = 20;
    const double width = size * math->extent.width;
    const double height = size * eb_math_height(math->extent);
    g_autoptr(cairo_surface_t) image = cairo_image_surface_create(
        CAIRO_FORMAT_A8, (int)width + 2 * margin, (int)height + 2 * margin);
    g_autoptr(cairo_t) cr = cairo_create(image);
    eb_math_draw(cr, math, (EbMathPen){size, eb_theme_light.ink, &eb_theme_light}, margin, margin);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
    cairo_rectangle(cr, margin - slack, margin - slack, width + 2 * slack, height + 2 * slack);
    cairo_fill(cr);
    cairo_surface_flush(image);

    guint n = 0;
    const guchar *pixels = cairo_image_surface_get_data(image);
    for (int i = 0;
         i < cairo_image_surface_get_stride(image) * cairo_image_surface_get_height(image); i++)
        n += pixels[i] > 0;
    return n;
}

static gpointer check_ink(gpointer data)
{
    g_autoptr(EbMath) math = display(rich);
    g_assert_cmpuint(count_stray_ink(math, 40, 2), ==, 0);
    g_assert_cmpuint(count_stray_ink(math, 40, -8), >, 0);
    return NULL;
}

static void test_ink_on_threads(void)
{
    GThread *other = g_thread_new("painter", check_ink, NULL);
    check_ink(NULL);
    g_thread_join(other);
}

static void test_random_notation(void)
{
    static const char *const tokens[] = {
        "x",      "μ",       "1",        ",",      "+",      "=",           "(",          ")",
        "{",      "}",       "{a+b}",    "{}",     "_",      "^",           "₁",          "²",
        "\u0304", "\u200b",  "体",       "\\",     "\\frac", "\\sqrt",      "\\sum",      "\\hat",
        "\\bar",  "\\left(", "\\right]", "\\quad", "\\max",  "\\text{a b}", "\\color{9}",
    };
    guint n_good = 0;
    for (guint round = 0; round < 3000; round++) {
        g_autoptr(GString) notation = g_string_new(NULL);
        for (int n = g_test_rand_int_range(0, 10); n > 0; n--)
            g_string_append_printf(notation, "%s ",
                                   tokens[g_test_rand_int_range(0, G_N_ELEMENTS(tokens))]);

        g_autoptr(EbMathNode) row = eb_notation_parse(notation->str);
        g_autofree char *reading = eb_notation_read(notation->str);
        g_autoptr(EbMath) math = eb_math_typeset(notation->str, round % EB_N_MATH_FORMS);
        g_autoptr(EbMath) wrapped = eb_math_wrap(math, 3);
        g_assert_true(g_utf8_validate(reading, -1, NULL));
        g_assert_true(isfinite(wrapped->extent.width + eb_math_height(wrapped->extent)));
        g_assert_cmpuint(wrapped->pieces->len, ==, math->pieces->len);
        count_stray_ink(wrapped, 8, 0);
        n_good += row != NULL;
    }
    g_assert_cmpuint(n_good, >, 500);
}

static void test_without_the_font(void)
{
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, 0);
        g_test_trap_assert_passed();
        return;
    }
    g_autofree char *path = test_write_scratch(
        "fonts.conf",
        "<fontconfig><dir>/usr/share/fonts</dir><selectfont><rejectfont><glob>*ath*</"
        "glob><glob>*Serif*</glob>"
        "</rejectfont></selectfont><cachedir prefix='relative'>.</cachedir></fontconfig>",
        -1);
    g_setenv("FONTCONFIG_FILE", path, TRUE);
    g_assert_false(eb_math_font_exists());
    assert_plain(rich);
    check_ink(NULL);
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/math/spaces", test_spaces);
    g_test_add_func("/math/letters", test_letters);
    g_test_add_func("/math/fraction", test_fraction);
    g_test_add_func("/math/scripts-and-limits", test_scripts_and_limits);
    g_test_add_func("/math/signs-grow", test_signs_grow);
    g_test_add_func("/math/accents", test_accents);
    g_test_add_func("/math/colour", test_colour);
    g_test_add_func("/math/line-breaks", test_line_breaks);
    g_test_add_func("/math/reading", test_reading);
    g_test_add_func("/math/names-stay-text", test_names_stay_text);
    g_test_add_func("/math/bad-notation", test_bad_notation);
    g_test_add_func("/math/limits", test_limits);
    g_test_add_func("/math/ink-on-threads", test_ink_on_threads);
    g_test_add_func("/math/random-notation", test_random_notation);
    g_test_add_func("/math/without-the-font", test_without_the_font);
    return g_test_run();
}
