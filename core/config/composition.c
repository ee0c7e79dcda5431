#include "config/composition.h"

#include <math.h>

#define ROUND_OFF 1e-12

hg_status hg_check_stages(const hg_stage *stages, size_t count, size_t children) {
  for (size_t i = 0; i < count; i++)
    if (stages[i].child >= children)
      return hg_fail(HG_BAD_INPUT, "stage %zu names child %zu of %zu", i, stages[i].child,
                     children);
  for (size_t child = 0; child < children; child++) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) sum += stages[i].child == child ? stages[i].fraction : 0;
    if (!(fabs(sum - 1) <= ROUND_OFF))
      return hg_fail(HG_BAD_INPUT, "the fractions of child %zu add up to %.15g, and not to 1",
                     child, sum);
  }
  return HG_OK;
}

static bool is_palindrome(const hg_stage *stages, size_t count) {
  for (size_t i = 0; i < count / 2; i++) {
    const hg_stage *a = &stages[i], *b = &stages[count - 1 - i];
    if (a->child != b->child || fabs(a->fraction - b->fraction) > ROUND_OFF) return false;
  }
  return true;
}

/* Steps of one method of order q lose their leading error if sum(fraction^(q + 1)) is 0. */
static bool cancels_leading_error(const hg_stage *stages, size_t count, int order) {
  double sum = 0, scale = 0;
  for (size_t i = 0; i < count; i++) {
    const double term = pow(stages[i].fraction, order + 1.0);
    sum += term;
    scale += fabs(term);
  }
  return fabs(sum) <= ROUND_OFF * scale;
}

hg_accuracy hg_composed_accuracy(int declared, hg_accuracy weakest, const hg_stage *stages,
                                 size_t count, size_t children) {
  hg_accuracy out = {weakest.order, weakest.symmetric && is_palindrome(stages, count)};
  if (children > 1) {
    if (weakest.symmetric || declared < weakest.order) out.order = declared;
  } else if (cancels_leading_error(stages, count, weakest.order)) {
    out.order++;
    if (weakest.symmetric && declared > out.order) out.order = declared;
  }
  if (out.symmetric) out.order += out.order % 2; /* a symmetric method's order is even */
  return out;
}
