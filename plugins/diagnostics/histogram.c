/* The number of a species' ions in bins over one to three coordinates of phase space. */
#include "histogram.h"

static const char *const coordinates[COORDINATES] = {"x", "y", "z", "vx", "vy", "vz"};

enum { MAX_BINS = 1 << 24, DEVIATIONS = 6 };

typedef struct histogram {
  int species;
  int dimensions, coordinate[3];
  size_t count;
  binning axes;
  bool has_limits;

  const hg_grid *grid;
  double velocity_limits[3][2]; /* chosen at the first record and kept; all 0 until then */
  double *ions, *background;
  bool has_background;
} histogram;

static hg_status read_axis(histogram *self, const hg_arguments *arguments, size_t a) {
  int c = 0;
  while (c < COORDINATES - 1 && strcmp(coordinates[c], hg_text(arguments, "axes", a)) != 0) c++;
  if (self->axes.bins[c]) return hg_refuse(arguments, "axes", "%s is listed twice", coordinates[c]);
  self->coordinate[a] = c;
  self->axes.bins[c] = (int)hg_integer(arguments, "bins", hg_count(arguments, "bins") > 1 ? a : 0);
  self->axes.stride[c] = self->count;
  self->count *= (size_t)self->axes.bins[c];
  if (self->count > MAX_BINS)
    return hg_refuse(arguments, "bins", "at most %d bins are allowed in all", MAX_BINS);
  if (!self->has_limits) return HG_OK;
  const double low = hg_real(arguments, "limits", 2 * a);
  const double high = hg_real(arguments, "limits", 2 * a + 1);
  if (!(low < high) || !isfinite(high - low))
    return hg_refuse(arguments, "limits", "%s cannot run from %g to %g", coordinates[c], low, high);
  self->axes.low[c] = low;
  self->axes.high[c] = high;
  return HG_OK;
}

static hg_status configure(void *data, const hg_arguments *arguments) {
  histogram *self = data;
  const size_t axes = hg_count(arguments, "axes"), bins = hg_count(arguments, "bins"),
               limits = hg_count(arguments, "limits");
  if (axes < 1 || axes > 3) return hg_refuse(arguments, "axes", "give 1 to 3 axes, not %zu", axes);
  if (bins != 1 && bins != axes)
    return hg_refuse(arguments, "bins", "give one number, or one for each of the %zu axes", axes);
  if (limits != 0 && limits != 2 * axes)
    return hg_refuse(arguments, "limits", "give a low and a high value for each axis: %zu numbers",
                     2 * axes);
  self->species = (int)hg_integer(arguments, "species", 0);
  self->dimensions = (int)axes;
  self->has_limits = limits > 0;
  self->count = 1;
  for (size_t a = axes; a-- > 0;) HG_TRY(read_axis(self, arguments, a));
  return HG_OK;
}

static hg_status start(void *data, hg_setup *setup, hg_output *output) {
  (void)output;
  histogram *self = data;
  const hg_plasma *plasma = hg_plasma_of(setup);
  self->grid = hg_grid_of(plasma);
  HG_TRY(hg_keep_numbers(setup, "velocity_limits", (double *)self->velocity_limits, 6));
  self->ions = allocate(self->count, sizeof *self->ions);
  if (!self->ions) return HG_FAILED;
  if (!hg_species_of(plasma, self->species)->delta_f) return HG_OK;
  self->background = allocate(self->count, sizeof *self->background);
  return self->background ? HG_OK : HG_FAILED;
}

enum { MARKERS = 0, FIRST = 1, SECOND = 4 };

static hg_status add_moments(const void *context, const hg_block *block) {
  const double *about = context;
  block->totals->sum[MARKERS] += block->count;
  for (int a = 0; a < 3; a++)
    for (int k = 0; k < block->count; k++) {
      const double v = block->velocity[a][k] - about[a];
      block->totals->sum[FIRST + a] += v;
      block->totals->sum[SECOND + a] += v * v;
    }
  return HG_OK;
}

/* The markers count alike, since delta-f weights say nothing of where the markers are. */
static hg_status choose_velocity_limits(histogram *self, hg_plasma *plasma) {
  double mean[3] = {0};
  hg_totals totals = {0};
  const hg_sweep sweep = {.size = sizeof sweep,
                          .kernel = add_moments,
                          .context = mean,
                          .only = hg_species_of(plasma, self->species),
                          .totals = &totals};
  HG_TRY(hg_run_sweep(plasma, &sweep));
  const double markers = fmax(totals.sum[MARKERS], 1);
  for (int a = 0; a < 3; a++) mean[a] = totals.sum[FIRST + a] / markers;
  HG_TRY(hg_run_sweep(plasma, &sweep));
  for (int a = 0; a < 3; a++) {
    const double deviation = sqrt(totals.sum[SECOND + a] / markers);
    const bool cold = deviation <= 1e-9 * fabs(mean[a]);
    self->velocity_limits[a][0] = mean[a] - (cold ? 1 : DEVIATIONS * deviation);
    self->velocity_limits[a][1] = mean[a] + (cold ? 1 : DEVIATIONS * deviation);
  }
  return HG_OK;
}

