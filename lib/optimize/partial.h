// Cheapest partial models, by the dual-rail encoding of thesis 4.3.
#ifndef PAWL_OPTIMIZE_PARTIAL_H
#define PAWL_OPTIMIZE_PARTIAL_H

#include "optimize/objective.h"

// By the engine's literal, below `size`: the private literal which says that the partial model has
// it, or 0 if it needs none. No private variable is variable 0 then.
typedef u32_vector rail_map;

// Encodes the partial models under the guard, and makes the terms. A stop leaves both unfinished.
void lay_rails(objective *o, weighted_list costs, rail_map *rails);

// Opens the variables of the kept model whose literals are not on their rails.
void open_variables(task *t, const rail_map *rails);

#endif
