// The AM's code and machine without a retrieve relation. A listing would not do: it lacks a mutant's heap and
// collector.
#pragma once

#include "compiler/am/mutants.h"
#include "props/target.h"

namespace epl::props {

inline am::HeapMode am_heap(const Options& options) {
  return options.collector ? am::HeapMode::gc : am::HeapMode::manual;
}

inline am::Translation am_code(const ast::Program& program, const Options& options) {
  const am::Options own{options.booleans, am_heap(options)};
  return options.mutant.empty() ? am::translate(program, own)
                                : find_mutant(am::mutants(), options.mutant).translate(program, own);
}

/// The code and the input must outlive it.
inline am::Machine am_machine(const am::Translation& code, const Input& input, const Options& options) {
  return {code.code,
          {options.memory.value_or(am::default_memory), am_heap(options), input.values, input.standard_input},
          code.runtime};
}

}  // namespace epl::props
