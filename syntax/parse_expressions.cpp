#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "support/text.h"
#include "syntax/parser.h"

namespace epl::syntax {
namespace {

using namespace ast;

std::optional<BinaryOp> relation(const Token& token) {
  constexpr std::array<std::pair<std::string_view, BinaryOp>, 6> relations{{{"<", BinaryOp::less},
                                                                            {"<=", BinaryOp::less_equal},
                                                                            {">", BinaryOp::greater},
                                                                            {">=", BinaryOp::greater_equal},
                                                                            {"=", BinaryOp::equal},
                                                                            {"<>", BinaryOp::not_equal}}};
  for (const auto& [spelling, op] : relations) {
    if (token.is(spelling)) return op;
  }
  return std::nullopt;
}

}  // namespace

// E = conjunction {"or" conjunction}
Expr Parser::expression() {
  const Nesting nesting(*this);
  return chain({{"or", BinaryOp::logical_or}}, [&] { return conjunction(); });
}

// conjunction = negation {"and" negation}
Expr Parser::conjunction() {
  return chain({{"and", BinaryOp::logical_and}}, [&] { return negation(); });
}

// negation = "not" negation | comparison
Expr Parser::negation() {
  const Position at = peek().at;
  if (!accept("not")) return comparison();
  const Nesting nesting(*this);
  return {Unary{UnaryOp::logical_not, negation()}, at};
}

// comparison = sum [relation sum]
Expr Parser::comparison() {
  Expr left = sum();
  const std::optional<BinaryOp> op = relation(peek());
  if (!op) return left;
  const Position at = take().at;
  Expr compared{Binary{*op, std::move(left), sum()}, at};
  if (relation(peek())) throw InputError("comparisons do not chain; join them with 'and'", peek().at);
  return compared;
}

// sum = product {("+" | "-") product}
Expr Parser::sum() {
  return chain({{"+", BinaryOp::add}, {"-", BinaryOp::subtract}}, [&] { return product(); });
}

// product = factor {("*" | "/" | "div" | "mod") factor}
Expr Parser::product() {
  return chain(
      {{"*", BinaryOp::multiply}, {"/", BinaryOp::divide}, {"div", BinaryOp::divide}, {"mod", BinaryOp::modulo}}, [&] {
        Expr operand = factor();
        warn_of_percent();
        return operand;
      });
}

// factor = constant | "-" factor | "(" … ")" | "nil" | "high" "(" V ")" | "trunc" "(" E ")" | call | V
Expr Parser::factor() {
  const Position at = peek().at;
  if (at_constant()) return {Literal{constant()}, at};
  if (accept("-")) {
    const Nesting nesting(*this);
    return {Unary{UnaryOp::negate, factor()}, at};
  }
  if (peek().is("(")) return parenthesised();
  if (peek().kind != TokenKind::name) expected("an expression");
  if (at_word("nil") && !visible("nil", true) && accept("nil")) return {Nil{}, at};
  if (!peek(1).is("(")) return {Read{place()}, at};
  if (at_word("high") && accept("high")) return {High{place_argument()}, at};
  if (at_word("trunc") && accept("trunc")) return {Unary{UnaryOp::trunc, parenthesised()}, at};
  return {call(), at};
}

// "(" E ")" | "(" E "?" E ":" E ")"
Expr Parser::parenthesised() {
  const Position at = take().at;
  Expr inner = expression();
  if (accept("?")) {
    Expr if_true = expression();
    expect(":");
    inner = Expr{Conditional{std::move(inner), std::move(if_true), expression()}, at};
  }
  expect(")");
  if (auto* read = std::get_if<Read>(&inner.node)) read->parenthesised = true;
  return inner;
}

bool Parser::at_constant(std::size_t distance) const {
  if (peek(distance).is("true") || peek(distance).is("false")) return true;
  const TokenKind kind = peek(distance + (peek(distance).is("-") ? 1 : 0)).kind;
  return kind == TokenKind::integer || kind == TokenKind::real;
}

// constant = "true" | "false" | ["-"] number
Constant Parser::constant() {
  if (!at_constant()) expected("a number, 'true' or 'false'");
  if (accept("true")) return true;
  if (accept("false")) return false;
  const Position at = peek().at;
  std::string text = accept("-") ? "-" : "";
  const Token& digits = take();
  text += digits.text;
  if (digits.kind == TokenKind::integer) {
    if (const std::optional<std::int64_t> value = to_integer(text)) return *value;
    throw InputError("this number does not fit an int of 64 bits", at);
  }
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) {
    throw InputError("this number is outside the range of a real", at);
  }
  return value;
}

// call = I "(" [E {"," E}] ")"
Call Parser::call() {
  Call call{identifier().name, {}};
  expect("(");
  if (accept(")")) return call;
  do {
    call.arguments.push_back(expression());
  } while (accept(","));
  expect(")");
  return call;
}

// V = I | V "[" E {"," E} "]" | V "." I | V "^"
Place Parser::place() {
  const Position start = peek().at;
  Place place{Named{identifier().name}, start};
  for (Nesting nesting(*this);; nesting.deepen()) {
    const Position at = peek().at;
    if (accept("[")) {
      do {
        nesting.deepen();
        place = Place{Element{std::move(place), expression()}, at};
      } while (accept(","));
      expect("]");
    } else if (peek(1).kind == TokenKind::name && accept(".")) {
      const Identifier selector = identifier();
      place = Place{Field{std::move(place), selector.name}, selector.at};
    } else if (accept("^")) {
      place = Place{Pointee{std::move(place)}, at};
    } else {
      return place;
    }
  }
}

// "(" V ")"
Place Parser::place_argument() {
  expect("(");
  Place argument = place();
  expect(")");
  return argument;
}

}  // namespace epl::syntax
