// The checker behind analysis.h.
#pragma once

#include <string>

#include "syntax/analysis.h"
#include "syntax/derived_forms.h"
#include "syntax/node_features.h"

namespace epl::syntax {

class Checker {
 public:
  explicit Checker(IntRange ints, const DerivedForms* derived = nullptr) : ints_(ints), derived_(derived) {}
  Analysis program(const ast::Program& program) &&;

 private:
  /// A name of the block whose declaration has not been reached.
  struct Later {};
  using Meaning = std::variant<Later, ast::Constant, const Type*, const VariableInfo*, const RoutineInfo*>;
  struct Scope {
    const Scope* outer;
    NameMap<Meaning> names{};
  };
  enum class BoundsRule : std::uint8_t { constant, may_be_computed };

  // check_declarations.cpp
  void block(const ast::Block& block, Scope& scope, BoundsRule rule);
  static void reserve(Scope& scope, const ast::Identifier& id);
  static void reserve_names(const ast::Block& block, Scope& scope);
  void declaration(const ast::Declaration& declaration, Scope& scope, BoundsRule rule);
  void variable(const ast::Identifier& id, const Type& type, ast::Passing passing, Scope& scope);
  const RoutineInfo& heading(const ast::Routine& routine, const Scope& scope);
  void routine_body(const RoutineInfo& info, const Scope& scope);
  const Type& type(const ast::TypeExpr& written, const Scope& scope, BoundsRule rule = BoundsRule::constant);
  const Type& array_type(const ast::TypeExpr& written, const Scope& scope, BoundsRule rule);
  const Type& record_type(const ast::TypeExpr& written, const Scope& scope);
  std::optional<std::int64_t> bound(const ast::Expr& expr, const Scope& scope, BoundsRule rule);
  Type& add_type(decltype(Type::shape) shape, std::size_t depth, const ast::TypeExpr* written);
  [[nodiscard]] const Type& base(ast::BaseType base) const { return *bases_[static_cast<std::size_t>(base)]; }
  [[nodiscard]] const Meaning& meaning(const Name& name, Position at, const Scope& scope) const;
  [[noreturn, gnu::cold, gnu::noinline]] static void refuse_early_use(const Name& name, Position at);
  [[noreturn, gnu::cold, gnu::noinline]] void refuse_undeclared(const Name& name, Position at,
                                                                const Scope& scope) const;
  void note(Features features, Position at) {
    if (!features.within(analysis_.features)) note_new(features - analysis_.features, at);
  }
  void note_new(Features features, Position at);

  // check_commands.cpp
  void commands(const ast::Commands& list, const Scope& scope);
  void command(const ast::Command& command, const Scope& scope);
  void loop_body(const ast::Commands& list, const Scope& scope);
  void pointer_operand(const ast::Place& pointer, const Scope& scope, std::string_view word);

  // check_expressions.cpp
  const Type& expr(const ast::Expr& expr, const Scope& scope);
  const Type& constant(const ast::Constant& value, Position at);
  const Type& read(const ast::Expr& expr, const Scope& scope);
  const Type& unary(const ast::Unary& unary, const Scope& scope);
  const Type& binary(const ast::Binary& binary, Position at, const Scope& scope);
  const Type& conditional(const ast::Conditional& choice, const Scope& scope);
  const RoutineInfo& call(const ast::Call& call, Position at, const Scope& scope);
  void reference_argument(const ast::Expr& argument, const Type& wanted, const Scope& scope);
  PlaceInfo place(const ast::Place& place, const Scope& scope);
  const Type& selected(const ast::Place& place, const Type& whole, const Scope& scope);
  void refuse_tag(const ast::Place& place, std::string_view role) const;
  void require(const ast::Expr& value, const Type& wanted, const Scope& scope, std::string_view role);
  void require_int_if_derived(const Type& found, Position at) const;

  IntRange ints_;
  const DerivedForms* derived_;  ///< null unless the reader is checking what it has just read
  Analysis analysis_;
  std::array<const Type*, 3> bases_{};
  const Type* nil_ = nullptr;
  const RoutineInfo* routine_ = nullptr;
  const VariableInfo* last_variable_ = nullptr;
  bool in_loop_ = false;
  std::vector<Type*> open_pointers_;  ///< their targets are resolved after the block's last declaration
};

}  // namespace epl::syntax
