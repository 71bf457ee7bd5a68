/* The borders between the cells of k-means in a plane, which are pieces of the centres' bisectors.
 */
#include "plots/figures/em/figures.h"

#include <math.h>

/* The part of the bisector of centres a and b that is nearer to them than to any other. Centres
 * count from the middle of the panel, in units of its diagonal. */
static EbMark clip_bisector(const EbMark *centres, guint n, guint a, guint b)
{
    const double middle[] = {(centres[a].x + centres[b].x) / 2, (centres[a].y + centres[b].y) / 2};
    const double length = hypot(centres[a].x - centres[b].x, centres[a].y - centres[b].y);
    const double along[] = {(centres[a].y - centres[b].y) / length,
                            (centres[b].x - centres[a].x) / length};
    double from = -2;
    double to = 2;

    for (guint c = 0; c < n; c++) {
        const double gap[] = {centres[c].x - centres[a].x, centres[c].y - centres[a].y};
        const double room = gap[0] * ((centres[a].x + centres[c].x) / 2 - middle[0]) +
                            gap[1] * ((centres[a].y + centres[c].y) / 2 - middle[1]);
        const double rate = gap[0] * along[0] + gap[1] * along[1];
        if (c != a && c != b && rate >= 0)
            to = fmin(to, room / rate);
        else if (c != a && c != b)
            from = fmax(from, room / rate);
    }
    if (from >= to)
        return (EbMark){NAN};
    return (EbMark){middle[0] + from * along[0], middle[1] + from * along[1],
                    middle[0] + to * along[0], middle[1] + to * along[1]};
}

/* Cuts a segment to a box about 0, so that its ends stay near enough to draw it true. */
static EbMark cut_to(EbMark segment, const double half[2])
{
    const double start[] = {segment.x, segment.y};
    const double run[] = {segment.x2 - segment.x, segment.y2 - segment.y};
    double from = 0;
    double to = 1;
    for (guint i = 0; i < 2; i++) {
        const double one = (-half[i] - start[i]) / run[i];
        const double other = (half[i] - start[i]) / run[i];
        from = fmax(from, fmin(one, other));
        to = fmin(to, fmax(one, other));
    }
    if (from >= to)
        return (EbMark){NAN};
    return (EbMark){start[0] + from * run[0], start[1] + from * run[1], start[0] + to * run[0],
                    start[1] + to * run[1]};
}

void eb_add_cell_borders(const EbPanel *panel, EbLayer *borders, const EbMark *centres, guint n)
{
    const EbAxis *x = &panel->x;
    const EbAxis *y = &panel->y;
    const double unit = hypot(x->high - x->low, y->high - y->low);
    const double half[] = {(x->high - x->low) / unit / 2, (y->high - y->low) / unit / 2};
    const EbMark middle = {x->low / 2 + x->high / 2, y->low / 2 + y->high / 2};
    EbMark scaled[EB_MAX_COMPONENTS];

    for (guint a = 0; a < n; a++)
        scaled[a] = (EbMark){(centres[a].x - middle.x) / unit, (centres[a].y - middle.y) / unit};
    for (guint a = 0; a < n; a++) {
        for (guint b = 0; b < a; b++) {
            const EbMark cut = cut_to(clip_bisector(scaled, n, a, b), half);
            eb_layer_add(borders, (EbMark){middle.x + unit * cut.x, middle.y + unit * cut.y,
                                           middle.x + unit * cut.x2, middle.y + unit * cut.y2});
        }
    }
}
