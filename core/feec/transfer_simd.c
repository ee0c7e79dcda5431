/* The kernel of a transfer: the three bands applied in turn to a block that stays in cache. */
#include "base/vectors.h"
#include "feec/transfer.h"

#include <stddef.h>

enum { UNROLLED = 6 };

HG_INLINE void spread(hg_wide *to, const hg_vec *weight, int lanes) {
  const hg_quad w =
      lanes == 1 ? (hg_quad){weight->x, weight->x, weight->x, weight->x} : HG_QUAD(weight);
#ifdef __AVX512F__
  *to = (hg_wide){w[0], w[1], w[2], w[3], w[0], w[1], w[2], w[3]};
#else
  *to = w;
#endif
}

/* out (+)= sum_l weight[l] * (row l of in), for `width` rows that are `stride` apart. */
HG_INLINE void mix_few_rows(const int width, const hg_vec *weight, int lanes, const double *in,
                            size_t stride, double *out, size_t length, bool add) {
  hg_wide w[UNROLLED];
  for (int l = 0; l < width; l++) spread(&w[l], &weight[l], lanes);
  size_t i = 0;
  for (; i + HG_WIDE <= length; i += HG_WIDE) {
    hg_wide sum = w[0] * HG_WIDE_AT(in + i);
    for (int l = 1; l < width; l++) sum += w[l] * HG_WIDE_AT(in + l * stride + i);
    if (add) sum += HG_WIDE_AT(out + i);
    HG_WIDE_AT(out + i) = sum;
  }
  for (; i < length; i++) {
    double sum = add ? out[i] : 0;
    for (int l = 0; l < width; l++)
      sum += (&weight[l].x)[lanes == 1 ? 0 : i % 4] * in[l * stride + i];
    out[i] = sum;
  }
}

static void mix_rows(const hg_band *band, int row, int lanes, const double *in, size_t stride,
                     double *out, size_t length) {
  const hg_vec *weight = band->weight + band->pattern[row];
  for (int l = 0; l < band->width; l += UNROLLED) {
#define MIX(width)                                                                                 \
  mix_few_rows(width, weight + l, lanes, in + l * stride, stride, out, length, l > 0)
    switch (band->width - l) {
    case 1:
      MIX(1);
      break;
    case 2:
      MIX(2);
      break;
    case 3:
      MIX(3);
      break;
    case 4:
      MIX(4);
      break;
    case 5:
      MIX(5);
      break;
    default:
      MIX(UNROLLED);
    }
#undef MIX
  }
}

/* Rows [begin, end) of the last band, from a line that starts at column `origin`. */
HG_INLINE void along_line(const int width, const hg_tensor_job *job, int begin, int end,
                          const double *line, int origin, double *out) {
  const hg_band *band = &job->band[2];
  const int *first = band->first, *pattern = band->pattern;
  const size_t stride = (size_t)job->out_stride;
  if (job->lanes == 4) {
    const hg_quad scale = HG_QUAD(&job->scale), *weights = (const hg_quad *)band->weight;
    for (size_t r = (size_t)begin; r < (size_t)end; r++) {
      const hg_quad *in = (const hg_quad *)line + (first[r] - origin), *w = weights + pattern[r];
      hg_quad sum = w[0] * in[0];
      for (int l = 1; l < width; l++) sum += w[l] * in[l];
      HG_QUAD(out + r * stride) = sum * scale;
    }
    return;
  }
  const double scale = job->scale.x, *weights = band->scalar_weight;
  for (size_t r = (size_t)begin; r < (size_t)end; r++) {
    const double *in = line + (first[r] - origin), *w = weights + pattern[r];
    double sum = 0;
    int l = 0;
    if (width >= 4) {
      hg_quad part = HG_QUAD(w) * HG_QUAD(in);
      for (l = 4; l + 4 <= width; l += 4) part += HG_QUAD(w + l) * HG_QUAD(in + l);
      sum = (part[0] + part[2]) + (part[1] + part[3]);
    }
    for (; l < width; l++) sum += w[l] * in[l];
    out[r * stride] = sum * scale;
  }
}

static void finish_line(const hg_tensor_job *job, int begin, int end, const double *line,
                        int origin, double *out) {
#define ALONG(width) along_line(width, job, begin, end, line, origin, out)
  switch (job->band[2].width) {
  case 2:
    ALONG(2);
    break;
  case 3:
    ALONG(3);
    break;
  case 4:
    ALONG(4);
    break;
  case 5:
    ALONG(5);
    break;
  case 6:
    ALONG(6);
    break;
  case 8:
    ALONG(8);
    break;
  case 10:
    ALONG(10);
    break;
  default:
    ALONG(job->band[2].width);
  }
#undef ALONG
}

void HG_SIMD_NAME(hg_tensor_block)(const hg_tensor_job *job, const int first_row[3],
                                   double *scratch) {
  const hg_band *band = job->band;
  int end[3], origin[3], inputs[3];
  for (int a = 0; a < 3; a++) {
    end[a] =
        first_row[a] + band[a].block < band[a].rows ? first_row[a] + band[a].block : band[a].rows;
    origin[a] = band[a].first[first_row[a]];
    inputs[a] = band[a].first[end[a] - 1] + band[a].width - origin[a];
  }
  const int lanes = job->lanes;
  const size_t length = (size_t)inputs[2] * lanes, padded = (length + 7) / 8 * 8;
  const size_t in_row = (size_t)band[2].columns * lanes, in_plane = in_row * band[1].columns;
  const double *in =
      job->in + origin[0] * in_plane + origin[1] * in_row + (size_t)origin[2] * lanes;
  const double *plane = scratch + padded;

  /* Ignorable axes are skipped, and whole rows are mixed as one. */
  size_t plane_row = padded;
  if (band[0].is_identity) {
    plane = in, plane_row = in_row;
  } else if (length == in_row) {
    mix_rows(&band[0], first_row[0], lanes, in, in_plane, scratch + padded, inputs[1] * length);
    plane_row = length;
  } else {
    for (int j = 0; j < inputs[1]; j++)
      mix_rows(&band[0], first_row[0], lanes, in + j * in_row, in_plane, scratch + (j + 1) * padded,
               length);
  }
  for (int j = first_row[1]; j < end[1]; j++) {
    const double *line = plane + (band[1].first[j] - origin[1]) * plane_row;
    if (!band[1].is_identity) {
      mix_rows(&band[1], j, lanes, line, plane_row, scratch, length);
      line = scratch;
    }
    const size_t row = (size_t)first_row[0] * band[1].rows + j;
    finish_line(job, first_row[2], end[2], line, origin[2],
                job->out + row * band[2].rows * job->out_stride);
  }
}
