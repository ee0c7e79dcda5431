#include "io/marker_file.h"

#include "base/memory.h"
#include "base/message.h"
#include "io/files.h"
#include "io/hdf5.h"
#include "parallel/world.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

/* Rows read at once. HDF5 unpacks a compressed chunk again for each read that touches it. */
enum { PIECE = 1 << 20 };

enum { DATASETS = 3 };
static const struct {
  const char *name, *shapes;
  int attribute, width;
} wanted[DATASETS] = {{"position", "K x 3 or 3 x K", HG_POSITION, 3},
                      {"velocity", "K x 3 or 3 x K", HG_VELOCITY, 3},
                      {"weight", "K, K x 1 or 1 x K", HG_WEIGHT, 1}};

typedef struct marker_file {
  const char *path;
  hg_h5 *h5;
  hg_slab whole[DATASETS];
  int row_axis[DATASETS]; /* the dimension that counts the markers */
  uint64_t markers;
} marker_file;

/* All that goes wrong in reading the user's file is that file's fault. */
static hg_status blame_input(hg_status status) { return status == HG_OK ? HG_OK : HG_BAD_INPUT; }

static hg_status measure_dataset(marker_file *file, int d, uint64_t *rows) {
  const char *name = wanted[d].name;
  if (!hg_h5_has(file->h5, name))
    return hg_fail(HG_BAD_INPUT,
                   "%s has no dataset \"%s\": it needs position, velocity and weight at its root",
                   file->path, name);
  hg_slab *whole = &file->whole[d];
  HG_TRY(blame_input(hg_h5_shape(file->h5, name, whole)));
  if (whole->dimensions != 1 && whole->dimensions != 2)
    return hg_fail(HG_BAD_INPUT, "%s in %s has %d dimensions, and must be %s", name, file->path,
                   whole->dimensions, wanted[d].shapes);
  const uint64_t width = (uint64_t)wanted[d].width, first = whole->shape[0];
  const uint64_t second = whole->dimensions == 2 ? whole->shape[1] : 1;
  if (second != width && (first != width || whole->dimensions == 1))
    return hg_fail(HG_BAD_INPUT, "%s in %s is %" PRIu64 " x %" PRIu64 ", and must be %s", name,
                   file->path, first, second, wanted[d].shapes);
  file->row_axis[d] = second == width ? 0 : 1;
  *rows = whole->shape[file->row_axis[d]];
  return HG_OK;
}

/* Close file->h5 afterwards, also if this fails. */
static hg_status open_file(marker_file *file) {
  struct stat about;
  if (stat(file->path, &about) != 0) return blame_input(hg_file_error("read", file->path));
  if (!S_ISREG(about.st_mode)) return hg_fail(HG_BAD_INPUT, "%s is no plain file", file->path);
  if (hg_h5_open(file->path, &file->h5) != HG_OK)
    return hg_fail(HG_BAD_INPUT, "%s; a marker file must be HDF5 (from MATLAB: save -v7.3)",
                   hg_message());
  uint64_t rows[DATASETS] = {0};
  for (int d = 0; d < DATASETS; d++) HG_TRY(measure_dataset(file, d, &rows[d]));
  if (rows[0] != rows[1] || rows[0] != rows[2])
    return hg_fail(HG_BAD_INPUT,
                   "the datasets in %s must have equal lengths, but position has %" PRIu64
                   " markers, velocity %" PRIu64 " and weight %" PRIu64,
                   file->path, rows[0], rows[1], rows[2]);
  file->markers = rows[0];
  return rows[0] ? HG_OK : hg_fail(HG_BAD_INPUT, "%s holds no marker", file->path);
}

static hg_status refuse_value(const marker_file *file, int d, uint64_t row, double value) {
  const char *fault = isnan(value) ? "NaN" : isinf(value) ? "infinite" : "negative";
  return hg_fail(HG_BAD_INPUT, "%s in %s is %s in row %" PRIu64 " (from 0), and must be finite%s",
                 wanted[d].name, file->path, fault, row,
                 wanted[d].attribute == HG_WEIGHT ? " and not negative" : "");
}

/* Checks rows [first, first + count), and stores them from `offset` on if there are `attributes`.
 */
static hg_status read_piece(const marker_file *file, int d, uint64_t first, size_t count,
                            double *buffer, double *const *attributes, size_t offset) {
  hg_slab slab = file->whole[d];
  slab.first[file->row_axis[d]] = first;
  slab.count[file->row_axis[d]] = count;
  HG_TRY(blame_input(hg_h5_read(file->h5, wanted[d].name, H5T_NATIVE_DOUBLE, &slab, buffer)));
  const size_t width = (size_t)wanted[d].width;
  for (size_t k = 0; k < count; k++)
    for (size_t c = 0; c < width; c++) {
      const double value = buffer[file->row_axis[d] == 0 ? k * width + c : c * count + k];
      if (!isfinite(value) || (value < 0 && wanted[d].attribute == HG_WEIGHT))
        return refuse_value(file, d, first + k, value);
      if (attributes) attributes[wanted[d].attribute + c][offset + k] = value;
    }
  return HG_OK;
}

static uint64_t share_start(const marker_file *file, int rank) {
  return (uint64_t)hg_share_start((int64_t)file->markers, hg_rank_count(), rank);
}

