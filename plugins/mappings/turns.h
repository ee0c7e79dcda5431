/* sin and cos of 2 pi t, to round-off, without a branch or a call, so that loops vectorise. */
#ifndef TURNS_H
#define TURNS_H

#include <hygem/base.h>

#include <math.h>

typedef struct phase {
  double sin, cos;
} phase;

/* For |x| < 2^51. Unlike rint, it vectorises in every instruction set. */
static inline double nearest_whole(double x) { return (x + 0x1.8p52) - 0x1.8p52; }

static inline __attribute__((always_inline)) phase phase_of(double turns) {
  /* Taking off whole half turns is exact, and leaves an angle within pi/2. */
  const double within_turn = turns - nearest_whole(turns);
  const double halves = nearest_whole(2 * within_turn);
  const double sign = 1 - 2 * fabs(halves);
  const double angle = 2 * HG_PI * (within_turn - 0.5 * halves), u = -angle * angle;

  /* Taylor's series. The first terms left out are below 2e-17. */
  static const double inverse_factorial[22] = {1.0,
                                               1.0,
                                               1 / 2.0,
                                               1 / 6.0,
                                               1 / 24.0,
                                               1 / 120.0,
                                               1 / 720.0,
                                               1 / 5040.0,
                                               1 / 40320.0,
                                               1 / 362880.0,
                                               1 / 3628800.0,
                                               1 / 39916800.0,
                                               1 / 479001600.0,
                                               1 / 6227020800.0,
                                               1 / 87178291200.0,
                                               1 / 1307674368000.0,
                                               1 / 20922789888000.0,
                                               1 / 355687428096000.0,
                                               1 / 6402373705728000.0,
                                               1 / 121645100408832000.0,
                                               1 / 2432902008176640000.0,
                                               1 / 51090942171709440000.0};
  double even = inverse_factorial[20], odd = inverse_factorial[21];
#pragma GCC unroll 10
  for (int n = 18; n >= 0; n -= 2) {
    even = even * u + inverse_factorial[n];
    odd = odd * u + inverse_factorial[n + 1];
  }
  return (phase){sign * angle * odd, sign * even};
}

#endif
