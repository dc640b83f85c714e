// The abstract syntax of EPL, as plain data. docs/language.md has the grammar.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "support/source.h"
#include "syntax/box.h"
#include "syntax/name.h"

namespace epl::ast {

struct Expr;
struct Place;
struct TypeExpr;
struct Command;
struct Declaration;

/// A name where it is declared. Its address stands for the declaration in tables about a program.
struct Identifier {
  Name name;
  Position at{};
  bool operator==(const Identifier&) const = default;
};

// V ::= I | V[E] | V.I | V^

struct Named {
  Name name;
  bool operator==(const Named&) const = default;
};
struct Element {
  Box<Place> array;
  Box<Expr> index;
  bool operator==(const Element&) const = default;
};
struct Field {
  Box<Place> record;
  Name name;
  bool operator==(const Field&) const = default;
};
struct Pointee {
  Box<Place> pointer;
  bool operator==(const Pointee&) const = default;
};
struct Place {
  std::variant<Named, Element, Field, Pointee> node;
  Position at{};
  bool operator==(const Place&) const = default;
};

// E ::= c | nil | V | I(E, …) | high(V) | op E | E op E | (E ? E : E)

using Constant = std::variant<std::int64_t, bool, double>;

enum class UnaryOp : std::uint8_t { negate, logical_not, trunc };
enum class BinaryOp : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  modulo,
  less,
  less_equal,
  greater,
  greater_equal,
  equal,
  not_equal,
  logical_and,
  logical_or,
};
constexpr bool is_arithmetic(BinaryOp op) { return op <= BinaryOp::modulo; }
constexpr bool is_logical(BinaryOp op) { return op >= BinaryOp::logical_and; }
constexpr bool is_comparison(BinaryOp op) { return !is_arithmetic(op) && !is_logical(op); }

struct Literal {
  Constant value;
  bool operator==(const Literal&) const = default;
};
struct Nil {
  bool operator==(const Nil&) const = default;
};
/// The value of a variable, or of a named constant.
struct Read {
  Place place;
  bool parenthesised = false;  ///< `(x)` means what `x` does, but is no `var` argument
  bool operator==(const Read& other) const { return place == other.place; }
};
struct Call {
  Name routine;
  std::vector<Expr> arguments;
  bool operator==(const Call&) const = default;
};
struct High {
  Place array;
  bool operator==(const High&) const = default;
};
struct Unary {
  UnaryOp op;
  Box<Expr> operand;
  bool operator==(const Unary&) const = default;
};
struct Binary {
  BinaryOp op;
  Box<Expr> left;
  Box<Expr> right;
  bool operator==(const Binary&) const = default;
};
struct Conditional {
  Box<Expr> condition;
  Box<Expr> if_true;
  Box<Expr> if_false;
  bool operator==(const Conditional&) const = default;
};
struct Expr {
  std::variant<Literal, Nil, Read, Call, High, Unary, Binary, Conditional> node;
  Position at{};
  bool operator==(const Expr&) const = default;
};

// T ::= int | bool | real | I | ^T | array[E..E] of T | array of T | record … end

enum class BaseType : std::uint8_t { integer, boolean, real };

struct TypeName {
  Name name;
  bool operator==(const TypeName&) const = default;
};
struct PointerTo {
  Box<TypeExpr> target;
  bool operator==(const PointerTo&) const = default;
};
struct ArrayOf {
  Box<Expr> lower;
  Box<Expr> upper;
  Box<TypeExpr> element;
  bool operator==(const ArrayOf&) const = default;
};
struct OpenArrayOf {
  Box<TypeExpr> element;
  bool operator==(const OpenArrayOf&) const = default;
};
/// Variables or fields. The reader keeps several names together only where that matters: records from one
/// declaration are one type, and computed bounds are evaluated once.
struct Variables {
  std::vector<Identifier> names;
  Box<TypeExpr> type;
  bool operator==(const Variables&) const = default;
};
struct Variant {
  Identifier label;
  std::vector<Variables> fields;
  bool operator==(const Variant&) const = default;
};
struct VariantPart {
  Identifier tag;
  std::vector<Variant> variants;  ///< in the order of the tag's values
  bool operator==(const VariantPart&) const = default;
};
struct RecordOf {
  std::vector<Variables> fields;
  std::optional<VariantPart> variant_part{};
  bool operator==(const RecordOf&) const = default;
};
struct TypeExpr {
  std::variant<BaseType, TypeName, PointerTo, ArrayOf, OpenArrayOf, RecordOf> node;
  Position at{};
  bool operator==(const TypeExpr&) const = default;
};

