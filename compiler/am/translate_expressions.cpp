// Definitions 16.11, 16.12, 17.1 and 17.11: code that leaves a value on the data stack, and jumping code.
#include <array>

#include "compiler/am/translator.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::am {
namespace {

using namespace ast;

BaseType type_of(const Constant& value) {
  return is<bool>(value) ? BaseType::boolean : is<double>(value) ? BaseType::real : BaseType::integer;
}

const Constant* constant_of(const Expr& expr, const SymbolTable& st) {
  if (const auto* literal = std::get_if<Literal>(&expr.node)) return &literal->value;
  const Name* name = bare_name(expr);
  return name != nullptr ? std::get_if<Constant>(&st(*name)) : nullptr;
}

const TypeEntry& nil_entry() {
  static const TypeEntry nil{PointerEntry{}};
  return nil;
}

}  // namespace

// The type of the value that et leaves. It is needed ahead of the code where a left operand may have to be widened.
const TypeEntry& Translator::etype(const Expr& expr, const SymbolTable& st) {
  if (const Constant* value = constant_of(expr, st)) return base_entry(type_of(*value));
  return *match(
      expr.node, [&](const Read& read) { return &vtype(read.place, st); },
      [&](const Call& called) { return std::get<RoutineEntry*>(st(called.routine))->result; },
      [&](const High&) { return &base_entry(BaseType::integer); },
      [&](const Unary& unary) {
        return unary.op == UnaryOp::trunc ? &base_entry(BaseType::integer) : &etype(*unary.operand, st);
      },
      [&](const Binary& binary) {
        if (!is_arithmetic(binary.op)) return &base_entry(BaseType::boolean);
        const TypeEntry& left = etype(*binary.left, st);
        return left.is(BaseType::real) ? &left : &etype(*binary.right, st);
      },
      [&](const Conditional& choice) { return &etype(*choice.if_true, st); },
      [&](const Literal& literal) { return &base_entry(type_of(literal.value)); },
      [](const Nil&) { return &nil_entry(); });
}

// Returns etype(E, st).
const TypeEntry& Translator::et(const Expr& expr, const SymbolTable& st) {
  if (const Constant* value = constant_of(expr, st)) return constant(*value);
  return *match(
      expr.node, [&](const Read& read) { return &load(read.place, st); },
      [&](const Call& called) { return call(called, st).result; },
      [&](const High& of) {
        high(of.array, st);
        return &base_entry(BaseType::integer);
      },
      [&](const Unary& unary) {
        const TypeEntry& operand = et(*unary.operand, st);
        unary_instruction(unary.op);
        return unary.op == UnaryOp::trunc ? &base_entry(BaseType::integer) : &operand;
      },
      [&](const Binary& binary) {
        if (!is_logical(binary.op)) return &operation(binary, st);
        bt(expr, st);
        return &base_entry(BaseType::boolean);
      },
      [&](const Conditional& choice) { return &conditional(choice, st); },
      [&](const Literal& literal) { return &constant(literal.value); },
      [&](const Nil&) {
        lit(0);
        return &nil_entry();
      });
}

void Translator::et_as(const TypeEntry& wanted, const Expr& expr, const SymbolTable& st) {
  if (et(expr, st).is(BaseType::integer) && wanted.is(BaseType::real)) widen();
}

// et(c, st) = LIT(c);
const TypeEntry& Translator::constant(const Constant& value) {
  lit(literal(value));
  return base_entry(type_of(value));
}

Cell Translator::literal(const Constant& value) {
  return match(
      value, [](bool truth) { return Cell{truth ? 1 : 0}; }, [](auto number) { return Cell{number}; });
}

// et(E1 + E2, st) = et(E1, st)  et(E2, st)  ADD;  and so for all other operators
const TypeEntry& Translator::operation(const Binary& binary, const SymbolTable& st) {
  const TypeEntry* common = &left_operand(binary, st);
  if (common->is(BaseType::integer) && etype(*binary.right, st).is(BaseType::real)) {
    widen();
    common = &base_entry(BaseType::real);
  }
  et_as(*common, *binary.right, st);
  binary_instruction(binary.op);
  return is_arithmetic(binary.op) ? *common : base_entry(BaseType::boolean);
}

