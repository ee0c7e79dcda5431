/* (m / q) dv/dt = <J x B / n>,   db/dt = Far(-u x B) */
#include "common/coupling.h"

static hg_status start(void *self, hg_setup *setup) {
  return coupling_start(self, setup, (coupling_terms){.ions = {.hall = 1}, .field = {.flow = 1}});
}

static const hg_integrator integrator = {
    .size = sizeof(hg_integrator),
    .order = 2,
    .symmetric = true,
    .negative_step = true,
    .conserves = HG_KEEPS_ENERGY | HG_KEEPS_DIV_B,
    .terms = HG_TERM_BV,
    .point_doubles = COUPLING_POINT_DOUBLES,
    .start = start,
    .advance = coupling_advance,
};

const hg_component quadrature = {
    .size = sizeof(hg_component),
    .name = "quadrature",
    .help = "J x B on the ions and induction by their flow, at the quadrature points.",
    .self_size = sizeof(coupling),
    .configure = coupling_configure,
    .integrator = &integrator,
};
