/* Not a plugin, but a library to preload: it kills the process just before its DEATH_AT-th change
 * to the disk, which reaches the moments that a timer would hardly ever hit. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE // NOLINT: the C library's own switch, for RTLD_NEXT
#endif
#include <dlfcn.h>
#include <stdlib.h>
#include <sys/types.h>

int raise(int number); /* signal.h would bring other declarations of the calls below */
enum { KILL = 9 };

static void *count_and_find(const char *name) {
  static long changes;
  const char *limit = getenv("DEATH_AT");
  if (limit && ++changes == strtol(limit, NULL, 10)) (void)raise(KILL);
  return dlsym(RTLD_NEXT, name);
}

// NOLINTBEGIN(bugprone-macro-parentheses): these arguments are types and lists
#define WATCH(type, name, parameters, arguments)                                                   \
  __attribute__((visibility("default"))) type name parameters;                                     \
  type name parameters {                                                                           \
    type(*real) parameters = (type(*) parameters)count_and_find(#name);                            \
    return real arguments;                                                                         \
  }
// NOLINTEND(bugprone-macro-parentheses)

WATCH(int, rename, (const char *from, const char *to), (from, to))
WATCH(int, unlink, (const char *path), (path))
WATCH(int, fsync, (int file), (file))
WATCH(int, ftruncate, (int file, off_t size), (file, size))
WATCH(ssize_t, write, (int file, const void *bytes, size_t size), (file, bytes, size))
WATCH(ssize_t, pwrite, (int file, const void *bytes, size_t size, off_t at),
      (file, bytes, size, at))
