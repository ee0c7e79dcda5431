/* The library's list of components. */
#include <hygem/hygem.h>

extern const hg_component drag, stretched, tail;

HG_PLUGIN(&drag, &stretched, &tail)
