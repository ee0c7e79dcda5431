#include "common/coupling.h"

#include "common/convergence.h"

#include <math.h>

/* One call of the sub-step. */
typedef struct solve {
  coupling *c;
  hg_plasma *plasma;
  double half_step;
  double turn;            /* half_step * q / m, the largest over the species */
  double charge_per_mass; /* the mean over the ions */
  double fastest;         /* velocity component */
  double limit;           /* the tolerance times the largest velocity or field */
} solve;

/* v = start + t (v x B + E) */
HG_INLINE hg_vec midpoint(hg_vec start, double t, hg_vec B, hg_vec E) {
  const hg_vec pushed = hg_mix(1, start, t, E), turn = hg_scale(t, B);
  const hg_vec sum =
      hg_mix(1, hg_mix(1, pushed, 1, hg_cross(pushed, turn)), hg_dot(pushed, turn), turn);
  return hg_scale(1 / (1 + hg_dot(turn, turn)), sum);
}

typedef struct push {
  double half_step;
  double reach; /* 1 for the half step's velocity, 2 for the whole step's */
  bool gyration;
} push;

HG_VECTORIZED static hg_status push_markers(const void *context, const hg_block *block) {
  const push p = *(const push *)context;
  const hg_block b = *block;
  const double t = p.half_step * b.charge / b.mass, gyration = p.gyration;
  const double *const *B = b.gathered[p.gyration];
  int64_t fastest = 0;
  HG_INDEPENDENT
  for (int k = 0; k < b.count; k++) {
    const hg_vec start = hg_get(b.velocity, k);
    const hg_vec v = midpoint(start, t, hg_scale(gyration, hg_get(B, k)), hg_get(b.gathered[0], k));
    hg_put(b.new_velocity, k, hg_mix(p.reach, v, 1 - p.reach, start));
    fastest = hg_larger_bits(hg_larger_bits(hg_larger_bits(fastest, v.x), v.y), v.z);
  }
  hg_note_max(b.totals, 0, fastest);
  if (p.reach != 1) return HG_OK;
  const double charge = fabs(b.charge * b.weight[0]) * b.count; /* rough is enough for a model */
  b.totals->sum[0] += charge;
  b.totals->sum[1] += charge * b.charge / b.mass;
  return HG_OK;
}

static hg_status pass(solve *s, hg_writes writes) {
  const coupling *c = s->c;
  const bool trial = writes == HG_WRITES_MIDPOINT;
  const push p = {s->half_step, trial ? 1 : 2, c->terms.gyration};
  hg_totals totals;
  HG_TRY(hg_run_sweep(
      s->plasma,
      &(hg_sweep){sizeof(hg_sweep), push_markers, &p, writes,
                  .gather = {{.field = c->E}, {.field = p.gyration ? c->induction.B : NULL}},
                  .deposit = {{trial ? c->deposited : NULL, .moment = HG_CURRENT}},
                  .totals = &totals}));
  s->fastest = totals.max[0];
  s->limit = c->tolerance * fmax(1, fmax(s->fastest, c->induction.largest_B));
  if (totals.sum[0] > 0) s->charge_per_mass = totals.sum[1] / totals.sum[0];
  return HG_OK;
}

/* What the kernels on the points work with; each writes `out` and notes its largest change. */
typedef struct arrays {
  ohm_law law;
  hg_electrons electrons;
  double turn, gyration;
  const double *determinant;
  const hg_vec *flow, *B, *J, *E, *deposited;
  hg_vec *out;
} arrays;

static double on_points(const solve *s, hg_point_kernel *kernel, hg_field *out) {
  const coupling *c = s->c;
  hg_points *points = hg_points_of(out);
  const arrays a = {c->terms.ions,
                    *hg_electrons_of(s->plasma),
                    s->half_step * s->charge_per_mass,
                    c->terms.gyration,
                    hg_determinants(points),
                    hg_vectors(c->induction.flow),
                    hg_vectors(c->induction.B),
                    hg_vectors(c->J ? c->J : c->induction.B),
                    hg_vectors(c->E),
                    hg_vectors(c->deposited),
                    hg_vectors(out)};
  hg_totals totals;
  hg_for_points(points, kernel, &a, &totals);
  return totals.max[0];
}

