/* Each parser, as a function of arbitrary bytes that must return. libFuzzer and the tests share
 * them. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name; /* also that of its folder in samples/ */
    void (*feed)(GBytes *input);
} FuzzTarget;

/* Ends with a nameless one. */
extern const FuzzTarget fuzz_targets[];
