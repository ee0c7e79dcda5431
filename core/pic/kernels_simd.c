/* Each kernel is written once, for D axes and W nodes along each, and SPECIALISE inlines it with
 * constants for the common cases. W = 0 reads the widths from the shape. */
#include "pic/kernels.h"

#include "base/transpose.h"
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

/* A copy of what the loops read, which no store to the nodes can alias. */
typedef struct view {
  size_t count, width[3], padded[3], plane, row;
  const double *value[3], *slope[3];
  const int32_t *node;
  double *nodes;
  const double *const *ahead;
} view;

HG_INLINE view view_of(const hg_visit *visit) {
  const hg_site *s = visit->site;
  const hg_shape_axis *a = s->shape->axis;
  return (view){(size_t)visit->count,
                {(size_t)a[0].width, (size_t)a[1].width, (size_t)a[2].width},
                {(size_t)a[0].padded, (size_t)a[1].padded, (size_t)a[2].padded},
                a[0].stride,
                a[1].stride,
                {s->value[0], s->value[1], s->value[2]},
                {s->slope[0], s->slope[1], s->slope[2]},
                s->node,
                visit->nodes,
                visit->ahead};
}

/* For marker k of view v; constants where D and W are. An axis that is not used has one node, with
 * the factor 1. */
#define WIDTH(a) ((a) < 3 - D ? 1 : W ? (size_t)W : v.width[a])
#define PADDED(a) (W ? (size_t)(W + 3) / 4 * 4 : v.padded[a])
#define FACTOR(table, a, i) ((a) < 3 - D ? 1.0 : v.table[a][k * PADDED(a) + (i)])
#define FIRST_NODE(lanes) in_register(v.nodes + (size_t)v.node[k] * (lanes))
#define ROW(first, i, j, lanes) in_register((first) + ((i)*v.plane + (j)*v.row) * (lanes))

/* A loop over the markers k that also fetches ahead. */
#define FOR_MARKERS(k)                                                                             \
  for (size_t group = 0, k = 0; k < v.count; group++)                                              \
    for (const double *ahead = v.ahead[group],                                                     \
                      *stop = ahead + 8 * (v.count - k < 8 ? v.count - k : 8);                     \
         ahead != stop; __builtin_prefetch(ahead, 0, 2), ahead += 8, k++)

/* Hides how an address was made. The compiler would otherwise use indexed operands, which cost x86
 * an extra operation each. */
HG_INLINE double *in_register(double *address) {
  __asm__("" : "+r"(address));
  return address;
}

/* Likewise keeps it from multiplying two scalars and spreading the product afterwards. */
#ifdef __AVX__
#define KEEP_WHOLE(quad) __asm__("" : "+v"(quad))
#else
#define KEEP_WHOLE(quad) (void)(quad)
#endif

/* Adding the first term to zero is an operation that the compiler may not drop. */
#define ACCUMULATE(sum, index, term)                                                               \
  if ((index) == 0)                                                                                \
    (sum) = (term);                                                                                \
  else                                                                                             \
    (sum) += (term)

/* Across markers: the interval's place in the table, the distance from its knot, and this axis'
 * part of the node. */
HG_INLINE void find_intervals(const hg_shape_axis *axis, int count, const double *eta,
                              double *distance, int32_t *place, double *node) {
  const double cells = axis->cells, origin = axis->origin, per_cell = axis->per_cell;
  const double *knots = axis->knot, *per_knot = axis->per_knot;
  const int intervals = axis->intervals;
  const int64_t each = (int64_t)(axis->degree + 1) * axis->padded;
  for (int k = 0; k < count; k += HG_WIDE) {
    const hg_wide t = HG_WIDE_AT(eta + k) * cells - origin, cell = HG_TRUNCATE(t);
    const hg_wide fraction = t - cell, zero = {0};
    hg_wide_mask left = {0}, passed = {0};
    hg_wide first = HG_WIDE_AT(node + k) + cell * per_cell;
    for (int i = 1; i < intervals; i++) {
      const hg_wide knot = knots[i] - zero;
      const hg_wide_mask beyond = fraction >= knot;
      left = (beyond & (hg_wide_mask)knot) | (~beyond & left);
      first += (hg_wide)(beyond & (hg_wide_mask)(per_knot[i] - zero));
      passed += beyond & each;
    }
    HG_WIDE_AT(distance + k) = fraction - (hg_wide)left;
    HG_WIDE_AT(node + k) = first;
    *(hg_wide_index *)(place + k) = __builtin_convertvector(passed, hg_wide_index);
  }
}

