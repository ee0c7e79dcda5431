/* Components that put the host to the test: they keep state, refuse long steps, fail, and send
 * signals, each at a time that the run file chooses. */
#include <hygem/hygem.h>

#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>

static hg_status kick_markers(const void *kick, const hg_block *block) {
  for (int a = 0; a < 3; a++)
    for (int k = 0; k < block->count; k++)
      block->new_velocity[a][k] = block->velocity[a][k] + (a == 0 ? *(const double *)kick : 0);
  return HG_OK;
}

static hg_status kick(hg_plasma *plasma, double by) {
  const hg_sweep sweep = {
      .size = sizeof sweep, .kernel = kick_markers, .context = &by, .writes = HG_WRITES_VELOCITY};
  return hg_run_sweep(plasma, &sweep);
}

#define REAL(key, text)                                                                            \
  { .size = sizeof(hg_parameter), .name = (key), .type = HG_REAL, .help = (text) }
#define INTEGRATOR(...)                                                                            \
  (&(const hg_integrator){.size = sizeof(hg_integrator), .order = 1, __VA_ARGS__})

/* ---- picky: dv_x/dt = t, exactly however the steps are cut, if the host keeps its clock right */

typedef struct picky {
  double from, longest;
} picky;

static hg_status configure_picky(void *self, const hg_arguments *arguments) {
  *(picky *)self = (picky){hg_real(arguments, "from", 0), hg_real(arguments, "longest", 0)};
  return HG_OK;
}

static hg_status advance_picky(void *self, hg_plasma *plasma, hg_step *step) {
  const picky *limit = self;
  step->iterations += 2;
  if (step->time + step->dt > limit->from && step->dt > limit->longest)
    return hg_fail(HG_NOT_CONVERGED, "the residual is 0.25");
  return kick(plasma, step->dt * (step->time + step->dt / 2));
}

static const hg_component picky_component = {
    .size = sizeof(hg_component),
    .name = "picky",
    .help = "converges only for short steps",
    .parameters = (const hg_parameter[]){REAL("from", "the time from which it is picky"),
                                         REAL("longest", "the longest step that converges"),
                                         {0}},
    .self_size = sizeof(picky),
    .configure = configure_picky,
    .integrator = INTEGRATOR(.advance = advance_picky)};

/* ---- accident: something happens in the step that holds the time `at` */

typedef struct accident {
  double at;
  const char *what;
} accident;

static hg_status configure_accident(void *self, const hg_arguments *arguments) {
  *(accident *)self = (accident){hg_real(arguments, "at", 0), hg_text(arguments, "what", 0)};
  return HG_OK;
}

static hg_status limit_file_size(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_FSIZE, &limit) != 0) return hg_fail(HG_FAILED, "getrlimit failed");
  limit.rlim_cur = 40000;
  return setrlimit(RLIMIT_FSIZE, &limit) == 0 ? HG_OK : hg_fail(HG_FAILED, "setrlimit failed");
}

static bool is_last_rank(const hg_plasma *plasma) {
  const hg_grid_info *grid = hg_grid_describe(hg_grid_of(plasma));
  for (int a = 0; a < 3; a++)
    if (grid->first[a] + grid->count[a] < grid->cells[a]) return false;
  return true;
}

static hg_status advance_accident(void *self, hg_plasma *plasma, hg_step *step) {
  const accident *event = self;
  if (event->at < step->time || event->at >= step->time + step->dt) return HG_OK;
  const char *what = event->what;
  if (strcmp(what, "full_disk") == 0) return limit_file_size();
  if (strcmp(what, "overflow") == 0) return kick(plasma, 1e200);
  if (strcmp(what, "nan_heat") == 0) hg_dissipate(plasma, NAN);
  if (strcmp(what, "half_done") == 0) {
    HG_TRY(kick(plasma, 1));
    return hg_fail(HG_NOT_CONVERGED, "it gave up half way");
  }
  if (!is_last_rank(plasma)) {
    double one = 1;
    if (strcmp(what, "error_before_a_sum") == 0) hg_sum_over_ranks(&one, 1);
    return HG_OK;
  }
  if (strncmp(what, "error", strlen("error")) == 0) return hg_fail(HG_FAILED, "a fuse blew");
  const int number = strcmp(what, "SIGUSR1") == 0   ? SIGUSR1
                     : strcmp(what, "SIGTERM") == 0 ? SIGTERM
                     : strcmp(what, "SIGINT") == 0  ? SIGINT
                     : strcmp(what, "SIGSTOP") == 0 ? SIGSTOP
                     : strcmp(what, "SIGKILL") == 0 ? SIGKILL
                                                    : 0;
  return raise(number) == 0 ? HG_OK : hg_fail(HG_FAILED, "raise failed");
}

