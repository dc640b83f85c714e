// Takes out of an expression what must be done by commands before it: an operator that the dialect does not have, or an
// operand whose turn matters.
#include <list>

#include "syntax/dialects/idioms.h"
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"

namespace epl::forms {

using namespace ast;

namespace {

/// The values that a command or an expression needs, in EPL's order. A pointer that is followed is a place in the
/// tree, so it is lent here as an expression, and `finish` puts it back.
class Inputs {
 public:
  void add(Expr& value) { values_.push_back(&value); }

  void add(Place& place) {
    match(
        place.node, [](Named&) {}, [&](Field& part) { add(*part.record); },
        [&](Element& part) {
          add(*part.array);
          add(*part.index);
        },
        [&](Pointee& cell) { add(pointers_.emplace_back(&*cell.pointer, read(*cell.pointer)).second); });
  }

  void add(Call& call, const Symbols& symbols) {
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      const bool by_value = symbols.routine(call.routine).parameters[i].passing == Passing::by_value;
      by_value ? add(call.arguments[i]) : add(std::get<Read>(call.arguments[i].node).place);
    }
  }

  [[nodiscard]] const std::vector<Expr*>& values() const { return values_; }

  void finish() {
    for (auto& [place, value] : pointers_) *place = std::move(std::get<Read>(value.node).place);
  }

 private:
  std::vector<Expr*> values_;
  std::list<std::pair<Place*, Expr>> pointers_;
};

class Sequencer {
 public:
  Sequencer(Body& body, const Usage& symbols, Booleans booleans, bool fixes_order)
      : body_(body), symbols_(symbols), dialect_(symbols_.dialect()), booleans_(booleans), fixes_order_(fixes_order) {}

  void command(Command command, Commands& out) {
    bool stays = true;
    match(
        command.node, [](Skip&) {}, [](Begin&) {}, [](Exit&) {}, [](Return&) {},
        [&](Assign& assign) { stays = assignment(assign, out); }, [&](Call& call) { evaluate(out, call, symbols_); },
        [&](If& branch) { expr(branch.condition, out); },
        [&](While& loop) {
          Commands before;
          expr(loop.condition, before);
          append_all(loop.body, before);
          append_all(out, std::move(before));
        },
        [&](Repeat& loop) { expr(loop.condition, loop.body); }, [&](GiveResult& result) { expr(result.value, out); },
        [&](Put& put) { output(put, out); }, [&](Get& get) { stays = input(get.targets.front(), out); },
        [&](New& creation) { pin(creation.pointer, fixes_order_, out); },
        [&](Dispose& disposal) {
          pin(disposal.pointer, false, out);
          stays = dialect_.has(Construct::dispose);
          if (!stays) out.push_back(assign(disposal.pointer, {Nil{}}));
        });
    if (stays) out.push_back(std::move(command));
  }

 private:
  /// False if `out` has all that the command did.
  bool assignment(Assign& command, Commands& out) {
    auto* choice = std::get_if<Conditional>(&command.value.node);
    if (choice != nullptr && is<Named>(command.target.node) && !can_say(command.value)) {
      If branch{std::move(*choice->condition), {}, {}};
      this->command(assign(command.target, std::move(*choice->if_true)), branch.then_part);
      this->command(assign(command.target, std::move(*choice->if_false)), branch.else_part);
      this->command({std::move(branch)}, out);
      return false;
    }
    const auto* part = std::get_if<Field>(&command.target.node);
    const auto* record = part != nullptr ? std::get_if<RecordOf>(&symbols_.type_of(*part->record).node) : nullptr;
    if (record != nullptr && record->variant_part && record->variant_part->tag.name == part->name)
      pin(command.target, true, out);
    Inputs inputs;
    inputs.add(command.target);
    inputs.add(command.value);
    in_order(inputs, out);
    return true;
  }

  void output(Put& put, Commands& out) {
    auto* value = std::get_if<Expr>(&put.items.front());
    if (value == nullptr) return;
    expr(*value, out);
    // A Pascal system may lose its place in a `write` when a function there reads or writes too.
    if (fixes_order_ && dialect_.form == Form::iso_pascal && symbols_.has_effects(*value)) spill(*value, out);
    const Name* name = bare_name(*value);
    if (dialect_.has(Construct::output_expressions) || (name != nullptr && symbols_.variable(*name) != nullptr)) return;
    if (symbols_.int_type(*value) > IntType::int16) return spill(*value, out);
    if (!shown_) shown_ = body_.temporary("t");
    out.push_back(assign(named(*shown_), std::exchange(*value, read(*shown_))));
  }

