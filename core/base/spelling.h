/* Messages about an unknown word: the nearest known spelling, and what is allowed. */
#ifndef HG_BASE_SPELLING_H
#define HG_BASE_SPELLING_H

#include <hygem/base.h>

/* Set `word`, zero the rest, and offer each known word. */
typedef struct hg_spelling {
  const char *word;
  char nearest[256]; /* empty if none is near */
  size_t distance;
  char known[1024]; /* "a, b, c" */
} hg_spelling;

void hg_spelling_offer(hg_spelling *spelling, const char *known);

/* HG_BAD_INPUT: unknown WHAT "word"; did you mean "nearest"? Allowed: a, b, c */
hg_status hg_spelling_fail(const hg_spelling *spelling, const char *what);

#endif
