/* The methods of `auto` and `exact`. */
#ifndef UHC_METHODS_METHODS_H
#define UHC_METHODS_METHODS_H

#include "part/method.h"

extern const uhc_method_row uhc_counting_method;
extern const uhc_method_row uhc_rotations_method;
extern const uhc_method_row uhc_local_method;
extern const uhc_method_row uhc_hamiltonian_method;
extern const uhc_method_row uhc_decomposition_method;
extern const uhc_method_row uhc_neighbourhoods_method;
extern const uhc_method_row uhc_regions_method;
extern const uhc_method_row uhc_windows_method;
extern const uhc_method_row uhc_prover_method;
extern const uhc_method_row uhc_hanging_method;

#endif
