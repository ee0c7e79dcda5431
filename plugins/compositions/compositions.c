/* Splittings, as tables of (child, fraction of the step). The host unfolds nested ones. */
#include <hygem/hygem.h>

#include <math.h>

#define CHILDREN(text)                                                                             \
  { .size = sizeof(hg_parameter), .name = "of", .type = HG_SUBSTEP, .help = (text), .list = true }

static size_t lie_stages(const void *self, size_t children, hg_stage *stages) {
  (void)self;
  for (size_t i = 0; stages && i < children; i++) stages[i] = (hg_stage){i, 1};
  return children;
}

static const hg_component lie = {
    .size = sizeof(hg_component),
    .name = "lie",
    .help = "Each entry for a whole step, in the order written.",
    .parameters = (const hg_parameter[]){CHILDREN("What to apply."), {0}},
    .integrator = &(const hg_integrator){
        .size = sizeof(hg_integrator), .order = 1, .negative_step = true, .compose = lie_stages}};

/* A Strang step of the given length. */
static size_t there_and_back(size_t children, double length, hg_stage *stages) {
  const size_t count = 2 * children - 1;
  for (size_t i = 0; stages && i < children; i++)
    stages[i] = stages[count - 1 - i] = (hg_stage){i, i + 1 < children ? length / 2 : length};
  return count;
}

static size_t strang_stages(const void *self, size_t children, hg_stage *stages) {
  (void)self;
  return there_and_back(children, 1, stages);
}

static const hg_component strang = {
    .size = sizeof(hg_component),
    .name = "strang",
    .help = "All entries but the last for half a step, the last for a whole one, and back.",
    .parameters =
        (const hg_parameter[]){CHILDREN("What to apply; the last is called once, so put the "
                                        "dearest there."),
                               {0}},
    .integrator = &(const hg_integrator){.size = sizeof(hg_integrator),
                                         .order = 2,
                                         .symmetric = true,
                                         .negative_step = true,
                                         .compose = strang_stages}};

typedef struct jump {
  double outer; /* the length of the first and of the last of the three steps */
} jump;

/* 2 outer + inner = 1, and 2 outer^(order - 1) + inner^(order - 1) = 0 cancels the leading error.
 */
static hg_status configure_jump(void *self, const hg_arguments *arguments) {
  const int64_t order = hg_integer(arguments, "order", 0);
  if (order % 2 != 0) return hg_refuse(arguments, "order", "it must be 4, 6 or 8");
  if (order > 4 && hg_count(arguments, "of") > 1)
    return hg_refuse(arguments, "order",
                     "several entries reach order 4; nest triple jumps for more");
  ((jump *)self)->outer = 1 / (2 - pow(2, 1 / (double)(order - 1)));
  return HG_OK;
}

static size_t jump_stages(const void *self, size_t children, hg_stage *stages) {
  const double outer = ((const jump *)self)->outer, lengths[3] = {outer, 1 - 2 * outer, outer};
  size_t count = 0;
  for (int i = 0; i < 3; i++)
    count += there_and_back(children, lengths[i], stages ? stages + count : NULL);
  return count;
}

static const hg_component triple_jump = {
    .size = sizeof(hg_component),
    .name = "triple_jump",
    .help = "Three symmetric steps, the middle one backwards, for two more orders.",
    .parameters =
        (const hg_parameter[]){
            CHILDREN("One symmetric integrator; several stand for their Strang splitting."),
            {.size = sizeof(hg_parameter),
             .name = "order",
             .type = HG_INTEGER,
             .help = "The order to reach: two more than that of the integrator.",
             .fallback = "4",
             .range = "[4, 8]"},
            {0}},
    .self_size = sizeof(jump),
    .configure = configure_jump,
    .integrator = &(const hg_integrator){.size = sizeof(hg_integrator),
                                         .order = 4,
                                         .symmetric = true,
                                         .negative_step = true,
                                         .compose = jump_stages}};

HG_PLUGIN(&lie, &strang, &triple_jump)
