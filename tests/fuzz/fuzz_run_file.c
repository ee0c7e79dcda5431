/* The input is a run file's bytes. */
#include "load.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  load_or_refuse((hg_run_source){.text = size ? (const char *)data : "", .length = size});
  return 0;
}
