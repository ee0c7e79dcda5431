/* Half a kick by the electron pressure, a drift along a straight line, and half a kick with the new
 * density. The force that ends one call begins the next, so each marker keeps it. */
#include <hygem/hygem.h>

typedef struct xv {
  hg_grid *grid;
  hg_field *enthalpy;
  hg_column *force; /* for a unit charge; on an affine mapping, only along the live axes */
  uint64_t stamp;   /* the charge's, when the force was gathered */
} xv;

typedef struct stroke {
  const hg_grid *grid;
  double dt;
  bool gathers, drifts;
} stroke;

static hg_status start(void *self, hg_setup *setup) {
  xv *s = self;
  hg_plasma *plasma = hg_plasma_of(setup);
  s->grid = hg_grid_of(plasma);
  const hg_grid_info *info = hg_grid_describe(s->grid);
  int width = 0;
  for (int a = 0; a < 3; a++) width += !info->affine || info->cells[a] > 1;
  return (s->enthalpy = hg_scalar_work_field(setup, hg_quadrature(s->grid))) &&
                 (s->force = hg_column_create(plasma, width ? width : 1))
             ? HG_OK
             : HG_FAILED;
}

HG_VECTORIZED static hg_status move_in_box(const void *context, const hg_block *block) {
  const stroke p = *(const stroke *)context;
  const hg_grid_info *info = hg_grid_describe(p.grid);
  const double kick = p.dt / 2 * block->charge / block->mass;
  const int count = block->count;
  for (int a = 0, live = 0; a < 3; a++) {
    const double *restrict v = block->velocity[a], *restrict eta = block->position[a];
    double *restrict new_v = block->new_velocity[a], *restrict new_eta = block->new_position[a];
    const double per_length = 1 / info->lengths[a], drift = p.dt * per_length;
    if (info->cells[a] > 1) {
      const double *restrict slope = block->gathered[0][a];
      double *restrict force = block->column[0][live++];
      if (p.gathers)
        for (int k = 0; k < count; k++) force[k] = -per_length * slope[k];
      for (int k = 0; k < count; k++) new_v[k] = v[k] + kick * force[k];
    } else {
      for (int k = 0; k < count; k++) new_v[k] = v[k];
    }
    if (p.drifts)
      for (int k = 0; k < count; k++) new_eta[k] = eta[k] + drift * new_v[k];
  }
  return HG_OK;
}

HG_VECTORIZED static hg_status move_on_curves(const void *context, const hg_block *block) {
  const stroke p = *(const stroke *)context;
  const hg_block b = *block;
  const double kick = p.dt / 2 * b.charge / b.mass;
  const double *const force[3] = {b.column[0][0], b.column[0][1], b.column[0][2]};
  hg_mapped at;
  hg_map(p.grid, b.count, b.position, &at);
  if (p.gathers) {
    HG_INDEPENDENT
    for (int k = 0; k < b.count; k++) {
      const hg_frame frame = hg_frame_at(&at, k);
      hg_put(b.column[0], k, hg_scale(-1, hg_covector(&frame, hg_get(b.gathered[0], k))));
    }
  }
  HG_INDEPENDENT
  for (int k = 0; k < b.count; k++)
    hg_put(b.new_velocity, k, hg_mix(1, hg_get(b.velocity, k), kick, hg_get(force, k)));
  if (!p.drifts) return HG_OK;

  const double *const v[3] = {b.new_velocity[0], b.new_velocity[1], b.new_velocity[2]};
  HG_INDEPENDENT
  for (int k = 0; k < b.count; k++) {
    const hg_frame frame = hg_frame_at(&at, k);
    const hg_vec way = hg_scale(p.dt, hg_get(v, k));
    hg_put(b.new_position, k, hg_mix(1, hg_get(b.position, k), 1, hg_logical(&frame, way)));
    at.x[0][k] += way.x, at.x[1][k] += way.y, at.x[2][k] += way.z;
  }
  return hg_unmap(p.grid, b.count, (const double *const[3]){at.x[0], at.x[1], at.x[2]},
                  b.new_position);
}

static hg_status half_kick(xv *s, hg_plasma *plasma, double dt, bool then_drift) {
  const hg_field *rho = NULL;
  HG_TRY(hg_charge(plasma, hg_quadrature(s->grid), &rho));
  const stroke p = {s->grid, dt, s->stamp != hg_charge_stamp(plasma), then_drift};
  if (p.gathers) hg_enthalpy(plasma, rho, s->enthalpy);
  s->stamp = hg_charge_stamp(plasma);
  return hg_run_sweep(plasma,
                      &(hg_sweep){sizeof(hg_sweep),
                                  hg_grid_describe(s->grid)->affine ? move_in_box : move_on_curves,
                                  &p, then_drift ? HG_WRITES_STATE : HG_WRITES_VELOCITY,
                                  .gather = {{p.gathers ? s->enthalpy : NULL, .gradient = true}},
                                  .column = {s->force}});
}

static hg_status advance(void *self, hg_plasma *plasma, hg_step *step) {
  HG_TRY(half_kick(self, plasma, step->dt, true));
  return half_kick(self, plasma, step->dt, false);
}

static const hg_integrator integrator = {
    .size = sizeof(hg_integrator),
    .order = 2,
    .symmetric = true,
    .negative_step = true,
    .conserves = HG_KEEPS_DIV_B,
    .terms = HG_TERM_XV,
    .min_shape_degree = 1,
    .marker_doubles = 3,
    .point_doubles = 1,
    .start = start,
    .advance = advance,
};

const hg_component hamiltonian = {
    .size = sizeof(hg_component),
    .name = "hamiltonian",
    .help = "Streaming and the electron pressure by kick, drift, kick: explicit and symplectic.",
    .self_size = sizeof(xv),
    .integrator = &integrator,
};
