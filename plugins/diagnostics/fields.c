/* Snapshots of the fields and of the species' moments, at the corners. */
#include "diagnostics.h"

#include <stdio.h>

static const char *const meshes[] = {"B", "J",         "n",         "u",
                                     "E", "species_n", "species_u", "species_T"};
enum { B = 1, J = 2, N = 4, U = 8, E = 16, SPECIES_N = 32, SPECIES_U = 64, SPECIES_T = 128 };

typedef struct fields {
  unsigned chosen;
  hg_points *corners;
  size_t count;
  hg_field *magnetic, *current, *flow, *vectors, *drift_and_density, *thermal_speed;
  hg_field *scalars[3];
} fields;

static hg_status configure(void *data, const hg_arguments *arguments) {
  fields *self = data;
  self->chosen = chosen_names(arguments, "of", meshes, sizeof meshes / sizeof *meshes);
  return self->chosen ? HG_OK : hg_refuse(arguments, "of", "name at least one mesh");
}

static hg_status start(void *data, hg_setup *setup, hg_output *output) {
  (void)output;
  fields *self = data;
  self->corners = hg_corners(hg_grid_of(hg_plasma_of(setup)));
  self->count = hg_point_count(self->corners);
  hg_field **vectors[] = {&self->magnetic, &self->current,           &self->flow,
                          &self->vectors,  &self->drift_and_density, &self->thermal_speed};
  for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++) {
    *vectors[i] = hg_vector_field(self->corners);
    if (!*vectors[i]) return HG_FAILED;
  }
  for (int i = 0; i < 3; i++) {
    self->scalars[i] = hg_scalar_field(self->corners);
    if (!self->scalars[i]) return HG_FAILED;
  }
  return HG_OK;
}

/* The density that came with the flow, over `charge`. */
static const hg_field *density(const fields *self, double charge) {
  const hg_vec *flow = hg_vectors(self->flow);
  double *n = hg_scalars(self->scalars[0]);
  for (size_t j = 0; j < self->count; j++) n[j] = flow[j].w / charge;
  return self->scalars[0];
}

static const hg_field *electric_field(const fields *self, const hg_electrons *electrons) {
  const hg_vec *b = hg_vectors(self->magnetic), *current = hg_vectors(self->current),
               *flow = hg_vectors(self->flow);
  double *pressure = hg_scalars(self->scalars[0]);
  for (size_t j = 0; j < self->count; j++)
    pressure[j] = electrons->kappa * pow(fmax(flow[j].w, 0), electrons->gamma);
  hg_corner_gradient(self->scalars[0], self->vectors);
  hg_vec *e = hg_vectors(self->vectors);
  for (size_t j = 0; j < self->count; j++) {
    const double inverse = hg_inverse_density(electrons, flow[j].w);
    e[j] = hg_mix(1, hg_cross(hg_mix(inverse, current[j], -1, flow[j]), b[j]), -inverse, e[j]);
  }
  return self->vectors;
}

static hg_status write_totals(const fields *self, hg_plasma *plasma, hg_output *output) {
  if (self->chosen & (B | E)) hg_evaluate_1form(hg_magnetic_field(plasma), self->magnetic);
  if (self->chosen & (J | E)) {
    hg_curl(hg_magnetic_field(plasma), self->vectors);
    hg_evaluate_2form(self->vectors, self->current);
  }
  if (self->chosen & (N | U | E)) HG_TRY(deposit_flow(plasma, NULL, self->flow));

  if (self->chosen & B) HG_TRY(hg_write_mesh(output, "B", HG_UNIT_MAGNETIC_FIELD, self->magnetic));
  if (self->chosen & J) HG_TRY(hg_write_mesh(output, "J", HG_UNIT_CURRENT_DENSITY, self->current));
  if (self->chosen & N) HG_TRY(hg_write_mesh(output, "n", HG_UNIT_DENSITY, density(self, 1)));
  if (self->chosen & U) HG_TRY(hg_write_mesh(output, "u", HG_UNIT_SPEED, self->flow));
  if (self->chosen & E)
    HG_TRY(hg_write_mesh(output, "E", HG_UNIT_ELECTRIC_FIELD,
                         electric_field(self, hg_electrons_of(plasma))));
  return HG_OK;
}

/* Three entries of a symmetric tensor, as pairs of axes. */
typedef struct entries {
  int first[3], second[3];
} entries;
static const entries diagonal = {{0, 1, 2}, {0, 1, 2}}, shear = {{1, 2, 0}, {2, 0, 1}};

