/* What a composition's table of stages makes of its children's declarations. */
#ifndef HG_CONFIG_COMPOSITION_H
#define HG_CONFIG_COMPOSITION_H

#include <hygem/integrator.h>

typedef struct hg_accuracy {
  int order;
  bool symmetric;
} hg_accuracy;

/* HG_BAD_INPUT unless the stages advance each child by exactly one step. */
hg_status hg_check_stages(const hg_stage *stages, size_t count, size_t children);

/* `declared` is the composition's own order. Of the children, `weakest` has the least order, and is
 * symmetric if all are. */
hg_accuracy hg_composed_accuracy(int declared, hg_accuracy weakest, const hg_stage *stages,
                                 size_t count, size_t children);

#endif
