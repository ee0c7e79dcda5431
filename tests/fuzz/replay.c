/* Stands in for libFuzzer: hands each file of a folder to the target, which aborts on a fault. */
#include "base/message.h"
#include "io/files.h"

#include <stdlib.h>
#include <sys/stat.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The buffer has the exact size, so that the sanitizers see a read past its end. */
static hg_status replay(const char *folder, const char *name, void *count) {
  hg_path path;
  struct stat about;
  HG_TRY(hg_make_path(path, "%s/%s", folder, name));
  if (stat(path, &about) != 0) return hg_file_error("read", path);
  const size_t size = (size_t)about.st_size;
  uint8_t *data = malloc(size ? size : 1);
  FILE *file = fopen(path, "rb");
  const bool read = data && file && fread(data, 1, size, file) == size;
  if (file) (void)fclose(file);
  if (read) {
    (void)fprintf(stderr, "%s\n", name);
    (void)LLVMFuzzerTestOneInput(data, size);
    ++*(size_t *)count;
  }
  free(data);
  return read ? HG_OK : hg_file_error("read", path);
}

int main(int argc, char **argv) {
  size_t count = 0;
  hg_set_message("usage: %s FOLDER, which must hold inputs", argv[0]);
  if (argc == 2 && hg_visit_folder(argv[1], replay, &count) == HG_OK && count > 0) return 0;
  (void)fprintf(stderr, "%s\n", hg_message());
  return 1;
}
