// Calls for which the code makes no frame, as it has inlined the routine or has turned a tail call into a jump. The
// source then runs the routine within the present activation.
#pragma once

#include "proofs/validation/context.h"

namespace epl::symbolic {

/// The source has evaluated the arguments of the call, and now enters the routine. Gives the step that the code has to
/// follow, or nothing if too many such calls are in progress, or one of the same routine.
std::optional<Step> enter_without_frame(const Context& context, const Activation& activation, StepId call,
                                        std::span<const Cell> arguments, SourceState& source);

/// The source has evaluated the result, if there is one, and now goes back to the caller.
Step leave_without_frame(const Context& context, const Activation& activation, const Step& leave,
                         std::span<const Cell> result, SourceState& source);

/// Whether a routine around the callee runs without a frame, so that no static link can lead to it.
bool lacks_outer_frame(const syntax::RoutineInfo& callee, const SourceState& source);

}  // namespace epl::symbolic
