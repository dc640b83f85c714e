// An optimiser knows that `x` is 0 behind `x := 0`. It may then refuse `1 / x` as it would `1 / 0`, even where no run
// comes, and Free Pascal does.
#pragma once

#include "syntax/analysis.h"

namespace epl::props::fitting {

/// For a read of a variable, the expression that was last assigned to it, where that is the same on each way there.
/// The commands of the main program's own list have no entry, as a run shows all that they do.
NodeMap<ast::Expr, const ast::Expr*> last_assigned(const ast::Program& program, const syntax::Analysis& analysis);

}  // namespace epl::props::fitting
