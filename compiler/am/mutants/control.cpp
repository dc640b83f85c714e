// Mistakes in the code for commands and routines.
#include "compiler/am/mutants/catalogue.h"

namespace epl::am {
namespace {

using namespace ast;

struct ThenFallsIntoElse : Translator {
  void if_command(const If& branch, const SymbolTable& st) override {
    const Label otherwise = fresh();
    test(branch.condition, st, otherwise);
    ct(branch.then_part, st);
    place(otherwise);
    if (!branch.else_part.empty()) ct(branch.else_part, st);
  }
};
struct WhileRunsOnce : Translator {
  void loop_back(Label /*start*/, Label /*body*/) override {}
};
struct WhileTestsOnce : Translator {
  void loop_back(Label /*start*/, Label body) override { jump(Op::jmp, body); }
};
struct UntilIsWhile : Translator {
  void until(const Expr& condition, const SymbolTable& st, Label start) override {
    test(condition, st, frame().loops.back().end);
    jump(Op::jmp, start);
  }
};
struct ExitLeavesOutermostLoop : Translator {
  const Loop& exited_loop() override { return frame().loops.front(); }
};
struct ReturnIgnored : Translator {
  void leave_routine() override {}
};
struct ArgumentNotWidened : Translator {
  void value_argument(const TypeEntry& /*type*/, const Expr& argument, const SymbolTable& st) override {
    et(argument, st);
  }
};
struct ResultNotWidened : Translator {
  void result_value(const Expr& value, const SymbolTable& st) override { et(value, st); }
};
struct BoolPutAsInt : Translator {
  Op put_instruction(const TypeEntry& type) override { return type.is(BaseType::real) ? Op::putr : Op::puti; }
};

}  // namespace

std::vector<Mutant> control_mutants() {
  using enum MutantInfo::Kind;
  return {
      mutant<ThenFallsIntoElse>("then-falls-into-else", control, "there is no jump over the else part"),
      mutant<WhileRunsOnce>("while-runs-once", control, "a while loop has no jump back"),
      mutant<WhileTestsOnce>("while-tests-once", control, "a while loop jumps back to its body, not to its test"),
      mutant<UntilIsWhile>("until-is-while", control, "a repeat loop goes on while its condition holds"),
      mutant<ExitLeavesOutermostLoop>("exit-leaves-outermost-loop", control, "exit leaves all loops of its routine"),
      mutant<ReturnIgnored>("return-ignored", routine, "return gets no code"),
      mutant<ArgumentNotWidened>("argument-not-widened", routine, "an int stays one when passed as a real"),
      mutant<ResultNotWidened>("result-not-widened", routine, "an int stays one when returned as a real"),
      mutant<BoolPutAsInt>("bool-put-as-int", data, "put writes a bool as 0 or 1"),
  };
}

}  // namespace epl::am
