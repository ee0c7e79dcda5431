/* Faraday's law over half a step, with the ions' flow given:
 *   M1 change + (dt / 2) C^T integral(L2 . E) = 0,   E = (hall J / n - flow u) x B,
 * where B and J are those of b + change. */
#ifndef HG_COMMON_INDUCTION_H
#define HG_COMMON_INDUCTION_H

#include <hygem/hygem.h>

/* Which terms an electric field (hall J / n - flow u) x B has: each is 1 or 0. */
typedef struct ohm_law {
  double hall, flow;
} ohm_law;

HG_INLINE hg_vec drift_of(ohm_law law, hg_vec current, hg_vec flow) {
  return hg_mix(law.hall * flow.w, current, -law.flow, flow);
}

typedef struct induction {
  ohm_law law;
  hg_plasma *plasma;
  double half_step;

  hg_field *flow;   /* the caller's to fill: u at the quadrature points, with 1 / n in w */
  hg_field *change; /* the unknown */
  hg_field *B, *J;  /* there too, after induction_evaluate; J only with the Hall term */
  hg_field *E;      /* there too: the caller's to use between solves */

  double largest_B, largest_inverse_n;
  double largest_k; /* about that of the grid's shortest wave */
  hg_vec unit;      /* turns coefficients into about their Cartesian values */

  hg_equation equation;
  bool evaluated;
  bool moved; /* the solver has changed `change` since it was called */
  hg_field *small_J, *start_curl, *form[2];
  hg_fourier *fourier;
  hg_newton *newton;
} induction;

hg_status induction_start(induction *self, hg_setup *setup, ohm_law law);

/* Begins a sub-step, once `flow` has its densities, and evaluates B. */
void induction_begin(induction *self, double dt);

/* Improves `change` until its error in B is `aim`, or `acceptable` if round-off is in the way. */
hg_status induction_solve(induction *self, double aim, double acceptable);

void induction_evaluate(induction *self);
void induction_current(induction *self, hg_field *J);

/* The largest change of B since `before`, which then becomes the present change. */
double induction_progress(const induction *self, hg_field *before);

/* The first can fail, and changes nothing; the second takes the whole step. */
hg_status induction_finish(induction *self, hg_step *step);
hg_status induction_commit(const induction *self);

/* Sets the w of `flow` to 1 / n. Its u stays only `with_flow`, and where n is not floored. */
hg_status set_densities(hg_plasma *plasma, hg_field *flow, bool with_flow);

#endif
