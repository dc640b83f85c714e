// Whether the value of a scalar variable still matters. Only uses by its name count, and not those of a called routine.
#pragma once

#include "syntax/ast.h"

namespace epl::forms {

enum class Use : std::uint8_t {
  none,
  read,  ///< some path may read it before it is set
  set,   ///< each path sets it first
};

Use first_use_of(const Name& variable, const ast::Commands& list);

/// Whether it may be read after `point`, a command within `whole`, before it is set again.
bool is_read_after(const Name& variable, const ast::Command& point, const ast::Commands& whole);

}  // namespace epl::forms
