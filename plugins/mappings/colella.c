/* Colella's sheared grids. With s_a = sin(2 pi eta_a), both have x/Lx = eta1 + alpha s1 s2 and
 * z/Lz = eta3, while y/Ly = eta2 + alpha s2 s3 in one and eta2 + alpha s1 s2 in the other. */
#include "mappings.h"
#include "turns.h"

typedef struct colella {
  double lengths[3], alpha;
} colella;

static hg_status configure(void *self, const hg_arguments *arguments) {
  colella *map = self;
  read_lengths(arguments, map->lengths);
  map->alpha = hg_real(arguments, "alpha", 0);
  if (fabs(map->alpha) * 2 * HG_PI < 1) return HG_OK;
  return hg_refuse(arguments, "alpha",
                   "the mapping folds over at %g: |alpha| must be below 1/(2 pi) = 0.15915",
                   map->alpha);
}

/* Row i of the Jacobian is the gradient of x_i. */
static inline void set_row(hg_mapped *out, int i, int k, double length, double value, double d1,
                           double d2, double d3) {
  out->x[i][k] = length * value;
  out->jacobian[i][0][k] = length * d1;
  out->jacobian[i][1][k] = length * d2;
  out->jacobian[i][2][k] = length * d3;
}

HG_VECTORIZED static void evaluate_3d(const void *self, int count, const double *const eta[3],
                                      hg_mapped *out) {
  const colella map = *(const colella *)self;
  const double *eta1 = eta[0], *eta2 = eta[1], *eta3 = eta[2], slope = 2 * HG_PI * map.alpha;
  HG_INDEPENDENT
  for (int k = 0; k < count; k++) {
    const phase p = phase_of(eta1[k]), q = phase_of(eta2[k]), r = phase_of(eta3[k]);
    set_row(out, 0, k, map.lengths[0], eta1[k] + map.alpha * p.sin * q.sin,
            1 + slope * p.cos * q.sin, slope * p.sin * q.cos, 0);
    set_row(out, 1, k, map.lengths[1], eta2[k] + map.alpha * q.sin * r.sin, 0,
            1 + slope * q.cos * r.sin, slope * q.sin * r.cos);
    set_row(out, 2, k, map.lengths[2], eta3[k], 0, 0, 1);
  }
}

HG_VECTORIZED static void evaluate_2d(const void *self, int count, const double *const eta[3],
                                      hg_mapped *out) {
  const colella map = *(const colella *)self;
  const double *eta1 = eta[0], *eta2 = eta[1], *eta3 = eta[2], slope = 2 * HG_PI * map.alpha;
  HG_INDEPENDENT
  for (int k = 0; k < count; k++) {
    const phase p = phase_of(eta1[k]), q = phase_of(eta2[k]);
    const double shear = map.alpha * p.sin * q.sin;
    const double d1 = slope * p.cos * q.sin, d2 = slope * p.sin * q.cos;
    set_row(out, 0, k, map.lengths[0], eta1[k] + shear, 1 + d1, d2, 0);
    set_row(out, 1, k, map.lengths[1], eta2[k] + shear, d1, 1 + d2, 0);
    set_row(out, 2, k, map.lengths[2], eta3[k], 0, 0, 1);
  }
}

static const hg_parameter parameters[] = {
    {sizeof(hg_parameter), "alpha", HG_REAL,
     .help = "How far the grid lines bend, in units of the box; |alpha| < 1/(2 pi)."},
    {0},
};

const hg_component colella_mapping = {
    .size = sizeof(hg_component),
    .name = "colella",
    .help = "A box whose grid is sheared by sines in the x-y and y-z planes.",
    .parameters = parameters,
    .self_size = sizeof(colella),
    .configure = configure,
    .mapping = &(const hg_mapping){sizeof(hg_mapping), .evaluate = evaluate_3d},
};

const hg_component colella_2d_mapping = {
    .size = sizeof(hg_component),
    .name = "colella_2d",
    .help = "A box whose grid is sheared by sines in the x-y plane, and straight along z.",
    .parameters = parameters,
    .self_size = sizeof(colella),
    .configure = configure,
    .mapping = &(const hg_mapping){sizeof(hg_mapping), .evaluate = evaluate_2d},
};