static hg_status multiply_velocities(const void *context, const hg_block *block) {
  const entries *wanted = context;
  for (int c = 0; c < 3; c++)
    for (int k = 0; k < block->count; k++)
      block->value[c][k] =
          block->velocity[wanted->first[c]][k] * block->velocity[wanted->second[c]][k];
  return HG_OK;
}

static double along(hg_vec v, int axis) { return axis == 0 ? v.x : axis == 1 ? v.y : v.z; }

/* m (<v_a v_b> - u_a u_b) into self->vectors. The species' flow and f0 are in place. */
static hg_status deposit_temperature(const fields *self, hg_plasma *plasma,
                                     const hg_species *species, const entries *wanted) {
  hg_sweep sweep = {
      .size = sizeof sweep, .kernel = multiply_velocities, .context = wanted, .only = species};
  const double *deposited[3];
  for (int c = 0; c < 3; c++) {
    sweep.deposit[c] = (hg_deposit){.field = self->scalars[c], .moment = HG_VALUE};
    deposited[c] = hg_scalars(self->scalars[c]);
  }
  HG_TRY(hg_run_sweep(plasma, &sweep));

  const hg_vec *flow = hg_vectors(self->flow), *f0 = hg_vectors(self->drift_and_density),
               *thermal = hg_vectors(self->thermal_speed);
  const double *determinants = hg_determinants(self->corners);
  hg_vec *out = hg_vectors(self->vectors);
  for (size_t j = 0; j < self->count; j++) {
    const double n = flow[j].w / species->charge;
    double t[3] = {0};
    for (int c = 0; c < 3 && n > 0; c++) {
      const int a = wanted->first[c], b = wanted->second[c];
      const double spread = a == b ? along(thermal[j], a) * along(thermal[j], a) / 2 : 0;
      const double flux = deposited[c][j] / determinants[j] +
                          f0[j].w * (along(f0[j], a) * along(f0[j], b) + spread);
      t[c] = species->mass * (flux / n - along(flow[j], a) * along(flow[j], b));
    }
    out[j] = (hg_vec){t[0], t[1], t[2], 0};
  }
  return HG_OK;
}

static hg_status write_moment(hg_output *output, const hg_species *species, const char *moment,
                              hg_unit unit, const hg_field *values) {
  const size_t size = strlen(species->name) + strlen(moment) + 2;
  char *name = allocate(size, 1);
  if (!name) return HG_FAILED;
  (void)snprintf(name, size, "%s_%s", species->name, moment);
  const hg_status status = hg_write_mesh(output, name, unit, values);
  free(name);
  return status;
}

static hg_status write_species(const fields *self, hg_plasma *plasma, int index,
                               hg_output *output) {
  const hg_species *species = hg_species_of(plasma, index);
  HG_TRY(deposit_flow(plasma, species, self->flow));
  if (self->chosen & SPECIES_N)
    HG_TRY(write_moment(output, species, "n", HG_UNIT_DENSITY, density(self, species->charge)));
  if (self->chosen & SPECIES_U)
    HG_TRY(write_moment(output, species, "u", HG_UNIT_SPEED, self->flow));
  if (!(self->chosen & SPECIES_T)) return HG_OK;
  hg_background(plasma, index, self->drift_and_density, self->thermal_speed);
  HG_TRY(deposit_temperature(self, plasma, species, &diagonal));
  HG_TRY(write_moment(output, species, "T", HG_UNIT_ENERGY, self->vectors));
  HG_TRY(deposit_temperature(self, plasma, species, &shear));
  return write_moment(output, species, "T_shear", HG_UNIT_ENERGY, self->vectors);
}

static hg_status record(void *data, hg_plasma *plasma, hg_output *output) {
  const fields *self = data;
  HG_TRY(write_totals(self, plasma, output));
  if (!(self->chosen & (SPECIES_N | SPECIES_U | SPECIES_T))) return HG_OK;
  for (int s = 0; s < hg_species_count(plasma); s++) HG_TRY(write_species(self, plasma, s, output));
  return HG_OK;
}

static const hg_parameter parameters[] = {
    {sizeof(hg_parameter), "of", HG_TEXT, "Which meshes to write",
     .fallback = "[\"B\", \"J\", \"n\", \"u\", \"E\", \"species_n\", \"species_u\", \"species_T\"]",
     .choices = "B J n u E species_n species_u species_T", .list = true},
    {0}};

const hg_component fields_component = {
    .size = sizeof(hg_component),
    .name = "fields",
    .help = "Snapshots of B, J, n, u, E and each species' moments at the cell corners",
    .parameters = parameters,
    .self_size = sizeof(fields),
    .configure = configure,
    .diagnostic = &(const hg_diagnostic){sizeof(hg_diagnostic), start, record}};
