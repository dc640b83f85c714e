#include "props/shrink/shrink.h"

#include "props/shrink/candidates.h"
#include "props/shrink/edits.h"

namespace epl::props {

Shrunk shrink(Case failing, const Language& language, const std::function<bool(const Case&)>& still_fails,
              const ShrinkBudget& budget, const Pursuit* pursuit) {
  Candidates candidates(std::move(failing), language, pursuit);
  Shrunk shrunk;
  bool interrupted = false;
  const auto spent = [&] { return pursuit != nullptr ? pursuit->spent(shrunk.calls) : shrunk.calls; };
  while (std::optional<Case> candidate = candidates.next()) {
    // Two calls are kept for the new names.
    interrupted = budget.interrupted();
    shrunk.complete = spent() + 2 < budget.calls && !interrupted;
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
    if (renamed.program == tried || spent() >= budget.calls || interrupted) continue;
    tried = renamed.program;
    ++shrunk.calls;
    if (!still_fails(renamed)) continue;
    shrunk.smallest = std::move(renamed);
    break;
  }
  return shrunk;
}

}  // namespace epl::props
