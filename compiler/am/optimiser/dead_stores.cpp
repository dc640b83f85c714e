#include "compiler/am/optimiser/dead_stores.h"

#include "syntax/walk.h"

namespace epl::am {

void DeadStores::analyse(const ast::Routine* routine, const ast::Block& body) {
  candidates_.clear();
  for (const VariableEntry* each : survey_.body(routine).variables) {
    const bool is_result = each->storage == Storage::fixed && !survey_.is_of_block(*each);
    if (!is_result && !survey_.is_passed(*each)) candidates_.insert(each);
  }
  live_.clear();
  commands(body.commands);
}

void DeadStores::commands(const ast::Commands& list) {
  for (auto previous = list.rbegin(); previous != list.rend(); ++previous) command(*previous);
}

void DeadStores::command(const ast::Command& command) {
  match(
      command.node, [&](const ast::Assign& assign) { assignment(assign); },
      [&](const ast::If& choice) {
        const VariableSet after = live_;
        commands(choice.then_part);
        VariableSet before_then = std::exchange(live_, after);
        commands(choice.else_part);
        live_.merge(before_then);
        add_reads(choice.condition);
      },
      [&](const ast::OneOf<ast::While, ast::Repeat> auto& repeated) {
        loop(command, repeated.body, repeated.condition);
      },
      [&](const ast::Begin& begin) { commands(begin.block.commands); },
      [&](const ast::Exit&) {
        live_.insert(after_loops_.back().begin(), after_loops_.back().end());
        add_reads(command);
      },
      [&](const ast::OneOf<ast::Return, ast::GiveResult> auto&) { live_.clear(), add_reads(command); },
      [&](const ast::OneOf<ast::Skip, ast::Call, ast::Put, ast::Get, ast::New, ast::Dispose> auto&) {
        add_reads(command);
      });
}

void DeadStores::loop(const ast::Command& command, const ast::Commands& body, const ast::Expr& condition) {
  after_loops_.push_back(live_);
  add_reads_of_next_round(command);
  add_reads(condition);
  const VariableSet at_end = live_;
  commands(body);
  if (is<ast::While>(command.node)) live_.insert(at_end.begin(), at_end.end());
  after_loops_.pop_back();
  if (!plan_.invariants.contains(&command)) return;
  for (const ast::Expr* moved : plan_.invariants.at(&command)) add_reads(*moved);
}

void DeadStores::assignment(const ast::Assign& assign) {
  const VariableEntry* target = survey_.scalar(assign.target);
  const bool is_dead = live_.erase(target) == 0 && candidates_.contains(target);
  if (is_dead) plan_.dead_stores.insert(&assign);
  if (target == nullptr) add_reads_in(assign.target);
  if (!is_dead || !plan_.harmless.contains(&assign.value)) add_reads(assign.value);
}

void DeadStores::add_reads(const ast::Command& command) { add_reads_in(command); }
void DeadStores::add_reads(const ast::Expr& expr) { add_reads_in(expr); }

// A node is met before its parts.
template <class Node>
void DeadStores::add_reads_in(const Node& node) {
  std::unordered_set<const ast::Place*> not_read;
  ast::walk(
      node, [&](const ast::Assign& assign) { not_read.insert(&assign.target); },
      [&](const ast::Expr& expr) {
        if (plan_.constants.contains(&expr)) ast::walk(expr, [&](const ast::Place& place) { not_read.insert(&place); });
      },
      [&](const ast::Place& place) {
        if (is<ast::Named>(place.node) && !not_read.contains(&place)) live_.insert(survey_.root(place));
      },
      [&](const ast::Call& call) { add_reads_of(call); });
}

void DeadStores::add_reads_of(const ast::Call& call) {
  const VariableSet& reads = survey_.body(&survey_.callee(call)).reads;
  live_.insert(reads.begin(), reads.end());
}

}  // namespace epl::am
