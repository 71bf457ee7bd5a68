/* The size of the tests. */
#include "tests/calibration/study.h"

const Study test_studies[] = {
    {NULL},
};
