#include "props/generate/fit/checks/footprints.h"

#include <algorithm>
#include <span>
#include <tuple>

namespace epl::props::fitting {

bool Footprints::end_call(Mark start, const semantics::Store& store) {
  const auto first = accesses_.begin() + static_cast<std::ptrdiff_t>(start);
  const auto last = std::remove_if(first, accesses_.end(), [&](const Access& access) {
    return (access.use == Use::read || access.use == Use::write) && !store.holds(access.location);
  });
  const auto key = [](const Access& access) {
    return std::tie(access.location.id, access.location.generation, access.use);
  };
  std::sort(first, last, [&](const Access& one, const Access& other) { return key(one) < key(other); });
  accesses_.erase(std::unique(first, last), accesses_.end());
  return std::ranges::any_of(std::span(accesses_).subspan(start),
                             [](const Access& access) { return access.use != Use::read; });
}

bool Footprints::clash(Mark first, Mark second) const {
  for (const Access& one : std::span(accesses_).subspan(first, second - first)) {
    for (const Access& other : std::span(accesses_).subspan(second)) {
      if (one.use == Use::stream || other.use == Use::stream) {
        if (one.use == other.use) return true;
      } else if (one.location == other.location && (one.use != Use::read || other.use != Use::read)) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace epl::props::fitting
