/* With DF and g = dH/d eta at the mid positions,
 *   d eta = dt DF^-1 (v + dv / 2 + f dv / (m w)),     dv = -dt DF^-T (g + f d eta) / (m w),
 *   f = (dH_electron - sum g . d eta) / sum (|d eta|^2 + |dv|^2),
 * where f d eta and |d eta|^2 leave out the ignorable axes. Each round is one pass: it gathers at
 * the old mid positions, and deposits at the new mid and end positions. */
#include "common/convergence.h"

#include <math.h>
#include <string.h>

typedef struct xv {
  double tolerance;
  hg_grid *grid;
  hg_column *displacement, *velocity_change;
  hg_field *middle, *end, *enthalpy;
} xv;

typedef struct trial {
  const hg_grid *grid;
  double dt, f;
  bool first; /* the markers only stream, for a first guess */
} trial;

enum { WORK, SQUARES, SQUARES_PER_MASS };   /* sums */
enum { CHANGE, FASTEST, SENSITIVITY_TO_F }; /* maxima, all of squares */

enum { HEAVIEST, PER_LIGHTEST }; /* the maxima of the first pass: m w, and its inverse */

static hg_status configure(void *self, const hg_arguments *arguments) {
  ((xv *)self)->tolerance = hg_real(arguments, "tolerance", 0);
  return HG_OK;
}

static hg_status start(void *self, hg_setup *setup) {
  xv *s = self;
  hg_plasma *plasma = hg_plasma_of(setup);
  s->grid = hg_grid_of(plasma);
  hg_points *points = hg_quadrature(s->grid);
  return (s->displacement = hg_column_create(plasma, 3)) &&
                 (s->velocity_change = hg_column_create(plasma, 3)) &&
                 (s->middle = hg_scalar_work_field(setup, points)) &&
                 (s->end = hg_scalar_work_field(setup, points)) &&
                 (s->enthalpy = hg_scalar_work_field(setup, points))
             ? HG_OK
             : HG_FAILED;
}

HG_INLINE hg_vec each_times(hg_vec a, hg_vec b) {
  return (hg_vec){a.x * b.x, a.y * b.y, a.z * b.z, 0};
}

/* One marker's new changes from its old ones, with `at` the mapping at the mid positions, or NULL
 * on an affine one. Only the last call of a round notes its totals. */
HG_INLINE void update(const trial *p, const hg_block *block, const hg_mapped *at, const bool curved,
                      double (*way)[HG_BATCH], const bool last) {
  const hg_block b = *block;
  const hg_grid_info *info = hg_grid_describe(p->grid);
  const hg_vec live = {info->cells[0] > 1, info->cells[1] > 1, info->cells[2] > 1, 0};
  const hg_vec per_length = {1 / info->lengths[0], 1 / info->lengths[1], 1 / info->lengths[2], 0};
  const double *const old_way[3] = {b.column[0][0], b.column[0][1], b.column[0][2]};
  const double *const old_dv[3] = {b.column[1][0], b.column[1][1], b.column[1][2]};
  const double *const *slopes = p->first ? old_dv : b.gathered[0]; /* zeros at first */
  const double dt = p->dt, f = p->f, charge_per_mass = b.charge / b.mass;
  double work[HG_BATCH], squares[HG_BATCH], squares_per_mass[HG_BATCH];
  int64_t change = 0, fastest = 0, sensitivity = 0;
  HG_INDEPENDENT
  for (int k = 0; k < b.count; k++) {
    const hg_frame frame = curved ? hg_frame_at(at, k) : (hg_frame){{{0}}};
    /* A marker without weight is a tracer: it takes no part in the correction. */
    const double counts = b.weight[k] > 0,
                 per_mass = counts / (b.mass * b.weight[k] + (1 - counts));
    const hg_vec slope = hg_get(slopes, k), before = hg_get(old_way, k),
                 moved = each_times(live, before);
    const hg_vec push = hg_mix(-dt * charge_per_mass, slope, -dt * f * per_mass, moved);
    const hg_vec dv = curved ? hg_covector(&frame, push) : each_times(per_length, push);
    const hg_vec v = hg_mix(1, hg_get(b.velocity, k), 0.5 + f * per_mass, dv);
    const hg_vec after = hg_scale(dt, curved ? hg_logical(&frame, v) : each_times(per_length, v));
    if (!last) {
      way[0][k] = after.x, way[1][k] = after.y, way[2][k] = after.z;
      continue;
    }
    const hg_vec in_v = hg_mix(0.5, dv, -0.5, hg_get(old_dv, k));
    const hg_vec in_way = hg_mix(1 / dt, after, -1 / dt, before);
    const hg_vec in_x = curved ? hg_physical(&frame, in_way) : in_v;
    const hg_vec by_f = hg_scale(dt, each_times(per_length, moved));
    work[k] = b.charge * b.weight[k] * hg_dot(slope, before);
    squares[k] = counts * (hg_dot(moved, moved) + hg_dot(dv, dv));
    squares_per_mass[k] = per_mass * squares[k];
    change = hg_larger_bits(hg_larger_bits(change, hg_dot(in_v, in_v)), hg_dot(in_x, in_x));
    fastest = hg_larger_bits(fastest, hg_dot(v, v));
    sensitivity =
        hg_larger_bits(sensitivity, per_mass * per_mass * (hg_dot(dv, dv) + hg_dot(by_f, by_f)));
    hg_put(b.column[0], k, after);
    hg_put(b.column[1], k, dv);
  }
  if (!last || p->first) return;
  b.totals->sum[WORK] += hg_sum(b.count, work);
  b.totals->sum[SQUARES] += hg_sum(b.count, squares);
  b.totals->sum[SQUARES_PER_MASS] += hg_sum(b.count, squares_per_mass);
  hg_note_max(b.totals, CHANGE, change);
  hg_note_max(b.totals, FASTEST, fastest);
  hg_note_max(b.totals, SENSITIVITY_TO_F, sensitivity);
}

