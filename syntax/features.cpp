#include "syntax/features.h"

#include <fmt/core.h>

#include <array>

#include "support/text.h"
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

struct Language {
  std::string_view name;
  Features features;
};

constexpr Features common{F::constants, F::branches, F::while_loops, F::logic, F::division};
constexpr std::array languages{
    Language{"procedures", common | Features{F::header, F::procedures}},
    Language{"data",
             common | Features{F::no_header, F::types, F::bools, F::reals, F::arrays, F::three_dimensions, F::records}},
    Language{"blocks",
             common | Features{F::header, F::bools, F::arrays, F::three_dimensions, F::skip, F::modulo, F::negation,
                               F::grouping, F::blocks, F::computed_bounds, F::repeat_loops, F::exits}},
    Language{"csc488", (common - Features{F::constants}) |
                           Features{F::no_header, F::bools, F::arrays, F::procedures, F::skip, F::negation, F::grouping,
                                    F::blocks, F::parameters, F::functions, F::returns, F::repeat_loops, F::exits,
                                    F::conditional, F::put, F::get}},
    Language{"full", Features::all()},
};

Features when(bool condition, Feature feature) { return condition ? Features{feature} : Features{}; }

[[noreturn]] void refuse(std::string_view what, std::string_view name, const std::vector<std::string>& known) {
  const std::string near = suggestion(name, known);
  throw InputError(fmt::format("there is no {} '{}'{} The {}s are: {}", what, name, near.empty() ? "." : near, what,
                               join(known, ", ")));
}

}  // namespace

std::vector<Feature> Features::list() const {
  std::vector<Feature> features;
  for (std::size_t i = 0; i < feature_count; ++i) {
    if (has(static_cast<Feature>(i))) features.push_back(static_cast<Feature>(i));
  }
  return features;
}

std::string_view name_of(Feature feature) { return feature_names.at(static_cast<std::size_t>(feature)); }

Feature feature_named(std::string_view name) {
  for (const Feature feature : Features::all().list()) {
    if (name_of(feature) == name) return feature;
  }
  refuse("feature", name, {feature_names.begin(), feature_names.end()});
}

Features language_named(std::string_view name) {
  std::vector<std::string> known;
  for (const Language& language : languages) {
    if (language.name == name) return language.features;
    known.emplace_back(language.name);
  }
  refuse("language", name, known);
}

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

Features features_of(const Constant& constant) {
  return when(is<bool>(constant), F::bools) | when(is<double>(constant), F::reals);
}

Features features_of(const Place& place) {
  std::size_t indices = 0;
  for (const Place* part = &place; indices < 3 && is<Element>(part->node); part = &*std::get<Element>(part->node).array)
    ++indices;
  return when(indices > 0, F::arrays) | when(indices == 3, F::three_dimensions) |
         when(is<Field>(place.node), F::records) | when(is<Pointee>(place.node), F::pointers);
}

Features features_of(const Expr& expr) {
  return match(
      expr.node, [](const Literal& literal) { return features_of(literal.value); },
      [](const Nil&) { return Features{F::pointers}; }, [](const Read&) { return Features{}; },
      [](const Call&) { return Features{F::functions}; }, [](const High&) { return Features{F::open_arrays}; },
      [](const Unary& unary) {
        return when(unary.op == UnaryOp::negate, F::negation) | when(unary.op == UnaryOp::logical_not, F::logic) |
               when(unary.op == UnaryOp::trunc, F::trunc);
      },
      [](const Binary& binary) {
        return when(binary.op == BinaryOp::divide, F::division) | when(binary.op == BinaryOp::modulo, F::modulo) |
               when(is_logical(binary.op), F::logic);
      },
      [](const Conditional&) { return Features{F::conditional}; });
}

Features features_of(const TypeExpr& type) {
  return match(
      type.node,
      [](BaseType base) { return when(base == BaseType::boolean, F::bools) | when(base == BaseType::real, F::reals); },
      [](const TypeName&) { return Features{F::types}; }, [](const PointerTo&) { return Features{F::pointers}; },
      [](const ArrayOf&) { return Features{F::arrays}; }, [](const OpenArrayOf&) { return Features{F::open_arrays}; },
      [](const RecordOf& record) { return Features{F::records} | when(record.variant_part.has_value(), F::variants); });
}

Features features_of(const Command& command) {
  return match(
      command.node, [](const Skip&) { return Features{F::skip}; }, [](const Assign&) { return Features{}; },
      [](const Call&) { return Features{F::procedures}; }, [](const If&) { return Features{F::branches}; },
      [](const While&) { return Features{F::while_loops}; }, [](const Repeat&) { return Features{F::repeat_loops}; },
      [](const Begin& begin) { return Features{begin.block.declarations.empty() ? F::grouping : F::blocks}; },
      [](const Exit&) { return Features{F::exits}; }, [](const Return&) { return Features{F::returns}; },
      [](const GiveResult&) { return Features{F::functions}; }, [](const Put&) { return Features{F::put}; },
      [](const Get&) { return Features{F::get}; }, [](const New&) { return Features{F::pointers}; },
      [](const Dispose&) { return Features{F::dispose}; });
}

Features features_of_heading(const Routine& routine) {
  Features features{routine.result ? F::functions : F::procedures};
  for (const Parameter& parameter : routine.parameters) {
    features.add(Features{F::parameters} | when(parameter.passing == Passing::by_reference, F::var_parameters) |
                 when(is<OpenArrayOf>(parameter.type.node), F::open_arrays));
  }
  return features;
}

Features features_of(const Declaration& declaration) {
  return match(
      declaration.node, [](const ConstDecl& constant) { return Features{F::constants} | features_of(constant.value); },
      [](const TypeDecl&) { return Features{F::types}; }, [](const Variables&) { return Features{}; },
      [](const Routine& routine) { return features_of_heading(routine); });
}

Features written_features(const Program& program) {
  Features features{program.header.empty() ? F::no_header : F::header};
  walk(program, [&]<OneOf<Place, Expr, TypeExpr, Command, Declaration> Node>(const Node& node) {
    features.add(features_of(node));
  });
  return features;
}

}  // namespace epl
