#include "props/shrinker/shrink.h"

#include "props/shrinker/candidates.h"
#include "props/shrinker/edits.h"

namespace epl::props {

Shrunk shrink(Case failing, const Language& language, const std::function<bool(const Case&)>& still_fails,
              const ShrinkBudget& budget) {
  Candidates candidates(std::move(failing), language);
  Shrunk shrunk;
  while (std::optional<Case> candidate = candidates.next()) {
    // Two calls are kept for the new names.
    shrunk.complete = shrunk.calls + 2 < budget.calls && !budget.interrupted();
    if (!shrunk.complete) break;
    ++shrunk.calls;
    if (still_fails(*candidate)) candidates.accept(std::move(*candidate));
  }
  shrunk.complete = shrunk.complete && !candidates.worn_out();
  shrunk.smallest = candidates.present();
  // A name that hides another stays so only if the fault needs it.
  std::optional<ast::Program> tried;
  for (const bool apart : {true, false}) {
    Case renamed = shrunk.smallest;
    if (apart) edits::rename_apart(renamed.program);
    edits::shorten_names(renamed.program);
    if (renamed.program == shrunk.smallest.program) break;
    if (renamed.program == tried || shrunk.calls >= budget.calls) continue;
    tried = renamed.program;
    ++shrunk.calls;
    if (!still_fails(renamed)) continue;
    shrunk.smallest = std::move(renamed);
    break;
  }
  return shrunk;
}

}  // namespace epl::props
