#include "io/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

hg_status hg_make_path(hg_path path, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(path, sizeof(hg_path), format, arguments);
  va_end(arguments);
  if (length >= 0 && (size_t)length < sizeof(hg_path)) return HG_OK;
  return hg_fail(HG_FAILED, "a path is longer than %d bytes: %.200s...", PATH_MAX - 1, path);
}

hg_status hg_file_error(const char *action, const char *path) {
  return hg_fail(HG_FAILED, "cannot %s %s: %s", action, path, strerror(errno));
}

bool hg_file_exists(const char *path) { return access(path, F_OK) == 0; }

static hg_status make_one_folder(const char *path) {
  if (mkdir(path, 0777) == 0) return HG_OK;
  const int cause = errno;
  struct stat found;
  if (stat(path, &found) == 0 && S_ISDIR(found.st_mode)) return HG_OK;
  errno = cause;
  return hg_file_error("create the folder", path);
}

hg_status hg_make_folder(const char *path) {
  hg_path parent;
  HG_TRY(hg_make_path(parent, "%s", path));
  for (char *slash = strchr(parent, '/'); slash; slash = strchr(slash + 1, '/')) {
    if (slash == parent) continue;
    *slash = '\0';
    HG_TRY(make_one_folder(parent));
    *slash = '/';
  }
  return make_one_folder(path);
}

hg_status hg_remove_file(const char *path) {
  if (unlink(path) == 0 || errno == ENOENT || errno == ENOTDIR) return HG_OK;
  return hg_file_error("remove", path);
}

static hg_status sync_path(const char *path) {
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return hg_file_error("open", path);
  /* Some network file systems cannot sync a folder, and say so with EINVAL. */
  const hg_status status =
      fsync(descriptor) == 0 || errno == EINVAL ? HG_OK : hg_file_error("write", path);
  (void)close(descriptor);
  return status;
}

hg_status hg_commit_file(const char *path) {
  hg_path partial;
  HG_TRY(hg_make_path(partial, "%s" HG_PARTIAL, path));
  HG_TRY(sync_path(partial));
  if (rename(partial, path) != 0) return hg_file_error("write", path);
  return sync_path(dirname(partial));
}

hg_status hg_print_file(const char *path, hg_printer *print, const void *context) {
  hg_path partial;
  HG_TRY(hg_make_path(partial, "%s" HG_PARTIAL, path));
  FILE *file = fopen(partial, "we");
  if (!file) return hg_file_error("write", path);
  hg_status status = print(file, context);
  const bool spoilt = ferror(file);
  if ((fclose(file) != 0 || spoilt) && status == HG_OK) status = hg_file_error("write", path);
  if (status == HG_OK) status = hg_commit_file(path);
  if (status != HG_OK) (void)unlink(partial);
  return status;
}

static hg_status print_text(FILE *file, const void *text) {
  (void)fputs(text, file);
  return HG_OK;
}

hg_status hg_write_text_file(const char *path, const char *text) {
  return hg_print_file(path, print_text, text);
}

hg_status hg_visit_folder(const char *folder, hg_visitor *visit, void *context) {
  DIR *entries = opendir(folder);
  if (!entries) return errno == ENOENT || errno == ENOTDIR ? HG_OK : hg_file_error("list", folder);
  hg_status status = HG_OK;
  while (status == HG_OK) {
    errno = 0;
    const struct dirent *entry = readdir(entries);
    if (!entry) {
      if (errno != 0) status = hg_file_error("list", folder);
      break;
    }
    if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
      status = visit(folder, entry->d_name, context);
  }
  (void)closedir(entries);
  return status;
}

const char *hg_without_folder(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}
