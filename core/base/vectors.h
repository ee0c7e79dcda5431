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

/* The whole part of numbers that are not negative and fit an int. */
#if defined(__AVX512F__)
#include <immintrin.h>
#define HG_TRUNCATE(x) _mm512_roundscale_pd(x, _MM_FROUND_TO_ZERO | _MM_FROUND_NO_EXC)
#elif defined(__AVX__)
#include <immintrin.h>
#define HG_TRUNCATE(x) _mm256_round_pd(x, _MM_FROUND_TO_ZERO | _MM_FROUND_NO_EXC)
#else
#define HG_TRUNCATE(x) __builtin_convertvector(__builtin_convertvector(x, hg_wide_index), hg_wide)
#endif

#endif
