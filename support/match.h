#pragma once

#include <utility>
#include <variant>

namespace epl {

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

/// Case analysis on a variant. A missing case does not compile.
template <class Variant, class... Cases>
decltype(auto) match(Variant&& variant, Cases&&... cases) {
  return std::visit(Overloaded{std::forward<Cases>(cases)...}, std::forward<Variant>(variant));
}

template <class Alternative, class... Alternatives>
constexpr bool is(const std::variant<Alternatives...>& variant) {
  return std::holds_alternative<Alternative>(variant);
}

}  // namespace epl