#define POINT_KERNEL(name, result, change)                                                         \
  HG_VECTORIZED static void name(const void *context, size_t begin, size_t end,                    \
                                 hg_totals *totals) {                                              \
    const arrays a = *(const arrays *)context;                                                     \
    int64_t most = 0;                                                                              \
    HG_INDEPENDENT                                                                                 \
    for (size_t j = begin; j < end; j++) {                                                         \
      const hg_vec value = (result), difference = hg_mix(1, value, -1, hg_load(&a.change[j]));     \
      most = hg_larger_bits(most, hg_dot(difference, difference));                                 \
      hg_store(&a.out[j], value);                                                                  \
    }                                                                                              \
    hg_note_max(totals, 0, most);                                                                  \
  }

HG_INLINE hg_vec flow_from_current(const arrays *a, size_t j) {
  const hg_vec current = hg_load(&a->out[j]);
  const double per_volume = 1 / a->determinant[j];
  const double inverse_n = hg_inverse_density(&a->electrons, current.w * per_volume);
  hg_vec flow = hg_scale(inverse_n * per_volume, current);
  flow.w = inverse_n;
  return flow;
}

HG_INLINE hg_vec field_on_ions(const arrays *a, size_t j) {
  return hg_cross(drift_of(a->law, hg_load(&a->J[j]), hg_load(&a->flow[j])), hg_load(&a->B[j]));
}

/* `out` holds the smoothed change of E. */
HG_INLINE hg_vec modelled_flow(const arrays *a, size_t j) {
  const hg_vec deposited = hg_load(&a->deposited[j]), rest = {0, 0, 0, 0};
  const hg_vec answer =
      midpoint(rest, a->turn, hg_scale(a->gyration, hg_load(&a->B[j])), hg_load(&a->out[j]));
  hg_vec flow = hg_mix(1, deposited, deposited.w > 0 ? 1 : 0, answer);
  flow.w = deposited.w;
  return flow;
}

POINT_KERNEL(find_flow, flow_from_current(&a, j), flow)
POINT_KERNEL(find_field, field_on_ions(&a, j), E)
POINT_KERNEL(find_field_change, hg_mix(1, field_on_ions(&a, j), -1, hg_load(&a.E[j])), E)
POINT_KERNEL(model_flow, modelled_flow(&a, j), flow)

/* Solves for b well enough that its error matters no more than one of `flow_error` in u. */
static hg_status solve_field(const solve *s, double flow_error) {
  induction *field = &s->c->induction;
  const double to_drift = fmax(1, field->largest_k * field->largest_inverse_n);
  const double finest = s->limit / fmax(2, s->turn * field->largest_B * to_drift);
  const double aim = fmax(finest, flow_error / to_drift);
  HG_TRY(induction_solve(field, aim, fmax(aim, s->limit)));
  induction_evaluate(field);
  if (s->c->J != field->J) induction_current(field, s->c->J);
  return HG_OK;
}

/* Sets the flow to the deposited one plus the modelled answer to the fields that it makes. */
static hg_status apply_model(solve *s, double surprise) {
  enum { MODEL_ROUNDS = 24 };
  coupling *c = s->c;
  induction *field = &c->induction;
  hg_anderson_reset(c->inner_mixer);
  hg_combine(field->flow, 1, c->deposited, 0, NULL);
  for (int round = 0; round < MODEL_ROUNDS; round++) {
    HG_TRY(solve_field(s, surprise / 30));
    hg_field *next_flow = field->E;
    (void)on_points(s, find_field_change, next_flow);
    hg_smooth(s->plasma, next_flow);
    const bool settled = !(sqrt(on_points(s, model_flow, next_flow)) > surprise / 10);
    if (!settled && round > 0) HG_TRY(hg_anderson_improve(c->inner_mixer, field->flow, next_flow));
    field->E = field->flow, field->flow = next_flow;
    if (settled) break;
  }
  return HG_OK;
}

/* Returns through *error how far off the guess is likely to be. */
static hg_status guess_flow(solve *s, const hg_step *step, double *error) {
  coupling *c = s->c;
  if (history_predict(&c->history, step, c->induction.flow, error))
    return set_densities(s->plasma, c->induction.flow, true);
  HG_TRY(
      hg_run_sweep(s->plasma, &(hg_sweep){sizeof(hg_sweep),
                                          .deposit = {{c->induction.flow, .moment = HG_CURRENT}}}));
  (void)on_points(s, find_flow, c->induction.flow);
  *error = s->turn * hg_largest(c->induction.flow, (hg_vec){1, 1, 1, 0});
  return HG_OK;
}

