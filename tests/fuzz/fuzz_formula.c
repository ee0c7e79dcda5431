/* The input is a formula. It is refused with a reason, or is a function of what it says it uses. */
#include "insist.h"

#include "base/formula.h"

#include <math.h>

static bool same(double a, double b) { return a == b || (isnan(a) && isnan(b)); }

static void exercise(const hg_formula *formula) {
  /* The third point repeats the first, but for the variables that are not used. */
  double at[3][3] = {{0.5, -2, 0.5}, {3, 0, 3}, {-1e-3, 1e300, -1e-3}}, values[3], constant = 0;
  for (int a = 0; a < 3; a++) at[a][2] += !hg_formula_uses(formula, a);
  hg_formula_evaluate(formula, 3, (const double *const[]){at[0], at[1], at[2]}, values);
  insist(same(values[0], values[2]), "a formula's value depends on what came before");
  if (hg_formula_is_constant(formula, &constant))
    insist(isfinite(constant) && constant == values[1], "a constant is not its finite value");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const names[] = {"k", "length", "sum"};
  static const double values[] = {0.25, 64, -1};
  char *text = strndup(size ? (const char *)data : "", size);
  insist(text != NULL, "out of memory");
  hg_formula *formula = NULL;
  const hg_status status =
      hg_formula_create(text, &(hg_scope){{"x", "y", "z"}, 3, names, values}, &formula);
  if (status == HG_OK)
    exercise(formula);
  else
    insist(status == HG_BAD_INPUT && !formula && strstr(hg_message(), "\": "), "a bad refusal");
  hg_formula_destroy(formula);
  free(text);
  return 0;
}
