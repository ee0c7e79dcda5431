#include "feec/spline.h"

#include "feec/grid.h"

#include <math.h>

static long double bspline(int degree, long double t) {
  long double b[HG_MAX_DEGREE + 1] = {0};
  for (int i = 0; i <= degree; i++) b[i] = t == i || t == i + 1 ? 0.5L : t > i && t < i + 1;
  for (int p = 1; p <= degree; p++)
    for (int i = 0; i + p <= degree; i++) b[i] = ((t - i) * b[i] + (i + p + 1 - t) * b[i + 1]) / p;
  return b[0];
}

double hg_bspline(int degree, double t) { return (double)bspline(degree, t); }

void hg_gauss(int count, double *points, double *weights) {
  for (int i = 0; i < count; i++) {
    long double x = -cosl(HG_PI * (i + 0.75L) / (count + 0.5L)), slope = 1;
    for (int newton = 0; newton < 8; newton++) {
      long double legendre = 1, lower = 0;
      for (int n = 1; n <= count; n++) {
        const long double next = ((2 * n - 1) * x * legendre - (n - 1) * lower) / n;
        lower = legendre, legendre = next;
      }
      slope = count * (x * legendre - lower) / (x * x - 1);
      x -= legendre / slope;
    }
    points[i] = (double)((1 + x) / 2);
    weights[i] = (double)(1 / ((1 - x * x) * slope * slope));
  }
}

/* A collocation matrix of B-splines is totally positive, so elimination needs no pivoting. */
void hg_interpolation_weights(int degree, double *c) {
  enum { MOST = 2 * HG_MAX_DEGREE - 1 };
  const int n = 2 * degree - 1;
  long double system[MOST][MOST + 1] = {0};
  for (int row = 0; row < n; row++) {
    const int shift = row + 1 - degree;
    for (int l = 0; l < n; l++) system[row][l] = bspline(degree, 1 + 0.5L * l - shift);
    system[row][n] = shift == 0;
  }
  for (int pivot = 0; pivot < n; pivot++)
    for (int row = 0; row < n; row++) {
      const long double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
      for (int l = pivot; l <= n; l++) system[row][l] -= factor * system[pivot][l];
    }
  for (int l = 0; l < n; l++) c[l] = (double)(system[l][n] / system[l][l]);
}
