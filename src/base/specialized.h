#pragma once

/* For a function written once for several cases: every call is inlined, so that arguments that
 * are constant there cost nothing. */
#define SPECIALIZED static inline __attribute__((always_inline))
