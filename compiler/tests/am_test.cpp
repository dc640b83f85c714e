// On each lecture's fragment, the translator emits that lecture's code.
#include <gtest/gtest.h>

#include "compiler/am/translation.h"
#include "machine/am/listing.h"
#include "support/files.h"
#include "syntax/reader.h"

namespace epl::am {
namespace {

void expect_code(const std::string& program, const std::string& listing, Booleans booleans = Booleans::strict) {
  EXPECT_EQ(print(translate(syntax::parse(program).program, {booleans}).code), print(read_listing(listing)));
}

TEST(AmTranslation, OfExample16_13) {
  expect_code(read_source(EPL_SOURCE_DIR "/examples/factorial.epl").text(), R"(
    CALL(a0,0,1) JMP(0)
    a1: LOAD(2,1) LIT(1) GT JFALSE(a3) LOAD(1,1) LOAD(2,1) MULT STORE(1,1) LOAD(2,1) LIT(1) SUB STORE(2,1) CALL(a1,1,0)
    a3: RET
    a0: LIT(1) STORE(0,1) CALL(a1,0,0) LOAD(0,1) STORE(1,1) RET)");
}

TEST(AmTranslation, OfExample17_3) {
  const std::string loop = "in/out x, y; while not (x < 1) and (x < y) do x := y end";
  expect_code(loop,
              "CALL(s,0,0) JMP(0) s: LOAD(1,1) LIT(1) LT NOT LOAD(1,1) LOAD(1,2) LT AND JFALSE(a) LOAD(1,2) STORE(1,1) "
              "JMP(s) a: RET");
  expect_code(loop, R"(CALL(s,0,0) JMP(0) s: LOAD(1,1) LIT(1) LT JFALSE(b) JMP(a)
                       b: LOAD(1,1) LOAD(1,2) LT JFALSE(a) JMP(c) c: LOAD(1,2) STORE(1,1) JMP(s) a: RET)",
              Booleans::sequential);
}

TEST(AmTranslation, OfExample17_14) {
  expect_code("type A = array[1..10] of int; var a: A; i: int; i := 1; while i <= 10 do a[i] := i; i := i + 1 end", R"(
    LIT(10) LIT(1) STORE;
    test: LIT(10) LOAD; LIT(10) LE JFALSE(28)
    LIT(0) LIT(10) LOAD; CAB(1,10) LIT(1) SUB LIT(1) MULT ADD LIT(10) LOAD; STORE;
    LIT(10) LIT(10) LOAD; LIT(1) ADD STORE; JMP(test))");
}

TEST(AmTranslation, OfAnElementOfAField) {
  expect_code("var i: int; r: record b: bool; a: array[2..4] of record x, y: int end end; r.a[i].y := 7",
              "LIT(1) LIT(1) ADD; LIT(0); LOAD; CAB(2,4) LIT(2) SUB LIT(2) MULT ADD LIT(1) ADD LIT(7) STORE");
}

TEST(AmTranslation, AddsOnlyAFloatAfterEachWidenedInt) {
  expect_code("var r: real; r := 1; r := 2 * r - 3",
              "LIT(0) LIT(1) FLOAT STORE; LIT(0) LIT(2) FLOAT LIT(0) LOAD; MULT LIT(3) FLOAT SUB STORE");
}

TEST(AmTranslation, SetsEpOnlyInAProgramThatUsesNew) {
  const std::string routine = "var p: ^int; proc P; var a, b; skip end; P()";
  expect_code(routine, "STATIC(1) JMP(m) p: RET m: CALL(p,0,2)");
  expect_code(routine + "; new(p)",
              "STATIC(1) JMP(m) p: SETEP(0) RET m: SETEP(5) CALL(p,0,2) SETEP(5) LIT(0) LIT(1) NEW STORE");
}

TEST(AmSymbols, AreThoseOfExample17_8) {
  const ast::Program program = syntax::parse(R"(type Bool = bool; Int = int; Array = array[1..20] of Bool;
    Record = record S: Array; T: Int end; var x: Int; y: Array; z: Record; x := 0)")
                                   .program;
  EXPECT_EQ(print(translate(program, {}).symbols),
            "Bool ↦ (type, bool, 1)\nInt ↦ (type, int, 1)\nArray ↦ (type, array, 1, 20, Bool, 20)\n"
            "Record ↦ (type, record, S, Array, 0, T, Int, 20, 21)\nx ↦ (var, Int, 0)\ny ↦ (var, Array, 1)\nz ↦ (var, "
            "Record, 21)\n");
}

TEST(AmTranslation, RefusesASizeThatNoAddressCouldHold) {
  EXPECT_THROW(translate(syntax::parse("var a: array[1..4000000000, 1..4000000000] of int; skip").program, {}),
               InputError);
}

}  // namespace
}  // namespace epl::am
