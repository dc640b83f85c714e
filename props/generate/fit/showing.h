// A user's program as a dialect program, for `epl check FILE --emit c`.
#pragma once

#include <span>

#include "props/generate/fit/fit.h"

namespace epl::props {

/// A program that shows the same observable result as ints: first what is put, and then the final values. A bool is 0
/// or 1, a pointer is 0 if it is nil and else 1, a real is its whole part, and texts are left out. The header's
/// variables get `header_values`, by `get` if the dialect has input. A variable that EPL starts at zero is set to zero
/// where it would start stale. Nothing is repaired, so the result may be neither expressible nor defined.
///
/// The program must meet the context conditions, with one value for each variable of its header.
DialectProgram showing_ints(ast::Program program, std::span<const std::int64_t> header_values,
                            std::string_view standard_input, const forms::Dialect& dialect);

}  // namespace epl::props
