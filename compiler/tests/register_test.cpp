#include <gtest/gtest.h>

#include "compiler/register/allocator.h"
#include "machine/register/listing.h"
#include "machine/register/machine.h"
#include "syntax/reader.h"

namespace epl::reg {
namespace {

Translated translated(const ast::Program& program, std::optional<Optimisation> off = std::nullopt) {
  Options options;
  if (off) options.off.set(static_cast<std::size_t>(*off));
  return Translator().program(program, Dictionary(program), options);
}

/// The code of the command, without and with the optimisation.
void expect_saving(const std::string& command, Optimisation which, const std::string& without,
                   const std::string& with) {
  const ast::Program program = syntax::parse("in/out x, a, b; " + command).program;
  const std::string start = "RI(LOAD, r0, 12) R(SETPTR, r0) ";
  EXPECT_EQ(print(translated(program, which).code), print(read_listing(start + without)));
  EXPECT_EQ(print(translated(program).code), print(read_listing(start + with)));
}

TEST(RegisterTranslation, GivesTheChaptersTwoSequences) {
  expect_saving("x := a + b", Optimisation::rs_operands,
                "RS(LOAD, r0, 4) RS(LOAD, r1, 8) RR(ADD, r0, r1) RS(STORE, r0, 0)",
                "RS(LOAD, r0, 4) RS(ADD, r0, 8) RS(STORE, r0, 0)");
}

TEST(RegisterTranslation, HasASwitchForEachOptimisation) {
  expect_saving("x := x + 5", Optimisation::add_constant, "RS(LOAD, r0, 0) RI(ADD, r0, 5) RS(STORE, r0, 0)",
                "SI(ADD, 0, 5)");
  expect_saving("x := a", Optimisation::ss_moves, "RS(LOAD, r0, 4) RS(STORE, r0, 0)", "SS(MOVE, 0, 4)");
  expect_saving("if a < b then skip end", Optimisation::fused_branches,
                "RS(LOAD, r0, 4) RS(LT, r0, 8) R(BFALSE, r0, 6)", "RS(LOAD, r0, 4) RS(BGE, r0, 8, 5)");
}

TEST(RegisterTranslation, LetsTheLeftIndexVaryFastestWithAnyNumberOfRegisters) {
  const ast::Program program =
      syntax::parse("in/out x; var m: array[1..2, 0..2] of int; m[2, 1] := 1 - (2 - (3 - (4 - x)))").program;
  for (const std::size_t registers : {2U, 3U, 5U, 16U}) {
    const Code code = Allocator().allocate(translated(program), registers).code;
    EXPECT_LE(registers_used(code), registers);
    const std::array<std::int64_t, 1> input{10};
    Machine machine(code, input);
    machine.run(1000);
    EXPECT_EQ(machine.state().value(machine.state().value(4, Width::integer) + 4 * (1 + 2 * 1), Width::integer), 8);
  }
}

}  // namespace
}  // namespace epl::reg
