#include "common/convergence.h"

#include <math.h>

enum { PATIENCE = 15 };

/* The rate creeps up as the error gathers in the slowest modes. */
static const double safety = 3;

hg_status judge_round(convergence *c, double change, double limit, bool *done) {
  c->rate = c->rounds++ > 0 && change < c->change ? change / c->change : 1;
  c->change = change;
  *done = change * fmin(1, safety * c->rate) <= limit;
  if (c->rounds == 1 || change < 0.9 * c->least)
    c->least = change, c->rounds_since_least = 0;
  else
    c->rounds_since_least++;
  const bool hopeful = change < 1e4 * c->least && c->rounds_since_least < PATIENCE;
  if (*done || (hopeful && c->rounds < MOST_ROUNDS)) return HG_OK;
  return hg_fail(HG_NOT_CONVERGED,
                 "the residual is %.3g after %d iterations, and must fall to %.3g", change,
                 c->rounds, limit);
}
