/* Each kernel is written once, for D axes and W nodes along each, and SPECIALISE inlines it with
 * constants for the common cases. W = 0 reads the widths from the shape. */
#include "pic/kernels.h"

#include "base/vectors.h"
#include "pic/plasma.h"

#include <string.h>

#define FOR_WIDTHS(call, D, shape)                                                                 \
  switch ((shape)->uniform_width) {                                                                \
  case 2:                                                                                          \
    call(D, 2);                                                                                    \
    break;                                                                                         \
  case 3:                                                                                          \
    call(D, 3);                                                                                    \
    break;                                                                                         \
  case 4:                                                                                          \
    call(D, 4);                                                                                    \
    break;                                                                                         \
  case 5:                                                                                          \
    call(D, 5);                                                                                    \
    break;                                                                                         \
  default:                                                                                         \
    call(D, 0);                                                                                    \
  }

#define SPECIALISE(call, shape)                                                                    \
  switch ((shape)->dimensions) {                                                                   \
  case 1:                                                                                          \
    FOR_WIDTHS(call, 1, shape) break;                                                              \
  case 2:                                                                                          \
    FOR_WIDTHS(call, 2, shape) break;                                                              \
  default:                                                                                         \
    FOR_WIDTHS(call, 3, shape)                                                                     \
  }

#define UNROLL _Pragma("GCC unroll 5")

/* A site's loop bounds, which fold to constants where D and W are. */
typedef struct extent {
  int width[3];
  size_t padded[3], stride[3];
  const double *value[3], *slope[3];
  const int32_t *node;
} extent;

HG_INLINE extent extent_of(const int D, const int W, const hg_site *site) {
  extent e = {.node = site->node};
  for (int a = 0; a < 3; a++) {
    const hg_shape_axis *axis = &site->shape->axis[a];
    e.width[a] = a < 3 - D ? 1 : W ? W : axis->width;
    e.padded[a] = (size_t)(W ? (W + 3) / 4 * 4 : axis->padded);
    e.stride[a] = axis->stride;
    e.value[a] = site->value[a], e.slope[a] = site->slope[a];
  }
  return e;
}

/* Marker k's factor for node i of axis a; 1 along an axis that is not used. */
#define FACTOR(table, a, i) ((a) < 3 - D ? 1.0 : e.table[a][k * e.padded[a] + (i)])

HG_INLINE int rounded_up(int count) { return (count + 7) & ~7; }

/* Across markers: the interval, the distance from its knot, and this axis' part of the node. */
HG_INLINE void find_intervals(const hg_shape_axis *axis, int count, const double *eta,
                              double *distance, int32_t *interval, double *node) {
  const double cells = axis->cells, origin = axis->origin, per_cell = axis->per_cell;
  const int intervals = axis->intervals;
  for (int k = 0; k < count; k += HG_WIDE) {
    const hg_wide t = HG_WIDE_AT(eta + k) * cells - origin;
    const hg_wide cell =
        __builtin_convertvector(__builtin_convertvector(t, hg_wide_index), hg_wide);
    const hg_wide fraction = t - cell, zero = {0};
    hg_wide_mask left = {0}, passed = {0};
    hg_wide first = HG_WIDE_AT(node + k) + cell * per_cell;
    for (int i = 1; i < intervals; i++) {
      const hg_wide knot = zero + axis->knot[i];
      const hg_wide_mask beyond = fraction >= knot;
      left = (beyond & (hg_wide_mask)knot) | (~beyond & left);
      first += (hg_wide)(beyond & (hg_wide_mask)(zero + axis->per_knot[i]));
      passed -= beyond;
    }
    HG_WIDE_AT(distance + k) = fraction - (hg_wide)left;
    HG_WIDE_AT(node + k) = first;
    *(hg_wide_index *)(interval + k) = __builtin_convertvector(passed, hg_wide_index);
  }
}

