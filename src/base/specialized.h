#pragma once

#include <stdint.h> /* for __GLIBC__ */

/* For a function written once for several cases: every call is inlined, so that arguments that
 * are constant there cost nothing. */
#define SPECIALIZED static inline __attribute__((always_inline))

/* For a hot static function: it is compiled a second time, with all that it calls, for processors
 * that have AVX2. Both give the same bits, since no multiply is ever fused with an add. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(MLP_PORTABLE)
#define ALSO_FOR_AVX2 __attribute__((target_clones("avx2", "default"), flatten))
#else
#define ALSO_FOR_AVX2
#endif
