// The functions are named after the productions, and each has its production above it.
#include "support/text.h"
#include "syntax/analysis.h"
#include "syntax/csc488/csc488.h"
#include "syntax/csc488/scopes.h"
#include "syntax/csc488/tokens.h"
#include "syntax/token_stream.h"

namespace epl::csc488 {
namespace {

using namespace ast;
using syntax::Token;
using syntax::TokenKind;

class Reader : syntax::TokenStream {
 public:
  explicit Reader(std::span<const Token> tokens) : TokenStream(tokens), scopes_(tokens) {}

  // program = block
  Program program() {
    if (peek().kind == TokenKind::end_of_file) throw InputError("the file holds no program", peek().at);
    scopes_.open();
    Program program{{}, block()};
    if (peek().kind != TokenKind::end_of_file) expected("the end of the program");
    return program;
  }

 private:
  const Token& name() {
    if (peek().kind != TokenKind::name) expected("a name");
    return take();
  }

  // block = "{" [ decl* stmt+ ] "}". The caller opens its scope, as parameters belong to it.
  Block block() {
    const Nesting nesting(*this);
    Block block;
    const Position at = peek().at;
    expect("{");
    while (declaration(block.declarations)) continue;
    block.commands = block.declarations.empty() && peek().is("}") ? Commands{{Skip{}, at}} : statements();
    scopes_.close();
    expect("}");
    return block;
  }

  // decl = "var" item ("," item)* ":" type | head block | "forward" head
  bool declaration(std::vector<Declaration>& into) {
    if (accept("var")) {
      variables(into);
    } else if (const bool forward = accept("forward"); forward || peek().is("proc") || peek().is("func")) {
      routine(forward, into);
    } else {
      return false;
    }
    return true;
  }

  // item = NAME [ "[" dim ["," dim] "]" ]
  void variables(std::vector<Declaration>& into) {
    std::vector<std::pair<Identifier, std::vector<std::pair<Expr, Expr>>>> items;
    do {
      auto& dimensions = items.emplace_back(scopes_.declare(name()), decltype(items)::value_type::second_type{}).second;
      if (!accept("[")) continue;
      dimensions.push_back(dimension());
      if (accept(",")) dimensions.push_back(dimension());
      expect("]");
    } while (accept(","));
    expect(":");
    const TypeExpr scalar = type();
    for (auto& [id, dimensions] : items) {
      TypeExpr whole = scalar;
      for (auto each = dimensions.rbegin(); each != dimensions.rend(); ++each) {
        whole = {ArrayOf{each->first, each->second, std::move(whole)}, id.at};
      }
      into.push_back({Variables{{id}, std::move(whole)}});
    }
  }

  // dim = NUM | ["-"] NUM "." "." ["-"] NUM
  std::pair<Expr, Expr> dimension() {
    const bool negative = accept("-");
    Expr first = number(negative);
    if (!negative && !peek().is(".")) return {{Literal{std::int64_t{1}}, first.at}, first};
    expect(".");
    expect(".");
    return {std::move(first), number(accept("-"))};
  }

  // type = "integer" | "boolean"
  TypeExpr type() {
    if (!peek().is("integer") && !peek().is("boolean")) expected("'integer' or 'boolean'");
    const Token& word = take();
    return {word.is("integer") ? BaseType::integer : BaseType::boolean, word.at};
  }

  // head = "func" NAME "(" [params] ")" ":" type | "proc" NAME "(" [params] ")"
  void routine(bool forward, std::vector<Declaration>& into) {
    const bool function = accept("func");
    if (!function) expect("proc");
    const Token& own_name = name();
    Routine routine;
    std::vector<const Token*> parameters;
    expect("(");
    for (bool more = !peek().is(")"); more; more = accept(",")) {
      parameters.push_back(&name());
      expect(":");
      routine.parameters.push_back({{}, Passing::by_value, type()});
    }
    expect(")");
    if (function) {
      expect(":");
      routine.result = type();
    }
    routine.id = forward ? scopes_.announce(own_name, routine) : scopes_.define(own_name, routine);
    scopes_.open();
    for (std::size_t i = 0; i < parameters.size(); ++i) routine.parameters[i].id = scopes_.declare(*parameters[i]);
    if (forward) return scopes_.close();
    routine.body = block();
    into.push_back({std::move(routine)});
  }

  Commands statements() {
    Commands list;
    do {
      const Nesting nesting(*this);
      const Position at = peek().at;
      list.push_back({statement(), at});
    } while (!peek().is("}") && !peek().is("else") && !peek().is("fi") && !peek().is("end") && !peek().is("until") &&
             peek().kind != TokenKind::end_of_file);
    return list;
  }

  template <class Made>
  Made closed_by(Made made, std::string_view word) {
    expect(word);
    return made;
  }

