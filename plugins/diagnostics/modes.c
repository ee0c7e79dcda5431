/* Fourier modes in physical space, by the grid's quadrature, so on any mapping. Each point keeps
 * exp(-2 pi i x_a / L_a), and a mode's phase follows from the one before by multiplication. */
#include "diagnostics.h"

static const char *const quantities[] = {"Bx", "By", "Bz", "n", "ux", "uy", "uz"};
enum { QUANTITIES = 7, MAGNETIC = 0x07, MOMENTS = 0x78 };

enum {
  MAX_MODES = 100000,
  PARTS = 16, /* of a rank's points; each has its own sums, whatever the number of threads */
  LANES = 8   /* of partial sums in the inner loop, so that it vectorises */
};

typedef struct mode {
  int m[3];
} mode;

typedef struct modes {
  unsigned chosen;
  size_t quantity_count, count;
  mode *list;

  hg_field *cosines, *sines, *magnetic, *flow;
  const double *volumes;
  double volume;
  size_t point_count, columns;
  double *sums; /* [PARTS][quantity][mode][re, im] */
} modes;

static mode mode_at(const hg_arguments *arguments, const char *name, size_t index) {
  mode found;
  for (size_t a = 0; a < 3; a++) found.m[a] = (int)hg_integer(arguments, name, 3 * index + a);
  return found;
}

static bool is_within(mode m, mode low, mode high) {
  for (int a = 0; a < 3; a++)
    if (m.m[a] < low.m[a] || m.m[a] > high.m[a]) return false;
  return true;
}

static hg_status read_range(const hg_arguments *arguments, mode *low, mode *high, double *size) {
  const size_t count = hg_count(arguments, "range");
  if (count == 0) return HG_OK;
  if (count != 6)
    return hg_refuse(arguments, "range", "give a first and a last mode: [[0, 0, 0], [0, 0, 63]]");
  *low = mode_at(arguments, "range", 0);
  *high = mode_at(arguments, "range", 1);
  if (!is_within(*low, *low, *high))
    return hg_refuse(arguments, "range", "the last mode lies below the first along an axis");
  *size = 1;
  for (int a = 0; a < 3; a++) *size *= high->m[a] - low->m[a] + 1;
  return HG_OK;
}

static int compare_modes(const void *a, const void *b) { return memcmp(a, b, sizeof(mode)); }

static hg_status refuse_repeats(const modes *self, const hg_arguments *arguments) {
  mode *sorted = allocate(self->count, sizeof *sorted);
  if (!sorted) return HG_FAILED;
  memcpy(sorted, self->list, self->count * sizeof *sorted);
  qsort(sorted, self->count, sizeof *sorted, compare_modes);
  hg_status status = HG_OK;
  for (size_t i = 1; i < self->count && status == HG_OK; i++)
    if (compare_modes(&sorted[i - 1], &sorted[i]) == 0)
      status = hg_refuse(arguments, "modes", "[%d, %d, %d] is listed twice", sorted[i].m[0],
                         sorted[i].m[1], sorted[i].m[2]);
  free(sorted);
  return status;
}

static hg_status configure(void *data, const hg_arguments *arguments) {
  modes *self = data;
  self->chosen = chosen_names(arguments, "of", quantities, QUANTITIES);
  self->quantity_count = (size_t)__builtin_popcount(self->chosen);
  if (!self->chosen) return hg_refuse(arguments, "of", "name at least one quantity");

  mode low = {{0, 0, 0}}, high = {{-1, -1, -1}};
  double in_range = 0;
  HG_TRY(read_range(arguments, &low, &high, &in_range));
  const size_t listed = hg_count(arguments, "modes") / 3;
  const double total = in_range + (double)listed;
  if (total == 0) return hg_refuse(arguments, "modes", "give `modes`, a `range` of them, or both");
  if (total > MAX_MODES)
    return hg_refuse(arguments, in_range > 0 ? "range" : "modes",
                     "%.0f modes are more than the %d allowed; write snapshots of the fields",
                     total, MAX_MODES);
  self->list = allocate((size_t)total, sizeof *self->list);
  if (!self->list) return HG_FAILED;
  for (size_t i = 0; i < listed; i++) {
    const mode single = mode_at(arguments, "modes", i);
    if (!is_within(single, low, high)) self->list[self->count++] = single;
  }
  for (int x = low.m[0]; x <= high.m[0]; x++)
    for (int y = low.m[1]; y <= high.m[1]; y++)
      for (int z = low.m[2]; z <= high.m[2]; z++) self->list[self->count++] = (mode){{x, y, z}};
  return refuse_repeats(self, arguments);
}

