#include "compiler/register/mutants.h"

namespace epl::reg {
namespace {

// A fault of the design is in MC, and the code follows it. Stage one finds these.

template <class Part>
struct IndexClobbersOperand : Part {
  Registers kept_for_operand(Regno /*r*/, const Registers& rs) override { return rs; }
};
template <class Part>
struct ExitKeepsPtr : Part {
  void leave_by_exit(const BlockEntry& /*block*/) override {}
};
struct McArrefAdds : Mc {
  Int term(Int multiplier, Int difference) override { return state().apply(Op::add, difference, multiplier); }
};
struct ArrefAdds : Translator {
  void term(Regno r, const StoreRef& multiplier) override { emit(Op::add, r, multiplier); }
};
struct McUnaligned : Mc {
  Int aligned(Int ptr, Width /*width*/) override { return ptr; }
};
struct Unaligned : Translator {
  void align(Regno /*r*/, Width /*width*/) override {}
};

// The code does not do what MC says. Stage two finds these.

struct SubscriptFromZero : Translator {
  void difference(Regno /*r*/, const StoreRef& /*lower*/) override {}
};
struct LengthOneShort : Translator {
  void length(Regno upper, const StoreRef& lower) override { emit(Op::sub, upper, lower); }
};
struct BoolStoredAsWord : Translator {
  Op store_op(Width /*width*/) override { return Op::store; }
};
struct MoveOfOneByte : Translator {
  Op move_op(Width /*width*/) override { return Op::moveb; }
};
struct AddConstantToAnyVariable : Translator {
  bool updates_itself(const VariableEntry& /*target*/, const VariableEntry& /*operand*/) override { return true; }
};
struct OppositeOfLessIsGreater : Translator {
  Op opposite(Op comparison) override { return comparison == Op::lt ? Op::gt : Translator::opposite(comparison); }
};

// The allocated code does not do what the virtual code does.

struct SpillsShareAHome : Allocator {
  StoreRef home(Regno number) override { return Allocator::home(std::min(number, Regno{2})); }
};
struct OneScratchRegister : Allocator {
  Regno scratch(std::size_t /*operand*/) override { return Allocator::scratch(0); }
};
struct UnaryNotWrittenBack : Allocator {
  bool is_written_back(const Instruction& instruction) override {
    return instruction.writes_first() && instruction.op != Op::neg && instruction.op != Op::logical_not;
  }
};

}  // namespace

const std::vector<Mutant>& mutants() {
  using enum MutantInfo::Kind;
  static const std::vector<Mutant> all{
      {{"printed-index-clobbers-operand", expression,
        "8.3 hands MCloc rs without r, so an index overwrites the left operand"},
       design<IndexClobbersOperand<Mc>, IndexClobbersOperand<Translator>>()},
      {{"printed-arref-adds", address, "8.6 adds multiplier and subscript in arref"}, design<McArrefAdds, ArrefAdds>()},
      {{"array-not-aligned", address, "an array of ints starts wherever PTR is"}, design<McUnaligned, Unaligned>()},
      {{"exit-keeps-ptr", control, "exit does not restore PTR"}, design<ExitKeepsPtr<Mc>, ExitKeepsPtr<Translator>>()},
      {{"subscript-from-zero", address, "the code does not subtract the lower bound"}, design<Mc, SubscriptFromZero>()},
      {{"length-one-short", address, "the code takes a dimension's length as upper minus lower"},
       design<Mc, LengthOneShort>()},
      {{"bool-stored-as-word", address, "a bool is stored with four bytes"}, design<Mc, BoolStoredAsWord>()},
      {{"move-of-one-byte", address, "an SS move copies one byte of an int"}, design<Mc, MoveOfOneByte>()},
      {{"add-constant-to-any-variable", expression, "x := y + c is taken for x := x + c"},
       design<Mc, AddConstantToAnyVariable>()},
      {{"opposite-of-less-is-greater", control, "a fused branch on not < forgets equality"},
       design<Mc, OppositeOfLessIsGreater>()},
      {{"spills-share-a-home", allocation, "all registers from r2 on spill to one word"},
       design<Mc, Translator, SpillsShareAHome>()},
      {{"one-scratch-register", allocation, "both operands are reloaded into one register"},
       design<Mc, Translator, OneScratchRegister>()},
      {{"unary-not-written-back", allocation, "NEG and NOT do not store a spilled result"},
       design<Mc, Translator, UnaryNotWrittenBack>()},
  };
  return all;
}

}  // namespace epl::reg
