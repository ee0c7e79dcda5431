/* A formula of three variables from the run file. The host owns it; it lives as long as the run. */
#ifndef HYGEM_FORMULA_H
#define HYGEM_FORMULA_H

#include <hygem/base.h>

typedef struct hg_formula hg_formula;

/* values[k] = formula(at[0][k], at[1][k], at[2][k]); NaN where it is undefined. Thread-safe. */
HG_API void hg_formula_evaluate(const hg_formula *formula, size_t count, const double *const at[3],
                                double *values);

/* Whether the formula's text names variable 0, 1 or 2. Thread-safe. */
HG_API bool hg_formula_uses(const hg_formula *formula, int variable);

#endif