static const hg_component accident_component = {
    .size = sizeof(hg_component),
    .name = "accident",
    .help = "has something go wrong; errors and signals on the last rank alone",
    .parameters = (const hg_parameter[]){REAL("at", "when"),
                                         {.size = sizeof(hg_parameter),
                                          .name = "what",
                                          .type = HG_TEXT,
                                          .help = "what happens",
                                          .choices = "error error_before_a_sum half_done overflow "
                                                     "nan_heat full_disk SIGUSR1 SIGTERM SIGINT "
                                                     "SIGSTOP SIGKILL"},
                                         {0}},
    .self_size = sizeof(accident),
    .configure = configure_accident,
    .integrator = INTEGRATOR(.advance = advance_accident)};

/* ---- memory: every kind of registered state acts on the markers, so none can be lost unseen */

typedef struct memory {
  double calls;
  hg_field *exposure; /* the sum of the charge densities so far */
  hg_column *path;    /* the sums of v_x and v_y */
} memory;

static hg_status start_memory(void *self, hg_setup *setup) {
  memory *past = self;
  past->exposure = hg_scalar_field(hg_quadrature(hg_grid_of(hg_plasma_of(setup))));
  past->path = hg_column_create(hg_plasma_of(setup), 2);
  HG_TRY(hg_keep_numbers(setup, "calls", &past->calls, 1));
  HG_TRY(hg_keep_field(setup, "exposure", past->exposure));
  return hg_keep_column(setup, "path", past->path);
}

static hg_status recall(const void *context, const hg_block *block) {
  const memory *past = context;
  for (int k = 0; k < block->count; k++) {
    for (int a = 0; a < 2; a++) {
      block->column[0][a][k] += block->velocity[a][k];
      block->new_velocity[a][k] = block->velocity[a][k] - 1e-4 * block->column[0][a][k];
    }
    block->new_velocity[2][k] = block->velocity[2][k] +
                                1e-4 * sin(1e-2 * block->gathered[0][0][k]) +
                                1e-4 * cos(past->calls);
  }
  return HG_OK;
}

static hg_status advance_memory(void *self, hg_plasma *plasma, hg_step *step) {
  (void)step;
  memory *past = self;
  const hg_field *rho = NULL;
  HG_TRY(hg_charge(plasma, hg_quadrature(hg_grid_of(plasma)), &rho));
  hg_combine(past->exposure, 1, past->exposure, 1, rho);
  past->calls++;
  hg_dissipate(plasma, 1e-6 * past->calls);
  const hg_sweep sweep = {.size = sizeof sweep,
                          .kernel = recall,
                          .context = past,
                          .writes = HG_WRITES_VELOCITY,
                          .gather = {{.field = past->exposure}},
                          .column = {past->path}};
  return hg_run_sweep(plasma, &sweep);
}

static const hg_component memory_component = {
    .size = sizeof(hg_component),
    .name = "memory",
    .help = "nudges the markers according to their past",
    .self_size = sizeof(memory),
    .integrator = INTEGRATOR(.start = start_memory, .advance = advance_memory)};

/* ---- tally: a diagnostic with registered state */

static hg_status start_tally(void *self, hg_setup *setup, hg_output *output) {
  HG_TRY(hg_keep_numbers(setup, "records", self, 1));
  return hg_series_column(output, "records");
}

static hg_status record_tally(void *self, hg_plasma *plasma, hg_output *output) {
  (void)plasma;
  ++*(double *)self;
  return hg_write_row(output, self, 1);
}

static const hg_component tally_component = {
    .size = sizeof(hg_component),
    .name = "tally",
    .help = "counts its records",
    .self_size = sizeof(double),
    .diagnostic = &(const hg_diagnostic){sizeof(hg_diagnostic), start_tally, record_tally}};

HG_PLUGIN(&picky_component, &accident_component, &memory_component, &tally_component)
