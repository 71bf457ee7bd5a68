/* The coverage of the intervals and bands of a regression. */
#include "tests/calibration/study.h"

const Study regression_studies[] = {
    {NULL},
};