  decltype(Command::node) statement() {
    if (accept("if")) {
      If branch{closed_by(expression(), "then"), statements()};
      if (accept("else")) branch.else_part = statements();
      return closed_by(std::move(branch), "fi");
    }
    if (accept("while")) return While{closed_by(expression(), "do"), closed_by(statements(), "end")};
    if (accept("repeat")) return Repeat{closed_by(statements(), "until"), expression()};
    if (accept("exit")) return accept("when") ? Exit{expression()} : Exit{};
    if (accept("result")) return GiveResult{expression()};
    if (accept("return")) return Return{};
    if (accept("put")) return Put{list_of(&Reader::item)};
    if (accept("get")) return Get{list_of(&Reader::place)};
    if (peek().is("{") && peek(1).is("}") && accept("{") && accept("}")) return Skip{};
    if (peek().is("{")) {
      scopes_.open();
      return Begin{block()};
    }
    if (peek().kind != TokenKind::name) expected("a statement");
    if (peek(1).is("(")) return call();
    Place target = place();
    if (!accept(":") || !accept("=")) expected("':='");
    return Assign{std::move(target), expression()};
  }

  // element ("," element)*
  template <class Node>
  std::vector<Node> list_of(Node (Reader::*element)()) {
    std::vector<Node> list;
    do {
      list.push_back((this->*element)());
    } while (accept(","));
    return list;
  }

  // out = expr | TEXT | "newline"
  Item item() {
    if (peek().kind == TokenKind::text) return Text{std::string(take().text)};
    return accept("newline") ? Item{Newline{}} : expression();
  }

  // place = NAME [ "[" expr ["," expr] "]" ]
  Place place() {
    const Position at = peek().at;
    Place place{Named{scopes_.use(name())}, at};
    if (!accept("[")) return place;
    place = {Element{std::move(place), expression()}, at};
    if (accept(",")) place = {Element{std::move(place), expression()}, at};
    return closed_by(std::move(place), "]");
  }

  // call = NAME "(" [ expr ("," expr)* ] ")"
  Call call() {
    Call call{closed_by(scopes_.use(name()), "("), {}};
    if (!peek().is(")")) call.arguments = list_of(&Reader::expression);
    return closed_by(std::move(call), ")");
  }

  // expr = conj ("or" conj)*        conj = neg ("and" neg)*
  Expr expression() {
    const Nesting nesting(*this);
    return chain({{"or", BinaryOp::logical_or}}, [&] {
      return chain({{"and", BinaryOp::logical_and}}, [&] { return negation(); });
    });
  }

  // neg = "not" neg | sum [ rel sum ]
  Expr negation() {
    const Position at = peek().at;
    if (accept("not")) {
      const Nesting nesting(*this);
      return {Unary{UnaryOp::logical_not, negation()}, at};
    }
    Expr left = sum();
    const Position op_at = peek().at;
    const std::optional<BinaryOp> op = relation();
    return op ? Expr{Binary{*op, std::move(left), sum()}, op_at} : std::move(left);
  }

  // rel = "=" | "not" "=" | "<" | "<" "=" | ">" | ">" "="
  std::optional<BinaryOp> relation() {
    if (accept("=")) return BinaryOp::equal;
    if (accept("not")) return closed_by(BinaryOp::not_equal, "=");
    if (accept("<")) return accept("=") ? BinaryOp::less_equal : BinaryOp::less;
    if (accept(">")) return accept("=") ? BinaryOp::greater_equal : BinaryOp::greater;
    return std::nullopt;
  }

  // sum = prod (("+" | "-") prod)*        prod = unary (("*" | "/") unary)*
  Expr sum() {
    return chain({{"+", BinaryOp::add}, {"-", BinaryOp::subtract}}, [&] {
      return chain({{"*", BinaryOp::multiply}, {"/", BinaryOp::divide}}, [&] { return unary(); });
    });
  }

  // unary = "-" unary | NUM | "true" | "false" | place | call | "(" expr ")" | "(" expr "?" expr ":" expr ")"
  Expr unary() {
    const Position at = peek().at;
    if (accept("-")) {
      const Nesting nesting(*this);
      return peek().kind == TokenKind::integer ? number(true) : Expr{Unary{UnaryOp::negate, unary()}, at};
    }
    if (peek().kind == TokenKind::integer) return number(false);
    if (peek().is("true") || peek().is("false")) return {Literal{take().is("true")}, at};
    if (accept("(")) {
      Expr inner = expression();
      if (accept("?")) inner = {Conditional{std::move(inner), closed_by(expression(), ":"), expression()}, at};
      return closed_by(std::move(inner), ")");
    }
    if (peek().kind != TokenKind::name) expected("an expression");
    return peek(1).is("(") ? Expr{call(), at} : Expr{Read{place()}, at};
  }

  Expr number(bool negative) {
    if (peek().kind != TokenKind::integer) expected("a number");
    const Token& digits = take();
    const std::optional<std::int64_t> value = to_integer(digits.text);
    if (!value || *value > ints.max) throw InputError("a number is at most 32767", digits.at);
    return {Literal{negative ? -*value : *value}, digits.at};
  }

  Scopes scopes_;
};

}  // namespace

ast::Program read(std::string_view text) {
  const std::vector<Token> tokens = tokenize(text);
  ast::Program program = Reader(tokens).program();
  syntax::require_features(syntax::analyse(program, ints), language_named("csc488"), "the CSC488 language");
  return program;
}

}  // namespace epl::csc488
