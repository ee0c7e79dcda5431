#include "common/induction.h"

#include <float.h>
#include <math.h>

typedef struct arrays {
  ohm_law law;
  const hg_vec *flow, *B, *J, *small_J;
  hg_vec *E;
} arrays;

static arrays arrays_of(const induction *self) {
  /* Without the Hall term J is not evaluated; B stands in for it, times zero. */
  const bool hall = self->law.hall != 0;
  return (arrays){self->law,
                  hg_vectors(self->flow),
                  hg_vectors(self->B),
                  hg_vectors(hall ? self->J : self->B),
                  hg_vectors(hall && self->small_J ? self->small_J : self->B),
                  hg_vectors(self->E)};
}

HG_VECTORIZED static void electric_field(const void *context, size_t begin, size_t end,
                                         hg_totals *totals) {
  (void)totals;
  const arrays a = *(const arrays *)context;
  HG_INDEPENDENT
  for (size_t j = begin; j < end; j++)
    hg_store(&a.E[j],
             hg_cross(drift_of(a.law, hg_load(&a.J[j]), hg_load(&a.flow[j])), hg_load(&a.B[j])));
}

/* E holds a small change of B on entry, and that of E on return. */
HG_VECTORIZED static void small_electric_field(const void *context, size_t begin, size_t end,
                                               hg_totals *totals) {
  (void)totals;
  const arrays a = *(const arrays *)context;
  HG_INDEPENDENT
  for (size_t j = begin; j < end; j++) {
    const hg_vec flow = hg_load(&a.flow[j]);
    const hg_vec by_B = hg_cross(drift_of(a.law, hg_load(&a.J[j]), flow), hg_load(&a.E[j]));
    const hg_vec by_J = hg_cross(hg_load(&a.small_J[j]), hg_load(&a.B[j]));
    hg_store(&a.E[j], hg_mix(1, by_B, a.law.hall * flow.w, by_J));
  }
}

void induction_current(induction *self, hg_field *J) {
  /* Two curls, so that the round-off of a strong uniform field does not vary between rounds. */
  hg_curl(self->change, self->form[0]);
  hg_combine(self->form[0], 1, self->form[0], 1, self->start_curl);
  hg_evaluate_2form(self->form[0], J);
}

void induction_evaluate(induction *self) {
  if (self->evaluated) return;
  hg_combine(self->form[0], 1, hg_magnetic_field(self->plasma), 1, self->change);
  hg_evaluate_1form(self->form[0], self->B);
  if (self->J) induction_current(self, self->J);
  self->evaluated = true;
}

static void faraday(induction *self, hg_point_kernel *kernel, const hg_field *change,
                    hg_field *out) {
  const arrays a = arrays_of(self);
  hg_for_points(hg_points_of(self->E), kernel, &a, NULL);
  hg_integrate_2form(self->E, self->form[0]);
  hg_curl_transpose(self->form[0], self->form[1]);
  hg_mass(change, out);
  hg_combine(out, 1, out, self->half_step, self->form[1]);
}

static hg_status residual(void *context, const hg_field *change, hg_field *out) {
  induction *self = context;
  if (self->moved) self->evaluated = false;
  self->moved = true;
  induction_evaluate(self);
  faraday(self, electric_field, change, out);
  return HG_OK;
}

static hg_status derivative(void *context, const hg_field *small, hg_field *out) {
  induction *self = context;
  if (self->law.hall != 0) {
    if (!self->small_J && !(self->small_J = hg_vector_field(hg_points_of(self->E))))
      return HG_FAILED;
    hg_curl(small, self->form[0]);
    hg_evaluate_2form(self->form[0], self->small_J);
  }
  hg_evaluate_1form(small, self->E);
  faraday(self, small_electric_field, small, out);
  return HG_OK;
}

static void precondition(void *context, const hg_field *in, hg_field *out) {
  hg_fourier_solve(((induction *)context)->fourier, in, out);
}

/* E = J x (the vector in the context) */
static void hall_symbol(const void *context, double k2, double z[3][3]) {
  (void)k2;
  const hg_vec b = *(const hg_vec *)context;
  z[0][1] = b.z, z[1][2] = b.x, z[2][0] = b.y;
  z[1][0] = -b.z, z[2][1] = -b.x, z[0][2] = -b.y;
}

hg_status induction_start(induction *self, hg_setup *setup, ohm_law law) {
  hg_plasma *plasma = hg_plasma_of(setup);
  hg_grid *grid = hg_grid_of(plasma);
  const hg_grid_info *info = hg_grid_describe(grid);
  hg_points *points = hg_quadrature(grid), *corners = hg_corners(grid);
  *self = (induction){.law = law, .plasma = plasma};
  self->unit = hg_coefficient_unit(grid);
  for (int a = 0; a < 3; a++)
    if (info->cells[a] > 1) self->largest_k = hypot(self->largest_k, HG_PI * (&self->unit.x)[a]);
  self->equation = (hg_equation){sizeof(hg_equation), self,         residual,
                                 derivative,          precondition, .unit = self->unit};
  hg_field **const at_points[] = {&self->flow, &self->B, &self->E, &self->J};
  hg_field **const forms[] = {&self->change, &self->form[0], &self->form[1], &self->start_curl};
  const bool moves = law.hall != 0 || law.flow != 0;
  for (int i = 0; i < 4; i++)
    if (((law.hall != 0 || i < 3) && !(*at_points[i] = hg_vector_work_field(setup, points))) ||
        ((moves || i < 2) && !(*forms[i] = hg_vector_work_field(setup, corners))))
      return HG_FAILED;
  if (!moves) return HG_OK;
  return (self->fourier = hg_fourier_create(grid)) &&
                 (self->newton = hg_newton_create(self->change))
             ? HG_OK
             : HG_FAILED;
}

