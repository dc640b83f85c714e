// What the AM's target and its views share.
#pragma once

#include "compiler/am/mutants.h"
#include "props/targets/target.h"

namespace epl::props {

am::Translation am_code(const ast::Program& program, const Options& options);
/// The code and the input must outlive it.
am::Machine am_machine(const am::Translation& code, const Input& input, const Options& options);
MachineViews am_views(const ast::Program& program, const Input& input, const Options& options);

}  // namespace epl::props