// K ::= D C

using Commands = std::vector<Command>;

struct Block {
  std::vector<Declaration> declarations;
  Commands commands;
  bool operator==(const Block&) const = default;
};

struct Assign {
  Place target;
  Expr value;
  bool operator==(const Assign&) const = default;
};
struct Skip {
  bool operator==(const Skip&) const = default;
};
struct If {
  Expr condition;
  Commands then_part;
  Commands else_part;  ///< empty without `else`; no other list of commands is empty
  bool operator==(const If&) const = default;
};
struct While {
  Expr condition;
  Commands body;
  bool operator==(const While&) const = default;
};
struct Repeat {
  Commands body;
  Expr condition;
  bool operator==(const Repeat&) const = default;
};
struct Begin {
  Block block;
  bool operator==(const Begin&) const = default;
};
struct Exit {
  std::optional<Expr> when{};
  bool operator==(const Exit&) const = default;
};
struct Return {
  bool operator==(const Return&) const = default;
};
struct GiveResult {
  Expr value;
  bool operator==(const GiveResult&) const = default;
};
struct Text {
  std::string text;
  bool operator==(const Text&) const = default;
};
struct Newline {
  bool operator==(const Newline&) const = default;
};
using Item = std::variant<Expr, Text, Newline>;
struct Put {
  std::vector<Item> items;
  bool operator==(const Put&) const = default;
};
struct Get {
  std::vector<Place> targets;
  bool operator==(const Get&) const = default;
};
struct New {
  Place pointer;
  bool operator==(const New&) const = default;
};
struct Dispose {
  Place pointer;
  bool operator==(const Dispose&) const = default;
};
struct Command {
  std::variant<Skip, Assign, Call, If, While, Repeat, Begin, Exit, Return, GiveResult, Put, Get, New, Dispose> node;
  Position at{};
  bool operator==(const Command&) const = default;
};

struct ConstDecl {
  Identifier id;
  Constant value;
  bool operator==(const ConstDecl&) const = default;
};
struct TypeDecl {
  Identifier id;
  TypeExpr type;
  bool operator==(const TypeDecl&) const = default;
};
enum class Passing : std::uint8_t { by_value, by_reference };
struct Parameter {
  Identifier id;
  Passing passing;
  TypeExpr type;
  bool operator==(const Parameter&) const = default;
};
struct Routine {
  Identifier id;
  std::vector<Parameter> parameters{};
  std::optional<TypeExpr> result{};  ///< a procedure has none
  Block body;
  bool operator==(const Routine&) const = default;
};
struct Declaration {
  std::variant<ConstDecl, TypeDecl, Variables, Routine> node;
  bool operator==(const Declaration&) const = default;
};

struct Program {
  std::vector<Identifier> header;  ///< the `in/out` variables; empty without a header
  Block block;
  bool operator==(const Program&) const = default;
};

/// The point before `commands[index]`, or after the last command. Both paths stop at these to be compared.
struct Boundary {
  const Commands* commands = nullptr;
  std::size_t index = 0;

  static Boundary after(const Commands& list) { return {&list, list.size()}; }
  /// Where all ways out of a routine meet: its end, `return` and `result`.
  static Boundary leaving(const Routine& routine) { return {&routine.body.commands, routine.body.commands.size() + 1}; }
  bool operator==(const Boundary&) const = default;
};

}  // namespace epl::ast
