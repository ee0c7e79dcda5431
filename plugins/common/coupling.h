/* The implicit midpoint rule, with the positions held, for
 *   (m / q) dv/dt = gyration v x <B> + <E_ions>,     db/dt = Far(E_field).
 *
 * Given the fields, each marker's half-step velocity is a closed 3 x 3 solve, so the unknowns are
 * on the grid: the flow u, and b. Each round is one pass over the markers, which yields a new u; a
 * fluid model then adds how the ions will answer the change that this makes in E. The last pass
 * only gathers, and commits. */
#ifndef HG_COMMON_COUPLING_H
#define HG_COMMON_COUPLING_H

#include "common/history.h"
#include "common/induction.h"

typedef struct coupling_terms {
  bool gyration;
  ohm_law ions, field;
} coupling_terms;

typedef struct coupling {
  double tolerance;
  coupling_terms terms;
  induction induction;
  history history;
  hg_field *E;         /* on the ions, as the latest pass gathered it */
  hg_field *J;         /* the induction's, or our own if only the ions feel it; else NULL */
  hg_field *deposited; /* the flow that this pass gave */
  hg_field *used_flow, *used_change;
  hg_anderson *outer_mixer, *inner_mixer;
} coupling;

enum { COUPLING_POINT_DOUBLES = 36 };

/* `self` is a coupling in all three. */
hg_status coupling_configure(void *self, const hg_arguments *arguments);
hg_status coupling_start(void *self, hg_setup *setup, coupling_terms terms);
hg_status coupling_advance(void *self, hg_plasma *plasma, hg_step *step);

/* The largest charge-to-mass ratio, in magnitude. */
double largest_charge_per_mass(const hg_plasma *plasma);

#endif
