/* The two ways to store a formula that is not empty. */
#ifndef LAME_LOOPS_MAP_H
#define LAME_LOOPS_MAP_H

#include "views/view.h"

/* No input interferes with the target. This neither allocates nor fails. */
void lame_map_apart(const lame_view *target, const lame_formula *formula);

/* For inputs that are the target shifted by a few rows or columns; false, with nothing done, for any other overlap. */
bool lame_map_shifted(lame_site site, const lame_view *target, const lame_formula *formula);

#endif
