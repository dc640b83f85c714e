#include "compiler/register/translator.h"
#include "support/match.h"

namespace epl::reg {

using namespace ast;

void Translator::emit(Op op, Operand first, Operand second) {
  Instruction& added = out_.code.emplace_back();
  added.op = op;
  added.first = first;
  added.second = second;
  out_.map.owners.push_back(command_);
}

CodeAddress Translator::branch(Op op, Operand first, Operand second) {
  emit(op, first, second);
  return here() - 1;
}

void Translator::aim(const Jumps& jumps, CodeAddress target) {
  for (const CodeAddress jump : jumps) out_.code[static_cast<std::size_t>(jump - 1)].target = target;
}

// Null unless the expression is a variable, or an element of one.
const Place* Translator::variable_in(const Expr& expr) const {
  return is<Read>(expr.node) && !dictionary_->constant(expr) ? &std::get<Read>(expr.node).place : nullptr;
}

Site::Value Translator::value(const Expr& expr, Regno r, const Registers& rs) {
  const CodeAddress begin = here();
  tgi(expr, r, rs);
  return {begin, here(), r};
}

// Tloc: the index register gets Σ multiplier × (subscript − lower bound), and the base register the array's base.
Reference Translator::loc(const Place& place, const Registers& rs) {
  const VariableEntry& variable = dictionary_->variable(place);
  Site site{&place, here(), 0};
  Reference found{{variable.address}, rs, variable.width};
  if (!variable.dimensions.empty()) {
    const Regno index = newreg(rs);
    const Regno other = newreg(rs.with(index));
    for_each_subscript(place, [&](std::size_t i, const Expr& subscript) {
      const Regno r = i == 0 ? index : other;
      site.values.push_back(value(subscript, r, i == 0 ? rs : rs.with(index)));
      difference(r, variable.lower(i));
      term(r, variable.multiplier(i));
      if (i > 0) emit(Op::add, index, other);
    });
    emit(Op::load, other, variable.base());
    found = {{0, other, index}, rs.with(index).with(other), variable.width};
  }
  site.end = here();
  site.ref = found.ref;
  out_.sites.push_back(std::move(site));
  return found;
}

// Ttgi
void Translator::tgi(const Expr& expr, Regno r, const Registers& rs) {
  const auto constant = [&] { emit(Op::load, r, *dictionary_->constant(expr)); };
  match(
      expr.node, [&](const Literal&) { constant(); },
      [&](const Read& read) {
        if (dictionary_->constant(expr)) return constant();
        const Reference source = loc(read.place, rs);
        emit(source.width == Width::integer ? Op::load : Op::loadb, r, source.ref);
      },
      [&](const Unary& unary) {
        tgi(*unary.operand, r, rs);
        emit(op_of(unary.op), r);
      },
      [&](const Binary& binary) {
        tgi(*binary.left, r, rs);
        if (!is_logical(binary.op) || options_.booleans == Booleans::strict)
          return emit(op_of(binary.op), r, right_operand(*binary.right, r, rs));
        const CodeAddress decided = branch(binary.op == BinaryOp::logical_and ? Op::bfalse : Op::btrue, r);
        tgi(*binary.right, r, rs);
        aim({decided}, here());
      },
      [](const ExpressionNotTaken auto&) { not_taken(); });
}

// RS(LOAD, nr, ref); RR(op, r, nr)  becomes  RS(op, r, ref), and the same for a constant.
Operand Translator::right_operand(const Expr& expr, Regno r, const Registers& rs) {
  if (options_.optimises(Optimisation::rs_operands)) {
    if (const std::optional<Int> constant = dictionary_->constant(expr)) return *constant;
    const Place* place = variable_in(expr);
    if (place != nullptr && dictionary_->variable(*place).width == Width::integer)
      return loc(*place, kept_for_operand(r, rs)).ref;
  }
  const Regno nr = newreg(rs.with(r));
  tgi(expr, nr, rs.with(r));
  return nr;
}

// RR(LT, r, nr); R(BFALSE, r, a)  becomes  RR(BGE, r, nr, a).
CodeAddress Translator::branch_unless(const Expr& condition) {
  const Regno r = newreg({});
  const auto* binary = std::get_if<Binary>(&condition.node);
  const bool fuses = binary != nullptr && is_comparison(binary->op) && options_.optimises(Optimisation::fused_branches);
  tgi(fuses ? *binary->left : condition, r, {});
  return fuses ? branch(branch_on(opposite(op_of(binary->op))), r, right_operand(*binary->right, r, {}))
               : branch(Op::bfalse, r);
}

Op Translator::opposite(Op comparison) {
  constexpr std::array opposites{Op::ge, Op::gt, Op::le, Op::lt, Op::ne, Op::eq};
  return opposites.at(static_cast<std::size_t>(comparison) - static_cast<std::size_t>(Op::lt));
}

}  // namespace epl::reg
