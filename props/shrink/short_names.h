#pragma once

#include <functional>

#include "syntax/ast.h"

namespace epl::props {

/// Kept back from a budget. Mostly the new names need just one.
inline constexpr std::uint64_t calls_for_names = 2;

/// Each variable and routine has a short name of its own.
ast::Program with_short_names(ast::Program program);

/// The last step of shrinking. A name keeps its spelling, and hides another, only as far as the failure needs that.
void give_short_names(ast::Program& program, const std::function<bool(const ast::Program&)>& still_fails);

}  // namespace epl::props
