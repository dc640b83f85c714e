#include "syntax/dialects/constructs.h"

#include <fmt/core.h>

#include <array>

#include "support/text.h"

namespace epl::forms {
namespace {

// clang-format off
constexpr auto construct_names = std::to_array<std::string_view>({
    "add", "subtract", "multiply", "divide", "mod", "less", "less-equal", "greater", "greater-equal", "equal",
    "not-equal", "and", "or", "not", "sign", "inner-sign", "conditional", "least-int",

    "if", "else", "while", "repeat", "exit", "early-return", "goto", "empty-bodies", "bare-bodies", "bare-blocks",
    "grouping", "input", "input-parts", "output-expressions", "texts",

    "constants", "negative-constants", "named-types", "type-aliases", "declaration-lists", "unused-variables",
    "block-variables", "procedures", "functions", "parameters", "var-parameters", "array-parameters", "open-arrays",
    "globals", "locals", "local-arrays", "local-types", "nesting", "outer-locals", "recursion", "forward-calls",
    "hiding", "digits-in-names", "underscores", "case-sensitive-names",

    "bools", "bool-comparison", "reals", "arrays", "lower-bounds", "nested-arrays", "records", "nested-records",
    "pointers", "dispose",

    "int8", "uint8", "int16", "uint16", "unsigned", "wide", "unsigned-wide", "subranges",

    "for", "for-down", "for-step", "case", "case-else", "elsif", "odd", "abs", "maxint", "increment",
    "compound-assignment", "with", "array-copy", "record-copy", "index-lists", "comparison-as-int", "int-as-condition",
    "shift", "mask", "pointer-walk", "initialisers", "global-initialisers"});
// clang-format on
static_assert(construct_names.size() == construct_count);

}  // namespace

Constructs Constructs::between(Construct first, Construct last) {
  Constructs range;
  for (auto at = static_cast<std::size_t>(first); at <= static_cast<std::size_t>(last); ++at) range.bits_.set(at);
  return range;
}

std::vector<Construct> Constructs::list() const {
  std::vector<Construct> constructs;
  for (std::size_t at = 0; at < construct_count; ++at) {
    if (bits_.test(at)) constructs.push_back(static_cast<Construct>(at));
  }
  return constructs;
}

std::string_view name_of(Construct construct) { return construct_names.at(static_cast<std::size_t>(construct)); }

Construct construct_named(std::string_view name) {
  for (std::size_t at = 0; at < construct_count; ++at) {
    if (construct_names.at(at) == name) return static_cast<Construct>(at);
  }
  throw InputError(fmt::format("there is no construct '{}'{}", name,
                               suggestion(name, {construct_names.begin(), construct_names.end()})));
}

}  // namespace epl::forms
