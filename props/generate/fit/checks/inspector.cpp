// The offences that a run can go past: a value out of its range, and a dependence on the order of evaluation.
#include "props/generate/fit/checks/inspector.h"

#include <algorithm>
#include <cmath>

#include "props/generate/fit/kit/nodes.h"
#include "semantics/result.h"

namespace epl::props::fitting {

using namespace ast;
using semantics::Location;
using semantics::Operand;
using semantics::State;

std::vector<Offence> offences_in_run(const Subject& subject, std::string_view standard_input, Search search,
                                     const Allowance& allowance) {
  Inspector inspector(subject, search, allowance);
  semantics::Settings settings =
      semantics::settings_for(forms::language_of(subject.dialect), forms::booleans_of(subject.dialect));
  if (search == Search::all) settings.ints = {};
  // That variables start at zero says nothing of a new cell, or of a variant that shares its room with another.
  if (!(subject.analysis.features & Features{Feature::pointers, Feature::variants}).empty()) {
    settings.first_values = FirstValues::undefined;
  }
  settings.fuel = allowance.steps;
  settings.keep_values = false;
  settings.watcher = &inspector;
  const std::optional<Ending> ending = semantics::run(subject.program, {}, standard_input, settings).ending;
  return std::move(inspector).offences(ending);
}

void Inspector::note(const Offence& offence) {
  const auto is_the_same = [&](const Offence& known) {
    return known.expr == offence.expr && known.command == offence.command;
  };
  if (std::ranges::none_of(offences_, is_the_same)) offences_.push_back(offence);
}

void Inspector::report(const Offence& offence) {
  note(offence);
  if (search_ == Search::first) semantics::stop(semantics::Abandoned{});
}

Offence Inspector::about(Flaw flaw, const Frame& frame, IntRange wanted, std::optional<std::int64_t> value) const {
  const auto number = [](const Part& part) {
    return part.value.is<std::int64_t>() ? part.value.as<std::int64_t>() : 1;
  };
  const IntRange* allowed = subject_.ranges.allowed(*frame.expr);
  if (allowed != nullptr) wanted = {std::max(wanted.min, allowed->min), std::min(wanted.max, allowed->max)};
  const IntRange* computed = subject_.ranges.computed(*frame.expr);
  return {flaw,
          frame.expr,
          frame.command,
          wanted,
          value,
          {number(frame.parts[0]), number(frame.parts[1])},
          value && computed != nullptr && computed->holds(*value)};
}

void Inspector::enter(const Command& command, const State& state) {
  if (state.calls.size() > allowance_.calls) semantics::stop(Limit::depth);
  frames_.push_back({&command, nullptr, nullptr, footprints_.now()});
}

void Inspector::leave(const Command& command, const State& state) {
  const Frame& frame = frames_.back();
  if (is<Assign>(command.node) || is<New>(command.node) || is<Dispose>(command.node)) {
    footprints_.write(frame.parts[0].value.as<Location>());
  }
  if (is<Dispose>(command.node)) footprints_.free(last_cell_);
  if (is<Put>(command.node) || is<Get>(command.node)) footprints_.input_or_output();
  const auto* assignment = std::get_if<Assign>(&command.node);
  if (is<Dispose>(command.node) || (assignment != nullptr && is<Field>(assignment->target.node))) {
    check_references(state);
  }
  frames_.pop_back();
  if (open_operands_ == 0) footprints_.clear();
}

// Pascal forbids freeing what a `var` parameter stands for, even if it is never used again.
void Inspector::check_references(const State& state) {
  for (const semantics::LiveVariable& variable : state.variables) {
    if (!state.store.holds(variable.location)) return report({Flaw::dangling, nullptr, frames_.back().command});
  }
}

void Inspector::push(const Expr* expr, const Place* place) {
  // Only computed bounds are evaluated outside a command, and no dialect has those.
  frames_.push_back({frames_.back().command, expr, place, footprints_.now()});
  ++open_operands_;
}

void Inspector::enter(const Expr& expr, const State& /*state*/) { push(&expr, nullptr); }
void Inspector::enter(const Place& place, const State& /*state*/) { push(nullptr, &place); }

void Inspector::leave(const Expr& expr, Operand value, const State& state) {
  Frame& frame = frames_.back();
  if (is<Read>(expr.node) && frame.parts_done == 1) footprints_.read(frame.parts[0].value.as<Location>());
  if (is<Call>(expr.node) && footprints_.end_call(frame.start, state.store)) frame.effect = &expr;
  if (value.is<Location>()) footprints_.read(value.as<Location>());
  if (is<High>(expr.node) && frame.effect != nullptr) report({Flaw::order, frame.effect, frame.command});
  if (const auto* operation = std::get_if<Binary>(&expr.node)) check_operation(frame, *operation);
  if (value.is<std::int64_t>()) check_int(frame, value.as<std::int64_t>());
  if (value.is<double>() && !is_exact(value.as<double>())) {
    if (!std::exchange(frame.is_spoilt, true)) report({Flaw::inexact_real, &expr, frame.command});
  }
  last_left_ = frame;
  pop(value);
}

void Inspector::leave(const Place& place, Location location, const State& state) {
  const Frame& frame = frames_.back();
  if (is<Pointee>(place.node)) {
    footprints_.read(frame.parts[0].value.as<Location>());
    footprints_.read(location);
  } else if (is<Field>(place.node)) {
    const auto record = frame.parts[0].value.as<Location>();
    const auto& shape = std::get<semantics::RecordType>(state.store.type(record).shape);
    if (!shape.variants.empty()) footprints_.read(state.store.parts(record)[shape.fixed.size() - 1]);
  }
  Frame& user = frames_[frames_.size() - 2];
  if (state.store.holds(location)) {
    const Operand contents = state.store.contents(location);
    if (contents.is<Location>()) last_cell_ = contents.as<Location>();
    user.elements = std::ssize(state.store.parts(location));
  }
  const bool is_read_into = user.expr == nullptr && user.place == nullptr && is<Get>(user.command->node);
  pop(location);
  if (is_read_into) footprints_.write(location);
}

void Inspector::pop(Operand value) {
  const Frame& frame = frames_.back();
  Frame& user = frames_[frames_.size() - 2];
  const Expr* effect = frame.effect != nullptr ? frame.effect : user.effect;
  if (effect != nullptr && user.parts_done > 0 && is_unordered(user) && footprints_.clash(user.start, frame.start)) {
    report({Flaw::order, effect, frame.command});
    // The other operand may be the one whose call is in the way.
    if (user.effect != nullptr) report({Flaw::order, user.effect, frame.command});
  }
  if (user.parts_done < user.parts.size()) user.parts.at(user.parts_done) = {value, frame.effect};
  ++user.parts_done;
  user.effect = effect;
  user.is_spoilt = user.is_spoilt || frame.is_spoilt;
  frames_.pop_back();
  --open_operands_;
}

bool Inspector::is_unordered(const Frame& frame) const {
  if (frame.place != nullptr) return true;
  if (frame.expr == nullptr) return is<Assign>(frame.command->node) || is<Call>(frame.command->node);
  const auto* operation = std::get_if<Binary>(&frame.expr->node);
  if (operation == nullptr) return is<Call>(frame.expr->node);
  return !is_logical(operation->op) || subject_.dialect.right_side != forms::RightSide::skipped;
}

void Inspector::check_int(Frame& frame, std::int64_t value) {
  const Expr& expr = *frame.expr;
  const auto* unary = std::get_if<Unary>(&expr.node);
  // Oberon has only a way to round down.
  if (unary != nullptr && frame.parts[0].value.is<double>() && subject_.dialect.form == forms::Form::oberon &&
      std::floor(frame.parts[0].value.as<double>()) != static_cast<double>(value)) {
    report({Flaw::inexact_real, &expr, frame.command});
  }
  if (subject_.ranges.allowed(expr)->holds(value)) return;
  const bool was_stored_so = is<Read>(expr.node) && !subject_.ranges.computed(expr)->holds(value);
  const bool follows = !offences_.empty() && (frame.is_spoilt || was_stored_so);
  frame.is_spoilt = true;
  if (!follows) report(about(Flaw::out_of_range, frame, {}, value));
}

void Inspector::check_operation(const Frame& frame, const Binary& operation) {
  if (frame.parts_done < 2) return;
  const auto& [left, right] = frame.parts;
  if (left.effect != nullptr && may_go_unevaluated(operation, *operation.left, right.value)) {
    report({Flaw::order, left.effect, frame.command});
  }
  if (right.effect != nullptr && may_go_unevaluated(operation, *operation.right, left.value)) {
    report({Flaw::order, right.effect, frame.command});
  }
}

// ISO 7185 (6.7.2.1) lets a compiler leave out either operand of any operator, if it knows the result without it.
bool Inspector::may_go_unevaluated(const Binary& operation, const Expr& operand, Operand other) const {
  if (is_logical(operation.op)) return subject_.dialect.right_side == forms::RightSide::open;
  if (subject_.dialect.form != forms::Form::iso_pascal) return false;
  if (other.is<double>()) return other.as<double>() == 0;
  if (!other.is<std::int64_t>()) return false;
  const std::int64_t value = other.as<std::int64_t>();
  if (is_comparison(operation.op)) {
    // A compiler may know that a function of a narrow type, or a remainder, lies on one side of a constant.
    const Expr& limit = &operand == &*operation.left ? *operation.right : *operation.left;
    return !is<Read>(limit.node) || subject_.analysis.constants.contains(&limit);
  }
  if (operation.op == BinaryOp::add || operation.op == BinaryOp::subtract) return false;
  return value == 0 || (operation.op == BinaryOp::modulo && (value == 1 || value == -1));
}

}  // namespace epl::props::fitting
