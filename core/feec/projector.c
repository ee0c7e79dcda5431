/* The local projector onto 1-forms, and the start field that it makes from formulas. Each sample
 * adds to the coefficients near it, so the projector is the transposed half of a transfer. */
#include "feec/layout.h"

#include "parallel/world.h"

#include <hygem/solve.h>

#include <math.h>
#include <stdlib.h>

/* What samples one component. */
typedef struct sampler {
  hg_point_axis axes[3];
  hg_transfer transfer;
  hg_points *points;
  hg_field *tangent; /* the component's column of DF; NULL on an affine mapping */
} sampler;

struct hg_projector {
  hg_grid *grid;
  sampler component[3];
  double *pulled;         /* one component of DF^T u at its points */
  hg_field *coefficients; /* one component of the form */
};

static hg_status stencil_along(hg_grid *grid, int axis, int gauss_points, hg_point_axis *points,
                               hg_stencil *stencil) {
  const int p = hg_is_live(grid, axis) ? grid->info.degree[axis] : 0;
  const bool histopolate = gauss_points > 0;
  const int each = histopolate ? gauss_points : 1;
  double offsets[HG_MAX_GAUSS] = {0}, weights[HG_MAX_GAUSS] = {0};
  double padded[2 * HG_MAX_DEGREE + 6] = {0}, *c = padded + 2;
  if (histopolate) hg_gauss(gauss_points, offsets, weights);
  if (p) hg_interpolation_weights(p, c);

  points->count = p == 0 || (p == 1 && !histopolate) ? 1 : 2 * each;
  HG_TRY(hg_stencil_init(stencil, points->count, p + 1, -p, &grid->arena));
  for (int i = 0; i < points->count; i++) {
    const int half = i / each;
    points->offset[i] = p == 0 ? 0.5 : (half + offsets[i % each]) / 2;
    points->weight[i] = 1;
    for (int j = 0; j <= p; j++) {
      const int l = 2 * (p - j) + half;
      const double integral = weights[i % each] / (2.0 * grid->info.cells[axis]);
      stencil->weight[i * (p + 1) + j] = hg_all_lanes(p == 0        ? 1
                                                      : histopolate ? (c[l - 1] + c[l]) * integral
                                                                    : c[l - 2]);
    }
  }
  return HG_OK;
}

static hg_status prepare_sampler(hg_grid *grid, int component, int gauss_points, sampler *s) {
  hg_stencil stencils[3];
  for (int a = 0; a < 3; a++)
    HG_TRY(stencil_along(grid, a, a == component ? gauss_points : 0, &s->axes[a], &stencils[a]));
  return hg_transfer_init(&s->transfer, stencils, &grid->halo, grid->simd, &grid->arena);
}

/* Projects one component's samples, times `scale`, into its lane of the form. */
static void project_component(const sampler *s, int c, double scale, const double *samples,
                              hg_field *coefficients, hg_field *form1) {
  const hg_grid *grid = form1->points->grid;
  hg_to_spline(&s->transfer, 1, hg_all_lanes(scale), samples, grid->padded, 1);
  hg_halo_unpad(&grid->halo, grid->padded, coefficients->data, 1);
  for (size_t i = 0; i < coefficients->length; i++)
    form1->data[4 * i + c] = coefficients->data[i], form1->data[4 * i + 3] = 0;
}

typedef struct column_job {
  int component;
  hg_field *tangent;
} column_job;

static void store_tangents(const void *context, size_t first, int count, const hg_mapped *at) {
  const column_job *job = context;
  for (int k = 0; k < count; k++)
    hg_vectors(job->tangent)[first + k] = hg_frame_at(at, k).tangent[job->component];
}

static hg_status prepare_projector(hg_projector *projector, hg_grid *grid, int gauss_points) {
  if (gauss_points < 1 || gauss_points > HG_MAX_GAUSS)
    return hg_fail(HG_BAD_INPUT, "a projector takes 1 to %d Gauss points", HG_MAX_GAUSS);
  projector->grid = grid;
  size_t most = 0;
  for (int c = 0; c < 3; c++) {
    sampler *s = &projector->component[c];
    HG_TRY(prepare_sampler(grid, c, gauss_points, s));
    /* The components along ignorable axes all sample the same points. */
    for (int other = 0; other < c; other++)
      if (!hg_is_live(grid, c) && !hg_is_live(grid, other))
        s->points = projector->component[other].points;
    if (!s->points && !(s->points = hg_points_create(grid, s->axes))) return HG_FAILED;
    if (s->points->count > most) most = s->points->count;
    if (grid->info.affine) continue;
    if (!(s->tangent = hg_field_create(s->points, 4))) return HG_FAILED;
    hg_for_mapped_points(s->points, store_tangents, &(column_job){c, s->tangent});
  }
  projector->pulled = hg_arena_allocate(&grid->arena, most, sizeof(double));
  projector->coefficients = hg_field_create(grid->corners, 1);
  return projector->pulled && projector->coefficients ? HG_OK : HG_FAILED;
}

hg_projector *hg_projector_create(hg_grid *grid, int gauss_points) {
  hg_projector *projector = hg_arena_allocate(&grid->arena, 1, sizeof *projector);
  const hg_status status = projector ? prepare_projector(projector, grid, gauss_points) : HG_FAILED;
  return hg_agree(status) == HG_OK ? projector : NULL;
}

hg_points *hg_projector_points(const hg_projector *projector, int component) {
  return projector->component[component].points;
}