static hg_status name_columns(const modes *self, const hg_grid_info *grid, hg_output *output) {
  for (size_t i = 0; i < self->count; i++)
    for (int a = 0; a < 3; a++)
      if (2 * abs(self->list[i].m[a]) > grid->cells[a])
        hg_warn("diagnostics:modes: along %c the grid resolves no mode above %d", 'x' + a,
                grid->cells[a] / 2);
  for (int q = 0; q < QUANTITIES; q++)
    for (size_t i = 0; i < self->count && self->chosen >> q & 1U; i++) {
      const int *m = self->list[i].m;
      HG_TRY(hg_series_column(output, "%s_%d_%d_%d_re", quantities[q], m[0], m[1], m[2]));
      HG_TRY(hg_series_column(output, "%s_%d_%d_%d_im", quantities[q], m[0], m[1], m[2]));
    }
  return HG_OK;
}

static void set_phases(const modes *self, const double lengths[3]) {
  hg_positions(self->cosines);
  hg_vec *cosines = hg_vectors(self->cosines), *sines = hg_vectors(self->sines);
  for (size_t j = 0; j < self->point_count; j++) {
    const hg_vec at = cosines[j];
    const double x = -2 * HG_PI * at.x / lengths[0], y = -2 * HG_PI * at.y / lengths[1],
                 z = -2 * HG_PI * at.z / lengths[2];
    cosines[j] = (hg_vec){cos(x), cos(y), cos(z), 0};
    sines[j] = (hg_vec){sin(x), sin(y), sin(z), 0};
  }
}

static hg_status start(void *data, hg_setup *setup, hg_output *output) {
  modes *self = data;
  const hg_grid *grid = hg_grid_of(hg_plasma_of(setup));
  const hg_grid_info *info = hg_grid_describe(grid);
  HG_TRY(name_columns(self, info, output));
  hg_points *points = hg_quadrature(grid);
  self->point_count = hg_point_count(points);
  self->volumes = hg_volumes(grid);
  self->volume = info->lengths[0] * info->lengths[1] * info->lengths[2];
  self->cosines = hg_vector_field(points);
  self->sines = hg_vector_field(points);
  if (self->chosen & MAGNETIC) self->magnetic = hg_vector_field(points);
  if (self->chosen & MOMENTS) self->flow = hg_vector_field(points);
  if (!self->cosines || !self->sines || (self->chosen & MAGNETIC && !self->magnetic) ||
      (self->chosen & MOMENTS && !self->flow))
    return HG_FAILED;
  set_phases(self, info->lengths);
  self->columns = 2 * self->quantity_count * self->count;
  self->sums = allocate(PARTS * self->columns, sizeof *self->sums);
  return self->sums ? HG_OK : HG_FAILED;
}

typedef struct phases {
  double re[HG_BATCH], im[HG_BATCH];
} phases;

/* A batch of points, filled up with weights of zero. */
typedef struct batch {
  phases base[3];
  double weighted[QUANTITIES][HG_BATCH]; /* the chosen ones alone */
} batch;

static void load_batch(const modes *self, size_t first, size_t count, batch *out) {
  static const hg_vec none = {0};
  const hg_vec *cosines = hg_vectors(self->cosines), *sines = hg_vectors(self->sines);
  const hg_vec *magnetic = self->magnetic ? hg_vectors(self->magnetic) : NULL;
  const hg_vec *flow = self->flow ? hg_vectors(self->flow) : NULL;
  for (size_t k = 0; k < HG_BATCH; k++) {
    const size_t j = first + (k < count ? k : 0);
    const hg_vec b = magnetic ? magnetic[j] : none, u = flow ? flow[j] : none;
    const double values[QUANTITIES] = {b.x, b.y, b.z, u.w, u.x, u.y, u.z};
    const double weight = k < count ? self->volumes[j] / self->volume : 0;
    for (int q = 0, at = 0; q < QUANTITIES; q++)
      if (self->chosen >> q & 1U) out->weighted[at++][k] = weight * values[q];
    const double re[3] = {cosines[j].x, cosines[j].y, cosines[j].z};
    const double im[3] = {sines[j].x, sines[j].y, sines[j].z};
    for (int a = 0; a < 3; a++) {
      out->base[a].re[k] = re[a];
      out->base[a].im[k] = im[a];
    }
  }
}

/* to *= by, or its conjugate for a sign of -1. They may be the same. */
static inline void multiply(phases *to, const phases *by, double sign) {
  HG_INDEPENDENT
  for (int k = 0; k < HG_BATCH; k++) {
    const double re = to->re[k] * by->re[k] - sign * to->im[k] * by->im[k];
    const double im = sign * to->re[k] * by->im[k] + to->im[k] * by->re[k];
    to->re[k] = re;
    to->im[k] = im;
  }
}