  /// Only a plain int can be read.
  bool input(Place& target, Commands& out) {
    pin(target, false, out);
    const bool can_be_named = is<Named>(target.node) || dialect_.has(Construct::input_parts);
    if (can_be_named && symbols_.type_of(target) == TypeExpr{BaseType::integer}) return true;
    const Name value = body_.temporary("t");
    out.push_back({Get{{named(value)}}});
    out.push_back(assign(target, read(value)));
    return false;
  }

  void expr(Expr& whole, Commands& out) {
    if (const Expr* operand = match_odd(whole, symbols_)) {
      Expr inner = *operand;
      expr(inner, out);
      return replace(whole, make_odd(std::move(inner)));
    }
    if (const Expr* operand = match_abs(whole, symbols_)) {
      Expr inner = *operand;
      expr(inner, out);
      return replace(whole, make_abs(inner));
    }
    if (auto* value = std::get_if<Read>(&whole.node)) return evaluate(out, value->place);
    if (auto* high = std::get_if<High>(&whole.node)) return pin(high->array, false, out);
    if (auto* call = std::get_if<Call>(&whole.node)) return evaluate(out, *call, symbols_);
    if (is<Unary>(whole.node)) return prefixed(whole, out);
    if (is<Conditional>(whole.node)) return conditional(whole, out);
    if (auto* operation = std::get_if<Binary>(&whole.node))
      is_logical(operation->op) ? logic(whole, out) : arithmetic(whole, out);
  }

  void prefixed(Expr& whole, Commands& out) {
    auto& operation = std::get<Unary>(whole.node);
    expr(*operation.operand, out);
    if (operation.op == UnaryOp::trunc && symbols_.is_int(*operation.operand) && dialect_.form != Form::c)
      return replace(whole, std::move(*operation.operand));
    if (operation.op != UnaryOp::logical_not || dialect_.has(Construct::logical_not)) return;
    replace(whole, negated(std::move(*operation.operand), symbols_));
    auto* still = std::get_if<Unary>(&whole.node);
    if (still == nullptr) return;
    const Name flag = body_.flag("t");
    out.push_back(body_.set(flag, true));
    out.push_back(guarded(std::move(*still->operand), body_.set(flag, false)));
    whole = body_.holds(flag, true);
  }

  void arithmetic(Expr& whole, Commands& out) {
    auto& operation = std::get<Binary>(whole.node);
    Expr& left = *operation.left;
    Expr& right = *operation.right;
    if (match_bit_operation(whole, symbols_)) return expr(left, out);
    // The standards compare pointers of one type, and `nil` alone has none.
    if (is<Nil>(left.node) && is<Nil>(right.node)) left = right = number(0);
    both(left, right, out);
    for (Expr* side : {&left, &right}) {
      // Pascal leaves the precision of a real constant open, but not that of a variable.
      const auto is_variable = [&](const Named* used) { return symbols_.variable(used->name) != nullptr; };
      if (fixes_order_ && dialect_.form == Form::iso_pascal && symbols_.base_type(*side) == BaseType::real &&
          std::ranges::none_of(names_in(*side), is_variable))
        spill(*side, out);
    }
    if (operation.op != BinaryOp::modulo || dialect_.has(Construct::modulo)) return;
    if (dialect_.division.quotient != dialect_.division.remainder) return;
    for (Expr* side : {&left, &right}) {
      if (!is<Literal>(side->node) && bare_name(*side) == nullptr) spill(*side, out);
    }
    replace(whole,
            binary(left, BinaryOp::subtract, binary(binary(left, BinaryOp::divide, right), BinaryOp::multiply, right)));
  }

  void logic(Expr& whole, Commands& out) {
    auto& operation = std::get<Binary>(whole.node);
    Expr& left = *operation.left;
    Expr& right = *operation.right;
    bool stays = dialect_.has(construct_of(operation.op));
    Commands before_right;
    if (booleans_ == Booleans::strict) {
      both(left, right, out);
      if (symbols_.has_effects(right) && (!stays || dialect_.right_side != RightSide::evaluated)) spill(right, out);
    } else {
      expr(left, out);
      expr(right, before_right);
      const bool may_evaluate = is_harmless(right) && !symbols_.has_effects(left);
      stays = stays && before_right.empty() && (dialect_.right_side == RightSide::skipped || may_evaluate);
    }
    if (stays) return;
    const Name flag = body_.flag("t");
    before_right.push_back(guarded(std::move(right), body_.set(flag, true)));
    out.push_back(body_.set(flag, false));
    if (operation.op == BinaryOp::logical_or)
      out.push_back(guarded(std::exchange(left, body_.holds(flag, false)), body_.set(flag, true)));
    out.push_back({If{std::move(left), std::move(before_right), {}}});
    whole = body_.holds(flag, true);
  }

