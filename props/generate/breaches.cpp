#include "props/generate/breaches.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"
#include "syntax/build.h"
#include "syntax/reader.h"
#include "syntax/rewrite.h"

namespace epl::props {
namespace {

constexpr std::array<std::string_view, 4> edit_places{"uses", "last", "everywhere", "call"};

ast::Block block_of(const Breach& breach) {
  return syntax::parse(fmt::format("{} end.", breach.snippet)).program.block;
}

/// A printer may write a name in capitals, or add a number to it.
std::vector<std::string_view> spellings_of(const std::string& name, std::string_view text) {
  std::vector<std::string_view> found;
  while (!text.empty()) {
    const auto end = std::ranges::find_if_not(text, [](char c) { return is_letter(c) || is_digit(c); });
    const std::string_view word(text.begin(), end);
    if (lower_case(word) == name || word.starts_with(name + "_")) found.push_back(word);
    text.remove_prefix(std::max<std::size_t>(word.size(), 1));
  }
  return found;
}

}  // namespace

std::optional<std::string> Edit::applied_to(std::string_view text) const {
  const std::vector<std::string_view> places = spellings_of("qb", text);
  if (places.size() < 2) return std::nullopt;
  const std::vector<std::string_view> models = spellings_of(to, text);
  const std::string_view replacement = where == Where::call || models.empty() ? to : models.front();
  const std::size_t kept = where == Where::everywhere ? 0 : where == Where::uses ? 1 : places.size() - 1;
  std::string edited(text);
  for (std::size_t i = places.size(); i-- > kept;) {
    const bool is_capital = models.empty() && places[i].starts_with('Q');
    edited.replace(static_cast<std::size_t>(places[i].data() - text.data()),
                   places[i].size() + (where == Where::call ? 2 : 0), is_capital ? "QA" : replacement);
  }
  return edited;
}

std::string name_of(const Edit& edit) {
  return fmt::format("{} {}", edit_places.at(static_cast<std::size_t>(edit.where)), edit.to);
}

Edit edit_named(std::string_view name) {
  const std::size_t blank = name.find(' ');
  if (blank == std::string_view::npos) throw InputError("expected where to edit and a name, as in 'uses qa'");
  return {static_cast<Edit::Where>(place_among(edit_places, name.substr(0, blank), "edit")),
          std::string(name.substr(blank + 1))};
}

std::span<const Breach> all_breaches() {
  using enum forms::Construct;
  using enum syntax::Form;
  const Edit uses{Edit::Where::uses};
  const Edit last{Edit::Where::last};
  const Edit twice{Edit::Where::everywhere};
  const std::vector<syntax::Form> spelled_otherwise{pascal, json, pl0, iso_pascal, oberon, c};
  // clang-format off
  static const std::vector<Breach> table{
      // Scopes
      {"a variable is not declared", "var qb; qb := 1;", uses},
      {"a name in an expression is not declared", "const qb = 1; var qc; qc := 2 + qb;", uses, {}, {constants}},
      {"a procedure is not declared", "var qc; proc qb; qc := 1; end; qb();", last, {c}},
      {"a type is not declared", "type qb = array[0..1] of int; var qc: qb; qc[0] := 1;", uses, {}, {named_types}},
      {"a local variable is used outside its routine",
       "var qb; proc qp; var qa; qa := 1; end; qp(); qb := 2;", uses, {}, {locals}},
      {"a local variable is used in the next routine",
       "var qb; proc qp; var qa; qa := 1; end; proc qr; qb := 2; end; qp(); qr();", uses, {}, {locals}},
      {"a parameter is used outside its routine",
       "var qb; proc qp(qa: int); qa := 1; end; qp(0); qb := 2;", uses, {}, {parameters}},
      {"an inner procedure is called from outside",
       "var qc; proc qp; proc qa; qc := 1; end; qa(); end; proc qb; qc := 2; end; qp(); qb();", last, {c}, {nesting}},
      {"a variable is used behind its block",
       "var qb; begin var qa; qa := 1; end; qb := 2;", uses, {pascal, pl0, iso_pascal, oberon}, {block_variables}},
      {"a field is used without its record", "var qb: int; qr: record qa: int end; qb := 2; qr.qa := 1;", uses, {}, {records}},

      // Second declarations. C takes a global twice, and has its globals and those of `main` in two scopes.
      {"a variable is declared twice", "var qa, qb; qa := 1; qb := 2;", twice, {c}},
      {"a local variable is declared twice", "proc qp; var qa, qb; qa := 1; qb := 2; end; qp();", twice, {}, {locals}},
      {"a constant is declared twice", "const qa = 1, qb = 2; var qc; qc := qa + qb;", twice, {c}, {constants}},
      {"a constant and a variable have one name", "const qa = 1; var qb; qb := qa;", twice, {c}, {constants}},
      {"a variable and a procedure have one name", "var qa; proc qb; qa := 1; end; qb();", twice, {c}},
      {"a procedure is declared twice", "var qc; proc qa; qc := 1; end; proc qb; qc := 2; end; qa(); qb();", twice},
      {"two parameters have one name", "proc qp(qa, qb: int); qa := qb; end; qp(1, 2);", twice, {}, {parameters}},
      {"a parameter and a local variable have one name",
       "proc qp(qa: int); var qb; qb := qa; end; qp(1);", twice, {}, {parameters, locals}},
      {"two fields have one name", "var qr: record qa: int; qb: int end; qr.qa := 1; qr.qb := 2;", twice, {}, {records}},

      // A name of the wrong kind
      {"a constant is assigned", "const qa = 1; var qb; qb := qa + 1;", uses, {}, {constants}},
      {"a procedure is assigned", "var qb, qc; proc qa; qc := 1; end; qa(); qb := 2;", uses},
      {"a variable is called", "var qa; proc qb; qa := 1; end; qb();", last},
      {"a constant is called", "const qa = 1; var qc; proc qb; qc := qa; end; qb();", last, {}, {constants}},
      {"a procedure is used as a value", "const qb = 1; var qc; proc qa; qc := 1; end; qa(); qc := 2 * qb;", uses, {}, {constants}},
      {"a procedure is called in an expression",
       "var qc; proc qa; qc := 1; end; func qb(): int; result 2; end; qa(); qc := qb();", last, {}, {functions}},
      {"a function is called as a statement",
       "var qc; func qa(): int; result 2; end; proc qb; qc := qa(); end; qb();", last, {pascal, pl0, iso_pascal, c}, {functions}},
      {"a type is used as a value",
       "const qb = 1; type qa = array[0..1] of int; var qc: qa; qc[0] := 2 + qb;", uses, {}, {constants, named_types}},

      // Types. In C each number is a condition too, and turns into any other.
      {"an int is assigned to a bool", "var qa: bool; qb: int; qa := true; qb := 1;", uses, {c}, {bools}},
      {"a bool is assigned to an int", "var qa: int; qb: bool; qa := 1; qb := true;", uses, {c}, {bools}},
      {"a real is assigned to an int", "var qa: int; qb: real; qa := 1; qb := 0.5;", uses, {c}, {reals}},
      {"the condition of an if is an int",
       "var qa: int; proc qp(qb: bool); if qb then qa := 1; end; end; qp(true);", uses, {c}, {bools, parameters}},
      {"the condition of a loop is an int",
       "const qb = false; var qa: int; qa := 0; while qb do qa := 1; end;", uses, {c}, {bools, constants}},
      {"a bool is added", "const qb = 1; var qa: bool; qc: int; qa := true; qc := qb + 1;", uses, {c}, {bools, constants}},
      {"a bool is multiplied",
       "var qa: bool; proc qp(qb: int); var qc; qc := 2 * qb; end; qa := true; qp(1);", uses, {c}, {bools, parameters}},
      {"an int is an operand of and",
       "var qa: int; qc: bool; proc qp(qb: bool); qc := qb and true; end; qa := 1; qp(true);", uses, {c}, {bools, parameters}},
      {"a bool is compared with an int",
       "var qa: bool; proc qp(qb: int); qa := qb = 1; end; qp(1);", uses, {c}, {bools, parameters}},
      {"an index is a bool",
       "var qa: bool; qc: array[0..1] of int; proc qp(qb: int); qc[qb] := 1; end; qa := true; qp(1);", uses, {c}, {bools, parameters}},
      {"an index is a real",
       "const qb = 1; var qa: real; qc: array[0..1] of int; qa := 0.5; qc[qb] := 1;", uses, {}, {reals, constants}},
      {"an int is indexed", "var qa: int; qb: array[0..1] of int; qa := 1; qb[0] := 2;", uses, {}, {arrays}},
      {"an int is assigned to an array", "var qa: array[0..1] of int; qb: int; qa[0] := 1; qb := 2;", uses, {}, {arrays}},
      {"an array has an index too many",
       "var qa: array[0..1] of int; qb: array[0..1] of array[0..1] of int; qa[0] := 1; qb[0][1] := 2;", uses, {}, {nested_arrays}},
      {"an array has an index too few",
       "var qa: array[0..1] of array[0..1] of int; qb: array[0..1] of int; qa[0][1] := 1; qb[0] := 2;", uses, {}, {nested_arrays}},
      {"an int has a field", "var qa: int; qb: record qf: int end; qa := 1; qb.qf := 2;", uses, {}, {records}},
      {"a record lacks the field", "var qr: record qb: int end; qr.qb := 2;", uses, {}, {records}},
      {"an int is followed as a pointer",
       "var qa: int; qc: ^int; proc qp(qb: ^int); qb^ := 2; end; qa := 1; new(qc); qp(qc);", uses, {}, {pointers, parameters}},

      // Calls
      {"a call has an argument too many",
       "proc qa(qc: int); qc := 1; end; proc qb(qc, qd: int); qc := qd; end; qa(1); qb(1, 2);", last, {}, {parameters}},
      {"a call has an argument too few",
       "proc qa(qc, qd: int); qc := qd; end; proc qb(qc: int); qc := 1; end; qa(1, 2); qb(1);", last, {}, {parameters}},
      {"a call lacks its argument",
       "var qd; proc qa(qc: int); qd := qc; end; proc qb; qd := 1; end; qa(1); qb();", last, {}, {parameters}},
      {"a procedure without parameters gets an argument",
       "var qd; proc qa; qd := 1; end; proc qb(qc: int); qd := qc; end; qa(); qb(1);", last, {}, {parameters}},
      {"an argument has the wrong type",
       "proc qa(qc: bool); qc := false; end; proc qb(qc: int); qc := 1; end; qa(true); qb(1);", last, {c}, {bools, parameters}},
      {"a var argument is a constant",
       "const qa = 1; var qb; proc qp(var qc: int); qc := qa; end; qp(qb);", uses, {}, {constants, var_parameters}},
      {"a var argument has the wrong type",
       "var qa: bool; qb: int; proc qp(var qc: int); qc := 1; end; qa := true; qp(qb);", uses, {c}, {bools, var_parameters}},
      {"a result has the wrong type",
       "var qa: bool; qc: int; func qf(qb: int): int; result qb; end; qa := true; qc := qf(1);", uses, {c}, {bools, functions, parameters}},

      // Statements out of place. The loop around the call does not count.
      {"exit has no loop", "var qc; proc qb; qc := 1; end; proc qp; qb(); end; repeat qp(); exit; until qc > 0;",
       {Edit::Where::call, "exit"}, spelled_otherwise},
      {"a function has a return", "var qc; proc qb; return; end; func qf(): int; qb(); result 1; end; qc := qf();",
       {Edit::Where::call, "return"}, spelled_otherwise},
      {"a procedure has a result", "var qc; func qf(): int; result 1; end; proc qb; qc := qf(); end; proc qp; qb(); end; qp();",
       {Edit::Where::call, "result 1"}, spelled_otherwise},
  };
  // clang-format on
  return table;
}

void plant(const Breach& breach, ast::Program& host, const Language& language, Random& random) {
  ast::Block snippet = block_of(breach);
  // Where the commands never run, only a check before the run can object to them.
  if (random.percent(50) && language.features.has(Feature::branches))
    snippet.commands = {
        {ast::If{ast::binary(ast::number(1), ast::BinaryOp::less, ast::number(0)), snippet.commands, {}}}};
  std::vector<ast::Commands*> lists = ast::all<ast::Commands>(host);
  std::erase_if(lists, [](const ast::Commands* list) { return list->empty(); });
  ast::Commands& list = *random.pick(lists);
  list.insert(list.begin() + random.between(0, std::ssize(list) - 1), snippet.commands.begin(), snippet.commands.end());
  // Ahead of the host's routines, which may use them.
  const auto routines = static_cast<std::size_t>(std::ranges::count_if(
      host.block.declarations, [](const ast::Declaration& each) { return is<ast::Routine>(each.node); }));
  for (ast::Declaration& each : snippet.declarations) {
    const std::size_t ahead_of = is<ast::Routine>(each.node) ? routines : 0;
    declare(host.block, std::move(each), ahead_of);
  }
}

ast::Program snippet_alone(const Breach& breach, const Language& language) {
  ast::Program program{{}, block_of(breach)};
  if (!language.features.has(Feature::no_header)) program.header.push_back({Name("x")});
  return program;
}

bool keeps_its_names(const Breach& breach, std::string_view text) {
  return spellings_of("qa", text).empty() == spellings_of("qa", breach.snippet).empty();
}

bool is_planted(const Breach& breach, const ast::Program& program) {
  const ast::Block snippet = block_of(breach);
  const auto is_declared = [&](const ast::Declaration& each) {
    return std::ranges::count(program.block.declarations, each) != 0;
  };
  const auto holds_commands = [&](const ast::Commands* list) {
    return std::search(list->begin(), list->end(), snippet.commands.begin(), snippet.commands.end()) != list->end();
  };
  return std::ranges::all_of(snippet.declarations, is_declared) &&
         std::ranges::any_of(ast::all<const ast::Commands>(program), holds_commands);
}

}  // namespace epl::props
