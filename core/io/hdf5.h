/* HDF5 files shared by all ranks, through MPI-IO if there are several. Every call that returns a
 * status is collective, and all ranks get the same status, with a message that names the file, the
 * object and the cause. Objects are named by their path in the file. Nothing stored depends on the
 * time, so the same calls give the same bytes. */
#ifndef HG_IO_HDF5_H
#define HG_IO_HDF5_H

#include <hygem/base.h>

#include <hdf5.h>

typedef struct hg_h5 hg_h5;

/* Local, and before MPI starts. Turns off Open MPI's "lockedfile" component, which overruns a
 * buffer on a path of some 245 bytes. It serves shared file pointers, which HDF5 does not use. */
hg_status hg_h5_prepare_mpi(void);

/* A new file, which appears under `path` only when it is closed with success. */
hg_status hg_h5_create(const char *path, hg_h5 **out);

/* An existing file, to read. Each rank reads by itself, so on such a file every call is local and
 * its status is this rank's alone. */
hg_status hg_h5_open(const char *path, hg_h5 **out);

/* Closes and frees `file`, which may be NULL. A new file is committed if `status` is HG_OK on all
 * ranks, and removed if not. Returns `status`, or else its own. */
hg_status hg_h5_close(hg_h5 *file, hg_status status);

/* For HDF5 calls of your own. hg_h5_check is local: it turns a negative result into HG_FAILED and
 * "cannot ACTION OBJECT in FILE: cause", and must directly follow the call. */
hid_t hg_h5_id(const hg_h5 *file);
hg_status hg_h5_check(const hg_h5 *file, int64_t result, const char *action, const char *object);

/* A C array, and the box of it that this rank holds, densely, in memory. A count may be 0. */
enum { HG_H5_DIMENSIONS = 4 };
typedef struct hg_slab {
  int dimensions;
  uint64_t shape[HG_H5_DIMENSIONS], first[HG_H5_DIMENSIONS], count[HG_H5_DIMENSIONS];
} hg_slab;

static inline hg_slab hg_range(uint64_t length, uint64_t first, uint64_t count) {
  return (hg_slab){.dimensions = 1, .shape = {length}, .first = {first}, .count = {count}};
}

/* Both create the groups above the object too; a group may be there already. `type` is the memory's
 * and the file's, such as H5T_NATIVE_DOUBLE. The dataset is contiguous. */
hg_status hg_h5_group(hg_h5 *file, const char *path);
hg_status hg_h5_write(hg_h5 *file, const char *path, hid_t type, const hg_slab *slab,
                      const void *values);

/* Attributes, the same on all ranks. A count of 0 stores one value as a scalar. Strings have a
 * fixed length. */
hg_status hg_h5_set(hg_h5 *file, const char *object, const char *name, hid_t type, size_t count,
                    const void *values);
hg_status hg_h5_set_text(hg_h5 *file, const char *object, const char *name, const char *text);
hg_status hg_h5_set_texts(hg_h5 *file, const char *object, const char *name, size_t count,
                          const char *const *texts);

bool hg_h5_has(const hg_h5 *file, const char *path);

/* A dataset's dimensions and shape, with all of it as the box. */
hg_status hg_h5_shape(hg_h5 *file, const char *path, hg_slab *whole);

/* Converts to `type`. Fails unless the dataset has the slab's shape. */
hg_status hg_h5_read(hg_h5 *file, const char *path, hid_t type, const hg_slab *slab, void *values);

/* Fails unless the attribute has `count` values (0 counts as 1). Give the text to free(). */
hg_status hg_h5_get(hg_h5 *file, const char *object, const char *name, hid_t type, size_t count,
                    void *values);
hg_status hg_h5_get_text(hg_h5 *file, const char *object, const char *name, char **text);

#endif
