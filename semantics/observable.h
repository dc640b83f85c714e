// The final values of a run, apart from any store.
#pragma once

#include <string>
#include <vector>

#include "semantics/store.h"

namespace epl::semantics {

struct Observed;
struct NamedValue;
/// A pointer is observed as nil or not nil.
enum class ObservedPointer : std::uint8_t { nil, not_nil };

struct Observed {
  std::variant<std::int64_t, bool, double, ObservedPointer, std::vector<Observed>, std::vector<NamedValue>> value;
  bool operator==(const Observed&) const = default;
};
struct NamedValue {
  std::string name;
  Observed value;
  bool operator==(const NamedValue&) const = default;
};

/// The location must be defined throughout, as those of outermost variables are.
Observed observe(const Store& store, Location location);

/// As in `[1, 2]` and `{x: 0.5, next: nil}`.
std::string describe(const Observed& observed);

}  // namespace epl::semantics
