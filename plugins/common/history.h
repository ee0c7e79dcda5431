/* First guesses: a vector field extrapolated from its values in the last few steps. Each of a
 * sub-step's calls within a step has a history of its own. */
#ifndef HG_COMMON_HISTORY_H
#define HG_COMMON_HISTORY_H

#include <hygem/hygem.h>

enum { HISTORY_DEPTH = 3, HISTORY_STAGES = 8 };

typedef struct history {
  int stages;
  struct history_stage {
    hg_field *packed; /* the latest value and its backward differences, to a few digits */
    struct {
      double dt, known;
      double terms, error; /* how many of them would have predicted it best, and how well */
    } notes;
  } stage[HISTORY_STAGES];
} history;

hg_status history_start(history *h, hg_setup *setup, hg_points *points);

/* False if there is nothing to go by. *error is the error to expect. */
bool history_predict(const history *h, const hg_step *step, hg_field *guess, double *error);
void history_record(history *h, const hg_step *step, const hg_field *value);

#endif
