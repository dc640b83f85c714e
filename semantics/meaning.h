// The meaning functions, one for each syntactic class. Each case stands under its equation, in which ρ is the
// environment and STR the store.
#pragma once

#include <forward_list>
#include <unordered_map>

#include "semantics/operand.h"
#include "semantics/reference.h"
#include "semantics/result.h"
#include "support/stack.h"

namespace epl::semantics {

class Meaning {
 public:
  Meaning(std::string_view standard_input, const Settings& settings);
  Run program(const ast::Program& program, std::span<const std::int64_t> inputs) &&;

 private:
  /// How a command ends, if the run goes on.
  enum class Flow : std::uint8_t { next, exit_loop, leave_routine };

  /// Keeps operands in `State::pending` for as long as it lives, if there is an observer to see them.
  class Pending {
   public:
    explicit Pending(Meaning& meaning) : meaning_(meaning) {}
    Pending(const Pending&) = delete;
    Pending& operator=(const Pending&) = delete;
    ~Pending() {
      for (; added_ > 0; --added_) meaning_.state_.pending.pop_back();
    }
    void add(Location location) {
      if (meaning_.settings_.observer == nullptr) return;
      meaning_.state_.pending.push_back(location);
      ++added_;
    }
    void add(Operand value) {
      if (value.is<Location>()) add(value.as<Location>());
    }

   private:
    Meaning& meaning_;
    std::size_t added_ = 0;
  };

  // meaning_blocks.cpp
  [[gnu::noinline]] Flow begin_block(const ast::Block& block, const Environment& outer);
  [[gnu::noinline]] void declarations(const ast::Block& block, Environment& env, Initially initially,
                                      std::forward_list<Type>& computed);
  Location allocate(const Type& type, Initially initially);
  void bind(const ast::Identifier& id, Location location, Environment& env);
  void release_variables(std::size_t kept);
  [[gnu::noinline]] Operand call(const ast::Call& call, const Environment& env);
  void bind_arguments(const ast::Call& call, const Closure& callee, const Environment& env, Environment& inner);

  // meaning_types.cpp
  const Type& type(const ast::TypeExpr& written, const Environment& env);
  [[gnu::noinline]] const Type& constructed_type(const ast::TypeExpr& written, const Environment& env);
  Type record_type(const ast::RecordOf& record, const Environment& env);
  const Type* variable_type(const ast::TypeExpr& written, const Environment& env, std::forward_list<Type>& computed);
  void resolve_pointers(const Environment& env);

  // meaning_commands.cpp
  [[gnu::noinline]] Flow commands(const ast::Commands& list, const Environment& env);
  Flow command(const ast::Assign& assign, const Environment& env);
  Flow command(const ast::Call& called, const Environment& env);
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
  void pass(ast::Boundary boundary) {
    if (settings_.observer != nullptr) show(boundary);
  }
  [[gnu::noinline]] void show(ast::Boundary boundary);
  void spend(std::uint64_t steps);
  void work(std::uint64_t amount) {
    if (__builtin_sub_overflow(work_left_, amount, &work_left_)) stop(Limit::fuel);
  }

  // meaning_expressions.cpp
  [[gnu::always_inline]] inline Operand expr(const ast::Expr& expr, const Environment& env);
  [[gnu::noinline]] Operand compound(const ast::Expr& expr, const Environment& env);
  bool condition(const ast::Expr& test, const Environment& env);
  Operand read(const ast::Place& place, const Environment& env);
  [[gnu::noinline]] Operand binary(const ast::Binary& binary, const Environment& env);
  [[gnu::noinline]] Operand beside(Location cell, const ast::Expr& right, const Environment& env);
  Operand high(const ast::Place& array, const Environment& env);
  [[gnu::noinline]] Location location(const ast::Place& place, const Environment& env);
  [[gnu::noinline]] Location element(const ast::Element& element, const Environment& env);
  [[nodiscard]] Location field(Location record, const Name& name) const;
  [[nodiscard]] Location pointee(Location pointer) const;
  [[nodiscard]] Operand contents(Location location) const;

  template <class Node>
  void note(const Node& node) {
    work(1);
    if (settings_.note_features) executed_.add(features_of(node));
  }

  const Settings settings_;
  State state_;
  std::string_view unread_;
  std::uint64_t steps_ = 0;
  std::uint64_t work_left_ = settings_.work.value_or(std::numeric_limits<std::uint64_t>::max());
  Features executed_;
  StackGauge stack_;
  /// A type means the same on each entry of its block, and a cell may outlive the entry that made it.
  std::unordered_map<const ast::TypeExpr*, Type> types_;
  std::vector<const ast::TypeExpr*> open_pointers_;
  // Stacks that all calls share, so that a call allocates nothing for them
  std::vector<Operand> arguments_;
  std::vector<std::pair<const ast::Variables*, const Type*>> declared_;
};

// Most expressions are a variable, a number or an operation, and these cases cost less than a call would.
inline Operand Meaning::expr(const ast::Expr& expr, const Environment& env) {
  note(expr);
  if (const auto* variable = std::get_if<ast::Read>(&expr.node)) return read(variable->place, env);
  if (const auto* literal = std::get_if<ast::Literal>(&expr.node)) return Operand::of(literal->value);
  if (const auto* operation = std::get_if<ast::Binary>(&expr.node)) return binary(*operation, env);
  return compound(expr, env);
}

}  // namespace epl::semantics