static hg_status iterate(solve *s, hg_step *step) {
  coupling *c = s->c;
  induction *field = &c->induction;
  convergence progress = {0};
  double rate = fmin(0.1, s->turn * field->largest_B / 40); /* until one is seen */
  bool mixing = false;
  hg_anderson_reset(c->outer_mixer);
  for (bool done = false; !done;) {
    HG_TRY(pass(s, HG_WRITES_MIDPOINT));
    step->iterations++;
    const double surprise = sqrt(on_points(s, find_flow, c->deposited));
    if (mixing) hg_combine(c->used_flow, 1, field->flow, 0, NULL);
    HG_TRY(apply_model(s, surprise));
    if (mixing) HG_TRY(hg_anderson_improve(c->outer_mixer, c->used_flow, field->flow));
    HG_TRY(solve_field(s, surprise * rate / 2));

    const double in_E = sqrt(on_points(s, find_field, c->E));
    const double in_B = induction_progress(field, c->used_change);
    const double in_v = s->turn * (in_E + c->terms.gyration * s->fastest * in_B);
    HG_TRY(judge_round(&progress, larger(in_v, in_B), s->limit, &done));
    if (progress.rounds > 1) rate = fmin(0.1, progress.rate);
    if (done && surprise * rate / 2 > s->limit) {
      HG_TRY(solve_field(s, 0));
      (void)on_points(s, find_field, c->E);
    }
    if (!mixing && converges_slowly(&progress)) {
      if (!c->used_flow && !(c->used_flow = hg_vector_field(hg_points_of(c->E)))) return HG_FAILED;
      mixing = true;
    }
  }
  return HG_OK;
}

hg_status coupling_advance(void *self, hg_plasma *plasma, hg_step *step) {
  coupling *c = self;
  const double charge_per_mass = largest_charge_per_mass(plasma);
  solve s = {c, plasma,      step->dt / 2, fabs(step->dt / 2) * charge_per_mass, charge_per_mass,
             0, c->tolerance};
  double error = 0;
  HG_TRY(guess_flow(&s, step, &error));
  induction_begin(&c->induction, step->dt);
  HG_TRY(solve_field(&s, error / 2));
  (void)on_points(&s, find_field, c->E);
  hg_combine(c->used_change, 1, c->induction.change, 0, NULL);

  HG_TRY(iterate(&s, step));
  HG_TRY(induction_finish(&c->induction, step));
  HG_TRY(pass(&s, HG_WRITES_VELOCITY));
  history_record(&c->history, step, c->induction.flow);
  return induction_commit(&c->induction);
}

hg_status coupling_configure(void *self, const hg_arguments *arguments) {
  ((coupling *)self)->tolerance = hg_real(arguments, "tolerance", 0);
  return HG_OK;
}

hg_status coupling_start(void *self, hg_setup *setup, coupling_terms terms) {
  coupling *c = self;
  hg_grid *grid = hg_grid_of(hg_plasma_of(setup));
  hg_points *points = hg_quadrature(grid);
  c->terms = terms;
  HG_TRY(induction_start(&c->induction, setup, terms.field));
  c->J = c->induction.J;
  if (!c->J && terms.ions.hall != 0 && !(c->J = hg_vector_work_field(setup, points)))
    return HG_FAILED;
  HG_TRY(history_start(&c->history, setup, points));
  return (c->E = hg_vector_work_field(setup, points)) &&
                 (c->deposited = hg_vector_work_field(setup, points)) &&
                 (c->used_change = hg_vector_work_field(setup, hg_corners(grid))) &&
                 (c->outer_mixer = hg_anderson_create(c->E)) &&
                 (c->inner_mixer = hg_anderson_create(c->E))
             ? HG_OK
             : HG_FAILED;
}

double largest_charge_per_mass(const hg_plasma *plasma) {
  double largest = 0;
  for (int s = 0; s < hg_species_count(plasma); s++)
    largest =
        fmax(largest, fabs(hg_species_of(plasma, s)->charge) / hg_species_of(plasma, s)->mass);
  return largest;
}
