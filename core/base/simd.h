/* The instruction set of the tuned kernels. */
#ifndef HG_BASE_SIMD_H
#define HG_BASE_SIMD_H

#include <hygem/base.h>

typedef enum hg_simd { HG_SIMD_BASELINE, HG_SIMD_AVX2, HG_SIMD_AVX512, HG_SIMD_COUNT } hg_simd;

/* The best that the CPU has, or the one that HYGEM_SIMD names; HG_BAD_INPUT if it cannot be had. */
hg_status hg_simd_choose(hg_simd *out);

bool hg_simd_available(hg_simd simd);
const char *hg_simd_name(hg_simd simd);

/* A file named *_simd.c is compiled once for each set. It names what it exports with HG_SIMD_NAME,
 * and HG_SIMD_VARIANTS lists those in the order of hg_simd. */
#define HG_SIMD_JOIN(name, suffix) name##_##suffix
#define HG_SIMD_EXPAND(name, suffix) HG_SIMD_JOIN(name, suffix)
#define HG_SIMD_NAME(name) HG_SIMD_EXPAND(name, HG_SIMD_SUFFIX)
#ifdef __x86_64__
#define HG_SIMD_VARIANTS(name) name##_baseline, name##_avx2, name##_avx512
#define HG_SIMD_ADDRESSES(name) &name##_baseline, &name##_avx2, &name##_avx512
#else
#define HG_SIMD_VARIANTS(name) name##_baseline
#define HG_SIMD_ADDRESSES(name) &name##_baseline
#endif

#endif
