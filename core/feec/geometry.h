/* A configured mapping, usable without a grid. */
#ifndef HG_FEEC_GEOMETRY_H
#define HG_FEEC_GEOMETRY_H

#include <hygem/mapping.h>

typedef struct hg_geometry {
  hg_mapping mapping;
  const void *self;
  double lengths[3];
} hg_geometry;

/* As hg_unmap. Thread-safe. */
hg_status hg_geometry_invert(const hg_geometry *geometry, int count, const double *const x[3],
                             double *const eta[3]);

/* Samples the mapping, in well under a second on any grid. HG_BAD_INPUT, with the place, if it is
 * not finite, not periodic with its lengths, folds over, or has a Jacobian that varies along an
 * ignorable axis. Local. */
hg_status hg_geometry_check(const hg_geometry *geometry, const int cells[3]);

#endif