/* Across nodes: Horner's rule on the interval's polynomials. */
HG_INLINE void evaluate(const int degree, const size_t padded, const hg_shape_axis *axis, int count,
                        const double *distance, const int32_t *interval, double *value,
                        double *slope) {
  const double *values = axis->value, *slopes = axis->slope;
  for (size_t k = 0; k < (size_t)count; k++)
    for (size_t l = 0; l < padded; l += 4) {
      const size_t at = (size_t)interval[k] * (degree + 1) * padded + l;
      hg_quad sum = HG_QUAD(values + at + degree * padded);
      UNROLL
      for (int p = degree - 1; p >= 0; p--)
        sum = sum * distance[k] + HG_QUAD(values + at + p * padded);
      HG_QUAD(value + k * padded + l) = sum;
    }
  if (!slope) return;
  for (size_t k = 0; k < (size_t)count; k++)
    for (size_t l = 0; l < padded; l += 4) {
      const size_t at = (size_t)interval[k] * (degree + 1) * padded + l;
      const int top = degree ? degree - 1 : 0;
      hg_quad sum = HG_QUAD(slopes + at + top * padded);
      UNROLL
      for (int p = top - 1; p >= 0; p--)
        sum = sum * distance[k] + HG_QUAD(slopes + at + p * padded);
      HG_QUAD(slope + k * padded + l) = sum;
    }
}

static void locate(const hg_site *site, int count, const double *const eta[3]) {
  const hg_shape *shape = site->shape;
  _Alignas(64) hg_block_array node, distance;
  _Alignas(64) int32_t interval[HG_BLOCK];
  for (int k = 0; k < HG_BLOCK; k++) node[k] = shape->first_node;
  for (int a = 3 - shape->dimensions; a < 3; a++) {
    const hg_shape_axis *axis = &shape->axis[a];
    find_intervals(axis, count, eta[axis->axis], distance, interval, node);
#define EVALUATE(degree, padded)                                                                   \
  evaluate(degree, padded, axis, count, distance, interval, site->value[a], site->slope[a])
    switch (axis->width == axis->degree + 1 ? axis->degree : 0) {
    case 1:
      EVALUATE(1, 4);
      break;
    case 2:
      EVALUATE(2, 4);
      break;
    case 3:
      EVALUATE(3, 4);
      break;
    case 4:
      EVALUATE(4, 8);
      break;
    default:
      EVALUATE(axis->degree, (size_t)axis->padded);
    }
  }
  for (int k = 0; k < count; k += HG_WIDE)
    *(hg_wide_index *)(site->node + k) =
        __builtin_convertvector(HG_WIDE_AT(node + k), hg_wide_index);
}

/* Vectors are summed with their lanes side by side, a marker at a time. */
#define DEFINE_GATHER(name, type)                                                                  \
  HG_INLINE void name(const int D, const int W, const size_t lanes, const hg_site *site,           \
                      int count, const double *nodes, double *sums) {                              \
    const extent e = extent_of(D, W, site);                                                        \
    for (size_t k = 0; k < (size_t)count; k++) {                                                   \
      type sum = {0};                                                                              \
      UNROLL                                                                                       \
      for (int i = 0; i < e.width[0]; i++) {                                                       \
        type plane = {0};                                                                          \
        UNROLL                                                                                     \
        for (int j = 0; j < e.width[1]; j++) {                                                     \
          const double *row = nodes + (e.node[k] + i * e.stride[0] + j * e.stride[1]) * lanes;     \
          type line = *(const type *)row * FACTOR(value, 2, 0);                                    \
          UNROLL                                                                                   \
          for (int l = 1; l < e.width[2]; l++)                                                     \
            line += *(const type *)(row + l * lanes) * FACTOR(value, 2, l);                        \
          ACCUMULATE(plane, j, line *FACTOR(value, 1, j));                                         \
        }                                                                                          \
        ACCUMULATE(sum, i, plane *FACTOR(value, 0, i));                                            \
      }                                                                                            \
      *(type *)(sums + k * lanes) = sum;                                                           \
    }                                                                                              \
  }

