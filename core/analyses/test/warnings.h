/* When a test should not be taken at its word. */
#pragma once

#include "core/analyses/test/moment.h"

void eb_test_warn(const EbTestMoment *moment);
