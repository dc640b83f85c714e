// Errors and limits as values. A meaning function gives either its answer or the reason why the run stops.
#pragma once

#include <variant>

#include "support/ending.h"

namespace epl::semantics {

/// The observer has seen enough.
struct Abandoned {};
using Stop = std::variant<ErrorKind, Limit, Abandoned>;

struct Done {};

template <class T>
using Result = std::variant<T, Stop>;

}  // namespace epl::semantics

/// Jones's `def x : e; …`: names the answer of `e`, or stops with it.
#define EPL_DEF(x, ...)                                        \
  const auto x##_result = __VA_ARGS__;                         \
  if (x##_result.index() != 0) return std::get<1>(x##_result); \
  const auto& x = std::get<0>(x##_result)  // NOLINT(bugprone-macro-parentheses)

/// `e; …` for an `e` that has no answer.
#define EPL_DO(...)                                                                 \
  do {                                                                              \
    if (const auto done = __VA_ARGS__; done.index() != 0) return std::get<1>(done); \
  } while (false)
