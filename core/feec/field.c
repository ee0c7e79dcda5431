#include "feec/layout.h"

#include "parallel/threads.h"

#include <hygem/solve.h>

#include <math.h>
#include <stdlib.h>

static hg_field without_values(hg_points *points, int lanes) {
  hg_field field = {.points = points, .lanes = lanes, .length = points->count * lanes};
  for (int a = 0; a < 3; a++) field.per_cell[a] = points->axis[a].count;
  return field;
}

hg_field *hg_field_create(hg_points *points, int lanes) {
  hg_arena *arena = &points->grid->arena;
  hg_field *field = hg_arena_allocate(arena, 1, sizeof *field);
  if (!field) return NULL;
  *field = without_values(points, lanes);
  field->data = hg_arena_allocate(arena, field->length, sizeof(double));
  return field->data ? field : NULL;
}

struct hg_work {
  struct hg_work *older;
  size_t offset;
  hg_field field;
};

static hg_field *add_work_field(hg_points *points, int lanes, size_t *offset) {
  enum { STAGGER = 72 }; /* so that the fields use different sets of the cache */
  hg_grid *grid = points->grid;
  struct hg_work *work = hg_arena_allocate(&grid->arena, 1, sizeof *work);
  if (!work) return NULL;
  *work = (struct hg_work){grid->work_fields, *offset, without_values(points, lanes)};
  work->field.is_work = true;
  *offset += (work->field.length + 7) / 8 * 8 + STAGGER;
  if (*offset > grid->work_doubles) {
    double *larger = hg_allocate(*offset, sizeof(double));
    if (!larger) return NULL;
    free(grid->work_space);
    grid->work_space = larger, grid->work_doubles = *offset;
  }
  grid->work_fields = work;
  for (struct hg_work *w = work; w; w = w->older) w->field.data = grid->work_space + w->offset;
  return &work->field;
}

hg_field *hg_work_field(hg_points *points, int lanes, size_t *offset) {
  return hg_agreed(add_work_field(points, lanes, offset));
}

hg_field *hg_scalar_field(hg_points *points) { return hg_agreed(hg_field_create(points, 1)); }
hg_field *hg_vector_field(hg_points *points) { return hg_agreed(hg_field_create(points, 4)); }

hg_field *hg_field_like(const hg_field *field) {
  return hg_agreed(hg_field_create(field->points, field->lanes));
}

double *hg_scalars(const hg_field *field) { return field->lanes == 1 ? field->data : NULL; }
hg_vec *hg_vectors(const hg_field *field) {
  return field->lanes == 4 ? (hg_vec *)field->data : NULL;
}
hg_points *hg_points_of(const hg_field *field) { return field->points; }

typedef struct combination {
  double *out;
  const double *x, *y;
  double a, b;
} combination;

HG_VECTORIZED static void combine(const void *context, size_t begin, size_t end,
                                  hg_totals *totals) {
  (void)totals;
  const combination c = *(const combination *)context;
  if (c.y) {
    HG_INDEPENDENT
    for (size_t i = begin; i < end; i++) c.out[i] = c.a * c.x[i] + c.b * c.y[i];
  } else {
    HG_INDEPENDENT
    for (size_t i = begin; i < end; i++) c.out[i] = c.a * c.x[i];
  }
}

void hg_combine(hg_field *out, double a, const hg_field *x, double b, const hg_field *y) {
  if (x)
    hg_for_range(out->length, combine, &(combination){out->data, x->data, y ? y->data : NULL, a, b},
                 NULL);
  else if (y)
    hg_for_range(out->length, combine, &(combination){out->data, y->data, NULL, b, 0}, NULL);
  else
    hg_zero(out->data, out->length);
}

typedef struct multiples {
  double *x;
  const hg_field *const *others;
  int count;
  const double *factors;
} multiples;

HG_VECTORIZED static void subtract(const void *context, size_t begin, size_t end,
                                   hg_totals *totals) {
  (void)totals;
  const multiples m = *(const multiples *)context;
  for (int n = 0; n < m.count; n++) {
    const double *other = m.others[n]->data, factor = m.factors[n];
    HG_INDEPENDENT
    for (size_t i = begin; i < end; i++) m.x[i] -= factor * other[i];
  }
}

void hg_subtract_multiples(hg_field *x, const hg_field *const *others, int count,
                           const double *factors) {
  hg_for_range(x->length, subtract, &(multiples){x->data, others, count, factors}, NULL);
}

enum { STRIP = 16 }; /* independent sums, so that the loops vectorise; a multiple of the lanes */

typedef struct products {
  const hg_field *x;
  const hg_field *const *others;
  int count;
  hg_vec weight;
} products;

HG_VECTORIZED static void add_products(const void *context, size_t begin, size_t end,
                                       hg_totals *totals) {
  const products *p = context;
  const int lanes = p->x->lanes;
  const size_t length = (end - begin) * lanes, whole = length - length % STRIP;
  const double *x = p->x->data + begin * lanes;
  for (int n = 0; n < p->count; n++) {
    const double *y = p->others[n]->data + begin * lanes;
    double sum[STRIP] = {0};
    for (size_t i = 0; i < whole; i += STRIP)
      for (int l = 0; l < STRIP; l++) sum[l] += x[i + l] * y[i + l];
    for (size_t i = whole; i < length; i++) sum[i - whole] += x[i] * y[i];
    for (int l = 0; l < STRIP; l++) totals->sum[n] += (&p->weight.x)[l % lanes] * sum[l];
  }
}

void hg_inner_products(const hg_field *x, const hg_field *const *others, int count, hg_vec unit,
                       double *out) {
  const hg_vec weight = {unit.x * unit.x, unit.y * unit.y, unit.z * unit.z, unit.w * unit.w};
  for (int done = 0; done < count; done += HG_SUMS) {
    const products p = {x, others + done, count - done < HG_SUMS ? count - done : HG_SUMS, weight};
    hg_totals totals;
    hg_for_points(x->points, add_products, &p, &totals);
    for (int n = 0; n < p.count; n++) out[done + n] = totals.sum[n];
  }
}

double hg_inner(const hg_field *x, const hg_field *y) {
  double product = 0;
  hg_inner_products(x, &y, 1, hg_all_lanes(1), &product);
  return product;
}

HG_VECTORIZED static void find_largest(const void *context, size_t begin, size_t end,
                                       hg_totals *totals) {
  const hg_field *field = context;
  const size_t length = (end - begin) * field->lanes, whole = length - length % STRIP;
  const double *x = field->data + begin * field->lanes;
  int64_t most[STRIP] = {0};
  for (size_t i = 0; i < whole; i += STRIP)
    for (int l = 0; l < STRIP; l++) most[l] = hg_larger_bits(most[l], x[i + l]);
  for (size_t i = whole; i < length; i++) most[i - whole] = hg_larger_bits(most[i - whole], x[i]);
  for (int l = 0; l < STRIP; l++) hg_note_max(totals, l % field->lanes, most[l]);
}

double hg_largest(const hg_field *field, hg_vec unit) {
  hg_totals totals;
  hg_for_points(field->points, find_largest, field, &totals);
  double most = 0;
  for (int l = 0; l < field->lanes; l++) {
    const double scaled = totals.max[l] * (&unit.x)[l];
    if (scaled > most || isnan(scaled)) most = scaled;
  }
  return most;
}
