// Case analysis on a variant, in which the compiler finds a missing case.
#pragma once

#include <stdexcept>
#include <type_traits>
#include <utility>
#include <variant>

namespace epl {

/// For a case that several kinds share: `[](const OneOf<A, B> auto&) {}`. A plain `auto` would also take a kind that is
/// added later, and nobody would be told.
template <class Node, class... Kinds>
concept OneOf = (std::is_same_v<std::remove_const_t<Node>, Kinds> || ...);

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

namespace detail {

// Unlike the table of function pointers that std::visit makes for a large variant, this can be inlined.
template <std::size_t index = 0, class Visitor, class Variant>
[[gnu::always_inline]] inline decltype(auto) visit(Visitor& visitor, Variant&& variant) {
  if constexpr (index + 1 < std::variant_size_v<std::remove_cvref_t<Variant>>) {
    if (variant.index() != index) return detail::visit<index + 1>(visitor, std::forward<Variant>(variant));
  }
  return visitor(std::get<index>(std::forward<Variant>(variant)));
}

}  // namespace detail

/// Case analysis on a variant. A missing case does not compile.
template <class Variant, class... Cases>
[[gnu::always_inline]] inline decltype(auto) match(Variant&& variant, Cases&&... cases) {
  Overloaded visitor{std::forward<Cases>(cases)...};
  return detail::visit(visitor, std::forward<Variant>(variant));
}

/// Stands behind a `switch` that returns in each case. With no `default`, the compiler names a case that is missing.
[[noreturn, gnu::cold]] inline void no_such_case() { throw std::logic_error("a value is none of its enum's cases"); }

template <class Alternative, class... Alternatives>
constexpr bool is(const std::variant<Alternatives...>& variant) {
  return std::holds_alternative<Alternative>(variant);
}

}  // namespace epl