static size_t share_length(const marker_file *file) {
  return share_start(file, hg_rank() + 1) - share_start(file, hg_rank());
}

static hg_status read_share(const marker_file *file, double *const *attributes) {
  const size_t count = share_length(file);
  double *buffer = hg_allocate(count < PIECE ? count : PIECE, 3 * sizeof *buffer);
  hg_status status = buffer ? HG_OK : HG_FAILED;
  for (size_t done = 0; done < count && status == HG_OK; done += PIECE)
    for (int d = 0; d < DATASETS && status == HG_OK; d++)
      status = read_piece(file, d, share_start(file, hg_rank()) + done,
                          count - done < PIECE ? count - done : PIECE, buffer, attributes, done);
  free(buffer);
  return status;
}

/* Wraps physical positions into the box and makes them logical. */
static hg_status unmap_positions(const hg_grid *grid, hg_population *population) {
  const double *lengths = hg_grid_describe(grid)->lengths;
  for (size_t begin = 0; begin < population->count; begin += HG_BATCH) {
    const size_t left = population->count - begin;
    const int count = left < HG_BATCH ? (int)left : HG_BATCH;
    double x[3][HG_BATCH], *eta[3];
    for (int a = 0; a < 3; a++) {
      eta[a] = population->attribute[HG_POSITION + a] + begin;
      for (int k = 0; k < count; k++) {
        const double rest = fmod(eta[a][k], lengths[a]);
        x[a][k] = rest < 0 ? rest + lengths[a] : rest;
        eta[a][k] = x[a][k] / lengths[a];
      }
    }
    HG_TRY(hg_unmap(grid, count, HG_ROWS(x), eta));
  }
  return HG_OK;
}

static hg_status fill_population(const marker_file *file, hg_plasma *plasma, int species) {
  hg_population *population = hg_population_of(plasma, species);
  if (file->markers != population->spec.markers)
    return hg_fail(HG_BAD_INPUT, "%s has changed since its markers were counted", file->path);
  HG_TRY(hg_population_resize(plasma, species, share_length(file)));
  HG_TRY(read_share(file, population->attribute));
  const uint64_t first = share_start(file, hg_rank());
  for (size_t k = 0; k < population->count; k++)
    population->attribute[HG_ID][k] = (double)(first + k);
  return unmap_positions(hg_grid_of(plasma), population);
}

hg_status hg_count_marker_file(const char *path, uint64_t *markers) {
  marker_file file = {.path = path};
  const hg_status status = open_file(&file);
  *markers = file.markers;
  return hg_h5_close(file.h5, status);
}

hg_status hg_check_marker_file(const char *path) {
  marker_file file = {.path = path};
  hg_status status = open_file(&file);
  if (status == HG_OK) status = read_share(&file, NULL);
  return hg_agree(hg_h5_close(file.h5, status));
}

/* Stretches of rows from all over the file, which may be sorted. */
static hg_status survey_rows(const marker_file *file, hg_marker_survey *out) {
  enum { STRETCHES = 8, ROWS = 256, VELOCITY = 1, WEIGHT = 2 };
  double buffer[3 * ROWS], values[4][ROWS], sum[3] = {0}, squares[3] = {0};
  double *attributes[HG_OWN_ATTRIBUTES] = {[HG_WEIGHT] = values[3]};
  for (int a = 0; a < 3; a++) attributes[HG_VELOCITY + a] = values[a];
  for (int s = 0; s < STRETCHES; s++) {
    const int64_t first = hg_share_start((int64_t)file->markers, STRETCHES, s);
    const int64_t left = hg_share_start((int64_t)file->markers, STRETCHES, s + 1) - first;
    const size_t count = left < ROWS ? (size_t)left : ROWS;
    HG_TRY(read_piece(file, VELOCITY, (uint64_t)first, count, buffer, attributes, 0));
    HG_TRY(read_piece(file, WEIGHT, (uint64_t)first, count, buffer, attributes, 0));
    for (size_t k = 0; k < count; k++) {
      for (int a = 0; a < 3; a++) sum[a] += values[a][k], squares[a] += values[a][k] * values[a][k];
      out->has_weight |= values[3][k] > 0;
    }
    out->rows += (int)count;
  }
  for (int a = 0; a < 3; a++) {
    const double drift = sum[a] / out->rows;
    out->speed[a] = fabs(drift) + sqrt(2 * fmax(0, squares[a] / out->rows - drift * drift));
  }
  return HG_OK;
}

hg_status hg_survey_marker_file(const char *path, hg_marker_survey *out) {
  marker_file file = {.path = path};
  *out = (hg_marker_survey){0};
  hg_status status = open_file(&file);
  if (status == HG_OK) status = survey_rows(&file, out);
  return hg_h5_close(file.h5, status);
}

hg_status hg_read_marker_file(hg_plasma *plasma, int species) {
  marker_file file = {.path = hg_population_of(plasma, species)->spec.file};
  hg_status status = open_file(&file);
  if (status == HG_OK) status = fill_population(&file, plasma, species);
  HG_TRY(hg_agree(hg_h5_close(file.h5, status)));
  return hg_markers_settle(plasma);
}