enum { SUM_B = 0, SUM_INVERSE_N = 3, SUM_N, SUMS };

HG_VECTORIZED static void survey(const void *context, size_t begin, size_t end, hg_totals *totals) {
  const induction *self = context;
  const hg_vec *B = hg_vectors(self->B), *flow = hg_vectors(self->flow);
  const double *volume = hg_volumes(hg_grid_of(self->plasma));
  int64_t strongest = 0, thinnest = 0;
  for (size_t first = begin; first < end; first += HG_BATCH) {
    const int count = end - first < HG_BATCH ? (int)(end - first) : HG_BATCH;
    double terms[SUMS][HG_BATCH];
    for (int k = 0; k < count; k++) {
      const hg_vec b = hg_load(&B[first + k]);
      const double inverse_n = hg_load(&flow[first + k]).w;
      const double dv = inverse_n > 0 ? volume[first + k] : 0;
      terms[SUM_B][k] = dv * b.x, terms[SUM_B + 1][k] = dv * b.y, terms[SUM_B + 2][k] = dv * b.z;
      terms[SUM_INVERSE_N][k] = dv * inverse_n;
      terms[SUM_N][k] = dv / (inverse_n + DBL_MIN);
      strongest = hg_larger_bits(strongest, hg_dot(b, b));
      thinnest = hg_larger_bits(thinnest, inverse_n);
    }
    for (int i = 0; i < SUMS; i++) totals->sum[i] += hg_sum(count, terms[i]);
  }
  hg_note_max(totals, 0, strongest);
  hg_note_max(totals, 1, thinnest);
}

void induction_begin(induction *self, double dt) {
  self->half_step = dt / 2;
  self->equation.iterations = 0, self->equation.contraction = 0;
  self->evaluated = false;
  hg_combine(self->change, 0, NULL, 0, NULL);
  if (self->start_curl) hg_curl(hg_magnetic_field(self->plasma), self->start_curl);
  induction_evaluate(self);

  hg_totals t;
  hg_for_points(hg_points_of(self->B), survey, self, &t);
  self->largest_B = sqrt(t.max[0]), self->largest_inverse_n = t.max[1];
  if (self->law.hall == 0) return;
  /* Whistlers of the mean field, in a density halfway between the thin and the dense parts. */
  const double *lengths = hg_grid_describe(hg_grid_of(self->plasma))->lengths;
  const double inverse_n = t.sum[SUM_N] > 0 ? sqrt(t.sum[SUM_INVERSE_N] / t.sum[SUM_N]) : 0;
  const hg_vec hall = hg_scale(self->half_step * inverse_n / (lengths[0] * lengths[1] * lengths[2]),
                               (hg_vec){t.sum[SUM_B], t.sum[SUM_B + 1], t.sum[SUM_B + 2], 0});
  hg_fourier_set(self->fourier, hall_symbol, &hall);
}

hg_status induction_solve(induction *self, double aim, double acceptable) {
  if (!self->newton) return HG_OK;
  self->equation.aim = aim, self->equation.acceptable = acceptable;
  self->moved = false;
  const hg_status status = hg_newton_solve(self->newton, &self->equation, self->change);
  self->evaluated = false;
  return status;
}

double induction_progress(const induction *self, hg_field *before) {
  if (!self->newton) return 0;
  hg_combine(before, 1, before, -1, self->change);
  const double progress = hg_largest(before, self->unit);
  hg_combine(before, 1, self->change, 0, NULL);
  return progress;
}

hg_status induction_finish(induction *self, hg_step *step) {
  step->field_iterations += self->equation.iterations;
  return self->newton ? hg_remove_gradient(self->change, DBL_EPSILON / 8 * self->largest_B) : HG_OK;
}

hg_status induction_commit(const induction *self) {
  return self->newton ? hg_add_to_field(self->plasma, 2, self->change) : HG_OK;
}

typedef struct densities {
  hg_electrons electrons;
  const double *rho, *determinant;
  hg_vec *flow;
  int64_t with_flow;
} densities;

HG_VECTORIZED static void find_densities(const void *context, size_t begin, size_t end,
                                         hg_totals *totals) {
  (void)totals;
  const densities d = *(const densities *)context;
  HG_INDEPENDENT
  for (size_t j = begin; j < end; j++) {
    const double inverse_n = hg_inverse_density(&d.electrons, d.rho[j] / d.determinant[j]);
    const hg_vec u = hg_load(&d.flow[j]);
    const bool kept = d.with_flow & (inverse_n > 0);
    hg_store(&d.flow[j], (hg_vec){kept ? u.x : 0, kept ? u.y : 0, kept ? u.z : 0, inverse_n});
  }
}

hg_status set_densities(hg_plasma *plasma, hg_field *flow, bool with_flow) {
  hg_points *points = hg_points_of(flow);
  const hg_field *rho = NULL;
  HG_TRY(hg_charge(plasma, points, &rho));
  const densities d = {*hg_electrons_of(plasma), hg_scalars(rho), hg_determinants(points),
                       hg_vectors(flow), with_flow};
  hg_for_points(points, find_densities, &d, NULL);
  return HG_OK;
}
