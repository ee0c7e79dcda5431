/* A diagnostic reads the plasma and writes a time series or snapshots. Every diagnostic has the
 * parameter `every` without listing it. */
#ifndef HYGEM_DIAGNOSTIC_H
#define HYGEM_DIAGNOSTIC_H

#include <hygem/state.h>

/* Where one diagnostic's results go. It lives as long as the run. */
typedef struct hg_output hg_output;

typedef struct hg_diagnostic {
  size_t size;

  /* Optional. Creates fields, names the series' columns and registers state, once, before the
   * markers are loaded or restored. Collective. */
  hg_status (*start)(void *self, hg_setup *setup, hg_output *output);

  /* Called at step 0, every `every` steps and at the last step. It must leave the plasma as it is.
   * Collective. */
  hg_status (*record)(void *self, hg_plasma *plasma, hg_output *output);
} hg_diagnostic;

#endif
