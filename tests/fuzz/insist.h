/* How a fuzz target reports a fault. */
#ifndef HG_FUZZ_INSIST_H
#define HG_FUZZ_INSIST_H

#include "base/message.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void insist(bool condition, const char *what) {
  if (condition) return;
  (void)fprintf(stderr, "%s (%s)\n", what, hg_message());
  abort();
}

#endif
