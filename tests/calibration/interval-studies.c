/* The coverage of the bootstrap's intervals. */
#include "tests/calibration/study.h"

const Study interval_studies[] = {
    {NULL},
};
