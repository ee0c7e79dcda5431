#include "io/hdf5.h"

#include "base/memory.h"
#include "io/files.h"
#include "io/lzf.h"
#include "parallel/world.h"

#include <errno.h>
#include <fcntl.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct hg_h5 {
  hid_t id;
  hid_t group_creation, dataset_creation, transfer;
  bool writing;
  hsize_t claimed; /* bytes on the disk */
  hg_path path, partial;
};

/* After a close that failed, HDF5's own clean-up at exit crashes. We close every file ourselves. */
__attribute__((constructor)) static void skip_clean_up_at_exit(void) { (void)H5dont_atexit(); }

hg_status hg_h5_prepare_mpi(void) {
  if (setenv("OMPI_MCA_sharedfp", "^lockedfile", 0) == 0) return HG_OK;
  return hg_fail(HG_FAILED, "out of memory");
}

/* As it opens a file, Open MPI takes a semaphore named after it. One that a killed run held would
 * block that name until the node restarts. It guards only a file pointer that HDF5 never uses. */
static void drop_stale_semaphore(const char *path) {
  char name[252];
  (void)snprintf(name, sizeof name, "/OMPIO_%.240s", hg_without_folder(path));
  (void)sem_unlink(name); /* as a rule there is none */
}

enum { CAUSE_SIZE = 256 };

/* The innermost error is the cause. If it quotes the system's message, that alone will do. */
static herr_t note_cause(unsigned depth, const H5E_error2_t *error, void *cause) {
  static const char marker[] = "error message = '";
  if (depth > 0 || !error->desc) return 0;
  const char *quoted = strstr(error->desc, marker);
  const char *text = quoted ? quoted + strlen(marker) : error->desc;
  (void)snprintf(cause, CAUSE_SIZE, "%.*s", (int)strcspn(text, quoted ? "'" : "\n"), text);
  return 0;
}

hg_status hg_h5_check(const hg_h5 *file, int64_t result, const char *action, const char *object) {
  if (result >= 0) return HG_OK;
  char cause[CAUSE_SIZE] = "HDF5 gives no reason";
  (void)H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, note_cause, cause);
  if (!object) return hg_fail(HG_FAILED, "cannot %s %s: %s", action, file->path, cause);
  return hg_fail(HG_FAILED, "cannot %s %s in %s: %s", action, object, file->path, cause);
}

hid_t hg_h5_id(const hg_h5 *file) { return file->id; }

/* Closes a handle of any kind but a file, if there is one. */
static void release(hid_t handle) {
  if (handle > 0) (void)H5Idec_ref(handle);
}

/* Stores a new handle, or the reason why there is none. */
static hg_status take(const hg_h5 *file, hid_t *to, hid_t handle, const char *action,
                      const char *object) {
  *to = handle;
  return hg_h5_check(file, handle, action, object);
}

static hg_status prepare(hg_h5 *file, const char *path, hid_t *access) {
  (void)H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
  HG_TRY(hg_make_path(file->path, "%s", path));
  HG_TRY(take(file, access, H5Pcreate(H5P_FILE_ACCESS), "open", NULL));
  /* No file is read while it is written, and many cluster file systems have no locks. */
  return hg_h5_check(file, H5Pset_file_locking(*access, false, true), "open", NULL);
}

static hg_status prepare_writing(hg_h5 *file, hid_t access) {
  HG_TRY(hg_make_path(file->partial, "%s" HG_PARTIAL, file->path));
  HG_TRY(take(file, &file->group_creation, H5Pcreate(H5P_GROUP_CREATE), "create", NULL));
  HG_TRY(take(file, &file->dataset_creation, H5Pcreate(H5P_DATASET_CREATE), "create", NULL));
  HG_TRY(take(file, &file->transfer, H5Pcreate(H5P_DATASET_XFER), "create", NULL));
  const bool good =
      H5Pset_obj_track_times(file->group_creation, false) >= 0 &&
      H5Pset_obj_track_times(file->dataset_creation, false) >= 0 &&
      H5Pset_fill_time(file->dataset_creation, H5D_FILL_TIME_NEVER) >= 0 &&
      H5Pset_alloc_time(file->dataset_creation, H5D_ALLOC_TIME_EARLY) >= 0 &&
      (hg_rank_count() == 1 || (H5Pset_fapl_mpio(access, MPI_COMM_WORLD, MPI_INFO_NULL) >= 0 &&
                                H5Pset_dxpl_mpio(file->transfer, H5FD_MPIO_COLLECTIVE) >= 0));
  return hg_h5_check(file, good ? 0 : -1, "create", NULL);
}

