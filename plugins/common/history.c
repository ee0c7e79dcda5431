#include "common/history.h"

#include <stdio.h>
#include <string.h>

hg_status history_start(history *h, hg_setup *setup, hg_points *points) {
  h->stages = hg_stage_count(setup) <= HISTORY_STAGES ? hg_stage_count(setup) : 0;
  for (int s = 0; s < h->stages; s++) {
    struct history_stage *stage = &h->stage[s];
    char name[64];
    (void)snprintf(name, sizeof name, "guess_%d", s);
    HG_TRY(hg_keep_numbers(setup, name, &stage->notes.dt, sizeof stage->notes / sizeof(double)));
    if (!(stage->packed = hg_vector_field(points))) return HG_FAILED;
    (void)snprintf(name, sizeof name, "guess_%d_packed", s);
    HG_TRY(hg_keep_field(setup, name, stage->packed));
  }
  return HG_OK;
}

static bool covers(const history *h, const hg_step *step) {
  return !step->retry && step->stage < h->stages;
}

/* A guess is seldom good to more than four digits, so a point's history fits one hg_vec. Lanes x, y
 * and z each hold the value and the first difference as floats; w holds the three second
 * differences, as the upper 21 bits of a float each. Read as doubles, all are finite. */
enum { SHORT = 21 };

HG_INLINE double float_from(uint64_t bits) {
  const uint32_t low = (uint32_t)bits;
  float value;
  memcpy(&value, &low, sizeof value);
  return value;
}

HG_INLINE uint64_t bits_from(double value) {
  const float rounded = (float)value;
  uint32_t bits;
  memcpy(&bits, &rounded, sizeof bits);
  return bits;
}

HG_INLINE void unpack(const double *packed, int c, double difference[HISTORY_DEPTH]) {
  uint64_t own, shared;
  memcpy(&own, packed + c, sizeof own), memcpy(&shared, packed + 3, sizeof shared);
  difference[0] = float_from(own >> 32), difference[1] = float_from(own);
  difference[2] = float_from(shared >> (SHORT * c) << (32 - SHORT));
}

typedef struct arrays {
  double *value, *packed;
  double terms;
} arrays;

static arrays arrays_of(const struct history_stage *stage, const hg_field *value) {
  return (arrays){&hg_vectors(value)->x, &hg_vectors(stage->packed)->x, stage->notes.terms};
}

HG_VECTORIZED static void extrapolate(const void *context, size_t begin, size_t end,
                                      hg_totals *totals) {
  (void)totals;
  const arrays a = *(const arrays *)context;
  const double first = a.terms > 1, second = a.terms > 2;
  HG_INDEPENDENT
  for (size_t j = begin; j < end; j++) {
    for (int c = 0; c < 3; c++) {
      double d[HISTORY_DEPTH];
      unpack(a.packed + 4 * j, c, d);
      a.value[4 * j + c] = d[0] + first * d[1] + second * d[2];
    }
    a.value[4 * j + 3] = 0;
  }
}

bool history_predict(const history *h, const hg_step *step, hg_field *guess, double *error) {
  if (!covers(h, step)) return false;
  const struct history_stage *stage = &h->stage[step->stage];
  if (stage->notes.dt != step->dt || stage->notes.known < 2) return false;
  const arrays a = arrays_of(stage, guess);
  hg_for_points(hg_points_of(guess), extrapolate, &a, NULL);
  *error = stage->notes.error;
  return true;
}

/* Difference d + 1 of the new value is the error that d + 1 terms would have made. */
HG_VECTORIZED static void update(const void *context, size_t begin, size_t end, hg_totals *totals) {
  const arrays a = *(const arrays *)context;
  int64_t first = 0, second = 0, third = 0;
  HG_INDEPENDENT
  for (size_t j = begin; j < end; j++) {
    uint64_t bits[4] = {0};
    for (int c = 0; c < 3; c++) {
      double old[HISTORY_DEPTH];
      unpack(a.packed + 4 * j, c, old);
      const double d0 = a.value[4 * j + c], d1 = d0 - old[0], d2 = d1 - old[1];
      bits[c] = bits_from(d0) << 32 | bits_from(d1);
      bits[3] |= bits_from(d2) >> (32 - SHORT) << (SHORT * c);
      first = hg_larger_bits(first, d1);
      second = hg_larger_bits(second, d2);
      third = hg_larger_bits(third, d2 - old[2]);
    }
    for (int l = 0; l < 4; l++) memcpy(a.packed + 4 * j + l, &bits[l], sizeof(double));
  }
  hg_note_max(totals, 0, first);
  hg_note_max(totals, 1, second);
  hg_note_max(totals, 2, third);
}

void history_record(history *h, const hg_step *step, const hg_field *value) {
  if (!covers(h, step)) return;
  struct history_stage *stage = &h->stage[step->stage];
  if (stage->notes.dt != step->dt) stage->notes.known = 0;
  hg_totals errors;
  const arrays a = arrays_of(stage, value);
  hg_for_points(hg_points_of(value), update, &a, &errors);
  int best = 0;
  for (int d = 1; d < HISTORY_DEPTH && d < stage->notes.known; d++)
    if (errors.max[d] < errors.max[best]) best = d;
  stage->notes.dt = step->dt;
  stage->notes.known += stage->notes.known < HISTORY_DEPTH;
  stage->notes.terms = best + 1;
  stage->notes.error = errors.max[best];
}
