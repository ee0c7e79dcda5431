/* A stochastic integrator: at `rate`, an ion keeps its speed and takes a random direction. */
#include <hygem/hygem.h>

#include <math.h>

typedef struct collisions {
  double rate, chance, draws;
  uint64_t seed;
} collisions;

static hg_status configure(void *self, const hg_arguments *arguments) {
  *(collisions *)self = (collisions){.rate = hg_real(arguments, "rate", 0),
                                     .seed = (uint64_t)hg_integer(arguments, "seed", 0)};
  return HG_OK;
}

static hg_status start(void *self, hg_setup *setup) {
  return hg_keep_numbers(setup, "draws", &((collisions *)self)->draws, 1);
}

static hg_status turn(const void *context, const hg_block *block) {
  const collisions *self = context;
  double u[3][HG_BATCH];
  for (int n = 0; n < 3; n++) hg_random(block, self->seed, (uint64_t)self->draws + n, u[n]);
  for (int k = 0; k < block->count; k++) {
    const hg_vec v = hg_get(block->velocity, k);
    const double z = 2 * u[1][k] - 1, r = sqrt(1 - z * z), angle = 2 * HG_PI * u[2][k];
    const hg_vec direction = {r * cos(angle), r * sin(angle), z, 0};
    hg_put(block->new_velocity, k,
           u[0][k] < self->chance ? hg_scale(sqrt(hg_dot(v, v)), direction) : v);
  }
  return HG_OK;
}

static hg_status advance(void *data, hg_plasma *plasma, hg_step *step) {
  collisions *self = data;
  self->chance = -expm1(-self->rate * step->dt);
  const hg_sweep sweep = {
      .size = sizeof sweep, .kernel = turn, .context = self, .writes = HG_WRITES_VELOCITY};
  HG_TRY(hg_run_sweep(plasma, &sweep));
  self->draws += 3;
  return HG_OK;
}

static const hg_parameter parameters[] = {
    {sizeof(hg_parameter), .name = "rate", .type = HG_REAL, .help = "collisions in unit time"},
    {sizeof(hg_parameter), .name = "seed", .type = HG_INTEGER, .fallback = "1", .help = "the seed"},
    {0}};

static const hg_integrator integrator = {sizeof integrator,
                                         .conserves = HG_KEEPS_ENERGY | HG_KEEPS_DIV_B,
                                         .start = start, .advance = advance};

static const hg_component isotropic = {sizeof isotropic,
                                       .name = "isotropic",
                                       .help = "scatters the ions off a heavy gas",
                                       .parameters = parameters,
                                       .self_size = sizeof(collisions),
                                       .configure = configure,
                                       .integrator = &integrator};

HG_PLUGIN(&isotropic)
