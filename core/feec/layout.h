/* The insides of a grid and of its sets of points, for feec and pic alone. */
#ifndef HG_FEEC_LAYOUT_H
#define HG_FEEC_LAYOUT_H

#include "feec/grid.h"
#include "feec/spline.h"
#include "feec/transfer.h"

#include <hygem/frame.h>

enum { HG_MAX_PER_CELL = 2 * HG_MAX_GAUSS };

/* Where the points lie in each cell of an axis, as fractions of the cell, and their weights. */
typedef struct hg_point_axis {
  int count;
  double offset[HG_MAX_PER_CELL], weight[HG_MAX_PER_CELL];
} hg_point_axis;

struct hg_points {
  hg_grid *grid;
  hg_point_axis axis[3];
  size_t count;
  double *determinant;

  /* Only where forms are evaluated: the quadrature points and the corners. */
  hg_transfer form[2]; /* of 1-forms and of 2-forms */
  double *jacobian;    /* nine arrays, as in hg_mapped; NULL on an affine mapping */
  size_t jacobian_stride;

  struct hg_shape *shape; /* the markers' side, which pic makes when it first needs it */
};

struct hg_grid {
  hg_arena arena;
  hg_grid_info info;
  hg_boxes boxes;
  hg_geometry geometry;
  hg_simd simd;
  double volume;

  hg_points *quadrature, *corners;
  double *volumes;

  hg_halo halo;     /* of forms */
  double *padded;   /* one form with its ghosts: the operators' scratch */
  hg_field *pulled; /* scratch at the quadrature points; NULL on an affine mapping */

  struct hg_work *work_fields;
  double *work_space;
  size_t work_doubles;
  const hg_points *most_points; /* on an affine mapping, smaller sets share its determinants */

  struct hg_fft *fft;
  struct hg_mass *mass;
  struct hg_bending *bending; /* NULL on an affine mapping */
};

static inline bool hg_is_live(const hg_grid *grid, int axis) { return grid->info.cells[axis] > 1; }

/* The points without any arrays. An ignorable axis must have one point. */
hg_points hg_bare_points(hg_grid *grid, const hg_point_axis axes[3]);

/* With their determinants. Local; NULL on failure. */
hg_points *hg_points_create(hg_grid *grid, const hg_point_axis axes[3]);

/* Calls `visit` on all threads for batches of points, with the mapping evaluated there. */
typedef void hg_mapped_visitor(const void *context, size_t first, int count, const hg_mapped *at);
void hg_for_mapped_points(const hg_points *points, hg_mapped_visitor *visit, const void *context);

/* Local versions of hg_scalar_field and hg_vector_field. */
hg_field *hg_field_create(hg_points *points, int lanes);

/* A field of the same kind. Collective. */
hg_field *hg_field_like(const hg_field *field);

/* `object` on all ranks, or NULL on all if any has NULL. */
void *hg_agreed(void *object);

/* The basis of `degree`-forms (1 or 2) along one axis, at the given points. */
hg_status hg_form_stencil(const hg_points *points, int degree, int axis, hg_stencil *stencil);

/* Parts of hg_grid_create. Local. */
hg_status hg_prepare_evaluation(hg_points *points);
hg_status hg_prepare_fft(hg_grid *grid);
hg_status hg_prepare_mass(hg_grid *grid);
hg_status hg_prepare_bending(hg_grid *grid);

/* 1 / (cells * M1) of the plain box, for each of this rank's modes and components. */
const double *hg_inverse_mass_symbol(const hg_grid *grid);

/* out = about (M1^-1 M0 - 1) form1, with M0 the plain box's M1. Collective. */
void hg_bend(const hg_field *form1, hg_field *out);

/* M1 through the quadrature points. */
void hg_curved_mass(const hg_field *form1, hg_field *out);

/* out[n] = the inner product of x and others[n], with each lane in its `unit`. Collective. */
void hg_inner_products(const hg_field *x, const hg_field *const *others, int count, hg_vec unit,
                       double *out);

/* x -= sum_n factors[n] * others[n]. Local. */
void hg_subtract_multiples(hg_field *x, const hg_field *const *others, int count,
                           const double *factors);

HG_INLINE hg_frame hg_cached_frame(const hg_points *points, size_t j) {
  const double *d = points->jacobian + j;
  const size_t s = points->jacobian_stride;
  return (hg_frame){{{d[0], d[3 * s], d[6 * s], 0},
                     {d[s], d[4 * s], d[7 * s], 0},
                     {d[2 * s], d[5 * s], d[8 * s], 0}}};
}

#endif
