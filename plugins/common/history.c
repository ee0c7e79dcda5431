#include "common/history.h"

#include <stdio.h>

hg_status history_start(history *h, hg_setup *setup, hg_points *points) {
  h->stages = hg_stage_count(setup) <= HISTORY_STAGES ? hg_stage_count(setup) : 0;
  for (int s = 0; s < h->stages; s++) {
    struct history_stage *stage = &h->stage[s];
    char name[64];
    (void)snprintf(name, sizeof name, "guess_%d", s);
    HG_TRY(hg_keep_numbers(setup, name, &stage->notes.dt, sizeof stage->notes / sizeof(double)));
    for (int d = 0; d < HISTORY_DEPTH; d++) {
      if (!(stage->difference[d] = hg_vector_field(points))) return HG_FAILED;
      (void)snprintf(name, sizeof name, "guess_%d_difference_%d", s, d);
      HG_TRY(hg_keep_field(setup, name, stage->difference[d]));
    }
  }
  return HG_OK;
}

static bool covers(const history *h, const hg_step *step) {
  return !step->retry && step->stage < h->stages;
}

typedef struct arrays {
  double *value, *difference[HISTORY_DEPTH];
  double use[HISTORY_DEPTH]; /* 1 for the differences that count, else 0 */
} arrays;

static arrays arrays_of(const struct history_stage *stage, const hg_field *value, double terms) {
  arrays a = {.value = &hg_vectors(value)->x};
  for (int d = 0; d < HISTORY_DEPTH; d++) {
    a.difference[d] = &hg_vectors(stage->difference[d])->x;
    a.use[d] = d < terms;
  }
  return a;
}

HG_VECTORIZED static void extrapolate(const void *context, size_t begin, size_t end,
                                      hg_totals *totals) {
  (void)totals;
  const arrays a = *(const arrays *)context;
  HG_INDEPENDENT
  for (size_t i = 4 * begin; i < 4 * end; i++)
    a.value[i] = a.difference[0][i] + a.use[1] * a.difference[1][i] + a.use[2] * a.difference[2][i];
}

bool history_predict(const history *h, const hg_step *step, hg_field *guess, double *error) {
  if (!covers(h, step)) return false;
  const struct history_stage *stage = &h->stage[step->stage];
  if (stage->notes.dt != step->dt || stage->notes.known < 2) return false;
  const arrays a = arrays_of(stage, guess, stage->notes.terms);
  hg_for_points(hg_points_of(guess), extrapolate, &a, NULL);
  *error = stage->notes.error;
  return true;
}

/* Difference d + 1 of the new value is the error that d + 1 terms would have made. */
HG_VECTORIZED static void update(const void *context, size_t begin, size_t end, hg_totals *totals) {
  const arrays a = *(const arrays *)context;
  int64_t first = 0, second = 0, third = 0;
  HG_INDEPENDENT
  for (size_t i = 4 * begin; i < 4 * end; i++) {
    const double d0 = i % 4 == 3 ? 0 : a.value[i], d1 = d0 - a.difference[0][i];
    const double d2 = d1 - a.difference[1][i], d3 = d2 - a.difference[2][i];
    a.difference[0][i] = d0, a.difference[1][i] = d1, a.difference[2][i] = d2;
    first = hg_larger_bits(first, d1);
    second = hg_larger_bits(second, d2);
    third = hg_larger_bits(third, d3);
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
  const arrays a = arrays_of(stage, value, HISTORY_DEPTH);
  hg_for_points(hg_points_of(value), update, &a, &errors);
  int best = 0;
  for (int d = 1; d < HISTORY_DEPTH && d < stage->notes.known; d++)
    if (errors.max[d] < errors.max[best]) best = d;
  stage->notes.dt = step->dt;
  stage->notes.known += stage->notes.known < HISTORY_DEPTH;
  stage->notes.terms = best + 1;
  stage->notes.error = errors.max[best];
}
