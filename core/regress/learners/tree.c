/* A regression tree (Breiman and others 1984): each node takes the split that most lowers the sum
 * of squares, halfway between two values of a feature. It grows one level at a time over features
 * that were sorted once, so every depth comes from the same pass. It is not pruned. */
#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/numeric/sort.h"
#include "core/regress/learner.h"

typedef struct {
    EbLearner base;
    guint n_features;
    double **features; /* each at every point */
    guint32 **orders;  /* of the rows, by each feature */
} Tree;

typedef struct {
    double weight;
    double sum;

    /* During the scan of one feature: the rows so far, and the last value among them. */
    double left_weight;
    double left_sum;
    double last;

    double gain; /* of the best split; 0 for none */
    guint feature;
    double threshold;
    guint32 first_child;
} Node;

/* A tree as it grows. */
typedef struct {
    const Tree *tree;
    const double *y;
    double *weights;
    guint32 *homes; /* the node of each point */
    Node *nodes;
    guint32 n_nodes;
} Growth;

static gboolean prepare(EbLearner *learner, EbPool *pool, GError **error)
{
    Tree *self = (Tree *)learner;
    const EbObservations *observations = learner->observations;
    const gsize n_points = eb_n_points(observations);

    self->n_features = observations->features->len;
    self->features = g_new0(double *, self->n_features);
    self->orders = g_new0(guint32 *, self->n_features);
    for (guint j = 0; j < self->n_features; j++) {
        if (eb_pool_is_cancelled(pool))
            return eb_fail_cancelled(error);
        self->features[j] = eb_try_new_doubles(n_points, error);
        if (self->features[j] == NULL)
            return FALSE;
        for (gsize point = 0; point < n_points; point++)
            self->features[j][point] = eb_feature_at(observations, j, point);
        self->orders[j] = eb_order_of(self->features[j], observations->n);
    }
    learner->cost = n_points * learner->ladder[learner->n_rungs - 1] * (4 + 6 * self->n_features);
    return TRUE;
}

static void clear(EbLearner *learner)
{
    Tree *self = (Tree *)learner;
    for (guint j = 0; j < self->n_features; j++) {
        g_free(self->features[j]);
        g_free(self->orders[j]);
    }
    g_free(self->features);
    g_free(self->orders);
}

/* The sum of squares falls by wₗwᵣ/w·(meanₗ − meanᵣ)². Of splits that are equal but for rounding,
 * the first stands. */
static void consider_split(Node *node, guint feature, double value, double leaf_size)
{
    const double right_weight = node->weight - node->left_weight;
    if (node->left_weight < leaf_size || right_weight < leaf_size || value == node->last)
        return;

    const double excess = node->left_sum * node->weight - node->sum * node->left_weight;
    const double gain = excess * excess / (node->left_weight * right_weight * node->weight);
    if (gain <= node->gain * (1 + 1e-10) + 1e-24 * node->weight)
        return;

    const double middle = node->last / 2 + value / 2;
    node->gain = gain;
    node->feature = feature;
    node->threshold = middle > node->last ? middle : value;
}

static void scan_feature(const Growth *growth, guint feature)
{
    const Tree *tree = growth->tree;
    for (guint32 i = 0; i < growth->n_nodes; i++)
        growth->nodes[i].left_weight = growth->nodes[i].left_sum = 0;

    for (gsize i = 0; i < tree->base.observations->n; i++) {
        const guint32 row = tree->orders[feature][i];
        Node *node = &growth->nodes[growth->homes[row]];
        if (growth->weights[row] == 0)
            continue;
        consider_split(node, feature, tree->features[feature][row], tree->base.settings.leaf_size);
        node->left_weight += growth->weights[row];
        node->left_sum += growth->weights[row] * growth->y[row];
        node->last = tree->features[feature][row];
    }
}

static void weigh_nodes(Growth *growth, guint32 n_nodes)
{
    g_free(growth->nodes);
    growth->nodes = g_new0(Node, n_nodes);
    growth->n_nodes = n_nodes;
    for (gsize row = 0; row < growth->tree->base.observations->n; row++) {
        growth->nodes[growth->homes[row]].weight += growth->weights[row];
        growth->nodes[growth->homes[row]].sum += growth->weights[row] * growth->y[row];
    }
}

/* Returns whether any node was split. */
static gboolean grow_level(Growth *growth, gsize n_points)
{
    guint32 n_children = 0;
    for (guint j = 0; j < growth->tree->n_features; j++)
        scan_feature(growth, j);
    for (guint32 i = 0; i < growth->n_nodes; i++) {
        growth->nodes[i].first_child = n_children;
        n_children += growth->nodes[i].gain > 0 ? 2 : 1;
    }
    if (n_children == growth->n_nodes)
        return FALSE;

    for (gsize point = 0; point < n_points; point++) {
        const Node *node = &growth->nodes[growth->homes[point]];
        const gboolean goes_right =
            node->gain > 0 && growth->tree->features[node->feature][point] >= node->threshold;
        growth->homes[point] = node->first_child + (goes_right ? 1 : 0);
    }
    weigh_nodes(growth, n_children);
    return TRUE;
}

static void predict(const EbLearner *learner, const EbTraining *task, double *predictions)
{
    const gsize n = learner->observations->n;
    const gsize n_points = task->folds != NULL ? n : eb_n_points(learner->observations);
    g_autofree double *weights = g_new0(double, n);
    g_autofree guint32 *homes = g_new0(guint32, n_points);
    Growth growth = {(const Tree *)learner, task->training.values, weights, homes};
    gboolean is_growing = TRUE;

    for (gsize row = 0; row < n; row++)
        weights[row] = eb_lesson_weight(task, row);
    weigh_nodes(&growth, 1);
    for (guint rung = task->rungs.first, depth = 0; rung < task->rungs.end; rung++) {
        double *out = predictions + eb_rung_offset(learner, rung);
        for (; is_growing && depth < learner->ladder[rung]; depth++)
            is_growing = grow_level(&growth, n_points);
        for (gsize point = 0; point < n_points; point++)
            if (eb_lesson_asks_for(task, point))
                out[point] = growth.nodes[homes[point]].sum / growth.nodes[homes[point]].weight;
    }
    g_free(growth.nodes);
}

const EbLearnerClass eb_learner_tree = {
    .size = sizeof(Tree),
    .usual_ladder = (const guint[]){1, 2, 3, 4, 5, 6, 7, 8, G_MAXUINT},
    .prepare = prepare,
    .clear = clear,
    .predict = predict,
};