/* Vectors at a component's points, and their parts along its tangent. */
typedef struct tangent_pass {
  hg_vec *vectors;
  double *parts;
  const hg_vec *tangents;
  size_t tangent_step; /* 0 where one tangent serves all points */
} tangent_pass;

static void take_parts(const void *context, size_t begin, size_t end, hg_totals *totals) {
  (void)totals;
  const tangent_pass p = *(const tangent_pass *)context;
  for (size_t j = begin; j < end; j++)
    p.parts[j] = hg_dot(p.tangents[j * p.tangent_step], p.vectors[j]);
}

static void spread_parts(const void *context, size_t begin, size_t end, hg_totals *totals) {
  (void)totals;
  const tangent_pass p = *(const tangent_pass *)context;
  for (size_t j = begin; j < end; j++)
    p.vectors[j] = hg_scale(p.parts[j], p.tangents[j * p.tangent_step]);
}

static void along_tangents(const hg_projector *projector, int c, hg_point_kernel *kernel,
                           hg_field *vectors) {
  const hg_field *tangents = projector->component[c].tangent;
  hg_vec straight = {0};
  (&straight.x)[c] = projector->grid->info.lengths[c];
  const tangent_pass pass = {hg_vectors(vectors), projector->pulled,
                             tangents ? hg_vectors(tangents) : &straight, tangents != NULL};
  hg_for_points(vectors->points, kernel, &pass, NULL);
}

void hg_project(hg_projector *projector, hg_field *const samples[3], hg_field *form1) {
  for (int c = 0; c < 3; c++) {
    const bool scalar = samples[c]->lanes == 1;
    if (!scalar) along_tangents(projector, c, take_parts, samples[c]);
    project_component(&projector->component[c], c, scalar ? projector->grid->info.lengths[c] : 1,
                      scalar ? samples[c]->data : projector->pulled, projector->coefficients,
                      form1);
  }
}

void hg_project_transpose(hg_projector *projector, const hg_field *form1,
                          hg_field *const samples[3]) {
  const hg_grid *grid = projector->grid;
  hg_field *coefficients = projector->coefficients;
  for (int c = 0; c < 3; c++) {
    const bool scalar = samples[c]->lanes == 1;
    for (size_t i = 0; i < coefficients->length; i++)
      coefficients->data[i] = form1->data[4 * i + c];
    hg_halo_pad(&grid->halo, coefficients->data, grid->padded, 1);
    hg_to_points(&projector->component[c].transfer, 1,
                 hg_all_lanes(scalar ? grid->info.lengths[c] : 1), grid->padded,
                 scalar ? samples[c]->data : projector->pulled);
    if (!scalar) along_tangents(projector, c, spread_parts, samples[c]);
  }
}

typedef struct formula_job {
  const hg_formula *const *cartesian;
  int component;
  bool affine;
  double *samples;
} formula_job;

static void sample_formulas(const void *context, size_t first, int count, const hg_mapped *at) {
  const formula_job *job = context;
  double values[HG_BATCH];
  for (int i = 0; i < 3; i++) {
    if (job->affine && i != job->component) continue;
    hg_formula_evaluate(job->cartesian[i], (size_t)count,
                        (const double *const[3]){at->x[0], at->x[1], at->x[2]}, values);
    for (int k = 0; k < count; k++)
      job->samples[first + k] += at->jacobian[i][job->component][k] * values[k];
  }
}

/* These points are many, so they are sampled one component at a time, with nothing cached. */
static hg_status project_formulas(const hg_formula *const cartesian[3], hg_field *form1) {
  hg_grid *grid = form1->points->grid;
  hg_field *coefficients = hg_scalar_field(grid->corners);
  if (!coefficients) return HG_FAILED;
  for (int c = 0; c < 3; c++) {
    sampler s;
    HG_TRY(hg_agree(prepare_sampler(grid, c, HG_MAX_GAUSS, &s)));
    const hg_points points = hg_bare_points(grid, s.axes);
    double *samples = hg_allocate(points.count, sizeof(double));
    const bool allocated = hg_agreed(samples) != NULL;
    if (allocated) {
      hg_for_mapped_points(&points, sample_formulas,
                           &(formula_job){cartesian, c, grid->info.affine, samples});
      project_component(&s, c, 1, samples, coefficients, form1);
    }
    free(samples);
    if (!allocated) return HG_FAILED;
  }
  return HG_OK;
}

hg_status hg_field_from_formulas(const hg_formula *const cartesian[3], hg_field *form1,
                                 double *removed) {
  HG_TRY(project_formulas(cartesian, form1));
  hg_field *gradient = hg_field_like(form1), *weighted = hg_field_like(form1);
  if (!gradient || !weighted) return HG_FAILED;
  hg_mass(form1, weighted);
  const double whole = hg_inner(form1, weighted);
  if (!isfinite(whole)) return hg_fail(HG_BAD_INPUT, "the magnetic field is not finite everywhere");

  hg_combine(gradient, 1, form1, 0, NULL);
  /* The second time takes out the round-off of the first. */
  for (int time = 0; time < 2; time++) HG_TRY(hg_remove_gradient(form1, 0));
  hg_combine(gradient, 1, gradient, -1, form1);
  hg_mass(gradient, weighted);
  const double part = hg_inner(gradient, weighted);
  *removed = whole > 0 ? sqrt(part / whole) : 0;
  return HG_OK;
}
