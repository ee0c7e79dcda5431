/* The linear map A from the markers' velocities to the projected and filtered flow T Pi1(DF^T u),
 * and its transpose. The markers' side of each is a sweep, with these fields as its deposits or
 * gathers. */
#ifndef HG_SUBSTEP_BV_PROJECTION_H
#define HG_SUBSTEP_BV_PROJECTION_H

#include <hygem/hygem.h>

typedef struct projection {
  int filter[3], gauss_points;
  hg_plasma *plasma;
  hg_projector *projector;

  /* Where the mapping is affine and rho stands still, the points of component c need only that
   * component, and all fields are scalars. Otherwise they are vectors, with rho in w. */
  bool scalar;
  hg_field *samples[3];
  hg_field *inverse_rho[3];
  uint64_t stamp; /* of inverse_rho */
  double largest_inverse_n;
} projection;

hg_status projection_start(projection *self, hg_setup *setup);

/* Brings inverse_rho up to date with the markers. */
hg_status projection_begin(projection *self);

/* Has a sweep deposit the current into `samples`, or gather the force from them. */
void projection_deposits(const projection *self, hg_sweep *sweep);
void projection_gathers(const projection *self, hg_sweep *sweep);

/* flow = A v, from the deposited current. */
void projection_apply(projection *self, hg_field *flow);

/* Sets `samples` so that what a marker gathers adds up to (A^T f) / (q w). It uses f up. */
void projection_transpose(projection *self, hg_field *f);

#endif
