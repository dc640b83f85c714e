// Each choice that the generator makes has a name and a number here, as in YARPGen. A swarm redraws the weights for
// each program, and `--generator directed+loop.up=90` sets a number for a whole campaign.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace epl::props {

struct UsualChoice {
  std::string_view name;
  std::uint8_t value;
};

// clang-format off
inline constexpr auto usual_choices = std::to_array<UsualChoice>({
    // Weights: how often a rule is drawn, beside the others of its table
    {"command.assignment", 14}, {"command.branch", 8}, {"command.loop", 8}, {"command.checked-index", 3},
    {"command.call", 7}, {"command.recursive-call", 6}, {"command.leave-early", 2}, {"command.exit-loop", 5},
    {"command.begin-block", 6}, {"command.grouping", 1}, {"command.skip", 1}, {"command.put", 3}, {"command.get", 4},
    {"command.set-tag", 6}, {"command.test-tag", 3}, {"command.allocation", 9}, {"command.lend-cell", 3},
    {"command.follow-pointer", 3}, {"command.traversal", 3}, {"command.temporary-cell", 2}, {"command.owned-cell", 6},
    {"number.leaf", 8}, {"number.sum", 12}, {"number.product", 4}, {"number.quotient", 3}, {"number.remainder", 2},
    {"number.negation", 1}, {"number.truncation", 1}, {"number.high", 1}, {"number.tag", 1},
    {"number.conditional", 1}, {"number.function-call", 4},
    {"truth.leaf", 3}, {"truth.comparison", 12}, {"truth.equality", 2}, {"truth.connective", 8},
    {"truth.conditional", 1}, {"truth.function-call", 3},
    {"pointer.leaf", 8}, {"pointer.conditional", 1}, {"pointer.function-call", 4},
    // Chances: how often in a hundred the generator takes this way. A hazard counts only in a program that risks it.
    {"program.ordinary", 100}, {"program.live", 100}, {"program.layout", 100},
    {"theme.sizes", 100}, {"theme.values", 100}, {"theme.spelling", 100}, {"theme.optimisers", 100},
    {"program.header", 65}, {"program.hazard", 18},
    {"name.reuse-for-int", 80}, {"name.reuse-for-other", 15}, {"name.hide-variable", 40}, {"name.hide-other", 15},
    {"type.named-record", 50}, {"type.bool", 22}, {"type.real", 28}, {"type.pointer-to-named", 45},
    {"type.named", 60}, {"type.array", 38}, {"type.record", 30}, {"type.small-record", 12}, {"type.pointer", 35},
    {"type.by-its-name", 50},
    {"variable.plain-int", 25}, {"variable.owned-pointer", 35},
    {"routine.in-program", 95}, {"routine.in-block", 25}, {"routine.in-routine", 70}, {"routine.function", 45},
    {"routine.pointer-result", 20},
    {"parameter.var", 45}, {"parameter.open-array", 35}, {"parameter.pointer", 25},
    {"block.pass-on-in-program", 90}, {"block.pass-on", 40}, {"block.constants-and-types", 25},
    {"block.ends-in-exit", 40}, {"block.computed-bound", 60},
    {"first-value.variant-field", 60}, {"first-value.new-cell", 50},
    {"call.aliased-arguments", 40},
    {"share.one-command", 20},
    {"assign.in-window", 40},
    {"if.else", 55},
    {"loop.over-array", 80}, {"loop.body-is-block", 15}, {"loop.repeat", 30}, {"loop.up", 70}, {"loop.by-exit", 15},
    {"loop.second-condition", 20},
    {"exit.under-if", 40},
    {"skip.taken", 50},
    {"put.newline", 30}, {"put.text", 70},
    {"get.real", 15},
    {"window.assignment", 60},
    {"hazard.variant", 35}, {"hazard.tag-value", 35}, {"hazard.nil", 60}, {"hazard.dispose-nil", 15},
    {"hazard.boundary-int", 6}, {"hazard.huge-real", 15}, {"hazard.any-divisor", 25}, {"hazard.guarded-division", 40},
    {"hazard.index", 6}, {"hazard.any-index", 40}, {"hazard.open-index", 15},
    {"variant.new-cell", 50},
    {"dispose.guarded", 50}, {"dispose.at-once", 30},
    {"real.from-int", 30},
    {"leaf.comparison", 40}, {"leaf.counter", 15}, {"leaf.pointer-variable", 85}, {"leaf.variable", 62},
    {"leaf.constant", 20},
    {"literal.true", 50},
    {"boundary.end-of-range", 50}, {"boundary.negative", 30},
    {"divisor.real-literal", 70}, {"divisor.int-literal", 75},
    {"sum.at-the-edge", 8}, {"sum.both-deep", 50}, {"sum.in-order", 50},
    {"product.variable-once", 35}, {"product.variable-repeated", 8}, {"product.in-order", 70},
    {"quotient.of-boundary", 10},
    {"remainder.of-boundary", 15},
    {"comparison.of-reals", 20}, {"comparison.with-boundary", 4},
    {"equality.of-pointers", 70},
    {"logic.not", 25}, {"logic.and", 50},
    {"place.whole", 50},
    {"index.counter", 75}, {"index.reversed", 15}, {"index.by-mod", 12}, {"index.by-conditional", 8},
    {"index.at-a-bound", 50},
    {"open-index.above", 50}, {"open-index.counter", 80}, {"open-index.half", 25}, {"open-index.last", 50},
    {"array.far-bounds", 4}, {"array.of-records", 15},
    {"record.link", 35}, {"record.variants", 45},
    {"constant.by-its-name", 60},
});
// clang-format on

/// A choice, by a name that the compiler looks up.
struct Choice {
  // NOLINTNEXTLINE(google-explicit-constructor)
  consteval Choice(const char* name)
      : index(static_cast<std::size_t>(std::ranges::find(usual_choices, std::string_view(name), &UsualChoice::name) -
                                       usual_choices.begin())) {
    if (index == usual_choices.size()) throw std::logic_error("no choice has this name");
  }
  std::size_t index;
};
inline constexpr std::size_t weight_count = Choice("pointer.function-call").index + 1;

enum class GeneratorKind : std::uint8_t {
  uniform,   ///< all features in every program, and the same weight for every rule
  swarm,     ///< each program drops some features and weighs the rules anew
  directed,  ///< swarm that also steers towards its hazard and the places where features meet, and has themes
  guided,    ///< another name of `directed`, which stored experiments and shards may have
};

struct Policy {
  GeneratorKind kind = GeneratorKind::directed;
  std::array<std::uint8_t, usual_choices.size()> values = usual_values();

  [[nodiscard]] std::size_t operator[](Choice choice) const { return values[choice.index]; }
  bool operator==(const Policy&) const = default;

  static constexpr std::array<std::uint8_t, usual_choices.size()> usual_values() {
    std::array<std::uint8_t, usual_choices.size()> usual{};
    std::ranges::transform(usual_choices, usual.begin(), &UsualChoice::value);
    return usual;
  }
};

/// As in `directed`, `sizes` or `swarm+loop.up=90`.
std::string name_of(const Policy& policy);
/// Reads what `name_of` writes. Throws InputError.
Policy policy_named(std::string_view name);

}  // namespace epl::props