/* Adding the first term to zero is an operation that the compiler may not drop. */
#define ACCUMULATE(sum, index, term)                                                               \
  if ((index) == 0)                                                                                \
    (sum) = (term);                                                                                \
  else                                                                                             \
    (sum) += (term)

DEFINE_GATHER(sum_quads, hg_quad)
DEFINE_GATHER(sum_wides, hg_wide)

/* Scalars are summed a row of nodes at a time, which leaves four parts to add. With `gradient`,
 * parts[a] are those of the derivative along the shape's axis a. */
HG_INLINE void sum_rows(const int D, const int W, const bool gradient, const hg_site *site,
                        int count, const double *nodes, double parts[][4 * HG_BLOCK]) {
  const extent e = extent_of(D, W, site);
  for (size_t k = 0; k < (size_t)count; k++) {
    hg_quad total[3] = {{0}};
    for (size_t l = 0; l < e.padded[2]; l += 4) {
      hg_quad sum = {0}, by_x = {0}, by_y = {0};
      UNROLL
      for (int i = 0; i < e.width[0]; i++) {
        hg_quad plane = {0}, plane_by_y = {0};
        UNROLL
        for (int j = 0; j < e.width[1]; j++) {
          const hg_quad row = HG_QUAD(nodes + e.node[k] + i * e.stride[0] + j * e.stride[1] + l);
          ACCUMULATE(plane, j, row * FACTOR(value, 1, j));
          if (!gradient) continue;
          ACCUMULATE(plane_by_y, j, row * FACTOR(slope, 1, j));
        }
        ACCUMULATE(sum, i, plane * FACTOR(value, 0, i));
        if (!gradient) continue;
        ACCUMULATE(by_x, i, plane * FACTOR(slope, 0, i));
        ACCUMULATE(by_y, i, plane_by_y * FACTOR(value, 0, i));
      }
      const hg_quad along = HG_QUAD(e.value[2] + k * e.padded[2] + l);
      if (!gradient) {
        ACCUMULATE(total[0], l, sum * along);
        continue;
      }
      ACCUMULATE(total[0], l, by_x * along);
      ACCUMULATE(total[1], l, by_y * along);
      ACCUMULATE(total[2], l, sum * HG_QUAD(e.slope[2] + k * e.padded[2] + l));
    }
    for (int a = gradient ? 3 - D : 0; a < (gradient ? 3 : 1); a++)
      HG_QUAD(parts[a] + 4 * k) = total[a];
  }
}

static void add_parts(int count, double *restrict parts, double *restrict out) {
  const int whole = rounded_up(count);
  for (int i = 4 * count; i < 4 * whole; i++) parts[i] = 0;
  for (int k = 0; k < whole; k++)
    out[k] = (parts[4 * k] + parts[4 * k + 1]) + (parts[4 * k + 2] + parts[4 * k + 3]);
}

HG_INLINE void separate_lanes(const int lanes, int count, double *restrict sums,
                              hg_block_array *restrict out) {
  const int whole = rounded_up(count);
  for (int i = lanes * count; i < lanes * whole; i++) sums[i] = 0;
  for (int k = 0; k < whole; k++)
    for (int l = 0; l < lanes; l++) out[l][k] = sums[lanes * k + l];
}

static void gather(const hg_site *site, int count, const double *nodes, int lanes,
                   hg_block_array *out) {
  _Alignas(64) double sums[2][4 * HG_BLOCK];
  if (lanes == 1) {
#define SCALARS(D, W) sum_rows(D, W, false, site, count, nodes, sums)
    SPECIALISE(SCALARS, site->shape)
    add_parts(count, sums[0], out[0]);
  } else if (lanes == 4) {
#define VECTORS(D, W) sum_quads(D, W, 4, site, count, nodes, (double *)sums)
    SPECIALISE(VECTORS, site->shape)
    separate_lanes(4, count, (double *)sums, out);
  } else {
#define PAIRS(D, W) sum_wides(D, W, 8, site, count, nodes + lane, (double *)sums + lane)
    for (int lane = 0; lane < 8; lane += HG_WIDE) SPECIALISE(PAIRS, site->shape)
    separate_lanes(8, count, (double *)sums, out);
  }
}

