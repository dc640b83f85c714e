#include "syntax/features.h"

#include <fmt/core.h>

#include <array>

#include "support/text.h"
#include "syntax/csc488/csc488.h"
#include "syntax/node_features.h"
#include "syntax/walk.h"

namespace epl {
namespace {

using namespace ast;
using F = Feature;

constexpr std::array<std::string_view, feature_count> feature_names{"header",
                                                                    "no-header",
                                                                    "constants",
                                                                    "types",
                                                                    "bools",
                                                                    "reals",
                                                                    "arrays",
                                                                    "3d-arrays",
                                                                    "records",
                                                                    "procedures",
                                                                    "if",
                                                                    "while",
                                                                    "logic",
                                                                    "division",
                                                                    "skip",
                                                                    "mod",
                                                                    "trunc",
                                                                    "negation",
                                                                    "grouping",
                                                                    "blocks",
                                                                    "computed-bounds",
                                                                    "parameters",
                                                                    "var-parameters",
                                                                    "functions",
                                                                    "return",
                                                                    "repeat",
                                                                    "exit",
                                                                    "conditional",
                                                                    "put",
                                                                    "put-bool",
                                                                    "get",
                                                                    "variants",
                                                                    "open-arrays",
                                                                    "pointers",
                                                                    "dispose"};
static_assert(!feature_names.back().empty(), "a feature has no name");

struct FeatureSet {
  std::string_view name;
  Features features;
  IntRange literals{};
};

constexpr Features common{F::constants, F::branches, F::while_loops, F::logic, F::division};
constexpr std::array languages{
    FeatureSet{"procedures", common | Features{F::header, F::procedures}},
    FeatureSet{"data", common | Features{F::no_header, F::types, F::bools, F::reals, F::arrays, F::three_dimensions,
                                         F::records}},
    FeatureSet{"blocks",
               common | Features{F::header, F::bools, F::arrays, F::three_dimensions, F::skip, F::modulo, F::negation,
                                 F::grouping, F::blocks, F::computed_bounds, F::repeat_loops, F::exits}},
    FeatureSet{"csc488",
               (common - Features{F::constants}) | Features{F::no_header, F::bools, F::arrays, F::procedures, F::skip,
                                                            F::negation, F::grouping, F::blocks, F::parameters,
                                                            F::functions, F::returns, F::repeat_loops, F::exits,
                                                            F::conditional, F::put, F::get},
               csc488::ints},
    FeatureSet{"full", full_features},
};

[[noreturn]] void refuse(std::string_view what, std::string_view name, const std::vector<std::string>& known) {
  const std::string near = suggestion(name, known);
  throw InputError(fmt::format("there is no {} '{}'{} The {}s are: {}", what, name, near.empty() ? "." : near, what,
                               join(known, ", ")));
}

const FeatureSet& set_named(std::string_view name) {
  std::vector<std::string> known;
  for (const FeatureSet& language : languages) {
    if (language.name == name) return language;
    known.emplace_back(language.name);
  }
  refuse("language", name, known);
}

}  // namespace

std::vector<Feature> Features::list() const {
  std::vector<Feature> features;
  for_each([&](Feature feature) { features.push_back(feature); });
  return features;
}

std::string_view name_of(Feature feature) { return feature_names.at(static_cast<std::size_t>(feature)); }

Feature feature_named(std::string_view name) {
  for (const Feature feature : Features::all().list()) {
    if (name_of(feature) == name) return feature;
  }
  refuse("feature", name, {feature_names.begin(), feature_names.end()});
}

Features language_named(std::string_view name) { return set_named(name).features; }
IntRange literals_of_set(std::string_view name) { return set_named(name).literals; }

Features usable(Features features) {
  const auto needs_one_of = [&](Feature feature, Features needed) {
    if ((features & needed).empty()) features = features - Features{feature};
  };
  needs_one_of(F::trunc, {F::reals});
  needs_one_of(F::three_dimensions, {F::arrays});
  needs_one_of(F::put_bool, {F::put});
  needs_one_of(F::variants, {F::records});
  needs_one_of(F::dispose, {F::pointers});
  needs_one_of(F::computed_bounds, {F::blocks});
  needs_one_of(F::computed_bounds, {F::arrays});
  needs_one_of(F::exits, {F::while_loops, F::repeat_loops});
  needs_one_of(F::returns, {F::procedures});
  needs_one_of(F::parameters, {F::procedures, F::functions});
  needs_one_of(F::var_parameters, {F::parameters});
  needs_one_of(F::open_arrays, {F::var_parameters});
  needs_one_of(F::open_arrays, {F::arrays});
  if (!features.has(F::header)) features.add(F::no_header);
  return features;
}

Features written_features(const Program& program) {
  Features features{program.header.empty() ? F::no_header : F::header};
  walk(program, [&]<OneOf<Place, Expr, TypeExpr, Command, Declaration> Node>(const Node& node) {
    features.add(features_of(node));
  });
  return features;
}

}  // namespace epl
