#pragma once

#include <bit>
#include <type_traits>

#include "semantics/domains.h"
#include "support/match.h"

namespace epl::semantics {

template <class Kind>
concept ValueKind = std::is_constructible_v<Value, std::in_place_type_t<Kind>>;

/// A VALUE on its way through an expression. It says what `Value` says, in two words that stay in registers: GCC
/// passes a `std::variant` through memory in pieces of different sizes, and that stalls the processor at each step.
class Operand {
 public:
  template <ValueKind Kind>
  Operand(Kind value) : kind_(number_of<Kind>) {  // NOLINT(google-explicit-constructor)
    if constexpr (std::is_same_v<Kind, bool>) {
      bits_ = value ? 1 : 0;
    } else if constexpr (!std::is_empty_v<Kind>) {
      bits_ = std::bit_cast<std::uint64_t>(value);
    }
  }

  /// From a `Value`, or a constant of the syntax.
  template <class... Kinds>
  static Operand of(const std::variant<Kinds...>& value) {
    return match(value, [](auto plain) { return Operand(plain); });
  }

  template <class Kind>
  [[nodiscard]] bool is() const {
    return kind_ == number_of<Kind>;
  }
  /// It must be of the kind.
  template <class Kind>
  [[nodiscard]] Kind as() const {
    if (!is<Kind>()) throw std::bad_variant_access();
    if constexpr (std::is_same_v<Kind, bool>) {
      return bits_ != 0;
    } else {
      return std::bit_cast<Kind>(bits_);
    }
  }

  void copy_to(Value& value) const {
    if (is<std::int64_t>()) return void(value.emplace<std::int64_t>(as<std::int64_t>()));
    if (is<bool>()) return void(value.emplace<bool>(as<bool>()));
    if (is<double>()) return void(value.emplace<double>(as<double>()));
    value = is<Location>() ? Value{as<Location>()} : is<NilPointer>() ? Value{NilPointer{}} : Value{Undefined{}};
  }
  [[nodiscard]] Value value() const {
    Value whole;
    copy_to(whole);
    return whole;
  }

  /// For bools and pointers. Reals are equal by their numbers, not by their bits.
  [[nodiscard]] bool is_same_as(Operand other) const { return kind_ == other.kind_ && bits_ == other.bits_; }

 private:
  template <class Kind>
  static constexpr std::size_t number_of = Value(std::in_place_type<Kind>).index();

  std::uint64_t bits_ = 0;
  std::size_t kind_;
};

}  // namespace epl::semantics
