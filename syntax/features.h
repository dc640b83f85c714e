// The named parts of the language. Generator, targets, printers and coverage all speak of these.
#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/ast.h"
#include "syntax/dialect.h"

namespace epl {

enum class Feature : std::uint8_t {
  header,
  no_header,
  constants,
  types,
  bools,
  reals,
  arrays,
  three_dimensions,
  records,
  procedures,
  branches,
  while_loops,
  logic,
  division,
  skip,
  modulo,
  trunc,
  negation,
  grouping,
  blocks,
  computed_bounds,
  parameters,
  var_parameters,
  functions,
  returns,
  repeat_loops,
  exits,
  conditional,
  put,
  put_bool,
  get,
  variants,
  open_arrays,
  pointers,
  dispose,
};
inline constexpr std::size_t feature_count = static_cast<std::size_t>(Feature::dispose) + 1;

class Features {
 public:
  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }
  /// Every feature that has a name. For what a target or a campaign takes, use `full_features`, which stays fixed.
  static constexpr Features all() { return Features((std::uint64_t{1} << feature_count) - 1); }

  constexpr void add(Feature feature) { bits_ |= bit(feature); }
  constexpr void add(Features features) { bits_ |= features.bits_; }
  [[nodiscard]] constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }
  [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
  [[nodiscard]] constexpr bool within(Features other) const { return (*this - other).empty(); }
  /// In the order of `Feature`.
  template <class Visit>
  constexpr void for_each(Visit visit) const {
    for (std::uint64_t rest = bits_; rest != 0; rest &= rest - 1) visit(static_cast<Feature>(std::countr_zero(rest)));
  }
  [[nodiscard]] std::vector<Feature> list() const;

  constexpr Features operator|(Features other) const { return Features(bits_ | other.bits_); }
  constexpr Features operator&(Features other) const { return Features(bits_ & other.bits_); }
  constexpr Features operator-(Features other) const { return Features(bits_ & ~other.bits_); }
  constexpr bool operator==(const Features&) const = default;

 private:
  constexpr explicit Features(std::uint64_t bits) : bits_(bits) {}
  static constexpr std::uint64_t bit(Feature feature) { return std::uint64_t{1} << static_cast<unsigned>(feature); }
  std::uint64_t bits_ = 0;
};

/// The set `full`. A feature that is added later is not put here: clients ask for this set by name, and were written
/// for these members.
inline constexpr Features full_features = [] {
  using enum Feature;
  return Features{header, no_header, constants, types, bools, reals, arrays, three_dimensions, records, procedures} |
         Features{branches, while_loops, logic, division, skip, modulo, trunc, negation, grouping, blocks} |
         Features{computed_bounds, parameters, var_parameters, functions, returns, repeat_loops, exits, conditional} |
         Features{put, put_bool, get, variants, open_arrays, pointers, dispose};
}();

constexpr Features only_if(bool condition, Feature feature) { return condition ? Features{feature} : Features{}; }

std::string_view name_of(Feature feature);

/// Both refuse an unknown name, and list the known ones.
Feature feature_named(std::string_view name);
Features language_named(std::string_view name);
/// The ints that a program of that set can write.
IntRange literals_of_set(std::string_view name);

/// `features` less those that cannot occur without one that is missing, as variants cannot without records.
Features usable(Features features);

/// The features that show without knowing types. The context conditions find the rest.
Features written_features(const ast::Program& program);

}  // namespace epl
