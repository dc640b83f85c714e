// Which guesses are tried for which step, and in which order.
#include "proofs/validation/piece.h"

#include <algorithm>

#include "proofs/validation/attempt.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

constexpr Tactic behind_its_work{true, true};
/// For a step whose work has been optimised away, or is no store or branch.
constexpr Tactic first_rest{false, true};
// For code that leaves an operand for the next command, as `DUP; STORE` does.
constexpr Tactic amid_operands{true, false};
constexpr Tactic staying{false, false};

std::vector<Tactic> tactics_for(const Step& step, bool is_foreign) {
  const auto with_work = [&] {
    return is_foreign ? std::vector{behind_its_work, is<steps::Test>(step.action) ? first_rest : amid_operands,
                                    is<steps::Test>(step.action) ? amid_operands : first_rest, staying}
                      : std::vector{behind_its_work, first_rest};
  };
  return match(
      step.action,
      [&](const steps::Test& test) {
        return test.within_expression ? std::vector{amid_operands, staying} : with_work();
      },
      [&](const steps::Assign&) { return with_work(); }, [&](const steps::Get&) { return with_work(); },
      [&](const steps::New&) { return with_work(); }, [&](const steps::Dispose&) { return with_work(); },
      [](const steps::Call&) { return std::vector{first_rest}; },
      [](const steps::Return&) { return std::vector{first_rest}; },
      [](const steps::Halt&) { return std::vector{first_rest}; },
      [&](const auto&) {
        return is_foreign ? std::vector{first_rest, amid_operands, staying} : std::vector{first_rest};
      });
}

/// For optimised code, once the others have failed.
std::vector<Tactic> looser_tactics_for(const Move& move) {
  const auto& action = move.step.action;
  const bool transfers = is<steps::Call>(action) || is<steps::Return>(action) || is<steps::Halt>(action);
  const bool has_written = !move.source.memory.touched().empty();
  std::vector<Tactic> tactics;
  if (is<steps::Test>(action)) tactics = {{true, true, Slack::dead}, {true, false, Slack::dead}};
  // An inlined function's result may stay among the operands.
  if (has_written || !is<steps::Inlined>(action)) tactics.push_back({false, true, Slack::dead});
  if (has_written && !transfers) tactics.push_back({false, true, Slack::mirrored});
  if (has_written) tactics.push_back({false, true, Slack::dropped});
  if (!transfers) tactics.push_back({false, false, has_written ? Slack::dropped : Slack::dead});
  return tactics;
}

/// The code has forked where the source has not. If the test was folded away, that was a later test's branch.
bool may_have_overshot(const Square& square) {
  const auto goes_on_alike = [&](const Landing& each) { return each.next == square.landings.front().next; };
  return square.landings.size() > 1 && std::ranges::all_of(square.landings, goes_on_alike);
}

bool is_nonlinear(Term formula) {
  return std::ranges::any_of(parts_of(formula), [](Term part) {
    const bool divides = part->op == Operator::quotient || part->op == Operator::remainder;
    return part->op == Operator::product || (divides && !part->operands[1].number());
  });
}

}  // namespace

std::variant<Square, Goal> close_square(const Context& context, const Activation& activation, const Move& move,
                                        const MachineState& machine) {
  const auto attempt = [&](Tactic tactic) { return Attempt(context, activation, move, tactic).run(machine); };
  std::vector<Tactic> tactics = tactics_for(move.step, context.is_foreign());
  if (is<steps::Inlined>(move.step.action)) tactics.clear();
  if (!context.is_plain()) std::ranges::copy(looser_tactics_for(move), std::back_inserter(tactics));
  std::variant<Square, Goal> first = attempt(tactics.front());
  if (const auto* square = std::get_if<Square>(&first)) {
    const bool doubts = context.is_foreign() && is<steps::Test>(move.step.action) && may_have_overshot(*square);
    std::variant<Square, Goal> shorter = doubts ? attempt(tactics[1]) : Square{};
    const auto* other = std::get_if<Square>(&shorter);
    return other != nullptr && other->landings.size() == 1 ? shorter : first;
  }
  // Exact arithmetic is slow, but comes before a cell is left out of date for what may only be another spelling.
  if (is_nonlinear(std::get<Goal>(first).negation())) {
    Tactic exact = tactics.front();
    exact.arithmetic = Arithmetic::exact;
    tactics.insert(std::ranges::find(tactics, Slack::mirrored, &Tactic::slack), exact);
  }
  for (const Tactic tactic : std::span(tactics).subspan(1)) {
    std::variant<Square, Goal> other = attempt(tactic);
    auto* square = std::get_if<Square>(&other);
    if (square == nullptr) continue;
    if (tactic.slack >= Slack::mirrored) square->doubt = std::get<Goal>(first);
    return other;
  }
  return first;
}

}  // namespace epl::symbolic
