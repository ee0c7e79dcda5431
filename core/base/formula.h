/* Formulas, through muparser. */
#ifndef HG_BASE_FORMULA_H
#define HG_BASE_FORMULA_H

#include <hygem/formula.h>

/* The names that a formula may use beside `pi`. */
typedef struct hg_scope {
  const char *variables[3]; /* all NULL for a formula of the constants alone */
  size_t constant_count;
  const char *const *constant_names;
  const double *constant_values;
} hg_scope;

/* HG_BAD_INPUT, with what is wrong and what is allowed, if `text` is no single valid expression, or
 * is a constant that is not finite. The formula keeps nothing of `scope`. */
hg_status hg_formula_create(const char *text, const hg_scope *scope, hg_formula **out);
hg_status hg_formula_from_number(double value, hg_formula **out);
void hg_formula_destroy(hg_formula *formula);

/* Whether it uses no variable, and if so its value, unless `value` is NULL. */
bool hg_formula_is_constant(const hg_formula *formula, double *value);

#endif
