/* Each line of the input is one --set, applied to a run that is valid. */
#include "load.h"

static const char base[] =
    "{\"mapping\": {\"use\": \"mappings:cartesian\", \"lengths\": [4, 3, 6]},"
    " \"grid\": {\"cells\": 4, \"degree\": [1, 2, 3]}, \"electrons\": {\"kappa\": 1},"
    " \"species\": {\"H.1\": {\"markers\": 100, \"thermal_speed\": 1}},"
    " \"time\": {\"step\": 0.1, \"end\": 1},"
    " \"substeps\": {\"bv\": \"declared:midpoint\", \"xv\": \"declared:euler\"},"
    " \"diagnostics\": {\"d\": \"declared:typed\"},"
    " \"scheme\": {\"use\": \"compositions:lie\", \"of\": [\"bv\", \"xv\"]}}";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  enum { MOST = 16 };
  char *text = strndup(size ? (const char *)data : "", size), *rest = text;
  insist(text != NULL, "out of memory");
  const char *sets[MOST];
  hg_run_source source = {.text = base, .length = sizeof base - 1, .sets = sets};
  for (const char *line = NULL; source.set_count < MOST && (line = strsep(&rest, "\n"));)
    if (*line) sets[source.set_count++] = line;
  load_or_refuse(source);
  free(text);
  return 0;
}
