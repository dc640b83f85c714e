// What each name of a program stands for, once no two declarations have one name.
//
// The printers change a tree in many steps. With unique names, a declaration can move and an expression can be copied,
// and this table still knows their types.
#pragma once

#include <span>
#include <unordered_map>
#include <unordered_set>

#include "syntax/dialects/int_types.h"
#include "syntax/dialects/parts.h"

namespace epl::forms {

using NameSet = std::unordered_set<Name, NameHash>;

/// Gives each declaration but a field a name of the form `stem#number`. The agreed names of int types stay, and lose
/// their declarations; one that the dialect does not have becomes `int`. The expressions and places keep their order.
/// The program must meet the context conditions.
ast::Program with_unique_names(ast::Program program, const Dialect& dialect);
std::string stem_of(const Name& name);

struct VariableSymbol {
  ast::TypeExpr type;
  Name owner;                             ///< the routine; empty for the main program
  std::optional<ast::Passing> passing{};  ///< of a parameter

  [[nodiscard]] bool is_reference() const { return passing == ast::Passing::by_reference; }
};

struct RoutineSymbol {
  std::vector<ast::Parameter> parameters;
  std::optional<ast::TypeExpr> result;
  Name owner;
};

class Symbols {
 public:
  /// It keeps no pointer into the program, whose names must be unique.
  Symbols(const ast::Program& program, const Dialect& dialect);

  [[nodiscard]] const Dialect& dialect() const { return *dialect_; }

  /// Null if the name is of another kind.
  [[nodiscard]] const VariableSymbol* variable(const Name& name) const;
  [[nodiscard]] const ast::Constant* constant(const Name& name) const;
  [[nodiscard]] const RoutineSymbol& routine(const Name& name) const { return routines_.at(name); }

  /// A name that the program does not have.
  Name fresh(std::string_view stem);
  /// Makes a new variable known. The caller declares it.
  Name add_variable(std::string_view stem, ast::TypeExpr type, const Name& owner);

  [[nodiscard]] const ast::TypeExpr& definition(const Name& type) const { return types_.at(type); }
  /// Follows type names, up to an agreed name of an int type.
  [[nodiscard]] const ast::TypeExpr& resolved(const ast::TypeExpr& type) const;
  /// As it is written in the declaration.
  [[nodiscard]] const ast::TypeExpr& declared_type(const ast::Place& place) const;
  [[nodiscard]] const ast::TypeExpr& type_of(const ast::Place& place) const { return resolved(declared_type(place)); }
  /// Nothing for a pointer, an array or a record.
  [[nodiscard]] std::optional<ast::BaseType> base_type(const ast::TypeExpr& type) const;
  [[nodiscard]] std::optional<ast::BaseType> base_type(const ast::Expr& expr) const;
  [[nodiscard]] bool is_int(const ast::Expr& expr) const { return base_type(expr) == ast::BaseType::integer; }
  [[nodiscard]] bool is_aggregate(const ast::TypeExpr& type) const;
  /// The type for a variable that is to hold this value. Not for `nil`.
  [[nodiscard]] ast::TypeExpr type_for(const ast::Expr& expr) const;
  /// Equal for two types if they are the same, the kinds of their ints included. Throws InputError for a type that
  /// points to itself with no record between.
  [[nodiscard]] std::string signature(const ast::TypeExpr& type) const;

  /// Of an int literal or a named int constant.
  [[nodiscard]] std::optional<std::int64_t> number(const ast::Expr& expr) const;
  /// Throws InputError if they are computed.
  [[nodiscard]] IntRange bounds(const ast::ArrayOf& array) const;

  /// Works out the type of each of these once, where else each question would go through all its operands again. They
  /// come parents first, and must then stay as they are.
  void remember_types(std::span<const ast::Expr* const> expressions);

  // int_types.cpp
  /// A subrange counts as plain.
  [[nodiscard]] IntType int_type(const ast::TypeExpr& type) const;
  [[nodiscard]] IntRange range(const ast::TypeExpr& type) const;
  /// The type that the language gives an int expression, before its use converts it.
  [[nodiscard]] IntType int_type(const ast::Expr& expr) const;
  /// The first type that the language tries for a literal and that holds this one; plain if none does.
  [[nodiscard]] IntType literal_type(std::int64_t value) const;
  /// The type to which an operator converts these two.
  [[nodiscard]] IntType common_type(const ast::Expr& left, const ast::Expr& right) const;

 private:
  struct Remembered {
    std::optional<ast::BaseType> base;
    IntType kind_of_int;
  };

  void declare(const ast::Block& block, const Name& owner);
  void declare(const ast::Declaration& declaration, const Name& owner);
  [[nodiscard]] std::int64_t highest_number() const;
  [[nodiscard]] std::string signature(const ast::TypeExpr& type, std::size_t depth) const;
  [[nodiscard]] std::optional<std::int64_t> folded(const ast::Expr& expr) const;

  const Dialect* dialect_;
  std::unordered_map<Name, VariableSymbol, NameHash> variables_;
  std::unordered_map<Name, RoutineSymbol, NameHash> routines_;
  std::unordered_map<Name, ast::Constant, NameHash> constants_;
  std::unordered_map<Name, ast::TypeExpr, NameHash> types_;
  NodeMap<ast::Expr, Remembered> remembered_;
  std::optional<std::int64_t> last_number_;  ///< once a fresh name is needed
};

}  // namespace epl::forms