static hg_status choose_limits(histogram *self, hg_plasma *plasma) {
  if (self->velocity_limits[0][0] == self->velocity_limits[0][1])
    HG_TRY(choose_velocity_limits(self, plasma));
  hg_box_origin(self->grid, self->axes.low);
  for (int a = 0; a < 3; a++) {
    self->axes.high[a] = self->axes.low[a] + hg_grid_describe(self->grid)->lengths[a];
    self->axes.low[POSITIONS + a] = self->velocity_limits[a][0];
    self->axes.high[POSITIONS + a] = self->velocity_limits[a][1];
  }
  return HG_OK;
}

static hg_status add_markers(const void *context, const hg_block *block) {
  const histogram *self = context;
  const binning *axes = &self->axes;
  double x[3][HG_BATCH];
  hg_map_into_box(self->grid, block->count, block->position, x);
  for (int k = 0; k < block->count; k++) {
    size_t at = 0;
    int a = 0;
    for (; a < self->dimensions; a++) {
      const int c = self->coordinate[a];
      const double value = c < POSITIONS ? x[c][k] : block->velocity[c - POSITIONS][k];
      if (!isfinite(value))
        return hg_fail(HG_FAILED, "a marker's %s is not finite", coordinates[c]);
      if (value < axes->low[c] || value >= axes->high[c]) break;
      const int bin =
          (int)((value - axes->low[c]) / (axes->high[c] - axes->low[c]) * axes->bins[c]);
      at += (size_t)(bin < axes->bins[c] ? bin : bin - 1) * axes->stride[c];
    }
    if (a == self->dimensions) self->ions[at] += block->weight[k];
  }
  return HG_OK;
}

static hg_status write_ions(const histogram *self, hg_output *output) {
  hg_array array = {.size = sizeof array,
                    .values = self->ions,
                    .unit = HG_UNIT_IONS,
                    .dimensions = self->dimensions};
  for (int a = 0; a < self->dimensions; a++) {
    const int c = self->coordinate[a];
    array.label[a] = coordinates[c];
    array.bins[a] = self->axes.bins[c];
    array.low[a] = self->axes.low[c];
    array.high[a] = self->axes.high[c];
    array.axis_unit[a] = c < POSITIONS ? HG_UNIT_LENGTH : HG_UNIT_SPEED;
  }
  return hg_write_array(output, "f", &array);
}

static hg_status record(void *data, hg_plasma *plasma, hg_output *output) {
  histogram *self = data;
  if (!self->has_limits) HG_TRY(choose_limits(self, plasma));
  if (self->background && !self->has_background) {
    HG_TRY(add_background_ions(plasma, self->species, &self->axes, self->background));
    self->has_background = true;
  }
  for (size_t i = 0; i < self->count; i++)
    self->ions[i] = self->background ? self->background[i] : 0;
  const hg_sweep sweep = {.size = sizeof sweep,
                          .kernel = add_markers,
                          .context = self,
                          .only = hg_species_of(plasma, self->species),
                          .serial = true};
  HG_TRY(hg_run_sweep(plasma, &sweep));
  hg_sum_over_ranks(self->ions, self->count);
  return write_ions(self, output);
}

static void destroy(void *data) {
  histogram *self = data;
  free(self->ions);
  free(self->background);
}

static const hg_parameter parameters[] = {
    {sizeof(hg_parameter), "species", HG_SPECIES, .help = "Whose ions to count"},
    {sizeof(hg_parameter), "axes", HG_TEXT, "One to three coordinates of phase space",
     .choices = "x y z vx vy vz", .list = true},
    {sizeof(hg_parameter), "bins", HG_INTEGER, "The number of bins along each axis, or along all",
     .fallback = "[64]", .range = "[1, 16777216]", .list = true},
    {sizeof(hg_parameter), "limits", HG_REAL,
     "A low and a high value for each axis; without them, the box and 6 standard deviations of "
     "the velocity at the start",
     .fallback = "[]", .list = true},
    {0}};

const hg_component histogram_component = {
    .size = sizeof(hg_component),
    .name = "histogram",
    .help = "Snapshots of a species' distribution over one to three of x, y, z, vx, vy, vz",
    .parameters = parameters,
    .self_size = sizeof(histogram),
    .configure = configure,
    .destroy = destroy,
    .diagnostic = &(const hg_diagnostic){sizeof(hg_diagnostic), start, record}};
