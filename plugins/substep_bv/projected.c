/* m w dv/dt = A^T f,   f_i = integral(L1_i . J x B),   db/dt = Far(-(A v) x B)
 *
 * The unknown is the 1-form A v at the half step. Each round solves for b with it, and takes one
 * pass over the markers for a new one. */
#include "common/convergence.h"
#include "common/coupling.h"
#include "projection.h"

#include <math.h>

typedef struct bv {
  double tolerance;
  projection projection;
  induction field;
  history history;
  hg_field *flow, *next_flow, *used_change; /* forms */
  hg_anderson *mixer;
} bv;

static hg_status configure(void *self, const hg_arguments *arguments) {
  bv *s = self;
  s->tolerance = hg_real(arguments, "tolerance", 0);
  s->projection.gauss_points = (int)hg_integer(arguments, "projector_quadrature", 0);
  for (size_t a = 0; a < 3; a++) s->projection.filter[a] = (int)hg_integer(arguments, "filter", a);
  return HG_OK;
}

static hg_status start(void *self, hg_setup *setup) {
  bv *s = self;
  hg_points *corners = hg_corners(hg_grid_of(hg_plasma_of(setup)));
  HG_TRY(projection_start(&s->projection, setup));
  HG_TRY(induction_start(&s->field, setup, (ohm_law){.flow = 1}));
  HG_TRY(history_start(&s->history, setup, corners));
  hg_field **const forms[] = {&s->flow, &s->next_flow, &s->used_change};
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
    if (!(*forms[i] = hg_vector_work_field(setup, corners))) return HG_FAILED;
  return (s->mixer = hg_anderson_create(s->flow)) ? HG_OK : HG_FAILED;
}

/* The induction's E holds J, which becomes J x B. */
HG_VECTORIZED static void lorentz(const void *context, size_t begin, size_t end,
                                  hg_totals *totals) {
  (void)totals;
  const bv *s = context;
  const hg_vec *B = hg_vectors(s->field.B);
  hg_vec *J = hg_vectors(s->field.E);
  HG_INDEPENDENT
  for (size_t j = begin; j < end; j++) hg_store(&J[j], hg_cross(hg_load(&J[j]), hg_load(&B[j])));
}

static hg_status solve_field(bv *s, double aim, double limit) {
  return induction_solve(&s->field, aim, fmax(aim, limit));
}

typedef struct kick {
  double dt;
  bool scalar;
} kick;

HG_VECTORIZED static hg_status kick_markers(const void *context, const hg_block *block) {
  const kick *p = context;
  const double t = p->dt * block->charge / block->mass;
  const int count = block->count;
  int64_t fastest = 0;
  for (int c = 0; c < 3; c++) {
    const double *restrict v = block->velocity[c];
    double *restrict out = block->new_velocity[c];
    const double *restrict own = block->gathered[c][p->scalar ? 0 : c];
    const double *restrict next = block->gathered[(c + 1) % 3][c];
    const double *restrict last = block->gathered[(c + 2) % 3][c];
    if (p->scalar)
      for (int k = 0; k < count; k++) out[k] = v[k] + t * own[k];
    else
      for (int k = 0; k < count; k++) out[k] = v[k] + t * (own[k] + next[k] + last[k]);
    for (int k = 0; k < count; k++) fastest = hg_larger_bits(fastest, out[k]);
  }
  hg_note_max(block->totals, 0, fastest);
  return HG_OK;
}

/* Kicks the markers with the force of the present b. */
static hg_status pass(bv *s, hg_plasma *plasma, double dt, hg_writes writes, hg_totals *totals) {
  hg_field *force_density = s->field.E, *f = s->next_flow;
  induction_evaluate(&s->field);
  induction_current(&s->field, force_density);
  hg_for_points(hg_points_of(force_density), lorentz, s, NULL);
  hg_integrate_1form(force_density, f);
  projection_transpose(&s->projection, f);
  const kick k = {dt, s->projection.scalar};
  hg_sweep sweep = {sizeof sweep, kick_markers, &k, writes, .totals = totals};
  projection_gathers(&s->projection, &sweep);
  if (writes == HG_WRITES_MIDPOINT) projection_deposits(&s->projection, &sweep);
  return hg_run_sweep(plasma, &sweep);
}

