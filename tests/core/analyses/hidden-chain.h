/* A model that the program does not have, written as a new one would be: a hidden Markov chain that
 * starts in each state alike, and gives a category in each row. θ holds each state's transitions,
 * and then each state's chances of the categories. The statistics are the expected counts of the
 * same. */
#pragma once

#include "core/analyses/em/model-descriptor.h"

extern const EbModelDescriptor test_descriptor_hidden_chain;