/* Across nodes: Horner's rule on the interval's polynomials. */
HG_INLINE void evaluate(const int degree, const size_t padded, const bool slopes, double *table,
                        size_t count, const double *distance, const int32_t *place, double *value,
                        double *slope) {
  _Pragma("GCC unroll 4") for (size_t k = 0; k < count; k++) for (size_t l = 0; l < padded;
                                                                  l += 4) {
    const double *powers = in_register(table + place[k] + l), x = distance[k];
    hg_quad sum = HG_QUAD(powers + degree * padded), derivative = {0};
    for (int p = 0; p < degree; p++) {
      if (p == 0)
        derivative = sum;
      else
        derivative = derivative * x + sum;
      sum = sum * x + HG_QUAD(powers + (degree - 1 - p) * padded);
    }
    HG_QUAD(value + k * padded + l) = sum;
    if (slopes) HG_QUAD(slope + k * padded + l) = derivative;
  }
}

static void locate(const hg_site *site, int count, const double *const eta[3]) {
  const hg_shape *shape = site->shape;
  _Alignas(64) hg_block_array node, distance;
  _Alignas(64) int32_t place[HG_BLOCK];
  for (int k = 0; k < HG_BLOCK; k++) node[k] = shape->first_node;
  for (int a = 3 - shape->dimensions; a < 3; a++) {
    const hg_shape_axis *axis = &shape->axis[a];
    double *value = site->value[a], *slope = site->slope[a];
    find_intervals(axis, count, eta[axis->axis], distance, place, node);
#define EVALUATE(degree, padded)                                                                   \
  (slope                                                                                           \
       ? evaluate(degree, padded, true, axis->table, (size_t)count, distance, place, value, slope) \
       : evaluate(degree, padded, false, axis->table, (size_t)count, distance, place, value,       \
                  slope))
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

/* Records of four doubles, one for each marker of a block. */
typedef double records[4 * HG_BLOCK];

/* Vectors are summed with their lanes side by side, a marker at a time. A type of two quads sums
 * two vectors at once. */
#define DEFINE_GATHER(name, type)                                                                  \
  HG_INLINE void name(const int D, const int W, const size_t lanes, const view v, records *sums) { \
    FOR_MARKERS (k) {                                                                              \
      double *first = FIRST_NODE(lanes);                                                           \
      type sum = {0};                                                                              \
      for (size_t i = 0; i < WIDTH(0); i++) {                                                      \
        type plane = {0};                                                                          \
        for (size_t j = 0; j < WIDTH(1); j++) {                                                    \
          const double *row = ROW(first, i, j, lanes);                                             \
          type line = {0};                                                                         \
          for (size_t l = 0; l < WIDTH(2); l++) {                                                  \
            ACCUMULATE(line, l, *(const type *)(row + l * lanes) * FACTOR(value, 2, l));           \
          }                                                                                        \
          ACCUMULATE(plane, j, line *FACTOR(value, 1, j));                                         \
        }                                                                                          \
        ACCUMULATE(sum, i, plane *FACTOR(value, 0, i));                                            \
      }                                                                                            \
      for (size_t q = 0; q < sizeof sum / sizeof(hg_quad); q++)                                    \
        HG_QUAD(sums[q] + 4 * k) =                                                                 \
            (hg_quad){sum[4 * q], sum[4 * q + 1], sum[4 * q + 2], sum[4 * q + 3]};                 \
    }                                                                                              \
  }

DEFINE_GATHER(sum_quads, hg_quad)
DEFINE_GATHER(sum_wides, hg_wide)

/* Scalars are summed a row of nodes at a time, which leaves four parts to add. With `gradient`,
 * parts[a] are those of the derivative along the shape's axis a. */
HG_INLINE void sum_rows(const int D, const int W, const bool gradient, const view v,
                        records *parts) {
  FOR_MARKERS (k) {
    double *first = FIRST_NODE(1);
    hg_quad x = {0}, y = {0}, z = {0};
    for (size_t l = 0; l < PADDED(2); l += 4) {
      hg_quad sum = {0}, by_x = {0}, by_y = {0};
      for (size_t i = 0; i < WIDTH(0); i++) {
        hg_quad plane = {0}, plane_by_y = {0};
        for (size_t j = 0; j < WIDTH(1); j++) {
          const hg_quad row = HG_QUAD(first + i * v.plane + j * v.row + l);
          ACCUMULATE(plane, j, row * FACTOR(value, 1, j));
          if (!gradient) continue;
          ACCUMULATE(plane_by_y, j, row * FACTOR(slope, 1, j));
        }
        ACCUMULATE(sum, i, plane * FACTOR(value, 0, i));
        if (!gradient) continue;
        ACCUMULATE(by_x, i, plane * FACTOR(slope, 0, i));
        ACCUMULATE(by_y, i, plane_by_y * FACTOR(value, 0, i));
      }
      const hg_quad along = HG_QUAD(v.value[2] + k * PADDED(2) + l);
      ACCUMULATE(x, l, by_x * along);
      ACCUMULATE(y, l, by_y * along);
      ACCUMULATE(z, l, sum * HG_QUAD((gradient ? v.slope[2] : v.value[2]) + k * PADDED(2) + l));
    }
    if (gradient && D > 2) HG_QUAD(parts[0] + 4 * k) = x;
    if (gradient && D > 1) HG_QUAD(parts[1] + 4 * k) = y;
    HG_QUAD(parts[2] + 4 * k) = z;
  }
}

/* The records past `count` would hold whatever was on the stack. */
HG_INLINE const hg_wide *completed(records parts, int count) {
  for (int k = count; k % HG_WIDE; k++) HG_QUAD(parts + 4 * k) = (hg_quad){0};
  return (const hg_wide *)parts;
}

static void add_parts(int count, records parts, double factor, double *out) {
  const hg_wide *in = completed(parts, count);
  for (int k = 0; k < count; k += HG_WIDE, in += 4) {
    const hg_wide low = HG_EVENS(in[0], in[1]) + HG_ODDS(in[0], in[1]);
    const hg_wide high = HG_EVENS(in[2], in[3]) + HG_ODDS(in[2], in[3]);
    HG_WIDE_AT(out + k) = (HG_EVENS(low, high) + HG_ODDS(low, high)) * factor;
  }
}

static void separate_lanes(int count, records sums, hg_block_array *out) {
  const hg_wide *in = completed(sums, count);
  for (int k = 0; k < count; k += HG_WIDE, in += 4) {
    hg_wide lanes[4];
    hg_unzip(in, lanes);
    for (int c = 0; c < 3; c++) HG_WIDE_AT(out[c] + k) = lanes[c];
  }
}

static void gather(const hg_visit *visit, int lanes, hg_block_array *out) {
  const hg_shape *shape = visit->site->shape;
  view v = view_of(visit);
  _Alignas(64) records sums[3];
  if (lanes == 1) {
#define SCALARS(D, W) sum_rows(D, W, false, v, sums)
    SPECIALISE(SCALARS, shape)
    add_parts(visit->count, sums[2], 1, out[0]);
    return;
  }
  if (lanes == 4) {
#define VECTORS(D, W) sum_quads(D, W, 4, v, sums)
    SPECIALISE(VECTORS, shape)
  } else {
#define PAIRS(D, W) sum_wides(D, W, 8, v, sums + lane / 4)
    for (int lane = 0; lane < 8; lane += HG_WIDE, v.nodes += HG_WIDE) SPECIALISE(PAIRS, shape)
  }
  for (int lane = 0; lane < lanes; lane += 4)
    separate_lanes(visit->count, sums[lane / 4], out + lane);
}

static void gather_gradient(const hg_visit *visit, hg_block_array *out) {
  const hg_shape *shape = visit->site->shape;
  const view v = view_of(visit);
  _Alignas(64) records parts[3];
#define GRADIENTS(D, W) sum_rows(D, W, true, v, parts)
  SPECIALISE(GRADIENTS, shape)
  if (shape->dimensions < 3) memset(out, 0, 3 * sizeof *out);
  for (int a = 3 - shape->dimensions; a < 3; a++)
    add_parts(visit->count, parts[a], shape->axis[a].cells, out[shape->axis[a].axis]);
}

HG_INLINE void spread_scalars(const int D, const int W, const view v, size_t lanes,
                              const double *amount) {
  FOR_MARKERS (k) {
    for (size_t l = 0; l < PADDED(2); l += 4) {
      const hg_quad line = HG_QUAD(v.value[2] + k * PADDED(2) + l) * amount[k];
      double *first = FIRST_NODE(lanes) + l;
      for (size_t j = 0; j < WIDTH(1); j++) {
        const hg_quad column = line * FACTOR(value, 1, j);
        for (size_t i = 0; i < WIDTH(0); i++)
          HG_QUAD(ROW(first, i, j, lanes)) += column * FACTOR(value, 0, i);
      }
    }
  }
}

static void deposit_scalar(const hg_visit *visit, int lanes, double factor, const double *weight,
                           const double *value) {
  const view v = view_of(visit);
  _Alignas(64) hg_block_array amount;
  for (int k = 0; k < visit->count; k += HG_WIDE) {
    HG_WIDE_AT(amount + k) = factor * HG_WIDE_AT(weight + k);
    if (value) HG_WIDE_AT(amount + k) *= HG_WIDE_AT(value + k);
  }
#define SPREAD_SCALARS(D, W) spread_scalars(D, W, v, (size_t)lanes, amount)
  SPECIALISE(SPREAD_SCALARS, visit->site->shape)
}

HG_INLINE void spread_vectors(const int D, const int W, const view v, const records amount) {
  FOR_MARKERS (k) {
    double *first = FIRST_NODE(4);
    const hg_quad whole = HG_QUAD(amount + 4 * k);
    hg_quad line[HG_MAX_SHAPE_DEGREE + 1];
    for (int l = 0; l < W; l++) line[l] = whole * FACTOR(value, 2, l);
    for (size_t i = 0; i < WIDTH(0); i++) {
      hg_quad plane = FACTOR(value, 0, i) - (hg_quad){0};
      if (D == 3) KEEP_WHOLE(plane);
      for (size_t j = 0; j < WIDTH(1); j++) {
        const hg_quad share = plane * FACTOR(value, 1, j);
        double *row = ROW(first, i, j, 4);
        for (size_t l = 0; l < WIDTH(2); l++)
          if (W)
            HG_QUAD(row + 4 * l) += share * line[l];
          else
            HG_QUAD(row + 4 * l) += share * whole * FACTOR(value, 2, l);
      }
    }
  }
}

static void deposit_vector(const hg_visit *visit, double factor, const double *weight,
                           const double *const vector[3]) {
  const view v = view_of(visit);
  const double *x = vector[0], *y = vector[1], *z = vector[2];
  _Alignas(64) records amount;
  for (int k = 0; k < visit->count; k += HG_WIDE) {
    const hg_wide w = factor * HG_WIDE_AT(weight + k);
    hg_zip(
        (const hg_wide[4]){w * HG_WIDE_AT(x + k), w * HG_WIDE_AT(y + k), w * HG_WIDE_AT(z + k), w},
        (hg_wide *)(amount + 4 * k));
  }
#define SPREAD_VECTORS(D, W) spread_vectors(D, W, v, amount)
  SPECIALISE(SPREAD_VECTORS, visit->site->shape)
}

const hg_kernels HG_SIMD_NAME(hg_marker_kernels) = {locate, gather, gather_gradient, deposit_scalar,
                                                    deposit_vector};
