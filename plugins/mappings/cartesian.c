/* x = L eta. */
#include "mappings.h"

typedef struct cartesian {
  double lengths[3];
} cartesian;

static hg_status configure(void *self, const hg_arguments *arguments) {
  read_lengths(arguments, ((cartesian *)self)->lengths);
  return HG_OK;
}

HG_VECTORIZED static void evaluate(const void *self, int count, const double *const eta[3],
                                   hg_mapped *out) {
  for (int i = 0; i < 3; i++) {
    const double length = ((const cartesian *)self)->lengths[i];
    for (int k = 0; k < count; k++) out->x[i][k] = length * eta[i][k];
    for (int a = 0; a < 3; a++)
      for (int k = 0; k < count; k++) out->jacobian[i][a][k] = a == i ? length : 0;
  }
}

const hg_component cartesian_mapping = {
    .size = sizeof(hg_component),
    .name = "cartesian",
    .help = "A box with straight, evenly spaced grid lines.",
    .self_size = sizeof(cartesian),
    .configure = configure,
    .mapping = &(const hg_mapping){sizeof(hg_mapping), .affine = true, .evaluate = evaluate},
};
