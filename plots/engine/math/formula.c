#include "plots/engine/math/formula.h"

#include <math.h>

static const double indent = 1;
static const double line_gap = 0.3;
static const double least_left_side = 4; /* to stand on a line of its own */

static void clear_piece(gpointer data)
{
    g_free(((EbPiece *)data)->words);
}

static void clear_math(gpointer data)
{
    const EbMath *math = data;
    g_array_unref(math->pieces);
    g_array_unref(math->terms);
}

EbMath *eb_math_new(void)
{
    EbMath *math = g_atomic_rc_box_new0(EbMath);
    math->pieces = g_array_new(FALSE, FALSE, sizeof(EbPiece));
    math->terms = g_array_new(FALSE, FALSE, sizeof(EbMathTerm));
    g_array_set_clear_func(math->pieces, clear_piece);
    return math;
}

EbMath *eb_math_ref(EbMath *math)
{
    return g_atomic_rc_box_acquire(math);
}

void eb_math_unref(EbMath *math)
{
    g_atomic_rc_box_release_full(math, clear_math);
}

static const EbMathTerm *term_at(const EbMath *math, guint index)
{
    return &g_array_index(math->terms, EbMathTerm, index);
}

static EbMathExtent measure_line(const EbMath *math, guint first, guint end)
{
    EbMathExtent line = {0};
    for (guint i = first; i < end; i++) {
        const EbMathTerm *term = term_at(math, i);
        line = (EbMathExtent){term->x + term->extent.width - term_at(math, first)->x,
                              fmax(line.ascent, term->extent.ascent),
                              fmax(line.descent, term->extent.descent)};
    }
    return line;
}

/* The term that begins the next line: at the last of the best breaks within reach. */
static guint find_line_end(const EbMath *math, guint first, double width)
{
    guint best = first + 1;
    if (best < math->terms->len &&
        term_at(math, best)->break_before == EB_BREAK_AT_FIRST_RELATION &&
        term_at(math, first)->extent.width < least_left_side)
        best++;
    for (guint end = best; end <= math->terms->len; end++) {
        if (measure_line(math, first, end).width > width)
            break;
        if (end == math->terms->len ||
            term_at(math, end)->break_before >= term_at(math, best)->break_before)
            best = end;
    }
    return best;
}

static void copy_line(EbMath *to, const EbMath *from, guint first, guint end, double x, double y)
{
    const guint end_piece =
        end < from->terms->len ? term_at(from, end)->first_piece : from->pieces->len;
    for (guint i = term_at(from, first)->first_piece; i < end_piece; i++) {
        EbPiece piece = g_array_index(from->pieces, EbPiece, i);
        piece.x += x - term_at(from, first)->x;
        piece.y += y;
        piece.words = g_strdup(piece.words);
        g_array_append_val(to->pieces, piece);
    }
}

EbMath *eb_math_wrap(EbMath *math, double width)
{
    if (math->extent.width <= width || math->terms->len < 2)
        return eb_math_ref(math);

    EbMath *wrapped = eb_math_new();
    EbMathExtent *whole = &wrapped->extent;
    for (guint first = 0, end = 0; first < math->terms->len; first = end) {
        const gboolean runs_on = first > 0 && term_at(math, first)->break_before < EB_BREAK_AT_GAP;
        const double left = runs_on ? indent : 0;
        end = find_line_end(math, first, width - left);

        const EbMathExtent line = measure_line(math, first, end);
        const double drop = first > 0 ? whole->descent + line_gap + line.ascent : 0;
        copy_line(wrapped, math, first, end, left, -drop);
        *whole = (EbMathExtent){fmax(whole->width, left + line.width),
                                fmax(whole->ascent, line.ascent - drop), drop + line.descent};
    }
    return wrapped;
}
