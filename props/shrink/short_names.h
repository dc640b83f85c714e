#pragma once

#include <functional>

#include "syntax/ast.h"

namespace epl::props {

/// The last step of shrinking. A name keeps its spelling, and hides another, only as far as the failure needs that.
void give_short_names(ast::Program& program, const std::function<bool(const ast::Program&)>& still_fails);

}  // namespace epl::props
