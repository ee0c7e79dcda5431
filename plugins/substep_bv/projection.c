#include "projection.h"

#include <math.h>

hg_status projection_start(projection *self, hg_setup *setup) {
  hg_plasma *plasma = hg_plasma_of(setup);
  hg_grid *grid = hg_grid_of(plasma);
  self->plasma = plasma;
  self->scalar = hg_grid_describe(grid)->affine;
  for (int s = 0; s < hg_species_count(plasma); s++)
    self->scalar &= !hg_species_of(plasma, s)->delta_f;
  if (!(self->projector = hg_projector_create(grid, self->gauss_points))) return HG_FAILED;
  for (int c = 0; c < 3; c++) {
    hg_points *points = hg_projector_points(self->projector, c);
    /* One field serves a sweep as both a gather and a deposit. */
    self->samples[c] = (self->scalar ? hg_scalar_work_field : hg_vector_work_field)(setup, points);
    if (!self->samples[c] || !(self->inverse_rho[c] = hg_scalar_field(points))) return HG_FAILED;
  }
  return HG_OK;
}

typedef struct arrays {
  hg_electrons electrons;
  const double *determinant, *rho;
  size_t lanes, rho_step;
  double *inverse_rho, *values;
} arrays;

static arrays arrays_of(const projection *self, int c) {
  const hg_field *field = self->samples[c];
  double *inverse_rho = hg_scalars(self->inverse_rho[c]);
  return (arrays){.electrons = *hg_electrons_of(self->plasma),
                  .determinant = hg_determinants(hg_points_of(field)),
                  .lanes = self->scalar ? 1 : 4,
                  .rho = inverse_rho,
                  .rho_step = 1,
                  .inverse_rho = inverse_rho,
                  .values = self->scalar ? hg_scalars(field) : &hg_vectors(field)->x};
}

HG_VECTORIZED static void invert(const void *context, size_t begin, size_t end, hg_totals *totals) {
  const arrays a = *(const arrays *)context;
  int64_t thinnest = 0;
  HG_INDEPENDENT
  for (size_t j = begin; j < end; j++) {
    const double rho = a.rho[j * a.rho_step];
    const bool counts = rho >= a.electrons.density_floor * a.determinant[j] && rho > 0;
    const double inverse = counts ? 1 / rho : 0;
    a.inverse_rho[j] = inverse;
    thinnest = hg_larger_bits(thinnest, inverse * a.determinant[j]);
  }
  hg_note_max(totals, 0, thinnest);
}

HG_VECTORIZED static void divide(const void *context, size_t begin, size_t end, hg_totals *totals) {
  (void)totals;
  const arrays a = *(const arrays *)context;
  if (a.lanes == 1) {
    HG_INDEPENDENT
    for (size_t j = begin; j < end; j++) a.values[j] *= a.inverse_rho[j];
  } else {
    HG_INDEPENDENT
    for (size_t j = begin; j < end; j++)
      for (size_t l = 0; l < 4; l++) a.values[4 * j + l] *= a.inverse_rho[j];
  }
}

hg_status projection_begin(projection *self) {
  if (self->stamp == hg_charge_stamp(self->plasma)) return HG_OK;
  hg_sweep sweep = {.size = sizeof sweep};
  for (int c = 0; c < 3; c++) sweep.deposit[c] = (hg_deposit){self->inverse_rho[c], HG_CHARGE, 0};
  HG_TRY(hg_run_sweep(self->plasma, &sweep));
  self->largest_inverse_n = 0;
  for (int c = 0; c < 3; c++) {
    const arrays a = arrays_of(self, c);
    hg_totals totals;
    hg_for_points(hg_points_of(self->samples[c]), invert, &a, &totals);
    self->largest_inverse_n = fmax(self->largest_inverse_n, totals.max[0]);
  }
  self->stamp = hg_charge_stamp(self->plasma);
  return HG_OK;
}

void projection_deposits(const projection *self, hg_sweep *sweep) {
  for (int c = 0; c < 3; c++)
    sweep->deposit[c] =
        (hg_deposit){self->samples[c], self->scalar ? HG_CURRENT_X + c : HG_CURRENT, 0};
}

void projection_gathers(const projection *self, hg_sweep *sweep) {
  for (int c = 0; c < 3; c++) sweep->gather[c] = (hg_gather){self->samples[c], false};
}

void projection_apply(projection *self, hg_field *flow) {
  for (int c = 0; c < 3; c++) {
    arrays a = arrays_of(self, c);
    hg_points *points = hg_points_of(self->samples[c]);
    if (!self->scalar) {
      a.rho = a.values + 3, a.rho_step = 4;
      hg_for_points(points, invert, &a, NULL);
      self->stamp = 0;
    }
    hg_for_points(points, divide, &a, NULL);
  }
  hg_project(self->projector, self->samples, flow);
  hg_filter(flow, self->filter);
}

void projection_transpose(projection *self, hg_field *f) {
  hg_filter(f, self->filter);
  hg_project_transpose(self->projector, f, self->samples);
  for (int c = 0; c < 3; c++) {
    const arrays a = arrays_of(self, c);
    hg_for_points(hg_points_of(self->samples[c]), divide, &a, NULL);
  }
}
