// Does the square commute for this program?
#pragma once

#include "props/tally.h"

namespace epl::props {

struct Checked {
  Tally tally;
  std::optional<Failure> failure;
};

/// The context conditions, with the target's ints and features. Throws InputError.
syntax::Analysis analyse_for(const ast::Program& program, const Target& target);

/// Translates once and runs each input in lock step, up to the first failure. If all agree and there is a prover, it
/// proves the address obligations. Foreign code is compared on the observable result instead. Throws InputError for a
/// program that the target does not take.
Checked check(const ast::Program& program, const Setting& setting, std::span<const Input> inputs,
              proofs::Prover* prover);

class RunCounter;

/// A run with too little of something can disagree, but its limit is counted apart.
void add_tight_run(RunCounter& counts, RunResult run);

/// The reference alone, without its final values.
semantics::Run run_reference(const ast::Program& program, const Input& input, const Setting& setting);

/// Whether the run comes to an end that every correct translator has to agree with, as a counterexample should.
bool is_well_defined(const semantics::Run& run, const Target& target);

/// Inputs for a program: the first half or more have values in -9..9, and the rest boundary values too. A program that
/// takes no input gets one.
std::vector<Input> sample_inputs(const ast::Program& program, IntRange ints, std::uint64_t seed, std::size_t count);

}  // namespace epl::props
