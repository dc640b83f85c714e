#include "props/shrinker/shrink.h"

#include "props/shrinker/candidates.h"
#include "props/shrinker/edits.h"

namespace epl::props {

Shrunk shrink(Case failing, const Language& language, const std::function<bool(const Case&)>& still_fails,
              const ShrinkBudget& budget) {
  Candidates candidates(std::move(failing), language);
  Shrunk shrunk;
  while (std::optional<Case> candidate = candidates.next()) {
    // One call is kept for the new names.
    shrunk.complete = shrunk.calls + 1 < budget.calls && !budget.interrupted();
    if (!shrunk.complete) break;
    ++shrunk.calls;
    if (still_fails(*candidate)) candidates.accept(std::move(*candidate));
  }
  shrunk.complete = shrunk.complete && !candidates.worn_out();
  shrunk.smallest = candidates.present();
  Case renamed = shrunk.smallest;
  edits::shorten_names(renamed.program);
  if (renamed.program != shrunk.smallest.program) {
    ++shrunk.calls;
    if (still_fails(renamed)) shrunk.smallest = std::move(renamed);
  }
  return shrunk;
}

}  // namespace epl::props
