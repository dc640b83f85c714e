#include "compiler/display/mutants.h"

#include "compiler/display/translator.h"

namespace epl::display {
namespace {

// The seven faults of the templates, each exactly as it is printed.

struct PrintedAssignSwap : Translator {
  void store_assigned() override {
    emit(Op::swap);
    emit(Op::store);
  }
};
struct PrintedRepeatNot : Translator {
  void until(Label start) override {
    emit(Macro::logical_not);
    Translator::until(start);
  }
};
struct PrintedResultOrder : Translator {
  LineRange store_result(const ast::Expr& result, const Scope& scope) override {
    const LineRange computed = value(result, scope);
    result_address();
    emit(Op::store);
    return computed;
  }
};
struct PrintedRestoreDisplay : Translator {
  void restore_context(Level level, Word arguments) override {
    emit(Op::addr, level, Word{0});
    emit(Op::setd, level);
    emit(Op::pop);
    push(arguments);
    emit(Op::popn);
  }
};
struct PrintedSaveOffset : Translator {
  void save_context(Level level) override {
    emit(Op::addr, level, Word{0});
    emit(Op::pushmt);
    emit(Op::setd, level);
  }
};
struct PrintedPutsPop : Translator {
  void puts_done() override {
    emit(Op::pop);
    emit(Op::br);
  }
};
struct PrintedEpilogueBranch : Translator {
  void go_back(const RoutineEntry& /*routine*/) override {}
};

// Planted ones.

struct NoLowerCheck : Translator {
  void check_lower(Dimension /*dimension*/) override {}
};
struct UpperCheckRefusesLast : Translator {
  void check_upper(Dimension dimension) override {
    Translator::check_upper({dimension.lower, static_cast<Word>(dimension.upper - 1)});
  }
};
struct SubscriptsStartAtOne : Translator {
  void add_subscript(Dimension dimension, std::optional<Address> stride) override {
    Translator::add_subscript({1, dimension.upper}, stride);
  }
};
struct LowerBoundSubtractedLast : Translator {
  void add_subscript(Dimension dimension, std::optional<Address> stride) override {
    if (stride) return Translator::add_subscript(dimension, stride);
    emit(Op::add);
    push(dimension.lower);
    emit(Op::sub);
  }
};
struct StrideOfFirstDimension : Translator {
  Address stride(const VariableEntry& array) override { return array.dimensions[0].length(); }
};
struct MatrixSizeIsASum : Translator {
  Address words_of(const std::vector<Dimension>& dimensions) override {
    const Address right = Translator::words_of(dimensions);
    return dimensions.size() == 2 ? std::min(right, dimensions[0].length() + dimensions[1].length()) : right;
  }
};
struct OuterVariableOneLevelOut : Translator {
  Level level_of(const VariableEntry& variable) override {
    return std::max(variable.level, static_cast<Level>(frame().routine->level - 1));
  }
};
struct MinorScopeStartsAtOne : Translator {
  Address block_start() override { return 0; }
};
struct ArgumentsCountedBackwards : Translator {
  Address argument_offset(Address number, Address /*count*/) override { return -1 - number; }
};
struct NoJumpOverRoutines : Translator {
  void jump_over_routines(Label /*over*/) override {}
};
struct ArgumentsLeftOnStack : Translator {
  void restore_context(Level level, Word /*arguments*/) override { Translator::restore_context(level, 0); }
};
struct ProcedureResultKept : Translator {
  void drop_result() override {}
};
struct LessEqualWithoutSwap : Translator {
  void operation(ast::BinaryOp op) override {
    Translator::operation(op == ast::BinaryOp::less_equal ? ast::BinaryOp::greater_equal : op);
  }
};
struct AndKeepsLeftOperand : Translator {
  void short_circuit_and(const ast::Binary& binary, const Scope& scope) override {
    const Label end = fresh("end");
    evaluate(*binary.left, scope);
    emit(Op::dup);
    emit(Macro::bfalse, end);
    evaluate(*binary.right, scope);
    add(end);
  }
};
struct ExitWhenNotNegated : Translator {
  void exit_when(Label end) override { emit(Macro::bfalse, end); }
};

template <class Faulty>
Mutant mutant(std::string_view name, MutantInfo::Kind kind, std::string_view description,
              MutantInfo::Needs needs = {}) {
  return {{name, kind, description, needs},
          [](const ast::Program& program, Booleans booleans) { return Faulty().program(program, booleans); }};
}

}  // namespace

const std::vector<Mutant>& mutants() {
  using enum MutantInfo::Kind;
  static const std::vector<Mutant> all{
      mutant<PrintedAssignSwap>("printed-assign-swap", address, "6.5 has SWAP before STORE"),
      mutant<PrintedRepeatNot>("printed-repeat-not", control, "6.8.2 negates the condition of repeat"),
      mutant<PrintedResultOrder>("printed-result-order", address, "6.10 has the address above the value"),
      mutant<PrintedRestoreDisplay>("printed-restore-display", address,
                                    "%RESTORE_CONTEXT sets the register to its own value"),
      mutant<PrintedSaveOffset>("printed-save-offset", address, "%SAVE_CONTEXT points one word past the saved value"),
      mutant<PrintedPutsPop>("printed-puts-pop", data, "_PUTS pops once, and so jumps into the text"),
      mutant<PrintedEpilogueBranch>("printed-epilogue-branch", routine, "the epilogue has neither BR nor HALT"),
      mutant<NoLowerCheck>("no-lower-check", address, "a subscript is not tested against its lower bound"),
      mutant<UpperCheckRefusesLast>("upper-check-refuses-last", address, "the last subscript counts as out of bounds"),
      mutant<SubscriptsStartAtOne>("subscripts-start-at-one", address, "1 is subtracted, whatever the lower bound is"),
      mutant<LowerBoundSubtractedLast>("lower-bound-subtracted-last", address,
                                       "address plus subscript can overflow on the way"),
      mutant<StrideOfFirstDimension>("stride-of-first-dimension", address, "the stride is the number of rows"),
      mutant<MatrixSizeIsASum>("matrix-size-is-a-sum", address, "a matrix gets rows plus columns words at most"),
      mutant<OuterVariableOneLevelOut>("outer-variable-one-level-out", address,
                                       "every outer variable is sought one level out"),
      mutant<MinorScopeStartsAtOne>("minor-scope-starts-at-one", address, "a block's variables start at offset 1"),
      mutant<ArgumentsCountedBackwards>("arguments-counted-backwards", address, "the first parameter gets offset -1"),
      mutant<NoJumpOverRoutines>("no-jump-over-routines", routine, "a scope runs into the routines that it declares"),
      mutant<ArgumentsLeftOnStack>("arguments-left-on-stack", routine, "the epilogue does not pop the arguments"),
      mutant<ProcedureResultKept>("procedure-result-kept", routine, "a procedure's unused result is not popped"),
      mutant<LessEqualWithoutSwap>("less-equal-without-swap", expression, "<= lacks its SWAP"),
      mutant<AndKeepsLeftOperand>("and-keeps-left-operand", expression, "and does not pop a true left side",
                                  {Booleans::sequential}),
      mutant<ExitWhenNotNegated>("exit-when-not-negated", control, "exit when leaves if its condition is false"),
  };
  return all;
}

}  // namespace epl::display
