// VALUE = Int | Bool | Real | [LOC]
#pragma once

#include <bit>
#include <cstdint>
#include <type_traits>
#include <variant>

#include "support/match.h"

namespace epl::semantics {

/// An `id` may be used again once freed, but never with the same `generation`, so a stale location shows.
struct Location {
  std::uint32_t id = 0;
  std::uint32_t generation = 0;
  bool operator==(const Location&) const = default;
};

/// VDM's nil: the contents of a block's variable before its first assignment.
struct Undefined {
  bool operator==(const Undefined&) const = default;
};
struct NilPointer {
  bool operator==(const NilPointer&) const = default;
};
/// A pointer that is not nil is the location of its cell.
using Value = std::variant<Undefined, std::int64_t, bool, double, NilPointer, Location>;

template <class Kind>
concept ValueKind = std::is_constructible_v<Value, std::in_place_type_t<Kind>>;

/// The same as a `Value`, but as two plain words, for the store and for the inner loop of the reference. GCC keeps
/// these in registers, while it passes a `std::variant` through memory, which is slow.
class Operand {
 public:
  template <ValueKind Kind>
  constexpr Operand(Kind value) : kind_(number_of<Kind>) {  // NOLINT(google-explicit-constructor)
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
    if (!is<Kind>()) is_of_another_kind();
    if constexpr (std::is_same_v<Kind, bool>) {
      return bits_ != 0;
    } else {
      return std::bit_cast<Kind>(bits_);
    }
  }

  [[nodiscard]] Value value() const {
    if (is<std::int64_t>()) return as<std::int64_t>();
    if (is<bool>()) return as<bool>();
    if (is<double>()) return as<double>();
    return is<Location>() ? Value{as<Location>()} : is<NilPointer>() ? Value{NilPointer{}} : Value{Undefined{}};
  }

  /// For bools and pointers. Reals are equal by their numbers, not by their bits.
  [[nodiscard]] bool is_same_as(Operand other) const { return kind_ == other.kind_ && bits_ == other.bits_; }

 private:
  enum class KindNumber : std::uint32_t {};
  template <class Kind>
  static constexpr KindNumber number_of{Value(std::in_place_type<Kind>).index()};

  [[noreturn, gnu::cold, gnu::noinline]] static void is_of_another_kind() { throw std::bad_variant_access(); }

  std::uint64_t bits_ = 0;
  KindNumber kind_;
};

}  // namespace epl::semantics
