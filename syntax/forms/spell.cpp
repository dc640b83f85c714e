#include "syntax/forms/spell.h"

#include "support/text.h"
#include "syntax/export/reporting.h"
#include "syntax/forms/printer.h"

namespace epl::forms {

using namespace ast;

namespace {

Printed print_in_its_form(const Program& program, const Usage& symbols) {
  const Form form = symbols.dialect().form;
  if (form == Form::pl0) return print_pl0(program, symbols);
  if (form == Form::iso_pascal) return print_pascal(program, symbols);
  return form == Form::oberon ? print_oberon(program, symbols) : print_c(program, symbols);
}

Printed lowered_and_printed(Program program, const Dialect& dialect) {
  if (!program.header.empty()) refuse_construct("header", dialect, program.header.front().at);
  lower(program, dialect);
  const Usage symbols(program, dialect);
  const Constructs declared = declared_constructs(program, symbols);
  // A printer has no way at all to write what its language lacks.
  if (!declared.within(possible_constructs(dialect.form))) return {"", declared};
  Printed printed = print_in_its_form(program, symbols);
  return {std::move(printed.text), printed.constructs | declared};
}

std::string within_dialect(Printed printed, const Dialect& dialect) {
  for (const Construct construct : (printed.constructs - dialect.constructs).list())
    refuse_construct(name_of(construct), dialect);
  return std::move(printed.text);
}

std::size_t depth_of(const Expr& expr) {
  std::size_t depth = 0;
  for (const Expr* operand : operands_of(expr)) depth = std::max(depth, depth_of(*operand));
  return depth + 1;
}

std::size_t levels_in(const Block& block) {
  std::size_t levels = 0;
  for (const Routine* routine : declarations_of<Routine>(block))
    levels = std::max(levels, levels_in(routine->body) + 1);
  return levels;
}

}  // namespace

std::string spell(const Program& program, const Dialect& dialect) {
  return within_dialect(lowered_and_printed(with_unique_names(program, dialect), dialect), dialect);
}

Constructs constructs_of(const Program& program, const Dialect& dialect) {
  return lowered_and_printed(with_unique_names(program, dialect), dialect).constructs;
}

std::string convert(const Program& program, const Dialect& dialect, Booleans booleans) {
  // These idioms mean what their shapes mean only for some values, and here nobody keeps to those.
  Dialect careful = dialect;
  careful.constructs = dialect.constructs - Constructs::between(Construct::int8, Construct::subranges) -
                       Constructs{Construct::shift, Construct::mask};
  Program whole = program;
  if (!program.header.empty()) {
    whole = syntax::self_reporting(program, {});
    // Without texts each value ends its own line, so none needs ending before the header's values.
    if (syntax::uses_put(program) && !dialect.has(Construct::texts))
      erase_at(whole.block.commands, program.block.commands.size() + 1);
  }
  whole = with_unique_names(std::move(whole), careful);
  keep_meaning(whole, careful, booleans);
  return within_dialect(lowered_and_printed(std::move(whole), careful), careful);
}

Dialect dialect_for(Form form, IntRange ints) {
  Dialect dialect = standard_dialect(form);
  if (form == Form::c && !range_of(IntType::plain, dialect).holds(ints.max)) {
    dialect.spelling.int_name = "long";
    dialect.int_bits = dialect.wide_bits;
  }
  return dialect;
}

std::string_view file_name_of(Form form) {
  constexpr std::array<std::string_view, 4> names{"program.pl0", "program.pas", "Test.Mod", "program.c"};
  return names.at(static_cast<std::size_t>(form) - static_cast<std::size_t>(Form::pl0));
}

std::size_t count_tokens(std::string_view text) { return tokens_of(text).size(); }

bool within_capacities(const Program& program, std::string_view text, const Dialect& dialect) {
  const Capacities& room = dialect.capacities;
  if (room == Capacities{}) return true;
  const auto fits = [](std::size_t count, std::optional<std::size_t> limit) { return count <= limit.value_or(count); };
  const std::vector<std::string_view> tokens = tokens_of(text);
  const auto is_small = [&](std::string_view token) {
    if (!room.largest_literal || !is_digit(token.front()) || token.find('.') != std::string_view::npos) return true;
    return to_integer(token.substr(0, token.find_first_of("UL"))).value_or(0) <= *room.largest_literal;
  };
  std::size_t names = 0;
  bool is_shallow = true;
  walk(
      program, [&](const Identifier&) { ++names; },
      [&](const Command& command) {
        for (const Expr* expr : expressions_in(command))
          is_shallow = is_shallow && fits(depth_of(*expr), room.expression_depth);
      });
  return is_shallow && fits(names, room.names) && fits(levels_in(program.block), room.levels) &&
         fits(tokens.size(), room.tokens) && fits(text.size(), room.source_bytes) &&
         std::ranges::all_of(tokens, is_small) && std::ranges::all_of(split(text, '\n'), [&](std::string_view line) {
           return fits(line.size(), room.line_length);
         });
}

}  // namespace epl::forms
