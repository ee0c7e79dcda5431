/* (m / q) dv/dt = v x <B> - <u x B>,   db/dt = 0 */
#include "common/coupling.h"

static hg_status start(void *self, hg_setup *setup) {
  return coupling_start(self, setup, (coupling_terms){.gyration = true, .ions = {.flow = 1}});
}

static const hg_integrator integrator = {
    .size = sizeof(hg_integrator),
    .order = 2,
    .symmetric = true,
    .negative_step = true,
    .conserves = HG_KEEPS_ENERGY | HG_KEEPS_MOMENTUM | HG_KEEPS_DIV_B,
    .terms = HG_TERM_VV,
    .point_doubles = COUPLING_POINT_DOUBLES,
    .start = start,
    .advance = coupling_advance,
};

static const hg_component midpoint = {
    .size = sizeof(hg_component),
    .name = "midpoint",
    .help = "Gyration of the ions about their flow, by the implicit midpoint rule.",
    .self_size = sizeof(coupling),
    .configure = coupling_configure,
    .integrator = &integrator,
};

HG_PLUGIN(&midpoint)
