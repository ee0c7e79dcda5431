#include "io/lzf.h"

#include <string.h>

/* The stream is a row of items. The top three bits of an item's first byte are 0 for plain bytes,
 * and else the length of a copy from earlier output; 7 means that the next byte adds to it.
 * Returns the unpacked size, or 0 for a damaged stream. Without `out` it only measures. */
static size_t unpack(const unsigned char *in, size_t size, unsigned char *out) {
  size_t done = 0;
  for (const unsigned char *end = in + size; in < end;) {
    const size_t kind = *in >> 5, low = *in & 31U;
    in++;
    const size_t follow = kind == 0 ? low + 1 : kind == 7 ? 2 : 1;
    if (follow > (size_t)(end - in)) return 0;
    if (kind == 0) {
      if (out) memcpy(out + done, in, follow);
      done += follow;
    } else {
      const size_t length = kind + 2 + (kind == 7 ? in[0] : 0);
      const size_t distance = 256 * low + in[follow - 1] + 1;
      if (distance > done) return 0;
      /* Byte by byte, since a copy may overlap what it writes. */
      for (size_t i = done; out && i < done + length; i++) out[i] = out[i - distance];
      done += length;
    }
    in += follow;
  }
  return done;
}

static size_t filter(unsigned flags, size_t count, const unsigned values[], size_t size,
                     size_t *capacity, void **buffer) {
  const size_t unpacked = flags & H5Z_FLAG_REVERSE ? unpack(*buffer, size, NULL) : 0;
  if (unpacked == 0) return 0;
  /* HDF5 reads a whole chunk from the buffer, however short it is. h5py notes a chunk's size. */
  const size_t room = count > 2 && values[2] > unpacked ? values[2] : unpacked;
  unsigned char *out = H5allocate_memory(room, true);
  if (!out) return 0;
  (void)unpack(*buffer, size, out);
  (void)H5free_memory(*buffer);
  *buffer = out;
  *capacity = room;
  return unpacked;
}

herr_t hg_register_lzf(void) {
  static const H5Z_class2_t lzf = {.version = H5Z_CLASS_T_VERS,
                                   .id = 32000, /* in The HDF Group's list of filters */
                                   .decoder_present = true,
                                   .name = "lzf",
                                   .filter = filter};
  return H5Zregister(&lzf);
}
