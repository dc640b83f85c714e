// Policies that change the generated commands, some by what a run shows of their values.
#include <algorithm>

#include "props/generate/fit/kit/int_slots.h"
#include "props/generate/fit/kit/phrases.h"
#include "props/generate/fit/kit/profile.h"
#include "props/generate/fit/passes/passes.h"
#include "syntax/dialects/idioms.h"
#include "syntax/queries.h"

namespace epl::props::fitting {
namespace {

using namespace ast;
using forms::IntType;

void vary_value(Workshop& shop, Assign& assignment) {
  using enum BinaryOp;
  Expr& value = assignment.value;
  const BinaryOp op = shop.random.one_of({add, add, subtract, subtract, multiply, divide, modulo});
  const std::size_t way = shop.random.below(8);
  if (way < 2 && shop.has(Construct::compound_assignment) && !has_calls(assignment.target)) {
    value = calc({read(assignment.target), op, std::move(value)});
  } else if (way == 2 && shop.has(Construct::abs) && !has_calls(value)) {
    value = forms::make_abs(value);
  } else if (way == 3 && op >= multiply && shop.has(op == modulo ? Construct::mask : Construct::shift)) {
    value = forms::make_bit_operation(std::move(value), op, static_cast<int>(shop.random.between(1, 8)));
  }
}

/// A limit that puts some of the values on each side, or one right at the value if there is just one.
std::int64_t splitting_limit(Workshop& shop, BinaryOp op, IntRange seen) {
  if (seen.min == seen.max) return seen.min;
  const bool is_low = shop.random.percent(50);
  if (op == BinaryOp::less || op == BinaryOp::greater_equal) return is_low ? seen.min + 1 : seen.max;
  if (op == BinaryOp::greater || op == BinaryOp::less_equal) return is_low ? seen.min : seen.max - 1;
  return is_low ? seen.min : seen.max;
}

void enliven(Workshop& shop, Expr& condition, const Profile& profile, const syntax::Analysis& analysis) {
  if (auto* negation = std::get_if<Unary>(&condition.node)) return enliven(shop, *negation->operand, profile, analysis);
  auto* test = std::get_if<Binary>(&condition.node);
  if (test == nullptr) return;
  if (is_logical(test->op)) {
    enliven(shop, *test->left, profile, analysis);
    return enliven(shop, *test->right, profile, analysis);
  }
  const IntRange* outcomes = profile.values.find(&condition);
  if (outcomes == nullptr || outcomes->min != outcomes->max || !is_int(*test->left, analysis) ||
      !is_int(*test->right, analysis)) {
    return;
  }
  // A bare counter guards a recursion or an index. An idiom compares its own variables just as it wants to.
  const std::vector<Name> names = names_used(nodes_in(std::as_const(condition)));
  const Name* guard = bare_name(*test->left);
  if ((guard != nullptr && shop.counters.contains(*guard)) ||
      std::ranges::any_of(names, [&](const Name& name) { return shop.settled.contains(name); })) {
    return;
  }
  IntRange left = profile.values.at(&*test->left);
  const IntRange right = profile.values.at(&*test->right);
  if (left.min == left.max && right.min != right.max && shop.has(mirrored(test->op))) {
    std::swap(test->left, test->right);
    test->op = mirrored(test->op);
    left = right;
  }
  const std::int64_t limit = splitting_limit(shop, test->op, left);
  if (!has_calls(*test->right) && shop.literals.holds(limit) && (left.min != left.max || shop.random.percent(30))) {
    *test->right = number(limit);
  } else if (outcomes->max == 0 && shop.has(opposite(test->op)) && shop.random.percent(60)) {
    test->op = opposite(test->op);
  }
}

/// A slot, and all that went into it or came out of it.
struct UsedSlot {
  Slot slot;
  IntRange values;
  bool counts;
};

std::vector<UsedSlot> plain_slots_in_use(const Workshop& shop, const IntSlots& slots) {
  const Profile profile = profile_of(shop.program, shop.standard_inputs, shop.dialect);
  std::vector<UsedSlot> used;
  for (const Expr* expr : nodes_in(shop.program).exprs) {
    const std::int64_t* literal = int_literal(*expr);
    const IntRange* seen = profile.values.find(expr);
    if (seen == nullptr && literal == nullptr) continue;
    const IntRange values = seen != nullptr ? *seen : IntRange{*literal, *literal};
    const Name* name = bare_name(*expr);
    for (const std::optional<Slot> slot : {slots.source_of(*expr), slots.receiver_of(*expr)}) {
      if (!slot) continue;
      auto known = std::ranges::find(used, *slot, &UsedSlot::slot);
      if (known == used.end()) known = used.insert(known, {*slot, values, false});
      known->values = {std::min(known->values.min, values.min), std::max(known->values.max, values.max)};
      known->counts =
          known->counts || (name != nullptr && slot == slots.source_of(*expr) && shop.counters.contains(*name));
    }
  }
  std::erase_if(used, [&](const UsedSlot& each) {
    return slots.is_pinned(each.slot) || !is<BaseType>(slots.type(each.slot).node);
  });
  return used;
}

}  // namespace

void vary_expressions(Workshop& shop) {
  const syntax::Analysis analysis = syntax::analyse(shop.program);
  for (Command* command : nodes_in(shop.program).commands) {
    if (auto* assignment = std::get_if<Assign>(&command->node)) {
      const syntax::PlaceInfo& target = analysis.places.at(&assignment->target);
      if (target.type->is(BaseType::integer) && !shop.counters.contains(target.variable->id->name))
        vary_value(shop, *assignment);
    }
    auto* branch = std::get_if<If>(&command->node);
    auto* test = branch != nullptr ? std::get_if<Binary>(&branch->condition.node) : nullptr;
    if (test == nullptr || !is_int(*test->left, analysis) || shop.mentions_counter(branch->condition)) continue;
    const std::size_t way = shop.random.below(6);
    if (way == 0 && shop.has(Construct::odd)) replace(branch->condition, forms::make_odd(*test->left));
    if (way == 1 && shop.has(Construct::int_as_condition))
      replace(branch->condition, forms::make_int_as_condition(*test->left));
  }
}

void enliven_comparisons(Workshop& shop) {
  const syntax::Analysis analysis = syntax::analyse(shop.program);
  const Profile profile = profile_of(shop.program, shop.standard_inputs, shop.dialect);
  for (Command* command : nodes_in(shop.program).commands) {
    if (auto* branch = std::get_if<If>(&command->node)) enliven(shop, branch->condition, profile, analysis);
  }
}

void widen_ints(Workshop& shop) {
  std::vector<IntType> types = forms::int_types_of(shop.dialect);
  std::erase_if(types, [&](IntType type) { return forms::range_of(type, shop.dialect).max <= shop.ints.max; });
  if (types.empty()) return;
  const syntax::Analysis analysis = syntax::analyse(shop.program);
  IntSlots slots(shop.program, analysis);
  std::vector<std::pair<Slot, IntType>> chosen;
  for (Command* command : nodes_in(shop.program).commands) {
    auto* assignment = std::get_if<Assign>(&command->node);
    if (assignment == nullptr || int_literal(assignment->value) == nullptr) continue;
    const std::optional<Slot> slot = slots.receiver_of(assignment->value);
    const Name& name = forms::root_of(assignment->target);
    if (!slot || slots.is_pinned(*slot) || shop.counters.contains(name) || shop.settled.contains(name) ||
        !shop.random.percent(35)) {
      continue;
    }
    const IntType type = shop.random.pick(types);
    chosen.emplace_back(*slot, type);
    if (shop.random.percent(70)) assignment->value = number(shop.edge_in(forms::range_of(type, shop.dialect)));
  }
  for (const auto& [slot, type] : chosen) slots.retype(slot, {TypeName{forms::type_name_of(type)}});
  declare_int_types(shop.program);
}

// Outside C, a `for` loop wants a plain counter.
void narrow_ints(Workshop& shop) {
  if (forms::int_types_of(shop.dialect).empty()) return;
  const syntax::Analysis analysis = syntax::analyse(shop.program);
  IntSlots slots(shop.program, analysis);
  const auto percent = shop.random.one_of<std::size_t>({30, 60, 90});
  for (const UsedSlot& each : plain_slots_in_use(shop, slots)) {
    std::vector<IntType> types = forms::int_types_of(shop.dialect);
    std::erase_if(types, [&](IntType type) {
      const IntRange range = forms::range_of(type, shop.dialect);
      return !range.holds(each.values.min) || !range.holds(each.values.max);
    });
    if (types.empty() || !shop.random.percent(!each.counts ? percent : shop.dialect.form == forms::Form::c ? 30 : 5))
      continue;
    // The narrow ones come first, and are preferred.
    const std::size_t among = 1 + shop.random.below(types.size());
    const IntType type = types[shop.random.percent(50) ? shop.random.below(among) : among - 1];
    slots.retype(each.slot, {TypeName{forms::type_name_of(type)}});
  }
  declare_int_types(shop.program);
}

void make_subranges(Workshop& shop) {
  const syntax::Analysis analysis = syntax::analyse(shop.program);
  IntSlots slots(shop.program, analysis);
  const IntRange writable = common(shop.ints, shop.literals);
  for (const UsedSlot& each : plain_slots_in_use(shop, slots)) {
    if (each.counts || !writable.holds(each.values.min) || !writable.holds(each.values.max) || !shop.random.percent(50))
      continue;
    const IntRange field = shop.random.one_of<IntRange>({each.values, each.values, {0, 255}, {-128, 127}, {0, 65535}});
    const IntRange range =
        common(writable, {std::min(field.min, each.values.min), std::max(field.max, each.values.max)});
    slots.retype(each.slot, {TypeName{forms::subrange_name(range)}});
  }
  declare_int_types(shop.program);
}

}  // namespace epl::props::fitting
