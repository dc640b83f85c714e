#include <gtest/gtest.h>

#include "compiler/display/mutants.h"
#include "proofs/addresses/display/addresses.h"
#include "syntax/reader.h"

namespace epl::proofs {
namespace {

Report report_for(const std::string& text, const std::string& mutant = "") {
  const ast::Program program = syntax::parse(text).program;
  const syntax::Analysis analysis = syntax::analyse(program);
  const auto translator = mutant.empty() ? display::translate : find_mutant(display::mutants(), mutant).translate;
  const display::Translation translation = translator(program, Booleans::strict);
  Prover prover;
  return prove_addresses(analysis, translation, display::Layout(analysis, translation), prover);
}

TEST(DisplayAddresses, AreProvedAtTheEndsOfTheInts) {
  const Report report = report_for("in/out i; var m: array[32700..32767, -32767..-32700] of int; m[i, -i] := 1");
  EXPECT_FALSE(report.refutation);
  EXPECT_EQ(report.unknown, 0);
  EXPECT_GE(report.proved, 10);
}

TEST(DisplayAddresses, AreRefutedWhereTheyOverflowAndTheSourceDoesNot) {
  EXPECT_FALSE(report_for("var a: array[1..2] of int; a[1] := 1", "lower-bound-subtracted-last").refutation);
  EXPECT_EQ(report_for("var a: array[20000..20000] of int; a[20000] := 1", "lower-bound-subtracted-last")
                .refutation.value()
                .message,
            "a[20000] has an address whose computation overflows");
}

TEST(DisplayAddresses, NameTheSubscript) {
  EXPECT_EQ(report_for("var m: array[1..2, 1..3] of int; m[1, 1] := 1", "stride-of-first-dimension")
                .refutation.value()
                .message,
            "m[2] is sought at offset 2 of its array, but lies at offset 3");
}

}  // namespace
}  // namespace epl::proofs
