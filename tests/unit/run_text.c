#include "run_text.h"

#include <stdlib.h>
#include <string.h>

hg_status run_text_load(run_text blocks, hg_run **out) {
  *out = NULL;
  char *text =
      hg_format("{'version': 1, 'mapping': %s, 'grid': %s, 'species': %s, 'magnetic_field': %s,"
                " 'electrons': {'kappa': 1}, 'time': {'step': 0.1, 'end': 0},"
                " 'substeps': {'xv': 'substep_xv:hamiltonian'},"
                " 'scheme': {'use': 'compositions:lie', 'of': ['xv']}}",
                blocks.mapping, blocks.grid ? blocks.grid : "{'cells': 4, 'degree': 2}",
                blocks.species ? blocks.species : "{'ions': {'markers': 1, 'thermal_speed': 1}}",
                blocks.magnetic_field ? blocks.magnetic_field : "0");
  if (!text) return HG_FAILED;
  for (char *quote = text; (quote = strchr(quote, '\''));) *quote = '"';
  const hg_status status =
      hg_run_load(&(hg_run_source){.file = "test.json", .text = text, .length = strlen(text)}, out);
  free(text);
  HG_TRY(status);
  return hg_geometry_check(&(*out)->plasma.grid.geometry, (*out)->plasma.grid.cells);
}
