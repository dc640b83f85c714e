// The passes over a generated tree. They need not keep its meaning, as any defined program is a test. Each leaves a
// tree that meets the context conditions, and `repair` then makes it defined.
#pragma once

#include "props/generate/fit/kit/workshop.h"

namespace epl::props::fitting {

// What the dialect cannot say

/// Moves routines and variables to where they may be, and cuts out the types and calls that there may not be.
void fit_declarations(Workshop& shop);
/// Replaces the operators, the `else`s and the literals that the dialect does not have.
void fit_operators(Workshop& shop);
/// Writes each literal that is too large as a sum of products of smaller ones.
void split_literals(Workshop& shop);
/// Cuts each expression down to the dialect's depth.
void fit_depths(Workshop& shop);
/// Removes commands until the program has at most this weight.
void thin_out(Workshop& shop, std::size_t weight);
void remove_unused(Workshop& shop);

// Values

void note_counters(Workshop& shop);
/// Adds commands that show what the program computes.
void add_shows(Workshop& shop);
void give_first_values(Workshop& shop);
/// Gives a program that reads enough to read, and takes away what it leaves.
void supply_inputs(Workshop& shop);
void trim_inputs(Workshop& shop);

/// Changes operators, operands and types until the program is defined on each input. False if it does not get there.
bool repair(Workshop& shop);

// The policies that a swarm may choose; choices.cpp names them.

void put_values_at_edges(Workshop& shop);
void vary_expressions(Workshop& shop);
void let_functions_show(Workshop& shop);
void read_first_values(Workshop& shop);
void widen_ints(Workshop& shop);
void enliven_comparisons(Workshop& shop);
void narrow_ints(Workshop& shop);
void make_subranges(Workshop& shop);
void make_names_alike(Workshop& shop);
void reuse_names(Workshop& shop);

/// Consecutive turns take each way to run into an error that the dialect traps.
void end_in_a_trap(Workshop& shop, std::uint64_t turn);

/// The last pass: carries out `Workshop::renamings`.
void rename(Workshop& shop);

}  // namespace epl::props::fitting