/* HDF5 cannot close a file that it cannot finish, and MPI-IO reports a full disk late, vaguely or
 * on some ranks only. So rank 0 claims the space from the system ahead of each use, with a margin
 * for HDF5's own tables, and gives the rest back at the end. */
enum { MARGIN = 16384 };

static hg_status claim(const hg_h5 *file, hsize_t bytes) {
  const int descriptor = open(file->partial, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0) return hg_file_error("write", file->path);
  /* Any other error means that the file system does not reserve space. */
  const bool refused =
      fallocate(descriptor, 0, (off_t)file->claimed, (off_t)(bytes - file->claimed)) != 0 &&
      (errno == ENOSPC || errno == EDQUOT || errno == EFBIG);
  const hg_status status = refused ? hg_file_error("write", file->path) : HG_OK;
  (void)close(descriptor);
  return status;
}

/* H5Fget_filesize fails under MPI-IO once anything is written. This asks for the size alone. */
static hg_status bytes_in_use(const hg_h5 *file, hsize_t *used) {
  const ssize_t size = H5Fget_file_image(file->id, NULL, 0);
  *used = size > 0 ? (hsize_t)size : 0;
  return hg_h5_check(file, size, "write", NULL);
}

/* Collective. All ranks see the same size in use, so they need to talk only when the claim grows.
 */
static hg_status make_room(hg_h5 *file, hsize_t bytes) {
  hsize_t used = 0;
  HG_TRY(bytes_in_use(file, &used));
  if (used + bytes + MARGIN <= file->claimed) return HG_OK;
  const hsize_t wanted = used + bytes + 2 * MARGIN;
  HG_TRY(hg_agree(hg_rank() == 0 ? claim(file, wanted) : HG_OK));
  file->claimed = wanted;
  return HG_OK;
}

hg_status hg_h5_create(const char *path, hg_h5 **out) {
  *out = NULL;
  hg_h5 *file = hg_allocate(1, sizeof *file);
  if (!file) return hg_agree(HG_FAILED);
  hid_t access = H5I_INVALID_HID;
  hg_status status = prepare(file, path, &access);
  if (status == HG_OK) status = prepare_writing(file, access);
  if (status == HG_OK && hg_rank() == 0) status = claim(file, MARGIN);
  status = hg_agree(status);
  if (status == HG_OK) {
    file->writing = true;
    drop_stale_semaphore(file->partial);
    status =
        hg_agree(take(file, &file->id, H5Fcreate(file->partial, H5F_ACC_TRUNC, H5P_DEFAULT, access),
                      "create", NULL));
  } else if (hg_rank() == 0) {
    (void)unlink(file->partial);
  }
  release(access);
  if (status != HG_OK) return hg_h5_close(file, status);
  *out = file;
  return HG_OK;
}

hg_status hg_h5_open(const char *path, hg_h5 **out) {
  *out = NULL;
  hg_h5 *file = hg_allocate(1, sizeof *file);
  if (!file) return HG_FAILED;
  hid_t access = H5I_INVALID_HID;
  hg_status status = prepare(file, path, &access);
  if (status == HG_OK) status = hg_h5_check(file, hg_register_lzf(), "open", NULL);
  drop_stale_semaphore(path);
  if (status == HG_OK)
    status = take(file, &file->id, H5Fopen(path, H5F_ACC_RDONLY, access), "open", NULL);
  release(access);
  if (status != HG_OK) return hg_h5_close(file, status);
  *out = file;
  return HG_OK;
}

static hg_status close_file(hg_h5 *file, hg_status status) {
  if (file->id <= 0) return status;
  const herr_t closed = H5Fclose(file->id);
  return status == HG_OK ? hg_h5_check(file, closed, "close", NULL) : status;
}

static hg_status commit(hg_h5 *file, hg_status status) {
  status = hg_agree(status);
  if (status == HG_OK) status = make_room(file, 0);
  /* Under MPI-IO the flush also syncs what the other nodes wrote. */
  if (status == HG_OK)
    status = hg_agree(hg_h5_check(file, H5Fflush(file->id, H5F_SCOPE_LOCAL), "write", NULL));
  hsize_t used = 0;
  if (status == HG_OK) status = bytes_in_use(file, &used);
  status = hg_agree(close_file(file, status));
  if (hg_rank() == 0 && status == HG_OK && truncate(file->partial, (off_t)used) != 0)
    status = hg_file_error("write", file->path);
  if (hg_rank() == 0 && status == HG_OK) status = hg_commit_file(file->path);
  if (hg_rank() == 0 && status != HG_OK) (void)unlink(file->partial);
  return hg_agree(status);
}

