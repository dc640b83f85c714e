#include <fmt/core.h>

#include "support/match.h"
#include "syntax/checker.h"
#include "syntax/printer.h"

namespace epl::syntax {

using namespace ast;

void Checker::commands(const Commands& list, const Scope& scope) {
  for (const Command& each : list) command(each, scope);
}

void Checker::loop_body(const Commands& list, const Scope& scope) {
  const bool outer = std::exchange(in_loop_, true);
  commands(list, scope);
  in_loop_ = outer;
}

void Checker::pointer_operand(const Place& pointer, const Scope& scope, std::string_view word) {
  const Type& found = *place(pointer, scope).type;
  if (!found.is_pointer()) {
    throw InputError(fmt::format("'{}' takes a pointer, not {}", word, describe(found)), pointer.at);
  }
}

void Checker::command(const Command& command, const Scope& scope) {
  note(features_of(command), command.at);
  const auto condition = [&](const Expr& test) { require(test, base(BaseType::boolean), scope, "a condition"); };
  const auto refuse = [&](const std::string& message) { throw InputError(message, command.at); };
  match(
      command.node, [](const Skip&) {},
      [&](const Assign& assign) {
        const Type& target = *place(assign.target, scope).type;
        if (derived_ != nullptr) require_int_if_derived(target, command.at);
        if (!target.is_scalar()) {
          refuse(fmt::format("'{}' cannot be assigned as a whole; assign its parts", print(assign.target)));
        }
        require(assign.value, target, scope, "the assigned value");
      },
      [&](const Call& called) {
        if (call(called, command.at, scope).result != nullptr) {
          refuse(fmt::format("'{}' is a function, so its call is no command", called.routine.text()));
        }
      },
      [&](const If& branch) {
        condition(branch.condition);
        commands(branch.then_part, scope);
        commands(branch.else_part, scope);
      },
      [&](const While& loop) {
        condition(loop.condition);
        loop_body(loop.body, scope);
      },
      [&](const Repeat& loop) {
        loop_body(loop.body, scope);
        condition(loop.condition);
      },
      [&](const Begin& begin) {
        Scope inner{&scope};
        block(begin.block, inner, BoundsRule::may_be_computed);
      },
      [&](const Exit& exit) {
        if (!in_loop_) refuse("'exit' needs a loop in the same routine");
        if (exit.when) condition(*exit.when);
      },
      [&](const Return&) {
        if (routine_->routine == nullptr || routine_->result != nullptr) refuse("'return' leaves a procedure only");
      },
      [&](const GiveResult& result) {
        if (routine_->result == nullptr) refuse("'result' leaves a function only");
        require(result.value, *routine_->result, scope, "the result");
      },
      [&](const Put& put) {
        for (const Item& item : put.items) {
          const auto* value = std::get_if<Expr>(&item);
          if (value == nullptr) continue;
          const Type& found = expr(*value, scope);
          if (found.is_pointer()) throw InputError("'put' cannot write a pointer", value->at);
          if (found.is(BaseType::boolean)) note({Feature::put_bool}, value->at);
        }
      },
      [&](const Get& get) {
        for (const Place& target : get.targets) {
          const Type& found = *place(target, scope).type;
          if (!found.is_number())
            throw InputError(fmt::format("'get' reads an int, not {}", describe(found)), target.at);
          refuse_tag(target, "the target of 'get'");
        }
      },
      [&](const New& creation) { pointer_operand(creation.pointer, scope, "new"); },
      [&](const Dispose& disposal) { pointer_operand(disposal.pointer, scope, "dispose"); });
}

}  // namespace epl::syntax
