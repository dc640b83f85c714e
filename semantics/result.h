// Why a run stops before its end.
#pragma once

#include <variant>

#include "support/ending.h"
#include "support/stack.h"

namespace epl::semantics {

/// The observer has seen enough.
struct Abandoned {};
using Stop = std::variant<ErrorKind, Limit, Abandoned>;

/// Jones's `exit`: leaves all meaning functions at once. Whoever starts a run catches the `Stop`.
[[noreturn, gnu::cold, gnu::noinline]] inline void stop(Stop why) {
  prepare_to_unwind();
  throw why;
}

/// The answer of an operator, or the error that it stops with.
template <class T>
using Result = std::variant<T, Stop>;

}  // namespace epl::semantics
