#include <fmt/core.h>

#include <algorithm>

#include "syntax/parser.h"
#include "syntax/queries.h"

namespace epl::syntax {
namespace {

using namespace ast;

std::vector<Variables> separated(std::vector<Identifier> names, TypeExpr type) {
  std::vector<Variables> groups;
  if (can_be_repeated(type)) {
    for (Identifier& id : names) groups.push_back({{std::move(id)}, type});
  } else {
    groups.push_back({std::move(names), std::move(type)});
  }
  return groups;
}

}  // namespace

// block = {decl} commands
std::vector<Declaration> Parser::declarations() {
  std::vector<Declaration> all;
  for (;;) {
    if (accept("const")) {
      constants(all);
    } else if (accept("type")) {
      types(all);
    } else if (accept("var")) {
      variables(all);
    } else if (at_routine()) {
      all.push_back({routine()});
    } else {
      return all;
    }
  }
}

// After a definition: `, I …` and `; I = …` continue the list, and `; I := …` does unless I is a variable.
bool Parser::another_definition(bool of_constant) {
  if (accept(",")) return true;
  expect(";");
  if (peek().kind != TokenKind::name) return false;
  if (peek(1).is("=")) return true;
  if (!peek(1).is(":=") || visible(peek().text, false) == NameKind::variable) return false;
  guessed_ = true;
  const bool one_word_type = peek(2).kind == TokenKind::name;
  if (of_constant ? !at_constant(2) : at_constant(2) || peek(2).is("(") || peek(2).is("-") || peek(2).is("not")) {
    return false;
  }
  if (!of_constant && !one_word_type) return true;
  // What looks like a definition is a command after all if no command could follow it.
  const std::size_t end = peek(2).is("-") ? 4 : 3;
  const Token& after = peek(end + 1);
  return peek(end).is(",") ||
         (peek(end).is(";") && !after.is("end") && !after.is(".") && after.kind != TokenKind::end_of_file);
}

// def = "=" | ":="
void Parser::definition_sign() {
  if (!accept(":=")) expect("=");
}

// "const" I def constant {("," | ";") I def constant} ";"
void Parser::constants(std::vector<Declaration>& into) {
  do {
    Identifier id = declare(NameKind::other);
    definition_sign();
    into.push_back({ConstDecl{std::move(id), constant()}});
    warn_of_percent();
  } while (another_definition(true));
}

// "type" I def type {("," | ";") I def type} ";"
void Parser::types(std::vector<Declaration>& into) {
  do {
    Identifier id = declare(NameKind::other);
    definition_sign();
    into.push_back({TypeDecl{std::move(id), type()}});
  } while (another_definition(false));
}

// "var" vars {("," | ";") vars} ";"        vars = I {"," I} [":" type]
void Parser::variables(std::vector<Declaration>& into) {
  for (;;) {
    std::vector<Identifier> names;
    do {
      names.push_back(declare(NameKind::variable));
    } while (accept(","));
    TypeExpr declared = accept(":") ? type() : TypeExpr{BaseType::integer, names.front().at};
    for (Variables& group : separated(std::move(names), std::move(declared))) into.push_back({std::move(group)});
    if (accept(",")) continue;
    expect(";");
    const bool one_word_command = peek().is("skip") || peek().is("exit") || peek().is("return");
    const bool more = peek(1).is(",") || peek(1).is(":") || (peek(1).is(";") && !one_word_command);
    if (peek().kind != TokenKind::name || !more) return;
  }
}

// "proc" I ["(" [params] ")"] ";" block "end" [";"]  |  "func" I "(" [params] ")" ":" type ";" block "end" [";"]
Routine Parser::routine() {
  const Nesting nesting(*this);
  const std::size_t start = taken();
  const Token& head = take();
  Routine routine{declare(NameKind::routine)};
  open_scope();
  if (is_function_word(head) || peek().is("(")) parameters(routine);
  if (is_function_word(head)) {
    expect(":");
    routine.result = type();
  }
  expect(";");
  routine.body.declarations = declarations();
  const bool was_cutting = std::exchange(cutting_, hindsight_.overlong_routine == start);
  const std::vector<const Token*> outer_ifs = std::exchange(open_ifs_, {});
  routine.body.commands = body(head);
  if (std::exchange(cut_, false)) {
    warn(peek(), fmt::format("by its indentation the main program has no command, so it is taken to start here, "
                             "after the first command of '{}' that has no ';' behind it",
                             routine.id.name.text()));
  }
  open_ifs_ = outer_ifs;
  cutting_ = was_cutting;
  close(head);
  accept(";");
  close_scope();
  last_routine_ = start + 1;
  return routine;
}

// params = param {";" param}        param = ["var"] I {"," I} ":" (type | "array" "of" type)
void Parser::parameters(Routine& routine) {
  expect("(");
  if (accept(")")) return;
  do {
    const Passing passing = accept("var") ? Passing::by_reference : Passing::by_value;
    std::vector<Identifier> names;
    do {
      names.push_back(declare(NameKind::variable));
    } while (accept(","));
    expect(":");
    const Position at = peek().at;
    const bool open = peek(1).is("of") && accept("array") && accept("of");
    const TypeExpr declared = open ? TypeExpr{OpenArrayOf{type()}, at} : type();
    for (Identifier& id : names) routine.parameters.push_back({std::move(id), passing, declared});
  } while (accept(";"));
  if (!accept(")")) expected("';' or ')'");
}

// type = "int" | "bool" | "real" | I | "^" type | "array" "[" … "]" "of" type | "record" fields [variants] "end"
TypeExpr Parser::type() {
  const Nesting nesting(*this);
  const Position at = peek().at;
  if (accept("int")) return {BaseType::integer, at};
  if (accept("bool")) return {BaseType::boolean, at};
  if (accept("real")) return {BaseType::real, at};
  if (accept("^")) return {PointerTo{type()}, at};
  if (accept("array")) {
    if (peek().is("of")) throw InputError("only a parameter can be an open array; give this array its bounds", at);
    expect("[");
    return dimensions(at);
  }
  if (accept("record")) {
    RecordOf record{fields()};
    if (peek().is("case")) record.variant_part = variants();
    expect("end");
    return {std::move(record), at};
  }
  if (peek().kind != TokenKind::name) expected("a type");
  return {TypeName{identifier().name}, at};
}

// E ".." E {"," E ".." E} "]" "of" type
TypeExpr Parser::dimensions(Position at) {
  const Nesting nesting(*this);
  Expr lower = expression();
  expect("..");
  Expr upper = expression();
  if (accept(",")) return {ArrayOf{std::move(lower), std::move(upper), dimensions(peek().at)}, at};
  expect("]");
  expect("of");
  return {ArrayOf{std::move(lower), std::move(upper), type()}, at};
}

// fields = I {"," I} ":" type {";" I {"," I} ":" type} [";"]
std::vector<Variables> Parser::fields() {
  std::vector<Variables> all;
  while (peek().kind == TokenKind::name && !(peek().is("case") && peek(1).kind == TokenKind::name)) {
    std::vector<Identifier> names;
    do {
      names.push_back(identifier());
    } while (accept(","));
    expect(":");
    for (Variables& group : separated(std::move(names), type())) all.push_back(std::move(group));
    if (!accept(";")) break;
  }
  return all;
}

// variants = "case" I ":" "(" I {"," I} ")" "of" I ":" "(" fields ")" {";" I ":" "(" fields ")"} [";"]
VariantPart Parser::variants() {
  expect("case");
  VariantPart part{identifier(), {}};
  expect(":");
  expect("(");
  do {
    part.variants.push_back({declare(NameKind::other), {}});
  } while (accept(","));
  expect(")");
  expect("of");
  std::set<const Variant*> given;
  do {
    const Identifier label = identifier();
    const auto variant =
        std::ranges::find_if(part.variants, [&](const Variant& known) { return known.label.name == label.name; });
    if (variant == part.variants.end()) {
      throw InputError(fmt::format("'{}' is not a value of the tag '{}'", label.name.text(), part.tag.name.text()),
                       label.at);
    }
    if (!given.insert(&*variant).second) {
      throw InputError(fmt::format("the variant '{}' is given twice", label.name.text()), label.at);
    }
    expect(":");
    expect("(");
    variant->fields = fields();
    expect(")");
  } while (accept(";") && peek().kind == TokenKind::name);
  return part;
}

}  // namespace epl::syntax