hg_status hg_h5_close(hg_h5 *file, hg_status status) {
  if (!file) return status;
  release(file->group_creation);
  release(file->dataset_creation);
  release(file->transfer);
  status = file->writing ? commit(file, status) : close_file(file, status);
  free(file);
  return status;
}

/* H5Lexists fails, in place of saying no, where a group on the way is missing. */
bool hg_h5_has(const hg_h5 *file, const char *path) {
  return H5Lexists(file->id, path, H5P_DEFAULT) > 0;
}

static hg_status make_group(hg_h5 *file, const char *path) {
  if (hg_h5_has(file, path)) return HG_OK;
  const hid_t group = H5Gcreate2(file->id, path, H5P_DEFAULT, file->group_creation, H5P_DEFAULT);
  HG_TRY(hg_h5_check(file, group, "create", path));
  release(group);
  return HG_OK;
}

static hg_status make_groups_above(hg_h5 *file, const char *path) {
  hg_path group;
  HG_TRY(hg_make_path(group, "%s", path));
  for (char *slash = strchr(group, '/'); slash; slash = strchr(slash + 1, '/')) {
    if (slash == group) continue;
    *slash = '\0';
    HG_TRY(make_group(file, group));
    *slash = '/';
  }
  return HG_OK;
}

hg_status hg_h5_group(hg_h5 *file, const char *path) {
  HG_TRY(make_room(file, 0));
  const hg_status status = make_groups_above(file, path);
  return hg_agree(status == HG_OK ? make_group(file, path) : status);
}

/* A slab's two dataspaces. */
typedef struct selection {
  hid_t in_file, in_memory;
} selection;

static hg_status select_slab(const hg_h5 *file, const char *path, const hg_slab *slab,
                             selection *out) {
  hsize_t shape[HG_H5_DIMENSIONS], first[HG_H5_DIMENSIONS], count[HG_H5_DIMENSIONS];
  bool empty = false;
  for (int a = 0; a < slab->dimensions; a++) {
    shape[a] = slab->shape[a];
    first[a] = slab->first[a];
    count[a] = slab->count[a];
    empty = empty || count[a] == 0;
  }
  HG_TRY(take(file, &out->in_file, H5Screate_simple(slab->dimensions, shape, NULL), "size", path));
  HG_TRY(
      take(file, &out->in_memory, H5Screate_simple(slab->dimensions, count, NULL), "size", path));
  const herr_t selected =
      empty ? H5Sselect_none(out->in_file)
            : H5Sselect_hyperslab(out->in_file, H5S_SELECT_SET, first, NULL, count, NULL);
  return hg_h5_check(file, selected, "select from", path);
}

static hg_status create_dataset(hg_h5 *file, const char *path, hid_t type, hid_t space,
                                hid_t *dataset) {
  HG_TRY(make_groups_above(file, path));
  return take(
      file, dataset,
      H5Dcreate2(file->id, path, type, space, H5P_DEFAULT, file->dataset_creation, H5P_DEFAULT),
      "create", path);
}

hg_status hg_h5_write(hg_h5 *file, const char *path, hid_t type, const hg_slab *slab,
                      const void *values) {
  static const double nothing; /* HDF5 wants a buffer even from a rank that has no values */
  selection spaces = {0};
  hid_t dataset = H5I_INVALID_HID;
  hsize_t bytes = H5Tget_size(type);
  for (int a = 0; a < slab->dimensions; a++) bytes *= slab->shape[a];
  HG_TRY(make_room(file, bytes));
  hg_status status = select_slab(file, path, slab, &spaces);
  if (status == HG_OK) status = create_dataset(file, path, type, spaces.in_file, &dataset);
  status = hg_agree(status);
  if (status == HG_OK && bytes > 0)
    status = hg_h5_check(file,
                         H5Dwrite(dataset, type, spaces.in_memory, spaces.in_file, file->transfer,
                                  values ? values : &nothing),
                         "write", path);
  /* Closing writes what HDF5 has buffered. */
  const herr_t closed = dataset > 0 ? H5Dclose(dataset) : 0;
  if (status == HG_OK) status = hg_h5_check(file, closed, "write", path);
  release(spaces.in_file);
  release(spaces.in_memory);
  return hg_agree(status);
}

