#include "core/numeric/sort.h"

#include "core/base/error.h"
#include "core/base/memory.h"

#include <math.h>
#include <string.h>

enum {
    DIGIT_BITS = 8,
    N_BUCKETS = 1 << DIGIT_BITS,
    N_DIGITS = 64 / DIGIT_BITS
};

typedef struct {
    double *values;
    guint32 *order;
} Buffer;

/* The bits of `value`, changed so that they order as the numbers do. */
static guint64 sort_key(double value)
{
    guint64 bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits ^ (-(bits >> 63) | (G_GUINT64_CONSTANT(1) << 63));
}

static guint digit_of(guint64 key, guint digit)
{
    return (key >> (digit * DIGIT_BITS)) % N_BUCKETS;
}

static void distribute(Buffer from, Buffer to, gsize n, guint digit, const guint32 *counts)
{
    guint32 next[N_BUCKETS] = {0};
    for (guint bucket = 1; bucket < N_BUCKETS; bucket++)
        next[bucket] = next[bucket - 1] + counts[bucket - 1];

    for (gsize i = 0; i < n; i++) {
        const guint32 place = next[digit_of(sort_key(from.values[i]), digit)]++;
        to.values[place] = from.values[i];
        if (from.order != NULL)
            to.order[place] = from.order[i];
    }
}

/* Sorts back and forth between the buffers, and returns the one that holds the result. */
static Buffer sort_between(Buffer from, Buffer to, gsize n, GCancellable *cancellable)
{
    guint32 counts[N_DIGITS][N_BUCKETS] = {{0}};
    for (gsize i = 0; i < n; i++) {
        const guint64 key = sort_key(from.values[i]);
        for (guint digit = 0; digit < N_DIGITS; digit++)
            counts[digit][digit_of(key, digit)]++;
    }

    for (guint digit = 0; digit < N_DIGITS && !g_cancellable_is_cancelled(cancellable); digit++) {
        if (counts[digit][digit_of(sort_key(from.values[0]), digit)] == n)
            continue;
        distribute(from, to, n, digit, counts[digit]);
        const Buffer filled = to;
        to = from;
        from = filled;
    }
    return from;
}

gboolean eb_sort(double *values, guint32 *order, gsize n, GCancellable *cancellable, GError **error)
{
    if (n == 0)
        return TRUE;

    /* One block holds the spare values and, behind them, the spare order. */
    g_autofree double *spare = eb_try_new_doubles(order != NULL ? n + (n + 1) / 2 : n, error);
    if (spare == NULL)
        return FALSE;
    for (guint32 i = 0; order != NULL && i < n; i++)
        order[i] = i;

    const Buffer other = {spare, order != NULL ? (guint32 *)(spare + n) : NULL};
    const Buffer sorted = sort_between((Buffer){values, order}, other, n, cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        return eb_fail_cancelled(error);

    if (sorted.values != values) {
        memcpy(values, sorted.values, n * sizeof *values);
        if (order != NULL)
            memcpy(order, other.order, n * sizeof *order);
    }
    return TRUE;
}

guint32 *eb_order_of(const double *values, gsize n)
{
    g_autofree double *keys = g_new(double, n + 1);
    guint32 *order = g_new0(guint32, n + 1);
    for (gsize i = 0; i < n; i++)
        keys[i] = isnan(values[i]) ? DBL_MAX : values[i];
    if (!eb_sort(keys, order, n, NULL, NULL))
        g_error("There is no memory left to sort %" G_GSIZE_FORMAT " values", n);
    return order;
}
