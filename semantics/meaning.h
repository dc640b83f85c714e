// The meaning functions, one for each syntactic class. Each case stands under its equation, in which ρ is the
// environment and STR the store.
#pragma once

#include <deque>
#include <memory>

#include "semantics/environment.h"
#include "semantics/reference.h"
#include "semantics/result.h"
#include "support/stack.h"
#include "syntax/node_features.h"
#include "syntax/node_map.h"

namespace epl::semantics {

class Meaning {
 public:
  Meaning(std::string_view standard_input, const Settings& settings);
  Run program(const ast::Program& program, std::span<const std::int64_t> inputs) &&;

 private:
  /// How a command ends, unless it throws a `Stop`. `abandon` is no exception, as that is slow and many runs end so.
  enum class Flow : std::uint8_t { next, exit_loop, leave_routine, abandon };

  // meaning_blocks.cpp
  [[gnu::noinline]] Flow begin_block(const ast::Block& block, const Environment& outer);
  [[gnu::noinline]] void declarations(const ast::Block& block, Environment& env, Initially initially);
  Location allocate(const Type& type, Initially initially);
  void bind(const ast::Identifier& id, Location location, Environment& env);
  void release_variables(std::size_t kept);
  [[gnu::noinline]] Flow call(const ast::Call& call, const Environment& env);
  Operand function_value(const ast::Call& called, const Environment& env);
  void bind_arguments(const ast::Call& call, const Closure& callee, const Environment& env, Environment& inner);

  // meaning_types.cpp
  const Type& type(const ast::TypeExpr& written, const Environment& env);
  [[gnu::noinline]] const Type& constructed_type(const ast::TypeExpr& written, const Environment& env);
  Type record_type(const ast::RecordOf& record, const Environment& env);
  const Type* variable_type(const ast::TypeExpr& written, const Environment& env);
  [[gnu::noinline]] const Type* computed_type(const ast::ArrayOf& array, const Environment& env);
  void resolve_pointers(const Environment& env) {
    while (open_pointers_.size() > pointers_waiting_) resolve_last_pointer(env);
  }
  [[gnu::noinline]] void resolve_last_pointer(const Environment& env);

  // meaning_commands.cpp
  [[gnu::noinline]] Flow commands(const ast::Commands& list, const Environment& env);
  Flow command(const ast::Assign& assign, const Environment& env);
  static Flow command(const ast::Skip& skip, const Environment& env);
  static Flow command(const ast::Return& leaving, const Environment& env);
  Flow command(const ast::Call& called, const Environment& env) { return call(called, env); }
  Flow command(const ast::Begin& begin, const Environment& env) { return begin_block(begin.block, env); }
  Flow command(const ast::If& branch, const Environment& env);
  Flow command(const ast::Repeat& loop, const Environment& env);
  Flow command(const ast::Exit& exit, const Environment& env);
  Flow command(const ast::GiveResult& result, const Environment& env);
  [[gnu::noinline]] Flow command(const ast::Put& put, const Environment& env);
  [[gnu::noinline]] Flow command(const ast::Get& get, const Environment& env);
  [[gnu::noinline]] Flow command(const ast::New& creation, const Environment& env);
  [[gnu::noinline]] Flow command(const ast::Dispose& disposal, const Environment& env);
  Flow while_loop(const ast::While& loop, ast::Boundary head, const Environment& env);
  [[gnu::noinline]] Flow assign_field(const ast::Assign& assign, const Environment& env);
  Flow assign_to(Location target, const ast::Expr& value, const Environment& env);
  void write(Location location, Operand value);
  /// False if the observer abandons the run.
  [[nodiscard]] bool pass(ast::Boundary boundary) { return settings_.observer == nullptr || show(boundary); }
  bool show(ast::Boundary boundary);
  void spend(std::uint64_t steps);
  void work(std::int64_t amount) {
    work_left_ -= amount;
    if (work_left_ < 0) stop(Limit::fuel);
  }

  // meaning_expressions.cpp
  [[gnu::always_inline]] inline Operand expr(const ast::Expr& expr, const Environment& env);
  [[gnu::noinline]] Operand compound(const ast::Expr& expr, const Environment& env);
  bool condition(const ast::Expr& test, const Environment& env);
  Operand read(const ast::Place& place, const Environment& env);
  [[gnu::noinline]] Operand binary(const ast::Binary& binary, const Environment& env);
  Operand while_pending(Location operand, const ast::Expr& next, const Environment& env);
  [[gnu::noinline]] Operand beside(Location cell, const ast::Expr& right, const Environment& env);
  Operand high(const ast::Place& array, const Environment& env);
  Location location(const ast::Place& place, const Environment& env);
  Location variable(const ast::Named& named, const Environment& env);
  [[gnu::noinline]] Location part(const ast::Place& place, const Environment& env);
  Location element(const ast::Element& element, const Environment& env);
  [[nodiscard]] Location field(Location record, const Name& name) const;
  [[nodiscard]] Location pointee(Location pointer) const;
  [[nodiscard]] Operand contents(Location location) const;

  // meaning_watched.cpp
  [[gnu::noinline, gnu::cold]] Operand watched(const ast::Expr& expr, const Environment& env);
  [[gnu::noinline, gnu::cold]] Location watched(const ast::Place& place, const Environment& env);

  /// To be called for each node that is evaluated, with the features that it uses.
  void note(Features features) {
    work(1);
    executed_.add(features);
  }

  const Settings settings_;
  const Initially first_values_ = settings_.first_values == FirstValues::zero ? Initially::zero : Initially::undefined;
  State state_;
  std::string_view unread_;
  std::uint64_t steps_ = 0;
  static constexpr std::uint64_t most_work = std::numeric_limits<std::int64_t>::max();
  std::int64_t work_left_ = static_cast<std::int64_t>(std::min(settings_.work.value_or(most_work), most_work));
  Features executed_;
  StackGauge stack_;
  /// A type means the same on each entry of its block, and a cell may outlive the entry that made it.
  NodeMap<ast::TypeExpr, Type*> types_;
  std::deque<Type> made_types_;
  std::vector<std::unique_ptr<Type>> computed_types_;  ///< of the blocks that have been entered and not left
  SmallVector<const ast::TypeExpr*, 16> open_pointers_;
  std::size_t pointers_waiting_ = 0;  ///< the first of them belong to blocks whose bounds are being evaluated
  // Stacks that all calls share, so that a call allocates nothing for them
  Bindings bindings_;
  SmallVector<Operand, 16> arguments_;
  SmallVector<std::pair<const ast::Variables*, const Type*>, 32> declared_;
};

// Most expressions are a variable, a number, an operation or a call, and these cost less here than in `compound`.
inline Operand Meaning::expr(const ast::Expr& expr, const Environment& env) {
  if (settings_.watcher != nullptr) [[unlikely]]
    return watched(expr, env);
  const auto noted = [this](const auto& kind) -> auto& { return note(features_of_expression(kind)), kind; };
  if (is<ast::Read>(expr.node)) return read(noted(std::get<ast::Read>(expr.node)).place, env);
  if (is<ast::Literal>(expr.node)) return Operand::of(noted(std::get<ast::Literal>(expr.node)).value);
  if (is<ast::Binary>(expr.node)) return binary(noted(std::get<ast::Binary>(expr.node)), env);
  if (is<ast::Call>(expr.node)) return function_value(noted(std::get<ast::Call>(expr.node)), env);
  return compound(expr, env);
}

}  // namespace epl::semantics