static hg_status set_attribute(hg_h5 *file, const char *object, const char *name, hid_t type,
                               size_t count, const void *values) {
  const hsize_t length = count;
  hid_t space = H5I_INVALID_HID, attribute = H5I_INVALID_HID;
  hg_status status =
      take(file, &space, count ? H5Screate_simple(1, &length, NULL) : H5Screate(H5S_SCALAR), "size",
           name);
  if (status == HG_OK)
    status = take(file, &attribute,
                  H5Acreate_by_name(file->id, object, name, type, space, H5P_DEFAULT, H5P_DEFAULT,
                                    H5P_DEFAULT),
                  "create", name);
  if (status == HG_OK) status = hg_h5_check(file, H5Awrite(attribute, type, values), "write", name);
  release(attribute);
  release(space);
  return status;
}

hg_status hg_h5_set(hg_h5 *file, const char *object, const char *name, hid_t type, size_t count,
                    const void *values) {
  HG_TRY(make_room(file, (count ? count : 1) * H5Tget_size(type)));
  return hg_agree(set_attribute(file, object, name, type, count, values));
}

/* A string type of `width` bytes: ASCII, as openPMD asks, unless the bytes are not. */
static hg_status string_type(const hg_h5 *file, const char *name, size_t width, bool ascii,
                             hid_t *type) {
  HG_TRY(take(file, type, H5Tcopy(H5T_C_S1), "size", name));
  HG_TRY(hg_h5_check(file, H5Tset_size(*type, width), "size", name));
  return hg_h5_check(file, H5Tset_cset(*type, ascii ? H5T_CSET_ASCII : H5T_CSET_UTF8), "size",
                     name);
}

hg_status hg_h5_set_texts(hg_h5 *file, const char *object, const char *name, size_t count,
                          const char *const *texts) {
  const size_t stored = count ? count : 1;
  size_t width = 1;
  for (size_t i = 0; i < stored; i++)
    if (strlen(texts[i]) >= width) width = strlen(texts[i]) + 1;
  HG_TRY(make_room(file, stored * width));
  char *packed = hg_allocate(stored, width);
  if (!packed) return hg_agree(HG_FAILED);
  for (size_t i = 0; i < stored; i++) memcpy(packed + i * width, texts[i], strlen(texts[i]) + 1);
  bool ascii = true;
  for (size_t i = 0; i < stored * width; i++) ascii = ascii && (unsigned char)packed[i] < 0x80;

  hid_t type = H5I_INVALID_HID;
  hg_status status = string_type(file, name, width, ascii, &type);
  if (status == HG_OK) status = set_attribute(file, object, name, type, count, packed);
  release(type);
  free(packed);
  return hg_agree(status);
}

hg_status hg_h5_set_text(hg_h5 *file, const char *object, const char *name, const char *text) {
  return hg_h5_set_texts(file, object, name, 0, &text);
}

static hg_status measure(const hg_h5 *file, const char *path, hid_t dataset, hg_slab *whole) {
  hid_t space = H5I_INVALID_HID;
  HG_TRY(take(file, &space, H5Dget_space(dataset), "read", path));
  hsize_t shape[H5S_MAX_RANK];
  const int dimensions = H5Sget_simple_extent_dims(space, shape, NULL);
  const hg_status status = hg_h5_check(file, dimensions, "read", path);
  release(space);
  HG_TRY(status);
  if (dimensions > HG_H5_DIMENSIONS)
    return hg_fail(HG_FAILED, "%s in %s has %d dimensions", path, file->path, dimensions);
  *whole = (hg_slab){.dimensions = dimensions};
  for (int a = 0; a < dimensions; a++) whole->shape[a] = whole->count[a] = shape[a];
  return HG_OK;
}

hg_status hg_h5_shape(hg_h5 *file, const char *path, hg_slab *whole) {
  hid_t dataset = H5I_INVALID_HID;
  HG_TRY(take(file, &dataset, H5Dopen2(file->id, path, H5P_DEFAULT), "open", path));
  const hg_status status = measure(file, path, dataset, whole);
  release(dataset);
  return status;
}

