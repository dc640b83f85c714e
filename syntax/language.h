// A language is what a program may use and what it may assume. A target has one, and so has the dialect of somebody
// else's compiler. The generator, the reference, the shrinker and the printers are handed this value, and never ask
// whose it is.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "support/ending.h"
#include "syntax/dialect.h"
#include "syntax/features.h"

namespace epl {

/// -7 divided by 2 is -3 with remainder -1 toward zero, and -4 with remainder 1 downward.
enum class Rounding : std::uint8_t { toward_zero, down };

/// The two can differ: ISO Pascal's `div` rounds toward zero, and its `mod` is never negative.
struct Division {
  Rounding quotient = Rounding::toward_zero;
  Rounding remainder = Rounding::toward_zero;
  bool operator==(const Division&) const = default;
};

/// What the variables of the program and of routines, and new cells, hold before they are assigned.
enum class FirstValues : std::uint8_t { zero, undefined };

/// How much a compiler has room for. No value means no limit.
struct Capacities {
  std::optional<std::size_t> name_length{};  ///< the letters of a name that count
  std::optional<std::int64_t> largest_literal{};
  std::optional<std::size_t> levels{};  ///< routines within each other: 1 allows routines in the main program only
  std::optional<std::size_t> expression_depth{};
  std::optional<std::size_t> names{};   ///< declared in the whole program
  std::optional<std::size_t> tokens{};  ///< of the whole program; this stands for the size of its code
  std::optional<std::size_t> source_bytes{};
  std::optional<std::size_t> line_length{};
  bool operator==(const Capacities&) const = default;
};

class ErrorKinds {
 public:
  constexpr ErrorKinds() = default;
  constexpr explicit ErrorKinds(std::span<const ErrorKind> kinds) {
    for (const ErrorKind kind : kinds) add(kind);
  }
  constexpr void add(ErrorKind kind) { bits_ |= bit(kind); }
  constexpr void remove(ErrorKind kind) { bits_ &= ~bit(kind); }
  [[nodiscard]] constexpr bool has(ErrorKind kind) const { return (bits_ & bit(kind)) != 0; }
  constexpr bool operator==(const ErrorKinds&) const = default;

 private:
  static constexpr std::uint32_t bit(ErrorKind kind) { return 1U << static_cast<unsigned>(kind); }
  std::uint32_t bits_ = 0;
};

/// The defaults are EPL's own.
struct Language {
  Features features = full_features;
  IntRange ints{};
  ErrorKinds checked{checked_errors};  ///< the errors that a translation must stop with
  Division division{};
  FirstValues first_values = FirstValues::zero;
  Capacities capacities{};

  /// The part of this language that has only these features and ints.
  [[nodiscard]] Language within(Features allowed, IntRange range = {}) const {
    Language part = *this;
    part.features = features & allowed;
    part.ints = {std::max(ints.min, range.min), std::min(ints.max, range.max)};
    return part;
  }
};

/// What `--language` and `--without` leave, and the numbers that this set can write. Throws InputError.
Language language_from(std::string_view set, const std::vector<std::string>& without);

/// The checked errors that a program of the language can stop with.
std::vector<ErrorKind> possible_errors(const Language& language);

}  // namespace epl
