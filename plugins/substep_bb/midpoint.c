/* dv/dt = 0,   db/dt = Far(J x B / n) */
#include "common/induction.h"

#include <math.h>

typedef struct whistlers {
  double tolerance;
  induction field;
} whistlers;

static hg_status configure(void *self, const hg_arguments *arguments) {
  ((whistlers *)self)->tolerance = hg_real(arguments, "tolerance", 0);
  return HG_OK;
}

static hg_status start(void *self, hg_setup *setup) {
  return induction_start(&((whistlers *)self)->field, setup, (ohm_law){.hall = 1});
}

static hg_status advance(void *self, hg_plasma *plasma, hg_step *step) {
  whistlers *w = self;
  HG_TRY(set_densities(plasma, w->field.flow, false));
  induction_begin(&w->field, step->dt);
  const double limit = w->tolerance * fmax(1, w->field.largest_B);
  HG_TRY(induction_solve(&w->field, limit / 2, limit));
  step->iterations += w->field.equation.iterations;
  HG_TRY(induction_finish(&w->field, step));
  return induction_commit(&w->field);
}

static const hg_integrator integrator = {
    .size = sizeof(hg_integrator),
    .order = 2,
    .symmetric = true,
    .negative_step = true,
    .conserves = HG_KEEPS_ENERGY | HG_KEEPS_MOMENTUM | HG_KEEPS_DIV_B,
    .terms = HG_TERM_BB,
    .point_doubles = 20,
    .start = start,
    .advance = advance,
};

static const hg_component midpoint = {
    .size = sizeof(hg_component),
    .name = "midpoint",
    .help = "The Hall term (whistlers), by the implicit midpoint rule.",
    .self_size = sizeof(whistlers),
    .configure = configure,
    .integrator = &integrator,
};

HG_PLUGIN(&midpoint)