  [[nodiscard]] bool can_say(const Expr& choice) const {
    return dialect_.has(Construct::conditional) || match_abs(choice, symbols_) != nullptr ||
           match_comparison_as_int(choice, symbols_) != nullptr;
  }

  void conditional(Expr& whole, Commands& out) {
    auto& choice = std::get<Conditional>(whole.node);
    Commands if_true;
    Commands if_false;
    expr(*choice.condition, out);
    expr(*choice.if_true, if_true);
    expr(*choice.if_false, if_false);
    Expr value{Nil{}};
    if (*choice.if_true != value || *choice.if_false != value) {
      if (if_true.empty() && if_false.empty() && can_say(whole)) return;
      const Name chosen = body_.temporary("t", symbols_.type_for(whole));
      if_true.push_back(assign(named(chosen), std::move(*choice.if_true)));
      if_false.push_back(assign(named(chosen), std::move(*choice.if_false)));
      value = read(chosen);
    }
    out.push_back({If{std::move(*choice.condition), std::move(if_true), std::move(if_false)}});
    whole = std::move(value);
  }

  template <class... Parts>
  void evaluate(Commands& out, Parts&... parts) {
    Inputs inputs;
    inputs.add(parts...);
    in_order(inputs, out);
  }

  void both(Expr& left, Expr& right, Commands& out) {
    Inputs inputs;
    inputs.add(left);
    inputs.add(right);
    in_order(inputs, out);
  }

  /// Leaves values that may be evaluated in any order.
  void in_order(Inputs& inputs, Commands& out) {
    const std::vector<Expr*>& values = inputs.values();
    for (auto value = values.begin(); value != values.end(); ++value) {
      expr(**value, out);
      const auto conflicts = [&](const Expr* later) {
        return (symbols_.has_effects(**value) && !is_inert(*later)) ||
               (symbols_.has_effects(*later) && !is_inert(**value));
      };
      if (fixes_order_ && std::any_of(value + 1, values.end(), conflicts)) spill(**value, out);
    }
    inputs.finish();
  }

  /// Leaves a place that may be written twice: with no call, and if `firmly`, with no part that a store could change.
  void pin(Place& place, bool firmly, Commands& out) {
    evaluate(out, place);
    if (!firmly && !has_call(place)) return;
    Inputs inputs;
    inputs.add(place);
    for (Expr* value : inputs.values()) {
      if (!is_inert(*value) || (!is<Literal>(value->node) && bare_name(*value) == nullptr)) spill(*value, out);
    }
    inputs.finish();
  }

  [[nodiscard]] bool is_exposed(const Place& place) const {
    const Name& root = root_of(place);
    return symbols_.variable(root) != nullptr && (!symbols_.is_private(root) || has_pointee(place));
  }

  /// Whether no call can change its value.
  [[nodiscard]] bool is_inert(const Expr& value) const {
    const auto* variable = std::get_if<Read>(&value.node);
    if (is<Call>(value.node) || (variable != nullptr && is_exposed(variable->place))) return false;
    return std::ranges::all_of(operands_of(value), [&](const Expr* operand) { return is_inert(*operand); });
  }

  void spill(Expr& value, Commands& out) {
    if (symbols_.base_type(value) == BaseType::boolean && !dialect_.has(Construct::bools)) {
      const Name flag = body_.flag("t");
      out.push_back(body_.set(flag, false));
      return out.push_back(guarded(std::exchange(value, body_.holds(flag, true)), body_.set(flag, true)));
    }
    const Name held = body_.temporary("t", symbols_.type_for(value));
    out.push_back(assign(named(held), std::exchange(value, read(held))));
  }

  Body& body_;
  const Usage& symbols_;
  const Dialect& dialect_;
  Booleans booleans_;
  bool fixes_order_;
  std::optional<Name> shown_;
};

void sequence(Program& program, const Dialect& dialect, Booleans booleans, bool fixes_order) {
  Usage symbols(program, dialect);
  for_each_body(program, symbols, [&](Body& body) {
    Sequencer sequencer(body, symbols, booleans, fixes_order);
    rewrite_commands(body.block.commands,
                     [&](Command command, Commands& out) { sequencer.command(std::move(command), out); });
  });
}

}  // namespace

void lower_operators(Program& program, const Dialect& dialect) {
  sequence(program, dialect, booleans_of(dialect), false);
}
void fix_order(Program& program, const Dialect& dialect, Booleans booleans) {
  sequence(program, dialect, booleans, true);
}

}  // namespace epl::forms
