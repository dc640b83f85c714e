// Each idiom writes a few commands that put one thing to the test and show the outcome. choices.cpp names them.
#pragma once

#include "props/generate/fit/idioms/site.h"

namespace epl::props::fitting::idioms {

// arithmetic.cpp
void operator_chains(Site& site);
void wide_literals(Site& site);
void signed_division(Site& site);
void comparisons(Site& site);
void mixed_ints(Site& site);
void deep_expression(Site& site);
void updates(Site& site);
void odd_tests(Site& site);
void absolute_values(Site& site);
void shifts(Site& site);
void masks(Site& site);
void comparisons_as_ints(Site& site);
void ints_as_conditions(Site& site);

// many_operators.cpp
void many_operators(Site& site);

// control.cpp
void for_up(Site& site);
void for_down(Site& site);
void for_step(Site& site);
void case_of(Site& site);
void else_if_chain(Site& site);
void dangling_else(Site& site);
void truth_table(Site& site);
void short_circuit(Site& site);
void long_jump(Site& site);
void stale_facts(Site& site);

// routines.cpp; these are written in the main program only
void tail_call(Site& site);
void recursive_procedure(Site& site);
void recursive_function(Site& site);
void static_links(Site& site);
void hidden_name(Site& site);
void many_arguments(Site& site);
void aliases(Site& site);

// data.cpp
void array_copy(Site& site);
void record_copy(Site& site);
void with_record(Site& site);
void pointer_walk(Site& site);
void matrix(Site& site);
void far_offsets(Site& site);
void many_variables(Site& site);

}  // namespace epl::props::fitting::idioms
