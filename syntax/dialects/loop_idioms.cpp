// The idioms that count: `for`, and the walk of a pointer over an array.
#include "syntax/build.h"
#include "syntax/dialects/idioms.h"
#include "syntax/dialects/liveness.h"

namespace epl::forms {
namespace {

using namespace ast;

/// Whether a round of the loop may change the variable, leaving aside the step at its end.
bool may_change(const While& loop, const Name& name, const Usage& symbols) {
  const VariableSymbol* variable = symbols.variable(name);
  if (variable == nullptr) return false;
  bool changes = false;
  for_each_command(loop.body, [&](const Command& command) {
    if (&command == &loop.body.back()) return;
    changes = changes || (!symbols.is_private(name) && !calls_in(command).empty());
    for (const Place* target : targets_of(command)) {
      const VariableSymbol& root = *symbols.variable(root_of(*target));
      const bool may_alias = variable->is_reference() ? !symbols.is_private(root_of(*target)) || has_pointee(*target)
                                                      : symbols.is_lent(name) && root.is_reference();
      changes = changes || may_alias || root_of(*target) == name;
    }
  });
  return changes;
}

std::optional<ForLoop> counting_loop(std::span<const Command> list, std::size_t at, const Symbols& symbols) {
  if (at + 1 >= list.size()) return std::nullopt;
  const auto* start = std::get_if<Assign>(&list[at].node);
  const auto* loop = std::get_if<While>(&list[at + 1].node);
  if (start == nullptr || loop == nullptr || !is<Named>(start->target.node) || loop->body.size() < 2)
    return std::nullopt;
  const Expr counter = read(start->target);
  const auto* test = std::get_if<Binary>(&loop->condition.node);
  const auto* step = std::get_if<Assign>(&loop->body.back().node);
  const auto* sum = step != nullptr && step->target == start->target ? std::get_if<Binary>(&step->value.node) : nullptr;
  if (test == nullptr || sum == nullptr || *test->left != counter || *sum->left != counter || !symbols.is_int(counter))
    return std::nullopt;
  const std::int64_t amount = symbols.number(*sum->right).value_or(0);
  const bool up = sum->op == BinaryOp::add && (test->op == BinaryOp::less_equal || test->op == BinaryOp::less);
  const bool down =
      sum->op == BinaryOp::subtract && (test->op == BinaryOp::greater_equal || test->op == BinaryOp::greater);
  if (amount <= 0 || (!up && !down)) return std::nullopt;
  return ForLoop{start, loop, &*test->right, up ? amount : -amount};
}

bool reaches_last(const ForLoop& found) {
  const BinaryOp test = std::get<Binary>(found.loop->condition.node).op;
  return test == BinaryOp::less_equal || test == BinaryOp::greater_equal;
}

/// Whether nothing but the loop, which is `command`, has a use for its counter.
bool owns_counter(const ForLoop& found, const Command& command, const Commands& whole, const Name& owner,
                  const Usage& symbols) {
  const VariableSymbol& counter = *symbols.variable(found.counter());
  return counter.owner == owner && symbols.is_private(found.counter()) && !counter.passing &&
         !may_change(*found.loop, found.counter(), symbols) && !is_read_after(found.counter(), command, whole);
}

bool follows_pointer(const Expr& expr) {
  const auto* value = std::get_if<Read>(&expr.node);
  return (value != nullptr && has_pointee(value->place)) ||
         std::ranges::any_of(operands_of(expr), [](const Expr* operand) { return follows_pointer(*operand); });
}

/// Wirth's languages evaluate the limit once, and want it of the counter's type.
bool has_steady_limits(const ForLoop& found, const Usage& symbols) {
  for (const Expr* limit : {&found.start->value, found.last}) {
    if (!symbols.is_int(*limit) || symbols.int_type(*limit) > IntType::int16 || has_call(*limit)) return false;
    if (is_oberon_byte(*limit, symbols)) return false;
  }
  return symbols.type_of(found.start->target) == TypeExpr{BaseType::integer} && !follows_pointer(*found.last) &&
         std::ranges::none_of(names_in(*found.last), [&](const Named* used) {
           return used->name == found.counter() || may_change(*found.loop, used->name, symbols);
         });
}

/// c, if the index is `counter + c` or the like.
std::optional<std::int64_t> offset_from(const Name& counter, const Expr& index, const Symbols& symbols) {
  if (index == read(counter)) return 0;
  const auto* sum = std::get_if<Binary>(&index.node);
  if (sum == nullptr || *sum->left != read(counter) || sum->op > BinaryOp::subtract) return std::nullopt;
  const std::int64_t amount = symbols.number(*sum->right).value_or(-1);
  return amount < 0 ? std::nullopt : std::optional(sum->op == BinaryOp::add ? amount : -amount);
}

}  // namespace

Commands make_for(const Name& counter, Expr first, Expr last, std::int64_t step, Commands body) {
  const bool up = step > 0;
  body.push_back(make_update(named(counter), up ? BinaryOp::add : BinaryOp::subtract, number(up ? step : -step)));
  Expr goes_on = binary(read(counter), up ? BinaryOp::less_equal : BinaryOp::greater_equal, std::move(last));
  return {assign(named(counter), std::move(first)), {While{std::move(goes_on), std::move(body)}}};
}

std::optional<ForLoop> match_for(std::span<const Command> list, std::size_t at, const Commands& whole,
                                 const Name& owner, const Usage& symbols) {
  const Dialect& dialect = symbols.dialect();
  const std::optional<ForLoop> found = counting_loop(list, at, symbols);
  if (!found || !dialect.has(found->step > 0 ? Construct::for_up : Construct::for_down)) return std::nullopt;
  if (std::abs(found->step) != 1 && !dialect.has(Construct::for_step)) return std::nullopt;
  if (dialect.form == Form::c) return found;
  if (dialect.form == Form::oberon && exits(found->loop->body)) return std::nullopt;
  const bool fits = reaches_last(*found) && has_steady_limits(*found, symbols) &&
                    owns_counter(*found, list[at + 1], whole, owner, symbols);
  return fits ? found : std::nullopt;
}

Command make_pointer_walk(const Name& counter, std::int64_t first, std::int64_t last, Commands body) {
  return {Begin{{{}, make_for(counter, number(first), number(last), 1, std::move(body))}}};
}

std::optional<PointerWalk> match_pointer_walk(const Command& command, const Commands& whole, const Name& owner,
                                              const Usage& symbols) {
  const auto* begin = std::get_if<Begin>(&command.node);
  if (begin == nullptr || !symbols.dialect().has(Construct::pointer_walk) || !symbols.dialect().has(Construct::for_up))
    return std::nullopt;
  const Commands& list = begin->block.commands;
  const std::optional<ForLoop> found = list.size() == 2 ? counting_loop(list, 0, symbols) : std::nullopt;
  if (!found || !begin->block.declarations.empty() || found->step != 1 || !reaches_last(*found)) return std::nullopt;
  std::vector<const Place*> elements;
  std::size_t uses = 0;
  bool declares = false;
  for (const Command& each : found->body()) {
    walk(
        each, [&](const Named& used) { uses += used.name == found->counter() ? 1 : 0; },
        [&](const Declaration&) { declares = true; },
        [&](const Place& place) {
          const auto* part = std::get_if<Element>(&place.node);
          if (part != nullptr && offset_from(found->counter(), *part->index, symbols)) elements.push_back(&place);
        });
  }
  if (declares || uses == 0 || elements.size() != uses) return std::nullopt;
  const Place& use = *elements.front();
  const auto& part = std::get<Element>(use.node);
  const auto* array = std::get_if<ArrayOf>(&symbols.type_of(*part.array).node);
  if (array == nullptr || !is<Named>(part.array->node) || !symbols.base_type(*array->element)) return std::nullopt;
  const std::int64_t offset = offset_from(found->counter(), *part.index, symbols).value_or(0);
  const std::optional<std::int64_t> first = symbols.number(found->start->value);
  const std::optional<std::int64_t> last = symbols.number(*found->last);
  IntRange indices;
  if (!first || !last || __builtin_add_overflow(*first, offset, &indices.min) ||
      __builtin_add_overflow(*last, offset, &indices.max))
    return std::nullopt;
  const bool fits = symbols.bounds(*array).holds(indices.min) && symbols.bounds(*array).holds(indices.max) &&
                    std::ranges::all_of(elements, [&](const Place* other) { return *other == use; }) &&
                    owns_counter(*found, command, whole, owner, symbols);
  return fits ? std::optional(PointerWalk{*found, &use, indices}) : std::nullopt;
}

}  // namespace epl::forms
