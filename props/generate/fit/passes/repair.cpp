// Runs the program, mends what is undefined, and runs it again. As in YARPGen, the operation itself is changed, by what
// its operands were, and nothing is guarded at run time. A change that suits one evaluation may spoil another, so the
// later rounds are rougher: they put constants in place of operations, and that comes to an end.
#include <algorithm>

#include "props/generate/fit/checks/offences.h"
#include "props/generate/fit/kit/int_slots.h"
#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/tree_edits.h"
#include "props/generate/fit/passes/mending.h"
#include "props/generate/fit/passes/passes.h"

namespace epl::props::fitting {
namespace {

using namespace ast;
using forms::IntType;

/// Well within what `is_defined` allows, as slow simulators and small stacks run these programs.
constexpr Allowance fitted_allowance{3000, 12};

bool is_about_an_int(const Offence& offence) { return offence.flaw <= Flaw::zero_divisor; }

class Round {
 public:
  Round(Workshop& shop, const Subject& subject, int number)
      : shop_(shop), subject_(subject), nodes_(nodes_in(shop.program)), number_(number) {}

  // All that asks the analysis comes before the first change to an expression.
  void mend(const std::vector<Offence>& offences) && {
    NodeMap<Expr, Offence> by_expression;
    NodeMap<Expr, Expr> stand_ins;
    for (const Offence& offence : offences) {
      if (offence.expr == nullptr) {
        remove_command(offence);
      } else if (offence.flaw != Flaw::out_of_range || !is_gentle() || !change_a_type(offence)) {
        by_expression.add(offence.expr, offence);
        if (!stand_ins.contains(offence.expr)) stand_ins.add(offence.expr, stand_in(offence));
      }
    }
    for (auto at = nodes_.exprs.rbegin(); at != nodes_.exprs.rend(); ++at) {
      const Offence* offence = by_expression.find(*at);
      if (offence == nullptr) continue;
      Expr& expr = **at;
      Expr& other = stand_ins.at(&expr);
      if (is_about_an_int(*offence) && int_literal(other) != nullptr) {
        mend_int(shop_, expr, *offence, is_gentle());
        continue;
      }
      if (const auto* temporary = std::get_if<Read>(&other.node))
        edits_.before(*offence->command, {assign(temporary->place, std::move(expr))});
      expr = std::move(other);
    }
    edits_.apply(shop_.program);
    if (slots_) declare_int_types(shop_.program);
  }

 private:
  bool is_gentle() {
    constexpr int first_rough_round = 4;
    return shop_.random.percent(static_cast<std::size_t>(std::clamp(100 - 8 * (number_ - first_rough_round), 0, 100)));
  }

  IntSlots& slots() { return slots_ ? *slots_ : slots_.emplace(shop_.program, subject_.analysis); }

  IntRange range_of(Slot slot) {
    const auto* named = std::get_if<TypeName>(&slots().type(slot).node);
    return named != nullptr ? forms::range_named(named->name, shop_.dialect).value_or(shop_.ints) : shop_.ints;
  }

  bool change_a_type(const Offence& offence) {
    if (!offence.value || (forms::int_types_of(shop_.dialect).empty() && !shop_.has(Construct::subranges)))
      return false;
    const std::optional<Slot> receiver = slots().receiver_of(*offence.expr);
    if (receiver && offence.is_computed) return widen(*receiver, *offence.value);
    return *offence.value < 0 && offence.wanted.min == 0 && shop_.random.percent(25) && make_signed(*offence.expr);
  }

  bool widen(Slot slot, std::int64_t value) {
    const IntRange present = range_of(slot);
    if (present.holds(value) || slots().is_pinned(slot) || shop_.random.percent(40)) return false;
    std::vector<IntType> types = forms::int_types_of(shop_.dialect);
    types.insert(std::ranges::upper_bound(types, IntType::uint16), IntType::plain);
    for (const IntType type : types) {
      const IntRange range = forms::range_of(type, shop_.dialect);
      if (!range.holds(value) || !range.holds(present.min) || !range.holds(present.max)) continue;
      slots().retype(slot, type == IntType::plain ? int_type() : TypeExpr{TypeName{forms::type_name_of(type)}});
      return true;
    }
    return false;
  }

  /// The unsigned variables in the operation that has the negative operand or result.
  bool make_signed(const Expr& negative) {
    const auto is_its_operation = [&](const Expr* expr) {
      const auto* operation = std::get_if<Binary>(&expr->node);
      return operation != nullptr && (&*operation->left == &negative || &*operation->right == &negative);
    };
    const auto operation = std::ranges::find_if(nodes_.exprs, is_its_operation);
    bool changed = false;
    for (const Expr* part : nodes_in(operation != nodes_.exprs.end() ? std::as_const(**operation) : negative).exprs) {
      const std::optional<Slot> slot = slots().source_of(*part);
      if (!slot || range_of(*slot).min != 0 || range_of(*slot).max <= shop_.ints.max) continue;
      slots().retype(*slot, int_type());
      changed = true;
    }
    return changed;
  }

  /// A constant; or, for a call whose effect is in the way, a variable that is to get its value beforehand.
  Expr stand_in(const Offence& offence) {
    if (offence.flaw == Flaw::order) {
      if (!homes_) homes_ = homes_of(shop_.program);
      const Block& home = *homes_->at(offence.command);
      if (&home == &shop_.program.block || shop_.has(Construct::locals)) {
        const Routine& callee = *subject_.analysis.calls.at(&std::get<Call>(offence.expr->node)).callee->routine;
        const Name temporary = shop_.fresh('t');
        edits_.declare(home, {variable(temporary, callee.result.value_or(int_type()))});
        return read(temporary);
      }
    }
    return plain_value(syntax::type_of(*offence.expr, subject_.analysis), shop_.random.between(1, 9));
  }

  /// A loop that does not end gives way to one round of its body, unless that leaves the loop by `exit`.
  void remove_command(const Offence& offence) {
    if (offence.command == nullptr) return;
    edits_.remove(*offence.command);
    const auto* head_first = std::get_if<While>(&offence.command->node);
    const auto* body_first = std::get_if<Repeat>(&offence.command->node);
    if (offence.flaw != Flaw::too_long || (head_first == nullptr && body_first == nullptr)) return;
    const Commands& body = head_first != nullptr ? head_first->body : body_first->body;
    if (std::ranges::none_of(nodes_in(body).commands, [](const Command* each) { return is<Exit>(each->node); }))
      edits_.after(*offence.command, body);
  }

  Workshop& shop_;
  const Subject& subject_;
  const Nodes<false> nodes_;
  const int number_;
  TreeEdits edits_;
  std::optional<IntSlots> slots_;
  std::optional<NodeMap<Command, const Block*>> homes_;
};

}  // namespace

bool repair(Workshop& shop) {
  constexpr int most_rounds = 80;
  for (int round = 0; round < most_rounds; ++round) {
    fit_depths(shop);
    const Subject subject(shop.program, shop.dialect);
    std::vector<Offence> offences = offences_in_constants(subject);
    for (const std::string& standard_input : shop.standard_inputs) {
      for (const Offence& offence : offences_in_run(subject, standard_input, Search::all, fitted_allowance)) {
        const auto is_the_same = [&](const Offence& known) {
          return known.expr == offence.expr && (known.expr != nullptr || known.command == offence.command);
        };
        if (std::ranges::none_of(offences, is_the_same)) offences.push_back(offence);
      }
    }
    if (offences.empty()) return true;
    Round(shop, subject, round).mend(offences);
  }
  return false;
}

}  // namespace epl::props::fitting