HG_INLINE void map_middles(const trial *p, const hg_block *block, double (*way)[HG_BATCH],
                           hg_mapped *at) {
  for (int a = 0; a < 3; a++)
    for (int k = 0; k < block->count; k++) way[a][k] = block->position[a][k] + way[a][k] / 2;
  hg_map(p->grid, block->count, (const double *const[3]){way[0], way[1], way[2]}, at);
}

HG_INLINE void weigh(const hg_block *block) {
  int64_t heaviest = 0, per_lightest = 0;
  for (int k = 0; k < block->count; k++) {
    const double mass = block->mass * block->weight[k], counts = mass > 0;
    heaviest = hg_larger_bits(heaviest, mass);
    per_lightest = hg_larger_bits(per_lightest, counts / (mass + (1 - counts)));
  }
  hg_note_max(block->totals, HEAVIEST, heaviest);
  hg_note_max(block->totals, PER_LIGHTEST, per_lightest);
}

HG_VECTORIZED static hg_status improve(const void *context, const hg_block *block) {
  const trial *p = context;
  const size_t bytes = (size_t)block->count * sizeof(double);
  for (int i = 0; i < 6 && p->first; i++) memset(block->column[i / 3][i % 3], 0, bytes);
  if (p->first) weigh(block);
  if (hg_grid_describe(p->grid)->affine) {
    update(p, block, NULL, false, NULL, true);
    return HG_OK;
  }
  /* The mapping costs far less than a pass, so let the mid positions catch up with it first. */
  double way[3][HG_BATCH];
  hg_mapped at;
  for (int a = 0; a < 3; a++) memcpy(way[a], block->column[0][a], bytes);
  map_middles(p, block, way, &at);
  update(p, block, &at, true, way, false);
  map_middles(p, block, way, &at);
  update(p, block, &at, true, way, true);
  return HG_OK;
}

HG_VECTORIZED static hg_status commit(const void *context, const hg_block *block) {
  (void)context;
  const hg_block b = *block;
  for (int a = 0; a < 3; a++) {
    HG_INDEPENDENT
    for (int k = 0; k < b.count; k++) {
      b.new_position[a][k] = b.position[a][k] + b.column[0][a][k];
      b.new_velocity[a][k] = b.velocity[a][k] + b.column[1][a][k];
    }
  }
  return HG_OK;
}

/* Without `improving` it only deposits; without `depositing` it leaves that to such a pass. */
static hg_status pass(const xv *s, hg_plasma *plasma, const trial *p, bool improving,
                      bool depositing, hg_totals *totals) {
  const bool gathers = improving && !p->first;
  if (gathers) hg_enthalpy(plasma, s->middle, s->enthalpy);
  return hg_run_sweep(
      plasma, &(hg_sweep){sizeof(hg_sweep), improving ? improve : NULL, p,
                          .gather = {{gathers ? s->enthalpy : NULL, .gradient = true}},
                          .deposit = {{depositing ? s->middle : NULL, HG_CHARGE, 0.5},
                                      {s->end, HG_CHARGE, 1}},
                          .column = {s->displacement, s->velocity_change},
                          .displacement = s->displacement, .gather_shift = 0.5, .totals = totals});
}

