/* Gather and deposit for one block of markers, on a shape's padded array of nodes. */
#ifndef HG_PIC_KERNELS_H
#define HG_PIC_KERNELS_H

#include "pic/shape.h"

/* Small enough that all of a block's arrays stay in the level 1 cache. Kernels may read and write
 * its arrays up to the next multiple of 8. */
enum { HG_BLOCK = 64 };

typedef double hg_block_array[HG_BLOCK];

static inline int hg_block_length(size_t first, size_t end) {
  return end - first < HG_BLOCK ? (int)(end - first) : HG_BLOCK;
}

/* Where a block's markers are on one shape. */
typedef struct hg_site {
  const hg_shape *shape;
  int32_t *node;    /* each marker's first */
  double *value[3]; /* [marker][padded], by the shape's axes */
  double *slope[3]; /* likewise; NULL unless a gradient is gathered */
} hg_site;

typedef struct hg_kernels {
  void (*locate)(const hg_site *site, int count, const double *const eta[3]);

  /* From nodes of 1, 4 or 8 lanes (two vectors), into as many arrays. */
  void (*gather)(const hg_site *site, int count, const double *nodes, int lanes,
                 hg_block_array *out);
  void (*gather_gradient)(const hg_site *site, int count, const double *nodes, hg_block_array *out);

  /* factor * weight * value (1 if NULL); factor * weight * (vector, 1). */
  void (*deposit_scalar)(const hg_site *site, int count, double factor, const double *weight,
                         const double *value, double *nodes);
  void (*deposit_vector)(const hg_site *site, int count, double factor, const double *weight,
                         const double *const vector[3], double *nodes);
} hg_kernels;

extern const hg_kernels HG_SIMD_VARIANTS(hg_marker_kernels);

#endif
