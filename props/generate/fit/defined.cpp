#include "props/generate/fit/defined.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "props/generate/fit/checks/offences.h"
#include "props/generate/fit/kit/workshop.h"
#include "support/text.h"
#include "syntax/forms/spell.h"
#include "syntax/printer.h"

namespace epl::props {
namespace {

using fitting::Flaw;
using fitting::Offence;

std::string cause_of(const Offence& offence) {
  const std::string value = offence.value ? fmt::format("is {}, ", *offence.value) : "is ";
  switch (offence.flaw) {
    case Flaw::out_of_range:
      return fmt::format("{}outside the {}..{} that is defined there", value, offence.wanted.min, offence.wanted.max);
    case Flaw::bad_index:
      return fmt::format("{}outside the bounds {}..{}", value, offence.wanted.min, offence.wanted.max);
    case Flaw::zero_divisor: return "is a divisor, and zero";
    case Flaw::inexact_real: return "depends on how reals are rounded";
    case Flaw::order: return "has an effect that depends on the order of evaluation";
    case Flaw::uninitialised: return "reads a variable before it is set";
    case Flaw::nil: return "follows nil";
    case Flaw::dangling: return "uses a freed cell, or frees one that is in use";
    case Flaw::variant: return "uses a field of another variant";
    case Flaw::no_result: return "ends without a result";
    case Flaw::no_input: return "finds no int to read";
    case Flaw::too_long: return "runs too long";
    case Flaw::too_deep: return "nests calls too deeply";
  }
  throw std::logic_error("a flaw has no description");
}

Diagnostic described(const Offence& offence) {
  if (offence.expr != nullptr) {
    return {offence.expr->at, fmt::format("'{}' {}", syntax::print(*offence.expr), cause_of(offence))};
  }
  if (offence.command == nullptr) return {std::nullopt, "the program " + cause_of(offence)};
  return {offence.command->at, fmt::format("'{}' {}", syntax::headline(*offence.command), cause_of(offence))};
}

/// A reader of another language may take neither a sign, nor more than its `int` holds.
std::optional<Diagnostic> fault_in_input(std::string_view standard_input, const forms::Dialect& dialect) {
  const IntRange readable{0, forms::range_of(forms::IntType::plain, dialect).max};
  for (const std::string_view line : split(standard_input, '\n')) {
    for (const std::string_view word : split(line, ' ')) {
      const std::optional<std::int64_t> value = to_integer(word);
      if (word.empty() || (value && readable.holds(*value))) continue;
      return Diagnostic{std::nullopt, fmt::format("the input '{}' is no int of 0..{}", word, readable.max)};
    }
  }
  return std::nullopt;
}

void require_lines_of_ints(const fitting::Nodes<true>& nodes, const syntax::Analysis& analysis) {
  for (const ast::Command* command : nodes.commands) {
    const auto* put = std::get_if<ast::Put>(&command->node);
    if (put == nullptr) continue;
    const auto* value = put->items.size() == 2 ? std::get_if<ast::Expr>(&put->items.front()) : nullptr;
    if (value == nullptr || !is<ast::Newline>(put->items.back()) || !fitting::is_int(*value, analysis)) {
      throw InputError("each 'put' must write one int and a line break");
    }
  }
}

void require_results(const fitting::Nodes<true>& nodes) {
  for (const ast::Routine* routine : nodes.routines) {
    const auto gives = [](const ast::Command* command) { return is<ast::GiveResult>(command->node); };
    if (routine->result && std::ranges::none_of(fitting::nodes_in(routine->body.commands).commands, gives)) {
      throw InputError(fmt::format("the function '{}' has no 'result'", routine->id.name.text()));
    }
  }
}

/// A scanner may round each further digit of a real, but it gets quarters right.
void require_plain_reals(const fitting::Nodes<true>& nodes) {
  const auto require = [](const ast::Constant& constant) {
    const auto* real = std::get_if<double>(&constant);
    if (real != nullptr && (!fitting::is_exact(*real) || std::trunc(*real * 4) != *real * 4)) {
      throw InputError(fmt::format("compilers may differ on the real {}", syntax::real_literal(*real)));
    }
  };
  for (const ast::Expr* expr : nodes.exprs) {
    if (const auto* literal = std::get_if<ast::Literal>(&expr->node)) require(literal->value);
  }
  for (const ast::Block* block : nodes.blocks) {
    for (const ast::Declaration& declaration : block->declarations) {
      if (const auto* constant = std::get_if<ast::ConstDecl>(&declaration.node)) require(constant->value);
    }
  }
}

}  // namespace

std::optional<std::string> why_inexpressible(const ast::Program& program, const forms::Dialect& dialect) {
  if (!program.header.empty()) return "it has a header";
  try {
    const syntax::Analysis analysis = syntax::analyse(program, forms::language_of(dialect).ints);
    const fitting::Nodes<true> nodes = fitting::nodes_in(program);
    require_lines_of_ints(nodes, analysis);
    require_results(nodes);
    require_plain_reals(nodes);
    if (forms::within_capacities(program, forms::spell(program, dialect), dialect)) return std::nullopt;
    return "it exceeds a capacity of the dialect";
  } catch (const InputError& error) {
    return error.what();
  }
}

bool is_expressible(const ast::Program& program, const forms::Dialect& dialect) {
  return !why_inexpressible(program, dialect);
}

std::optional<Diagnostic> why_undefined(const ast::Program& program, std::string_view standard_input,
                                        const forms::Dialect& dialect, const Allowance& allowance) {
  if (!program.header.empty()) return Diagnostic{program.header.front().at, "the program has a header"};
  try {
    const fitting::Subject subject(program, dialect);
    syntax::require_features(subject.analysis, Features::all() - Features{Feature::computed_bounds}, "a dialect");
    if (subject.analysis.features.has(Feature::get)) {
      if (std::optional<Diagnostic> fault = fault_in_input(standard_input, dialect)) return fault;
    }
    std::vector<Offence> offences = fitting::offences_in_constants(subject);
    if (offences.empty()) offences = offences_in_run(subject, standard_input, fitting::Search::first, allowance);
    return offences.empty() ? std::nullopt : std::optional(described(offences.front()));
  } catch (const InputError& error) {
    return error.diagnostic();
  }
}

bool is_defined(const ast::Program& program, std::string_view standard_input, const forms::Dialect& dialect,
                const Allowance& allowance) {
  return !why_undefined(program, standard_input, dialect, allowance);
}

}  // namespace epl::props