/* A round measures the f for the positions of the round before, and f itself moves those by
 * dt f dv / (m w). The second round shows what the like move dt dv / 2 does to f, and from there on
 * that feedback is allowed for, which saves a round. */
typedef struct correction {
  double placed; /* the f that made the positions just measured */
  double feedback;
} correction;

static void correct(correction *c, trial *p, int round, double measured, const hg_totals *totals) {
  if (round == 2) {
    const double feedback =
        2 * (measured - p->f) * totals->sum[SQUARES_PER_MASS] / totals->sum[SQUARES];
    c->feedback = fabs(feedback) < 0.1 ? feedback : 0;
  }
  const double used = p->f;
  p->f = (measured - c->feedback * c->placed) / (1 - c->feedback);
  c->placed = used;
}

static hg_status advance(void *self, hg_plasma *plasma, hg_step *step) {
  const xv *s = self;
  const hg_field *start_charge = NULL;
  hg_totals totals;
  trial p = {s->grid, step->dt, 0, true};
  HG_TRY(hg_charge(plasma, hg_quadrature(s->grid), &start_charge));
  HG_TRY(pass(s, plasma, &p, true, true, &totals));
  p.first = false;
  if (totals.max[HEAVIEST] * totals.max[PER_LIGHTEST] > 1e3)
    hg_warn("some markers are over 1000 times lighter than others, and the discrete gradient's "
            "correction pushes them that much harder. Give a trace species fewer markers, or use "
            "substep_xv:hamiltonian");

  convergence progress = {0};
  correction history = {0};
  for (bool done = false, likely_last = false; !done;) {
    double round_off = 0;
    const double gain = hg_electron_energy_change(plasma, start_charge, s->end, &round_off);
    HG_TRY(pass(s, plasma, &p, true, !likely_last, &totals));
    step->iterations++;
    const double limit = s->tolerance * fmax(1, sqrt(totals.max[FASTEST]));
    HG_TRY(judge_round(&progress, sqrt(totals.max[CHANGE]), limit, &done));

    const double squares = totals.sum[SQUARES], sensitivity = sqrt(totals.max[SENSITIVITY_TO_F]);
    const double missing = gain - totals.sum[WORK] - p.f * squares, used = p.f;
    /* Where almost nothing moves, chasing the round-off of H would only shake the markers. */
    const bool noise = fabs(missing) <= 4 * round_off;
    if (squares > 0 && !(noise && fabs(missing / squares) * sensitivity > limit / 10))
      correct(&history, &p, progress.rounds, p.f + missing / squares, &totals);
    else
      history.placed = used;
    const double by_f = noise ? 0 : fabs(p.f - used) * sensitivity;
    done &= by_f <= limit;
    if (!done && progress.rounds > MOST_ROUNDS)
      return hg_fail(HG_NOT_CONVERGED, "the energy correction's residual is %.3g", by_f);
    if (!done && likely_last) HG_TRY(pass(s, plasma, &p, false, true, NULL));
    likely_last = progress.change * pow(progress.rate, 2) <= limit / 10 && by_f <= 100 * limit;
  }
  return hg_run_sweep(plasma, &(hg_sweep){sizeof(hg_sweep), commit, NULL, HG_WRITES_STATE,
                                          .column = {s->displacement, s->velocity_change}});
}

static const hg_integrator integrator = {
    .size = sizeof(hg_integrator),
    .order = 2,
    .symmetric = true,
    .negative_step = true,
    .conserves = HG_KEEPS_ENERGY | HG_KEEPS_DIV_B,
    .terms = HG_TERM_XV,
    .min_shape_degree = 2,
    .no_delta_f = "it corrects each step to keep an energy that delta-f weights do not keep",
    .marker_doubles = 6,
    .point_doubles = 3,
    .start = start,
    .advance = advance,
};

const hg_component discrete_gradient = {
    .size = sizeof(hg_component),
    .name = "discrete_gradient",
    .help = "Streaming and the electron pressure by a discrete gradient: implicit, and keeps the "
            "energy.",
    .self_size = sizeof(xv),
    .configure = configure,
    .integrator = &integrator,
};