static void gather_gradient(const hg_site *site, int count, const double *nodes,
                            hg_block_array *out) {
  const hg_shape *shape = site->shape;
  _Alignas(64) double parts[3][4 * HG_BLOCK];
#define GRADIENTS(D, W) sum_rows(D, W, true, site, count, nodes, parts)
  SPECIALISE(GRADIENTS, shape)
  if (shape->dimensions < 3) memset(out, 0, 3 * sizeof *out);
  for (int a = 3 - shape->dimensions; a < 3; a++)
    add_parts(count, parts[a], out[shape->axis[a].axis]);
}

HG_INLINE void spread_scalars(const int D, const int W, const hg_site *site, int count,
                              const double *amount, double *nodes) {
  const extent e = extent_of(D, W, site);
  for (size_t k = 0; k < (size_t)count; k++)
    for (size_t l = 0; l < e.padded[2]; l += 4) {
      const hg_quad line = HG_QUAD(e.value[2] + k * e.padded[2] + l) * amount[k];
      double *first = nodes + e.node[k] + l;
      UNROLL
      for (int i = 0; i < e.width[0]; i++) {
        const hg_quad plane = line * FACTOR(value, 0, i);
        UNROLL
        for (int j = 0; j < e.width[1]; j++)
          HG_QUAD(first + i * e.stride[0] + j * e.stride[1]) += plane * FACTOR(value, 1, j);
      }
    }
}

static void deposit_scalar(const hg_site *site, int count, double factor, const double *weight,
                           const double *value, double *nodes) {
  _Alignas(64) hg_block_array amount;
  for (int k = 0; k < rounded_up(count); k++) amount[k] = factor * weight[k];
  if (value)
    for (int k = 0; k < rounded_up(count); k++) amount[k] *= value[k];
#define SPREAD_SCALARS(D, W) spread_scalars(D, W, site, count, amount, nodes)
  SPECIALISE(SPREAD_SCALARS, site->shape)
}

HG_INLINE void spread_vectors(const int D, const int W, const hg_site *site, int count,
                              const hg_vec *amount, double *nodes) {
  const extent e = extent_of(D, W, site);
  for (size_t k = 0; k < (size_t)count; k++) {
    double *first = nodes + (size_t)e.node[k] * 4;
    hg_quad line[HG_MAX_SHAPE_DEGREE + 1];
    UNROLL
    for (int l = 0; l < W; l++) line[l] = HG_QUAD(amount + k) * FACTOR(value, 2, l);
    UNROLL
    for (int i = 0; i < e.width[0]; i++) {
      const double plane = FACTOR(value, 0, i);
      UNROLL
      for (int j = 0; j < e.width[1]; j++) {
        const double share = plane * FACTOR(value, 1, j);
        double *row = first + (i * e.stride[0] + j * e.stride[1]) * 4;
        UNROLL
        for (int l = 0; l < e.width[2]; l++)
          if (W)
            HG_QUAD(row + 4 * l) += line[l] * share;
          else
            HG_QUAD(row + 4 * l) += HG_QUAD(amount + k) * (share * FACTOR(value, 2, l));
      }
    }
  }
}

static void deposit_vector(const hg_site *site, int count, double factor, const double *weight,
                           const double *const vector[3], double *nodes) {
  _Alignas(64) hg_vec amount[HG_BLOCK];
  for (int k = 0; k < rounded_up(count); k++) {
    hg_vec v = hg_scale(factor * weight[k], hg_get(vector, k));
    v.w = factor * weight[k];
    hg_store(&amount[k], v);
  }
#define SPREAD_VECTORS(D, W) spread_vectors(D, W, site, count, amount, nodes)
  SPECIALISE(SPREAD_VECTORS, site->shape)
}

const hg_kernels HG_SIMD_NAME(hg_marker_kernels) = {locate, gather, gather_gradient, deposit_scalar,
                                                    deposit_vector};
