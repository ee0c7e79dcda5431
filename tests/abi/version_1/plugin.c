/* A plugin as it was written for version 1, with a component of each kind. It is built against the
 * headers beside it, and must run in every release. Never adapt it to a later interface. */
#include <hygem/hygem.h>

static hg_status read_lengths(void *self, const hg_arguments *arguments) {
  for (int a = 0; a < 3; a++) ((double *)self)[a] = hg_real(arguments, "lengths", a);
  return HG_OK;
}

static void scale(const void *self, int count, const double *const eta[3], hg_mapped *out) {
  const double *lengths = self;
  for (int i = 0; i < 3; i++)
    for (int k = 0; k < count; k++) {
      out->x[i][k] = lengths[i] * eta[i][k];
      for (int a = 0; a < 3; a++) out->jacobian[i][a][k] = i == a ? lengths[i] : 0;
    }
}

static const hg_mapping box_mapping = {sizeof box_mapping, .evaluate = scale};
static const hg_component box = {sizeof box,
                                 .name = "box",
                                 .help = "x = L eta",
                                 .self_size = sizeof(double[3]),
                                 .configure = read_lengths,
                                 .mapping = &box_mapping};

/* dv/dt = rate t B: it reads a parameter, keeps a clock of its own and gathers a field. */
typedef struct ramp_self {
  double rate, clock, kick;
  hg_field *b;
} ramp_self;

static const hg_parameter ramp_parameters[] = {{sizeof(hg_parameter), .name = "rate",
                                                .type = HG_REAL, .fallback = "1",
                                                .help = "growth of the force"},
                                               {0}};

static hg_status read_rate(void *self, const hg_arguments *arguments) {
  ((ramp_self *)self)->rate = hg_real(arguments, "rate", 0);
  return HG_OK;
}

static hg_status start_ramp(void *data, hg_setup *setup) {
  ramp_self *self = data;
  self->b = hg_vector_field(hg_quadrature(hg_grid_of(hg_plasma_of(setup))));
  return self->b ? hg_keep_numbers(setup, "clock", &self->clock, 1) : HG_FAILED;
}

static hg_status kick(const void *context, const hg_block *block) {
  const ramp_self *self = context;
  for (int a = 0; a < 3; a++)
    for (int k = 0; k < block->count; k++)
      block->new_velocity[a][k] = block->velocity[a][k] + self->kick * block->gathered[0][a][k];
  return HG_OK;
}

static hg_status advance_ramp(void *data, hg_plasma *plasma, hg_step *step) {
  ramp_self *self = data;
  self->kick = self->rate * (self->clock + step->dt / 2) * step->dt;
  self->clock += step->dt;
  hg_evaluate_1form(hg_magnetic_field(plasma), self->b);
  const hg_sweep sweep = {sizeof sweep, .kernel = kick, .context = self,
                          .writes = HG_WRITES_VELOCITY, .gather = {{.field = self->b}}};
  return hg_run_sweep(plasma, &sweep);
}

static const hg_integrator ramp_integrator = {sizeof ramp_integrator, .order = 2,
                                              .start = start_ramp, .advance = advance_ramp};
static const hg_component ramp = {sizeof ramp,
                                  .name = "ramp",
                                  .help = "a force along B that grows with time",
                                  .parameters = ramp_parameters,
                                  .self_size = sizeof(ramp_self),
                                  .configure = read_rate,
                                  .integrator = &ramp_integrator};

static hg_status name_column(void *self, hg_setup *setup, hg_output *output) {
  (void)self, (void)setup;
  return hg_series_column(output, "momentum_z");
}

static hg_status record_momentum(void *self, hg_plasma *plasma, hg_output *output) {
  (void)self;
  hg_invariants invariants = {.size = sizeof invariants};
  HG_TRY(hg_measure(plasma, &invariants));
  return hg_write_row(output, &invariants.momentum[2], 1);
}

static const hg_diagnostic momentum_diagnostic = {sizeof momentum_diagnostic, .start = name_column,
                                                  .record = record_momentum};
static const hg_component momentum = {sizeof momentum, .name = "momentum",
                                      .help = "the ions' momentum along z",
                                      .diagnostic = &momentum_diagnostic};

HG_PLUGIN(&box, &ramp, &momentum)
