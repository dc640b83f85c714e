// The AM's code and machine for given options: for its target, and for those who look further into it.
#pragma once

#include "compiler/am/mutants.h"
#include "props/target.h"

namespace epl::props {

am::Translation am_code(const ast::Program& program, const Options& options);

/// The code and the input must outlive it.
am::Machine am_machine(const am::Translation& code, const Input& input, const Options& options);

bool am_fits(const am::Translation& code, const Input& input, const Options& options);

/// The memories in which a run that used this much would be short of room for its heap.
std::vector<Options> tighter_than(const am::Usage& usage, const Options& options);

}  // namespace epl::props
