// Mistakes in the code for expressions.
#include <cmath>

#include "compiler/am/mutants/catalogue.h"
#include "support/match.h"

namespace epl::am {
namespace {

using namespace ast;

// Example 22.8 prints ct(i := i + 1) as LIT(10); LIT(10); LIT(1); ADD; STORE.
struct PrintedMissingLoad : Translator {
  const TypeEntry& left_operand(const Binary& binary, const SymbolTable& st) override {
    const auto* read = std::get_if<Read>(&binary.left->node);
    const auto* named = read != nullptr ? std::get_if<Named>(&read->place.node) : nullptr;
    const auto* entry = named != nullptr ? std::get_if<const VariableEntry*>(&st(named->name)) : nullptr;
    const bool as_printed = binary.op == BinaryOp::add && entry != nullptr;
    return as_printed ? vt(read->place, st) : Translator::left_operand(binary, st);
  }
};
struct SubtractionReversed : Translator {
  void binary_instruction(BinaryOp op) override {
    Translator::binary_instruction(op);
    if (op == BinaryOp::subtract) emit(Op::neg);
  }
};
struct SubtractionAddsNegation : Translator {
  void binary_instruction(BinaryOp op) override {
    if (op == BinaryOp::subtract) emit(Op::neg);
    Translator::binary_instruction(op == BinaryOp::subtract ? BinaryOp::add : op);
  }
};
struct LessEqualIsLess : Translator {
  void binary_instruction(BinaryOp op) override {
    Translator::binary_instruction(op == BinaryOp::less_equal ? BinaryOp::less : op);
  }
};
struct OrIsAddition : Translator {
  void binary_instruction(BinaryOp op) override {
    Translator::binary_instruction(op == BinaryOp::logical_or ? BinaryOp::add : op);
  }
};
struct NoFloat : Translator {
  void widen() override {}
};
struct NoTrunc : Translator {
  void unary_instruction(UnaryOp op) override {
    if (op != UnaryOp::trunc) Translator::unary_instruction(op);
  }
};
struct LiteralOf32Bits : Translator {
  Cell literal(const Constant& value) override {
    if (!is<std::int64_t>(value)) return Translator::literal(value);
    return std::int64_t{static_cast<std::int32_t>(std::get<std::int64_t>(value))};
  }
};
struct SinglePrecisionLiteral : Translator {
  Cell literal(const Constant& value) override {
    constexpr double within_float = 1e38;
    if (!is<double>(value) || std::abs(std::get<double>(value)) > within_float) return Translator::literal(value);
    return double{static_cast<float>(std::get<double>(value))};
  }
};
struct AlwaysStrict : Translator {
  [[nodiscard]] bool jumping() const override { return false; }
};
struct AlwaysJumping : Translator {
  [[nodiscard]] bool jumping() const override { return true; }
};
struct JumpingNotIgnored : Translator {
  void sbt_not(const Expr& operand, const SymbolTable& st, Label if_true, Label if_false) override {
    sbt(operand, st, if_true, if_false);
  }
};
struct JumpingOrGivesUp : Translator {
  void sbt_or(const Binary& binary, const SymbolTable& st, Label if_true, Label if_false) override {
    sbt(*binary.left, st, if_true, if_false);
    sbt(*binary.right, st, if_true, if_false);
  }
};
struct ConditionalFallsThrough : Translator {
  const TypeEntry& conditional(const Conditional& choice, const SymbolTable& st) override {
    const Label otherwise = fresh();
    test(*choice.condition, st, otherwise);
    et(*choice.if_true, st);
    place(otherwise);
    return et(*choice.if_false, st);
  }
};
struct HighIsLength : Translator {
  void high(const Place& array, const SymbolTable& st) override {
    Translator::high(array, st);
    if (!vtype(array, st).is_open()) return;
    lit(1);
    emit(Op::add);
  }
};

}  // namespace

std::vector<Mutant> expression_mutants() {
  constexpr auto expression = MutantInfo::Kind::expression;
  constexpr MutantInfo::Needs strict{Booleans::strict};
  constexpr MutantInfo::Needs sequential{Booleans::sequential};
  return {
      mutant<PrintedMissingLoad>("printed-missing-load", expression,
                                 "in i + 1 the address of i is added, as Example 22.8 prints it"),
      mutant<SubtractionReversed>("subtraction-reversed", expression, "a - b is computed as b - a"),
      mutant<SubtractionAddsNegation>("subtraction-adds-negation", expression,
                                      "a - b is computed as a + -b, which overflows for the least int"),
      mutant<LessEqualIsLess>("less-equal-is-less", expression, "<= gets LT"),
      mutant<OrIsAddition>("or-is-addition", expression, "or gets ADD, so true or true is 2", strict),
      mutant<NoFloat>("no-float", expression, "an int is never widened"),
      mutant<NoTrunc>("no-trunc", expression, "trunc leaves its operand as it is"),
      mutant<LiteralOf32Bits>("literal-of-32-bits", expression, "an int literal is cut to 32 bits"),
      mutant<SinglePrecisionLiteral>("single-precision-literal", expression, "a real literal is rounded to 32 bits"),
      mutant<AlwaysStrict>("always-strict", expression, "sequential Booleans get strict code", sequential),
      mutant<AlwaysJumping>("always-jumping", expression, "strict Booleans get jumping code", strict),
      mutant<JumpingNotIgnored>("jumping-not-ignored", expression, "not does not swap the targets", sequential),
      mutant<JumpingOrGivesUp>("jumping-or-gives-up", expression, "or is false when its left side is", sequential),
      mutant<ConditionalFallsThrough>("conditional-falls-through", expression, "?: has no jump over its second arm"),
      mutant<HighIsLength>("high-is-length", expression, "high of an open array is its length"),
  };
}

}  // namespace epl::am
