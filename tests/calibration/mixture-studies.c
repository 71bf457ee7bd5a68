/* How often clusters are found, and the coverage of the intervals of EM. */
#include "tests/calibration/study.h"

const Study mixture_studies[] = {
    {NULL},
};
