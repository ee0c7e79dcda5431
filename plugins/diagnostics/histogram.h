/* The bins of a histogram over phase space. */
#ifndef HG_PLUGINS_HISTOGRAM_H
#define HG_PLUGINS_HISTOGRAM_H

#include "diagnostics.h"

enum { POSITIONS = 3, COORDINATES = 6 }; /* x, y, z, vx, vy, vz */

/* A coordinate that is not binned has no bins, and a stride of 0. */
typedef struct binning {
  int bins[COORDINATES];
  size_t stride[COORDINATES];
  double low[COORDINATES], high[COORDINATES];
} binning;

/* Adds this rank's share of the ions that a delta-f species' f0 has in each bin. Local. */
hg_status add_background_ions(const hg_plasma *plasma, int species, const binning *axes,
                              double *ions);

#endif
