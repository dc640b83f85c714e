// The meaning functions, one for each syntactic class. Each case stands under its equation, in which ρ is the
// environment and STR the store.
#pragma once

#include <forward_list>
#include <unordered_map>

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

  /// Keeps operands in `State::pending` for as long as it lives.
  class Pending {
   public:
    explicit Pending(State& state) : pending_(state.pending), outer_(pending_.size()) {}
    Pending(const Pending&) = delete;
    Pending& operator=(const Pending&) = delete;
    ~Pending() { pending_.resize(outer_); }
    void add(Location location) { pending_.push_back(location); }
    void add(const Value& value) {
      if (const auto* cell = std::get_if<Location>(&value)) add(*cell);
    }

   private:
    std::vector<Location>& pending_;
    std::size_t outer_;
  };

  // meaning_blocks.cpp
  Result<Flow> begin_block(const ast::Block& block, const Environment& outer);
  Result<Done> declarations(const ast::Block& block, Environment& env, Initially initially,
                            std::forward_list<Type>& computed);
  Result<Location> allocate(const Type& type, Initially initially);
  void bind(const ast::Identifier& id, Location location, Environment& env);
  void release_variables(std::size_t kept);
  Result<Value> call(const ast::Call& call, const Environment& env);
  Result<Done> bind_arguments(const ast::Call& call, const Closure& callee, const Environment& env, Environment& inner);

  // meaning_types.cpp
  const Type& type(const ast::TypeExpr& written, const Environment& env);
  Type record_type(const ast::RecordOf& record, const Environment& env);
  Result<const Type*> variable_type(const ast::TypeExpr& written, const Environment& env,
                                    std::forward_list<Type>& computed);
  void resolve_pointers(const Environment& env);

  // meaning_commands.cpp
  Result<Flow> commands(const ast::Commands& list, const Environment& env);
  Result<Flow> command(const ast::Assign& assign, const Environment& env);
  Result<Flow> command(const ast::Call& called, const Environment& env);
  Result<Flow> command(const ast::If& branch, const Environment& env);
  Result<Flow> command(const ast::Repeat& loop, const Environment& env);
  Result<Flow> command(const ast::Exit& exit, const Environment& env);
  Result<Flow> command(const ast::GiveResult& result, const Environment& env);
  Result<Flow> command(const ast::Put& put, const Environment& env);
  Result<Flow> command(const ast::Get& get, const Environment& env);
  Result<Flow> command(const ast::New& creation, const Environment& env);
  Result<Flow> command(const ast::Dispose& disposal, const Environment& env);
  Result<Flow> while_loop(const ast::While& loop, ast::Boundary head, const Environment& env);
  Result<Flow> assign_field(const ast::Assign& assign, const Environment& env);
  Result<Flow> assign_to(Location target, const ast::Expr& value, const Environment& env);
  Result<Done> write(Location location, const Value& value);
  Result<Done> pass(ast::Boundary boundary);
  Result<Done> spend(std::uint64_t steps);

  // meaning_expressions.cpp
  Result<Value> expr(const ast::Expr& expr, const Environment& env);
  Result<bool> condition(const ast::Expr& test, const Environment& env);
  Result<Value> read(const ast::Place& place, const Environment& env);
  Result<Value> binary(const ast::Binary& binary, const Environment& env);
  Result<Value> high(const ast::Place& array, const Environment& env);
  Result<Location> location(const ast::Place& place, const Environment& env);
  Result<Location> element(const ast::Element& element, const Environment& env);
  [[nodiscard]] Result<Location> field(Location record, const Name& name) const;
  [[nodiscard]] Result<Location> pointee(Location pointer) const;
  [[nodiscard]] Result<Value> contents(Location location) const;

  template <class Node>
  void note(const Node& node) {
    if (settings_.note_features) executed_.add(features_of(node));
  }

  const Settings& settings_;
  State state_;
  std::string_view unread_;
  std::uint64_t steps_ = 0;
  Features executed_;
  StackGauge stack_;
  /// A type means the same on each entry of its block, and a cell may outlive the entry that made it.
  std::unordered_map<const ast::TypeExpr*, Type> types_;
  std::vector<const ast::TypeExpr*> open_pointers_;
};

inline Value value_of(const ast::Constant& constant) {
  return std::visit([](auto plain) { return Value{plain}; }, constant);
}

}  // namespace epl::semantics
