// The features that a node itself uses, leaving its children aside. They are inline because the reference asks at each
// node that it evaluates, and already knows the node's kind.
#pragma once

#include <array>

#include "support/match.h"
#include "syntax/features.h"

namespace epl {

inline Features features_of(const ast::Constant& constant) {
  return only_if(is<bool>(constant), Feature::bools) | only_if(is<double>(constant), Feature::reals);
}

inline Features features_of(ast::BinaryOp op) {
  // A table, as the processor cannot foresee the operators of a random program.
  static constexpr auto table = [] {
    std::array<Features, static_cast<std::size_t>(ast::BinaryOp::logical_or) + 1> all;
    for (std::size_t i = 0; i < all.size(); ++i) {
      const auto each = static_cast<ast::BinaryOp>(i);
      all[i] = only_if(each == ast::BinaryOp::divide, Feature::division) |
               only_if(each == ast::BinaryOp::modulo, Feature::modulo) | only_if(is_logical(each), Feature::logic);
    }
    return all;
  }();
  return table[static_cast<std::size_t>(op)];
}

inline constexpr Overloaded features_of_place{[](const ast::Named&) { return Features{}; },
                                              [](const ast::Element& element) {
                                                const auto* row = std::get_if<ast::Element>(&element.array->node);
                                                return Features{Feature::arrays} |
                                                       only_if(row != nullptr && is<ast::Element>(row->array->node),
                                                               Feature::three_dimensions);
                                              },
                                              [](const ast::Field&) { return Features{Feature::records}; },
                                              [](const ast::Pointee&) { return Features{Feature::pointers}; }};
inline Features features_of(const ast::Place& place) { return match(place.node, features_of_place); }

inline constexpr Overloaded features_of_expression{
    [](const ast::Literal& literal) { return features_of(literal.value); },
    [](const ast::Nil&) { return Features{Feature::pointers}; },
    [](const ast::Read&) { return Features{}; },
    [](const ast::Call&) { return Features{Feature::functions}; },
    [](const ast::High&) { return Features{Feature::open_arrays}; },
    [](const ast::Unary& unary) {
      return only_if(unary.op == ast::UnaryOp::negate, Feature::negation) |
             only_if(unary.op == ast::UnaryOp::logical_not, Feature::logic) |
             only_if(unary.op == ast::UnaryOp::trunc, Feature::trunc);
    },
    [](const ast::Binary& binary) { return features_of(binary.op); },
    [](const ast::Conditional&) { return Features{Feature::conditional}; }};
inline Features features_of(const ast::Expr& expr) { return match(expr.node, features_of_expression); }

inline Features features_of(const ast::TypeExpr& type) {
  return match(
      type.node,
      [](ast::BaseType base) {
        return only_if(base == ast::BaseType::boolean, Feature::bools) |
               only_if(base == ast::BaseType::real, Feature::reals);
      },
      [](const ast::TypeName&) { return Features{Feature::types}; },
      [](const ast::PointerTo&) { return Features{Feature::pointers}; },
      [](const ast::ArrayOf&) { return Features{Feature::arrays}; },
      [](const ast::OpenArrayOf&) { return Features{Feature::open_arrays}; },
      [](const ast::RecordOf& record) {
        return Features{Feature::records} | only_if(record.variant_part.has_value(), Feature::variants);
      });
}

inline constexpr Overloaded features_of_command{
    [](const ast::Skip&) { return Features{Feature::skip}; },
    [](const ast::Assign&) { return Features{}; },
    [](const ast::Call&) { return Features{Feature::procedures}; },
    [](const ast::If&) { return Features{Feature::branches}; },
    [](const ast::While&) { return Features{Feature::while_loops}; },
    [](const ast::Repeat&) { return Features{Feature::repeat_loops}; },
    [](const ast::Begin& begin) {
      return Features{begin.block.declarations.empty() ? Feature::grouping : Feature::blocks};
    },
    [](const ast::Exit&) { return Features{Feature::exits}; },
    [](const ast::Return&) { return Features{Feature::returns}; },
    [](const ast::GiveResult&) { return Features{Feature::functions}; },
    [](const ast::Put&) { return Features{Feature::put}; },
    [](const ast::Get&) { return Features{Feature::get}; },
    [](const ast::New&) { return Features{Feature::pointers}; },
    [](const ast::Dispose&) { return Features{Feature::dispose}; }};
inline Features features_of(const ast::Command& command) { return match(command.node, features_of_command); }

inline Features features_of_heading(const ast::Routine& routine) {
  Features features{routine.result ? Feature::functions : Feature::procedures};
  for (const ast::Parameter& parameter : routine.parameters) {
    features.add(Features{Feature::parameters} |
                 only_if(parameter.passing == ast::Passing::by_reference, Feature::var_parameters) |
                 only_if(is<ast::OpenArrayOf>(parameter.type.node), Feature::open_arrays));
  }
  return features;
}

inline Features features_of(const ast::Declaration& declaration) {
  return match(
      declaration.node,
      [](const ast::ConstDecl& constant) { return Features{Feature::constants} | features_of(constant.value); },
      [](const ast::TypeDecl&) { return Features{Feature::types}; }, [](const ast::Variables&) { return Features{}; },
      [](const ast::Routine& routine) { return features_of_heading(routine); });
}

}  // namespace epl
