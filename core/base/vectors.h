/* SIMD types for the *_simd.c files. GCC and Clang lower them to whatever the target has. */
#ifndef HG_BASE_VECTORS_H
#define HG_BASE_VECTORS_H

#include <stdint.h>

#ifdef __AVX512F__
enum { HG_WIDE = 8 };
#else
enum { HG_WIDE = 4 };
#endif

/* Aligned as a double, so that they may be loaded from anywhere. */
#define HG_VECTOR(type, lanes)                                                                     \
  __attribute__((vector_size((lanes) * sizeof(type)), aligned(sizeof(type)), may_alias))
typedef double hg_quad HG_VECTOR(double, 4);
typedef double hg_wide HG_VECTOR(double, HG_WIDE);
typedef int64_t hg_wide_mask HG_VECTOR(int64_t, HG_WIDE);
typedef int32_t hg_wide_index HG_VECTOR(int32_t, HG_WIDE);

#define HG_QUAD(pointer) (*(hg_quad *)(pointer))
#define HG_WIDE_AT(pointer) (*(hg_wide *)(pointer))

#endif
