#include "props/shrink/shrink.h"

#include "props/shrink/candidates.h"
#include "props/shrink/short_names.h"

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
  give_short_names(shrunk.smallest.program, [&](const ast::Program& renamed) {
    if (spent() >= budget.calls || interrupted) return false;
    ++shrunk.calls;
    return still_fails({renamed, shrunk.smallest.input});
  });
  return shrunk;
}

}  // namespace epl::props