void Translator::binary_instruction(BinaryOp op) {
  switch (op) {
    case BinaryOp::add: return emit(Op::add);
    case BinaryOp::subtract: return emit(Op::sub);
    case BinaryOp::multiply: return emit(Op::mult);
    case BinaryOp::divide: return emit(Op::div);
    case BinaryOp::modulo: return emit(Op::mod);
    case BinaryOp::less: return emit(Op::lt);
    case BinaryOp::less_equal: return emit(Op::le);
    case BinaryOp::greater: return emit(Op::gt);
    case BinaryOp::greater_equal: return emit(Op::ge);
    case BinaryOp::equal: return emit(Op::eq);
    case BinaryOp::not_equal: return emit(Op::ne);
    case BinaryOp::logical_and: return emit(Op::logical_and);
    case BinaryOp::logical_or: return emit(Op::logical_or);
  }
}

void Translator::unary_instruction(UnaryOp op) {
  switch (op) {
    case UnaryOp::negate: return emit(Op::neg);
    case UnaryOp::logical_not: return emit(Op::logical_not);
    case UnaryOp::trunc: return emit(Op::trunc);
  }
}

// bt(B1 and B2, st) = bt(B1, st)  bt(B2, st)  AND;  In jumping code, the two targets push 1 and 0.
void Translator::bt(const Expr& expr, const SymbolTable& st) {
  if (!jumping()) {
    operation(std::get<Binary>(expr.node), st);
    return;
  }
  const Label if_false = fresh();
  const Label end = fresh();
  test(expr, st, if_false);
  lit(1);
  jump(Op::jmp, end);
  place(if_false);
  lit(0);
  place(end);
}

// Goes on to the next instruction if the condition holds.
void Translator::test(const Expr& condition, const SymbolTable& st, Label if_false) {
  if (jumping()) {
    const Label if_true = fresh();
    sbt(condition, st, if_true, if_false);
    place(if_true);
  } else {
    et(condition, st);
    jump(Op::jfalse, if_false);
  }
}

void Translator::sbt(const Expr& expr, const SymbolTable& st, Label if_true, Label if_false) {
  const auto* unary = std::get_if<Unary>(&expr.node);
  const auto* binary = std::get_if<Binary>(&expr.node);
  if (unary != nullptr) {
    sbt_not(*unary->operand, st, if_true, if_false);
  } else if (binary != nullptr && binary->op == BinaryOp::logical_or) {
    sbt_or(*binary, st, if_true, if_false);
  } else if (binary != nullptr && binary->op == BinaryOp::logical_and) {
    // sbt(B1 and B2, at, af) = sbt(B1, a', af)  a': sbt(B2, at, af)
    const Label second = fresh();
    sbt(*binary->left, st, second, if_false);
    place(second);
    sbt(*binary->right, st, if_true, if_false);
  } else {
    // sbt(A1 < A2, at, af) = at(A1)  at(A2)  LT;  JFALSE(af);  JMP(at);
    et(expr, st);
    jump(Op::jfalse, if_false);
    jump(Op::jmp, if_true);
  }
}

// sbt(not B, at, af) = sbt(B, af, at)
void Translator::sbt_not(const Expr& operand, const SymbolTable& st, Label if_true, Label if_false) {
  sbt(operand, st, if_false, if_true);
}

// sbt(B1 or B2, at, af) = sbt(B1, at, a')  a': sbt(B2, at, af)
void Translator::sbt_or(const Binary& binary, const SymbolTable& st, Label if_true, Label if_false) {
  const Label second = fresh();
  sbt(*binary.left, st, if_true, second);
  place(second);
  sbt(*binary.right, st, if_true, if_false);
}

const TypeEntry& Translator::conditional(const Conditional& choice, const SymbolTable& st) {
  const Label otherwise = fresh();
  const Label end = fresh();
  test(*choice.condition, st, otherwise);
  const TypeEntry& type = et(*choice.if_true, st);
  jump(Op::jmp, end);
  place(otherwise);
  et(*choice.if_false, st);
  place(end);
  return type;
}

// The location is evaluated for its errors and effects alone.
void Translator::high(const Place& array, const SymbolTable& st) {
  const TypeEntry& type = vt(array, st);
  emit(Op::pop);
  if (type.is_open()) return load_high(variable(std::get<Named>(array.node).name, st));
  lit(std::get<ArrayEntry>(type.shape).upper);
}

}  // namespace epl::am