/* After a failed read. Of a filter that it lacks, HDF5 tells only where it looked for plugins. */
static hg_status blame_filter(const hg_h5 *file, const char *path, hid_t dataset) {
  const hid_t creation = H5Dget_create_plist(dataset);
  const int count = creation < 0 ? 0 : H5Pget_nfilters(creation);
  for (int i = 0; i < count; i++) {
    char name[CAUSE_SIZE] = "";
    const H5Z_filter_t filter =
        H5Pget_filter2(creation, (unsigned)i, NULL, NULL, NULL, sizeof name, name, NULL);
    if (filter < 0 || H5Zfilter_avail(filter) > 0) continue;
    hg_set_message("cannot read %s in %s: this HDF5 lacks its compression filter, number %d%s%s; "
                   "save it with gzip, or set HDF5_PLUGIN_PATH",
                   path, file->path, filter, *name ? ", " : "", name);
  }
  release(creation);
  return HG_FAILED;
}

hg_status hg_h5_read(hg_h5 *file, const char *path, hid_t type, const hg_slab *slab, void *values) {
  hg_slab whole = {0};
  HG_TRY(hg_h5_shape(file, path, &whole));
  if (whole.dimensions != slab->dimensions ||
      memcmp(whole.shape, slab->shape, (size_t)whole.dimensions * sizeof *whole.shape) != 0)
    return hg_fail(HG_FAILED, "%s in %s does not have the expected shape", path, file->path);

  selection spaces = {0};
  hid_t dataset = H5I_INVALID_HID;
  hg_status status = select_slab(file, path, slab, &spaces);
  if (status == HG_OK)
    status = take(file, &dataset, H5Dopen2(file->id, path, H5P_DEFAULT), "open", path);
  if (status == HG_OK && H5Sget_select_npoints(spaces.in_file) > 0)
    status = hg_h5_check(
        file, H5Dread(dataset, type, spaces.in_memory, spaces.in_file, H5P_DEFAULT, values), "read",
        path);
  if (status != HG_OK && dataset > 0) status = blame_filter(file, path, dataset);
  release(dataset);
  release(spaces.in_file);
  release(spaces.in_memory);
  return status;
}

/* Opens an attribute that has `count` values. */
static hg_status open_attribute(const hg_h5 *file, const char *object, const char *name,
                                size_t count, hid_t *attribute) {
  HG_TRY(take(file, attribute, H5Aopen_by_name(file->id, object, name, H5P_DEFAULT, H5P_DEFAULT),
              "open", name));
  hid_t space = H5I_INVALID_HID;
  HG_TRY(take(file, &space, H5Aget_space(*attribute), "read", name));
  const hssize_t found = H5Sget_simple_extent_npoints(space);
  release(space);
  if (found == (hssize_t)count) return HG_OK;
  return hg_fail(HG_FAILED, "%s in %s has %lld values, not %zu", name, file->path, found, count);
}

hg_status hg_h5_get(hg_h5 *file, const char *object, const char *name, hid_t type, size_t count,
                    void *values) {
  hid_t attribute = H5I_INVALID_HID;
  hg_status status = open_attribute(file, object, name, count ? count : 1, &attribute);
  if (status == HG_OK) status = hg_h5_check(file, H5Aread(attribute, type, values), "read", name);
  release(attribute);
  return status;
}

static hg_status read_text(const hg_h5 *file, const char *name, hid_t attribute, hid_t type,
                           char **text) {
  if (H5Tget_class(type) != H5T_STRING || H5Tis_variable_str(type) != 0)
    return hg_fail(HG_FAILED, "%s in %s is no string of fixed length", name, file->path);
  *text = hg_allocate(H5Tget_size(type) + 1, 1);
  if (!*text) return HG_FAILED;
  return hg_h5_check(file, H5Aread(attribute, type, *text), "read", name);
}

hg_status hg_h5_get_text(hg_h5 *file, const char *object, const char *name, char **text) {
  *text = NULL;
  hid_t attribute = H5I_INVALID_HID, type = H5I_INVALID_HID;
  hg_status status = open_attribute(file, object, name, 1, &attribute);
  if (status == HG_OK) status = take(file, &type, H5Aget_type(attribute), "read", name);
  if (status == HG_OK) status = read_text(file, name, attribute, type, text);
  release(type);
  release(attribute);
  if (status == HG_OK) return HG_OK;
  free(*text);
  *text = NULL;
  return status;
}
