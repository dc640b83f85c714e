// Each pass of the optimiser does its work. That the code is right is for campaigns and proofs to say.
#include <gtest/gtest.h>

#include "compiler/am/translation.h"
#include "machine/am/listing.h"
#include "syntax/reader.h"

namespace epl::am {
namespace {

/// The listing is for what follows the call of the main program.
void expect_optimised(const std::string& program, int cells, const std::string& listing) {
  EXPECT_EQ(print(translate_optimised(syntax::parse("in/out x; " + program).program, {}).code),
            print(read_listing("CALL(m,0," + std::to_string(cells) + ") JMP(0) " + listing)));
}

TEST(Optimiser, PutsConstantsInAndDropsDeadStoresButNotTheirErrors) {
  expect_optimised("var c, d; c := 3; d := x + 1; x := c * 2", 2, "m: LOAD(1,1) LIT(1) ADD POP LIT(6) STORE(1,1) RET");
}

TEST(Optimiser, MovesAnInvariantAndDropsACheckThatTheTestImplies) {
  expect_optimised("var a: array[0..3] of int; i; while i < 4 do a[i] := x / 2; i := i + 1 end", 6, R"(
    m: LOAD(1,1) LIT(2) DIV STORE(0,6)
    l: LOAD(0,5) LIT(4) LT JFALSE(e) ADDR(0,1) LOAD(0,5) LIT(0) SUB LIT(1) MULT ADD LOAD(0,6) STORE
       LOAD(0,5) LIT(1) ADD STORE(0,5) JMP(l)
    e: RET)");
}

TEST(Optimiser, InlinesASmallRoutine) {
  expect_optimised("proc p(n: int); put n end; p(x)", 1,
                   "STORE(0,1) LOAD(0,1) PUTI RET m: LOAD(1,1) STORE(0,1) LOAD(0,1) PUTI RET");
}

TEST(Optimiser, TurnsATailCallIntoAJump) {
  expect_optimised("proc p(n: int); var k; if n > 0 then p(n - 1) end end; p(x)", 0, R"(
    p: STORE(0,1) s: LOAD(0,1) LIT(0) GT JFALSE(e) LOAD(0,1) LIT(1) SUB STORE(0,1) ADDR(0,2) CLEAR(1) JMP(s) e: RET
    m: LOAD(1,1) CALL(p,0,2) RET)");
}

}  // namespace
}  // namespace epl::am
