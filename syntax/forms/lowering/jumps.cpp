// `exit`, `return` and `result` for a dialect that cannot jump.
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"

namespace epl::forms {

using namespace ast;

namespace {

enum class Jump : std::uint8_t { exit, leave };

/// Removes one kind of jump from the body of a loop or of a routine. A flag then says that it was taken.
class JumpRemover {
 public:
  JumpRemover(Body& body, Jump jump) : body_(body), jump_(jump) {}

  /// With `is_last`, nothing would follow the list anyway.
  void remove(Commands& list, bool is_last) {
    const auto first = std::ranges::find_if(list, [&](const Command& each) { return holds_jump(each); });
    if (first == list.end()) return;
    Commands rest(std::make_move_iterator(first + 1), std::make_move_iterator(list.end()));
    list.erase(first + 1, list.end());
    Command& command = list.back();
    if (is_jump(command)) return replace(command, is_last ? Command{Skip{}} : body_.set(flag(), true));
    auto* branch = std::get_if<If>(&command.node);
    if (branch != nullptr && body_.has(Construct::else_part) && !branch->then_part.empty() &&
        is_jump(branch->then_part.back()))
      append_all(branch->else_part, std::exchange(rest, {}));
    for (Commands* inner : bodies_of(command)) remove(*inner, is_last && rest.empty() && !is_loop(command));
    if (is_loop(command)) stop_at_flag(command);
    if (rest.empty()) return;
    remove(rest, is_last);
    list.push_back({If{body_.holds(flag(), false), std::move(rest), {}}});
  }

  /// The loop's own condition must not be evaluated after the jump.
  void stop_at_flag(Command& loop) {
    const bool stops_at = is<Repeat>(loop.node);
    const BinaryOp op = stops_at ? BinaryOp::logical_or : BinaryOp::logical_and;
    Expr& condition = *condition_of(loop);
    const bool is_guarded = body_.symbols.dialect().right_side == RightSide::skipped;
    // Before its first `until`, a variable may have no value yet.
    if (is_guarded || (!stops_at && is_harmless(condition))) {
      replace(condition, binary(body_.holds(flag(), stops_at), op, std::move(condition)));
    } else {
      replace(condition, Expr{Conditional{body_.holds(flag(), true), truth(stops_at), std::move(condition)}});
    }
  }

  /// What must come before the commands.
  [[nodiscard]] Commands start() const { return flag_ ? Commands{body_.set(*flag_, false)} : Commands{}; }

 private:
  Name flag() {
    if (!flag_) flag_ = body_.flag("done");
    return *flag_;
  }

  [[nodiscard]] bool is_jump(const Command& command) const {
    return jump_ == Jump::exit ? is<Exit>(command.node) : is<Return>(command.node);
  }

  [[nodiscard]] bool holds_jump(const Command& command) const {
    if (jump_ == Jump::exit) return exits(command);
    bool found = is_jump(command);
    for (const Commands* inner : bodies_of(command))
      for_each_command(*inner, [&](const Command& each) { found = found || is_jump(each); });
    return found;
  }

  Body& body_;
  Jump jump_;
  std::optional<Name> flag_;
};

void remove_exits(Body& body) {
  rewrite_commands(body.block.commands, [&](Command command, Commands& out) {
    if (is_loop(command) && exits(*bodies_of(command).front())) {
      JumpRemover remover(body, Jump::exit);
      remover.remove(*bodies_of(command).front(), false);
      remover.stop_at_flag(command);
      append_all(out, remover.start());
    }
    out.push_back(std::move(command));
  });
}

bool can_leave(const Dialect& dialect) {
  return dialect.has(Construct::early_return) || (dialect.form == Form::iso_pascal && dialect.has(Construct::go_to));
}

/// Pascal gives a result at the end of any branch, and the others only at the very end. Each wants at least one.
bool needs_result_variable(const Commands& commands, const Dialect& dialect) {
  const std::unordered_set<const Command*> last = last_commands(commands);
  bool has_result = false;
  bool has_early_result = false;
  for_each_command(commands, [&](const Command& command) {
    if (!is<GiveResult>(command.node)) return;
    has_result = true;
    const bool is_last = dialect.form == Form::iso_pascal ? last.contains(&command) : &command == &commands.back();
    has_early_result = has_early_result || !is_last;
  });
  return !has_result || (has_early_result && !can_leave(dialect));
}

void remove_returns(Body& body) {
  Commands& commands = body.block.commands;
  const std::optional<TypeExpr>& type = body.symbols.routine(body.owner).result;
  std::optional<Name> result;
  if (type && needs_result_variable(commands, body.symbols.dialect())) {
    result = body.temporary("res", *type);
    rewrite_commands(commands, [&](Command command, Commands& out) {
      auto* given = std::get_if<GiveResult>(&command.node);
      if (given != nullptr) out.push_back(assign(named(*result), std::move(given->value)));
      out.push_back(given != nullptr ? Command{Return{}} : std::move(command));
    });
  } else if (can_leave(body.symbols.dialect())) {
    return;
  }
  JumpRemover remover(body, Jump::leave);
  remover.remove(commands, true);
  for (Command& start : remover.start()) insert_at(commands, 0, std::move(start));
  if (result) commands.push_back({GiveResult{read(*result)}});
}

}  // namespace

void lower_jumps(Program& program, const Dialect& dialect) {
  for_each_body(program, dialect, [](Body& body) {
    if (!body.has(Construct::exit_loop) && !body.has(Construct::go_to)) remove_exits(body);
    remove_returns(body);
  });
}

std::unordered_set<const Command*> last_commands(const Commands& body) {
  if (body.empty()) return {};
  std::unordered_set<const Command*> last{&body.back()};
  if (is_loop(body.back())) return last;
  for (const Commands* inner : bodies_of(body.back())) last.merge(last_commands(*inner));
  return last;
}

}  // namespace epl::forms
