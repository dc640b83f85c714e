// Traits are finer than features: each is something that a translator can get wrong on its own. They tell faults apart
// when the translator is a black box.
#pragma once

#include <bitset>

#include "syntax/analysis.h"
#include "syntax/language.h"

namespace epl::props {

/// From the common to the rare. A small failing program is best described by the last that it needs.
enum class Trait : std::uint8_t {
  branch,
  put,
  literal_put,
  constant,
  call,
  outer_variable,
  block,
  real,
  element,
  field,
  pointer,
  while_loop,
  otherwise,
  local_variable,
  function,
  parameter,
  inner_routine,
  logical_not,
  logical_and,
  logical_or,
  negation,
  multiplication,
  repeat_loop,
  division,
  modulo,
  trunc,
  conditional,
  exit,
  early_return,
  get,
  dispose,
  var_parameter,
  open_array,
  later_field,
  shifted_element,
  wide_element,
  variant,
  outward_call,
  far_variable,
  // These can be written in another way with the same meaning.
  addition,
  subtraction,
  less,
  less_equal,
  greater,
  greater_equal,
  equal,
  not_equal,
  // A small program keeps one of these only if the fault needs it.
  reused_name,
  chain,
  wide_literal,
  punctuation,
  spelled_name,
};
inline constexpr std::size_t trait_count = static_cast<std::size_t>(Trait::spelled_name) + 1;

using Traits = std::bitset<trait_count>;
inline Traits only(Trait trait) { return Traits{}.set(static_cast<std::size_t>(trait)); }

std::string_view name_of(Trait trait);

/// What a node itself has, with the places that it names but without the expressions and commands inside it.
class TraitFinder {
 public:
  explicit TraitFinder(const ast::Program& program);

  [[nodiscard]] Traits of(const ast::Expr& expr) const;
  [[nodiscard]] Traits of(const ast::Command& command) const;
  [[nodiscard]] const syntax::Analysis& analysis() const { return analysis_; }

 private:
  [[nodiscard]] Traits of(const ast::Place& place) const;
  [[nodiscard]] Traits of(const ast::Call& call) const;
  [[nodiscard]] Traits of(const Name& name) const;

  syntax::Analysis analysis_;
  NameMap<std::size_t> declarations_;
};

Traits traits_of(const ast::Program& program);
/// What it takes to reach the parts of such a variable, as the commands that put a program's result do.
Traits traits_of(const syntax::Type& type);
bool is_literal(const ast::Item& item);

/// The program with as little changed as leaves out the traits. It may fail the context conditions, or not end.
ast::Program without(ast::Program program, Traits traits, const Language& language);

}  // namespace epl::props
