#include "core/regress/loss.h"

#include "core/numeric/sort.h"
#include "core/numeric/weighted-summary.h"

double eb_mean_loss(EbLoss loss, EbRows rows, const double *predictions)
{
    double sum = 0;
    double total = 0;
    for (gsize row = 0; row < rows.n; row++) {
        const double weight = rows.weights != NULL ? rows.weights[row] : 1;
        if (weight > 0)
            sum += weight * eb_loss(loss, rows.values[row], predictions[row]);
        total += weight;
    }
    return sum / total;
}

/* For each prediction, the responses below it and those above add up in closed form. */
static double mean_distance(const double *y, const double *predictions, gsize n)
{
    g_autofree guint32 *by_response = eb_order_of(y, n);
    g_autofree guint32 *by_prediction = eb_order_of(predictions, n);
    double above = 0;
    double below = 0;
    double sum = 0;

    for (gsize i = 0; i < n; i++)
        above += y[i];
    for (gsize j = 0, n_below = 0; j < n; j++) {
        const double prediction = predictions[by_prediction[j]];
        for (; n_below < n && y[by_response[n_below]] < prediction; n_below++) {
            below += y[by_response[n_below]];
            above -= y[by_response[n_below]];
        }
        sum += above - below + prediction * (2 * (double)n_below - (double)n);
    }
    return sum / (double)n / (double)n;
}

double eb_no_information_loss(EbLoss loss, const double *y, const double *predictions, gsize n)
{
    const EbSummary responses = eb_summarise((EbRows){y, NULL, n});
    const EbSummary fits = eb_summarise((EbRows){predictions, NULL, n});
    const double gap = responses.mean - fits.mean;
    if (loss == EB_LOSS_SQUARED)
        return responses.rms * responses.rms + fits.rms * fits.rms + gap * gap;
    if (loss == EB_LOSS_ABSOLUTE)
        return mean_distance(y, predictions, n);

    double sum = 0;
    for (gsize j = 0; j < n; j++)
        sum += responses.mean * eb_loss(loss, 1, predictions[j]) +
               (1 - responses.mean) * eb_loss(loss, 0, predictions[j]);
    return sum / (double)n;
}
