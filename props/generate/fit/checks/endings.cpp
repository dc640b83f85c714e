// The offences that end a run: what is to blame for an error or a limit, and when an error is no offence.
#include <algorithm>
#include <stdexcept>

#include "props/generate/fit/checks/inspector.h"
#include "props/generate/fit/kit/nodes.h"

namespace epl::props::fitting {

using namespace ast;

std::vector<Offence> Inspector::offences(const std::optional<Ending>& ending) && {
  if (!ending || is<Normal>(*ending)) return std::move(offences_);
  // After an earlier offence the values are not those that the repaired program will have.
  if (!offences_.empty()) return std::move(offences_);
  if (frames_.empty()) return {{Flaw::too_long}};
  if (const auto* error = std::get_if<ErrorKind>(&*ending)) {
    if (search_ == Search::first && is_sure_to_trap(*error)) return {};
    return {blame(*error)};
  }
  return {*ending == Ending{Limit::depth} ? blame_call(Flaw::too_deep) : blame_length()};
}

Offence Inspector::blame(ErrorKind error) const {
  const Frame& top = frames_.back();
  switch (error) {
    case ErrorKind::bounds: {
      const std::int64_t index = top.parts[1].value.as<std::int64_t>();
      if (top.place == nullptr) return about(Flaw::bad_index, last_left_, {0, 0}, index);
      const Place& indexed = *std::get<Element>(top.place->node).array;
      const auto* array = std::get_if<syntax::ArrayType>(&subject_.analysis.places.at(&indexed).type->shape);
      const std::int64_t lower = array != nullptr ? array->bounds.value_or(syntax::Bounds{}).lower : 0;
      return about(Flaw::bad_index, last_left_, {lower, lower + (top.elements - 1)}, index);
    }
    case ErrorKind::division: return about(Flaw::zero_divisor, last_left_, {1, 9}, 0);
    case ErrorKind::overflow:
      return is_int(*top.expr, subject_.analysis) ? about(Flaw::out_of_range, top, {}, std::nullopt)
                                                  : blame_value(Flaw::inexact_real);
    case ErrorKind::nil: return blame_value(Flaw::nil);
    case ErrorKind::variant: return blame_value(Flaw::variant);
    case ErrorKind::input: return blame_value(Flaw::no_input);
    case ErrorKind::uninitialised: return blame_value(Flaw::uninitialised);
    case ErrorKind::dangling: return blame_value(Flaw::dangling);
    case ErrorKind::no_result: return blame_value(Flaw::no_result);
    case ErrorKind::machine: break;
  }
  throw std::logic_error("the reference stopped with an error of a machine");
}

// The innermost expression, or else the command.
Offence Inspector::blame_value(Flaw flaw) const {
  const auto frame = std::find_if(frames_.rbegin(), frames_.rend(), [](const Frame& each) { return !each.place; });
  return {flaw, frame->expr, frame->command};
}

// The loop that has gone round most often. Without one, it is calls that multiply.
Offence Inspector::blame_length() const {
  const auto rounds = [](const Frame& frame) {
    const bool is_loop = frame.expr == nullptr && frame.place == nullptr &&
                         (is<While>(frame.command->node) || is<Repeat>(frame.command->node));
    return is_loop ? frame.parts_done : 0;
  };
  const Frame& longest = *std::ranges::max_element(frames_, {}, rounds);
  return rounds(longest) > 0 ? Offence{Flaw::too_long, nullptr, longest.command} : blame_call(Flaw::too_long);
}

Offence Inspector::blame_call(Flaw flaw) const {
  const auto frame = std::find_if(frames_.rbegin(), frames_.rend(), [](const Frame& each) {
    return each.expr != nullptr ? is<Call>(each.expr->node) : each.place == nullptr && is<Call>(each.command->node);
  });
  return frame != frames_.rend() ? Offence{flaw, frame->expr, frame->command} : blame_value(flaw);
}

// No other operand may be left to go first, and no optimiser may find the operation needless. So the error must come
// from the last step of a `put` or an assignment, which is not itself within an expression.
bool Inspector::is_sure_to_trap(ErrorKind error) const {
  if (!subject_.dialect.trapped.has(error)) return false;
  const Frame& top = frames_.back();
  const auto own = std::ranges::count(frames_, top.command, &Frame::command);
  const auto operands = static_cast<std::ptrdiff_t>(open_operands_);
  if (own != operands + 1 || top.effect != nullptr) return false;
  const auto* assignment = std::get_if<Assign>(&top.command->node);
  const bool is_put = is<Put>(top.command->node);
  // Of reading a variable. Only the selection of fields may follow.
  const auto is_in_last_step = [&] {
    const auto whole = frames_.end() - operands;
    return operands >= 2 && whole->expr != nullptr && is<Read>(whole->expr->node) &&
           std::all_of(whole + 1, frames_.end() - 1,
                       [](const Frame& frame) { return frame.place != nullptr && is<Field>(frame.place->node); });
  };
  switch (error) {
    case ErrorKind::division:
      // A compiler may take `0 / x` for 0, and `x / x` for 1.
      return is_put && operands == 1 && is_int(*top.expr, subject_.analysis) &&
             top.parts[0].value.as<std::int64_t>() != 0;
    case ErrorKind::nil: return is_put && is_in_last_step();
    case ErrorKind::bounds: {
      const bool stores_a_constant = assignment != nullptr && operands == 1 && is<Literal>(assignment->value.node);
      return top.place != nullptr && (stores_a_constant || (is_put && is_in_last_step()));
    }
    case ErrorKind::overflow: {
      // Many compute in more bits, and check only what they store. What is known is that they check a plain int's sum.
      const auto* sum = top.expr != nullptr ? std::get_if<Binary>(&top.expr->node) : nullptr;
      if (assignment == nullptr || sum == nullptr || sum->op != BinaryOp::add || operands != 1) return false;
      const IntRange* stored = subject_.ranges.stored(assignment->target);
      const std::int64_t largest = forms::range_of(forms::IntType::plain, subject_.dialect).max;
      return stored != nullptr && stored->max == largest && subject_.ranges.computed(*top.expr)->max == largest &&
             is<Read>(sum->left->node) && !subject_.analysis.constants.contains(&*sum->left) &&
             top.parts[0].value.as<std::int64_t>() > 0;
    }
    case ErrorKind::variant:
    case ErrorKind::input:
    case ErrorKind::uninitialised:
    case ErrorKind::dangling:
    case ErrorKind::no_result:
    case ErrorKind::machine: break;
  }
  return false;
}

}  // namespace epl::props::fitting
