/* The methods of `auto` and `exact`. */
#ifndef UHC_METHODS_METHODS_H
#define UHC_METHODS_METHODS_H

#include "subproblem/method.h"

extern const uhc_method_plugin uhc_counting_method;
extern const uhc_method_plugin uhc_rotations_method;
extern const uhc_method_plugin uhc_local_method;
extern const uhc_method_plugin uhc_hamiltonian_method;
extern const uhc_method_plugin uhc_decomposition_method;
extern const uhc_method_plugin uhc_neighbourhoods_method;
extern const uhc_method_plugin uhc_regions_method;
extern const uhc_method_plugin uhc_windows_method;
extern const uhc_method_plugin uhc_prover_method;
extern const uhc_method_plugin uhc_hanging_method;
extern const uhc_method_plugin uhc_fractional_method;
extern const uhc_method_plugin uhc_fallback_method;

#endif
