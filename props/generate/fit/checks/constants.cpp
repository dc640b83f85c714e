// The offences that a compiler can see without running the program.
#include <cmath>

#include "props/generate/fit/checks/offences.h"
#include "props/generate/fit/checks/propagation.h"
#include "props/generate/fit/kit/nodes.h"
#include "semantics/operators.h"
#include "syntax/queries.h"

namespace epl::props::fitting {
namespace {

using namespace ast;
using semantics::Value;

class Folder {
 public:
  explicit Folder(const Subject& subject) : subject_(subject) {
    if (subject.dialect.form == forms::Form::iso_pascal) sources_ = last_assigned(subject.program, subject.analysis);
  }

  std::vector<Offence> offences() && {
    const Nodes<true> nodes = nodes_in(subject_.program);
    for (const Expr* expr : nodes.exprs) fold(*expr);
    for (const Place* place : nodes.places) check_index(*place);
    for (const Command* command : nodes.commands) {
      const auto* assignment = std::get_if<Assign>(&command->node);
      const syntax::RecordType* record =
          assignment != nullptr ? tagged_by(assignment->target, subject_.analysis) : nullptr;
      if (record != nullptr) require(assignment->value, {0, static_cast<std::int64_t>(record->variants) - 1});
    }
    return std::move(offences_);
  }

 private:
  [[nodiscard]] std::optional<std::int64_t> int_of(const Expr& expr) const {
    const Value* value = values_.find(&expr);
    return value != nullptr && is<std::int64_t>(*value) ? std::optional(std::get<std::int64_t>(*value)) : std::nullopt;
  }

  [[nodiscard]] bool is_zero(const Expr& expr) const {
    const Value* value = values_.find(&expr);
    return value != nullptr && (*value == Value{std::int64_t{0}} || *value == Value{0.0});
  }

  void report(Flaw flaw, const Expr& expr, IntRange wanted, std::optional<std::int64_t> value) {
    Offence offence{flaw, &expr, nullptr, wanted, value};
    if (const auto* operation = std::get_if<Binary>(&expr.node)) {
      offence.operands = {int_of(*operation->left).value_or(1), int_of(*operation->right).value_or(1)};
    }
    const IntRange* computed = subject_.ranges.computed(expr);
    offence.is_computed = value && computed != nullptr && computed->holds(*value);
    offences_.push_back(offence);
  }

  void require(const Expr& index, IntRange wanted) {
    const std::optional<std::int64_t> value = int_of(index);
    if (value && !wanted.holds(*value)) report(Flaw::bad_index, index, wanted, value);
  }

  void check_index(const Place& place) {
    const auto* indexed = std::get_if<Element>(&place.node);
    if (indexed == nullptr) return;
    const auto* array = std::get_if<syntax::ArrayType>(&subject_.analysis.places.at(&*indexed->array).type->shape);
    const std::optional<syntax::Bounds> bounds = array != nullptr ? array->bounds : std::nullopt;
    if (bounds) require(*indexed->index, {bounds->lower, bounds->upper});
    if (array == nullptr) require(*indexed->index, {.min = 0});
  }

  void fold(const Expr& expr) {
    if (folded_.contains(&expr)) return;
    folded_.add(&expr, true);
    for (const Expr* operand : forms::operands_of(expr)) fold(*operand);
    const std::optional<Value> value = value_of(expr);
    if (!value) return;
    const IntRange* allowed = subject_.ranges.allowed(expr);
    const auto* whole = std::get_if<std::int64_t>(&*value);
    if (whole != nullptr && allowed != nullptr && !allowed->holds(*whole)) {
      report(Flaw::out_of_range, expr, *allowed, *whole);
    } else {
      values_.add(&expr, *value);
    }
  }

  std::optional<Value> value_of(const Expr& expr) {
    const auto constant = [](const Constant& value) { return std::optional(semantics::Operand::of(value).value()); };
    const std::optional<Value> unknown;
    return match(
        expr.node, [&](const Literal& literal) { return constant(literal.value); },
        [&](const Read&) {
          if (const Expr* const* source = sources_.find(&expr)) {
            fold(**source);
            return values_.contains(*source) ? std::optional(values_.at(*source)) : unknown;
          }
          const Constant* named = subject_.analysis.constants.find(&expr);
          return named != nullptr ? constant(*named) : unknown;
        },
        [&](const High& high) {
          const auto* array = std::get_if<syntax::ArrayType>(&subject_.analysis.places.at(&high.array).type->shape);
          const std::optional<syntax::Bounds> bounds = array != nullptr ? array->bounds : std::nullopt;
          return bounds ? constant(bounds->upper) : unknown;
        },
        [&](const Unary& operation) {
          const Value* operand = values_.find(&*operation.operand);
          return operand != nullptr ? outcome(expr, semantics::apply(operation.op, *operand, {})) : unknown;
        },
        [&](const Binary& operation) { return value_of(expr, operation); },
        [&](const Conditional& choice) {
          const Value* test = values_.find(&*choice.condition);
          const bool is_true = test == nullptr || std::get<bool>(*test);
          const Value* arm = values_.find(is_true ? &*choice.if_true : &*choice.if_false);
          return arm != nullptr && (test != nullptr || *choice.if_true == *choice.if_false) ? std::optional(*arm)
                                                                                            : unknown;
        },
        [&](const Nil&) { return unknown; }, [&](const Call&) { return unknown; });
  }

  std::optional<Value> value_of(const Expr& expr, const Binary& operation) {
    const Expr& left = *operation.left;
    const Expr& right = *operation.right;
    const bool divides = operation.op == BinaryOp::divide || operation.op == BinaryOp::modulo;
    if (divides && is_zero(right)) {
      report(Flaw::zero_divisor, right, {1, 9}, 0);
      return std::nullopt;
    }
    if (values_.contains(&left) && values_.contains(&right)) {
      return outcome(
          expr, semantics::apply(operation.op, values_.at(&left), values_.at(&right), {}, subject_.dialect.division));
    }
    // Some compilers also see through these.
    const bool vanishes = (operation.op == BinaryOp::multiply && (is_zero(left) || is_zero(right))) ||
                          (divides && is_zero(left)) || (operation.op == BinaryOp::subtract && left == right) ||
                          (operation.op == BinaryOp::modulo && (int_of(right) == 1 || int_of(right) == -1));
    if (!vanishes) return std::nullopt;
    return is_int(expr, subject_.analysis) ? Value{std::int64_t{0}} : Value{0.0};
  }

  std::optional<Value> outcome(const Expr& expr, const semantics::Result<Value>& result) {
    if (const auto* value = std::get_if<Value>(&result)) return *value;
    const IntRange* allowed = subject_.ranges.allowed(expr);
    report(allowed != nullptr ? Flaw::out_of_range : Flaw::inexact_real, expr,
           allowed != nullptr ? *allowed : IntRange{}, std::nullopt);
    return std::nullopt;
  }

  const Subject& subject_;
  NodeMap<Expr, const Expr*> sources_;
  NodeMap<Expr, bool> folded_;
  NodeMap<Expr, Value> values_;
  std::vector<Offence> offences_;
};

}  // namespace

bool is_exact(double value) {
  constexpr double limit = 32768;
  constexpr double parts = 256;
  return std::abs(value) < limit && std::trunc(value * parts) == value * parts;
}

std::vector<Offence> offences_in_constants(const Subject& subject) { return Folder(subject).offences(); }

}  // namespace epl::props::fitting