/* phase *= base^power, by squaring. */
static inline void turn(phases *phase, const phases *base, int power) {
  const double sign = power < 0 ? -1 : 1;
  unsigned rest = (unsigned)abs(power);
  if (rest & 1U) multiply(phase, base, sign);
  if (rest < 2) return;
  phases square = *base;
  for (rest >>= 1U; rest; rest >>= 1U) {
    multiply(&square, &square, 1);
    if (rest & 1U) multiply(phase, &square, sign);
  }
}

static inline double dot(const double *a, const double *b) {
  double lanes[LANES] = {0}, sum = 0;
  for (int k = 0; k < HG_BATCH; k += LANES)
    for (int lane = 0; lane < LANES; lane++) lanes[lane] += a[k + lane] * b[k + lane];
  for (int lane = 0; lane < LANES; lane++) sum += lanes[lane];
  return sum;
}

HG_VECTORIZED static void add_batch(const modes *self, const batch *points, double *sums) {
  phases phase;
  for (int k = 0; k < HG_BATCH; k++) {
    phase.re[k] = 1;
    phase.im[k] = 0;
  }
  mode before = {{0, 0, 0}};
  for (size_t i = 0; i < self->count; before = self->list[i++]) {
    for (int a = 0; a < 3; a++) turn(&phase, &points->base[a], self->list[i].m[a] - before.m[a]);
    for (size_t q = 0; q < self->quantity_count; q++) {
      double *sum = sums + 2 * (q * self->count + i);
      sum[0] += dot(points->weighted[q], phase.re);
      sum[1] += dot(points->weighted[q], phase.im);
    }
  }
}

/* A piece of the loop takes on, whole, each part that starts in it. */
static void add_parts(const void *context, size_t begin, size_t end, hg_totals *totals) {
  (void)totals;
  const modes *self = context;
  const size_t length = (self->point_count / (PARTS * HG_BATCH) + 1) * HG_BATCH;
  for (size_t part = (begin + length - 1) / length; part * length < end; part++)
    for (size_t j = part * length; j < (part + 1) * length && j < self->point_count;
         j += HG_BATCH) {
      batch points;
      load_batch(self, j, self->point_count - j, &points);
      add_batch(self, &points, self->sums + part * self->columns);
    }
}

/* Nothing varies along an ignorable axis, which its one quadrature point cannot show. */
static bool vanishes(mode m, const hg_grid_info *grid) {
  for (int a = 0; a < 3; a++)
    if (grid->cells[a] == 1 && m.m[a] != 0) return true;
  return false;
}

static hg_status record(void *data, hg_plasma *plasma, hg_output *output) {
  const modes *self = data;
  if (self->magnetic) hg_evaluate_1form(hg_magnetic_field(plasma), self->magnetic);
  if (self->flow) HG_TRY(deposit_flow(plasma, NULL, self->flow));
  memset(self->sums, 0, PARTS * self->columns * sizeof *self->sums);
  hg_for_points(hg_points_of(self->cosines), add_parts, self, NULL);

  const hg_grid_info *grid = hg_grid_describe(hg_grid_of(plasma));
  for (size_t column = 0; column < self->columns; column++) {
    for (size_t part = 1; part < PARTS; part++)
      self->sums[column] += self->sums[part * self->columns + column];
    if (vanishes(self->list[column / 2 % self->count], grid)) self->sums[column] = 0;
  }
  hg_sum_over_ranks(self->sums, self->columns);
  return hg_write_row(output, self->sums, self->columns);
}

static void destroy(void *data) {
  modes *self = data;
  free(self->list);
  free(self->sums);
}

static const hg_parameter parameters[] = {
    {sizeof(hg_parameter), "of", HG_TEXT, "Which quantities to analyse",
     .fallback = "[\"Bx\", \"By\", \"Bz\", \"n\"]", .choices = "Bx By Bz n ux uy uz", .list = true},
    {sizeof(hg_parameter), "modes", HG_INTEGER, "Mode numbers, such as [[0, 0, 1], [1, 0, -2]]",
     .fallback = "[]", .range = "[-1000000, 1000000]", .triple = true, .list = true},
    {sizeof(hg_parameter), "range", HG_INTEGER,
     "The first and the last of a block of modes, such as [[0, 0, 0], [0, 0, 63]]",
     .fallback = "[]", .range = "[-1000000, 1000000]", .triple = true, .list = true},
    {0}};

const hg_component modes_component = {
    .size = sizeof(hg_component),
    .name = "modes",
    .help = "Series of Fourier modes of B, n and u",
    .parameters = parameters,
    .self_size = sizeof(modes),
    .configure = configure,
    .destroy = destroy,
    .diagnostic = &(const hg_diagnostic){sizeof(hg_diagnostic), start, record}};