static hg_status guess_flow(bv *s, hg_plasma *plasma, const hg_step *step, double *error) {
  HG_TRY(projection_begin(&s->projection));
  const hg_vec unit = s->field.unit;
  if (history_predict(&s->history, step, s->flow, error)) {
    *error *= fmin(unit.x, fmin(unit.y, unit.z));
    return HG_OK;
  }
  hg_sweep sweep = {.size = sizeof sweep};
  projection_deposits(&s->projection, &sweep);
  HG_TRY(hg_run_sweep(plasma, &sweep));
  projection_apply(&s->projection, s->flow);
  *error = fabs(step->dt) / 2 * hg_largest(s->flow, unit);
  return HG_OK;
}

static hg_status advance(void *self, hg_plasma *plasma, hg_step *step) {
  bv *s = self;
  induction *field = &s->field;
  double error = 0, limit = s->tolerance;
  HG_TRY(guess_flow(s, plasma, step, &error));
  hg_evaluate_1form(s->flow, field->flow);
  induction_begin(field, step->dt);

  /* How an error in the flow comes back to it through b, at worst: Alfven waves' Courant number,
   * squared. */
  const double to_B = fabs(step->dt) / 2 * field->largest_k * field->largest_B;
  const double back = to_B * largest_charge_per_mass(plasma) * s->projection.largest_inverse_n;
  const double gain = fmin(1, to_B * back), finest = 1 / fmax(2, back);
  HG_TRY(solve_field(s, fmax(finest * limit, error * fmin(1, to_B) / 10), limit));
  hg_combine(s->used_change, 1, field->change, 0, NULL);

  convergence progress = {0};
  hg_anderson_reset(s->mixer);
  for (bool done = false, mixing = false; !done; mixing |= converges_slowly(&progress)) {
    hg_totals totals;
    HG_TRY(pass(s, plasma, step->dt / 2, HG_WRITES_MIDPOINT, &totals));
    step->iterations++;
    limit = s->tolerance * fmax(1, fmax(totals.max[0], field->largest_B));
    projection_apply(&s->projection, s->next_flow);
    if (mixing) HG_TRY(hg_anderson_improve(s->mixer, s->flow, s->next_flow));
    hg_combine(s->flow, 1, s->next_flow, -1, s->flow);
    const double in_flow = hg_largest(s->flow, field->unit);
    hg_combine(s->flow, 1, s->next_flow, 0, NULL);
    hg_evaluate_1form(s->flow, field->flow);

    const double aim = fmax(finest * limit, in_flow * fmin(1, to_B) * gain / 100);
    HG_TRY(solve_field(s, aim, limit));
    const double in_B = induction_progress(field, s->used_change);
    HG_TRY(judge_round(&progress, larger(2 * gain * in_flow, in_B), limit, &done));
    if (done && aim > finest * limit) HG_TRY(solve_field(s, finest * limit, limit));
  }
  HG_TRY(induction_finish(field, step));
  HG_TRY(pass(s, plasma, step->dt, HG_WRITES_VELOCITY, NULL));
  history_record(&s->history, step, s->flow);
  return induction_commit(field);
}

static const hg_parameter parameters[] = {
    {sizeof(hg_parameter), "filter", HG_INTEGER,
     "Passes of the (1/4, 1/2, 1/4) filter over the projected flow, along each axis.",
     .fallback = "0", .range = "[0, 100]", .triple = true},
    {sizeof(hg_parameter), "projector_quadrature", HG_INTEGER,
     "Gauss points in each half cell for the projector's integrals.", .fallback = "2",
     .range = "[1, 8]"},
    {0},
};

static const hg_integrator integrator = {
    .size = sizeof(hg_integrator),
    .order = 2,
    .symmetric = true,
    .negative_step = true,
    .conserves = HG_KEEPS_ENERGY | HG_KEEPS_DIV_B,
    .terms = HG_TERM_BV,
    .point_doubles = 40,
    .start = start,
    .advance = advance,
};

const hg_component projected = {
    .size = sizeof(hg_component),
    .name = "projected",
    .help = "J x B on the ions and induction by their flow, projected onto the 1-forms as in the "
            "paper.",
    .parameters = parameters,
    .self_size = sizeof(bv),
    .configure = configure,
    .integrator = &integrator,
};
