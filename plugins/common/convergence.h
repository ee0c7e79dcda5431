/* When to stop an iteration, judged from how much each round changes the answer. */
#ifndef HG_COMMON_CONVERGENCE_H
#define HG_COMMON_CONVERGENCE_H

#include <hygem/hygem.h>

enum { MOST_ROUNDS = 200 };

/* Start from zeros. */
typedef struct convergence {
  int rounds;
  double change; /* in the latest round */
  double rate;   /* its ratio to the one before; 1 until there is one */
  double least;
  int rounds_since_least;
} convergence;

/* Sets *done once the estimated error is below `limit`. HG_NOT_CONVERGED if it never will be. */
hg_status judge_round(convergence *c, double change, double limit, bool *done);

/* Whether mixing earlier rounds into the next is worth its cost. */
static inline bool converges_slowly(const convergence *c) {
  return c->rounds > 1 && c->rate > 0.05;
}

/* fmax, but it keeps a NaN. */
static inline double larger(double a, double b) { return a > b || __builtin_isnan(a) ? a : b; }

#endif
