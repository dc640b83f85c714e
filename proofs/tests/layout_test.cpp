// A layout is a guess, so each way in which one can be wrong must be refused.
#include "proofs/symbolic/layout.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "syntax/reader.h"

namespace epl::symbolic {
namespace {

class GuessedLayouts : public testing::Test {
 protected:
  const syntax::VariableInfo& variable(const char* name) const {
    return *std::ranges::find(analysis_.variables, Name(name), [](const auto& each) { return each.id->name; });
  }

  std::string flaw_with(const char* name, Home home) const {
    Layout layout = standard_;
    layout.set_statics(20);
    layout.set_frame(analysis_.routines.back(), 20);
    layout.set_home(variable(name), home);
    return layout.flaw(standard_).value_or("");
  }

  /// Of the type of a variable, which gets all the room that it needs.
  std::string flaw_with(const char* name, const Shape& shape) const {
    Layout layout = standard_;
    layout.set_shape(*variable(name).type, shape);
    layout.set_frame(analysis_.routines.back(), 200);
    layout.set_home(variable("r"), {Home::Area::frame, 100});
    return layout.flaw(standard_).value_or("");
  }

 private:
  ast::Program program_ = syntax::parse(R"(
    var x; s: record c, d: int end;
    proc p(n: int);
      var r: record f: int; case t: (u, v) of u: (g: int); v: (h, k: int) end;
      begin var b; skip end; begin var e; skip end
    end;
    p(x))")
                              .program;
  syntax::Analysis analysis_ = syntax::analyse(program_);
  Layout standard_{program_, analysis_, Home::Area::statics};
};

void expect_flaw(const std::string& found, const char* wanted) {
  EXPECT_NE(found.find(wanted), std::string::npos) << found;
}

TEST_F(GuessedLayouts, MayPutAVariableInAnyFreeCellOrInNone) {
  EXPECT_EQ(flaw_with("n", Home{Home::Area::frame, 19}), "");
  EXPECT_EQ(flaw_with("n", Home{}), "");
  EXPECT_EQ(flaw_with("b", Home{Home::Area::frame, 5}), "") << "blocks side by side may share";
}

TEST_F(GuessedLayouts, MustKeepVariablesApartAndInRange) {
  expect_flaw(flaw_with("n", Home{Home::Area::frame, 4}), "shares a cell");
  expect_flaw(flaw_with("e", Home{Home::Area::frame, 0}), "shares a cell");
  expect_flaw(flaw_with("n", Home{Home::Area::frame, 20}), "outside");
  expect_flaw(flaw_with("n", Home{Home::Area::frame, -1}), "outside");
  expect_flaw(flaw_with("r", Home{Home::Area::frame, 17}), "outside");
  expect_flaw(flaw_with("n", Home{Home::Area::statics, 10}), "belongs to a routine");
}

TEST_F(GuessedLayouts, MustLeaveTheResultWhereItIs) {
  expect_flaw(flaw_with("x", Home{Home::Area::statics, 10}), "result");
  expect_flaw(flaw_with("x", Home{}), "result");
  expect_flaw(flaw_with("s", Shape{2, 2, {1, 0}}), "result");
}

TEST_F(GuessedLayouts, MustKeepFieldsAndElementsApart) {
  EXPECT_EQ(flaw_with("r", Shape{7, 6, {5, 0, 2, 3, 1}, 3}), "");
  expect_flaw(flaw_with("r", Shape{7, 6, {0, 0, 2, 3, 1}, 3}), "shares a cell");
  expect_flaw(flaw_with("r", Shape{7, 6, {5, 0, 2, 1, 1}, 3}), "shares a cell");
  expect_flaw(flaw_with("r", Shape{7, 6, {3, 0, 2, 2, 1}, 3}), "wrong side");
  expect_flaw(flaw_with("r", Shape{7, 6, {5, 0, 4, 3, 1}, 3}), "wrong side");
  expect_flaw(flaw_with("r", Shape{7, 6, {-1, 0, 2, 3, 1}, 3}), "before its record");
  expect_flaw(flaw_with("r", Shape{5, 6, {5, 0, 2, 3, 1}, 3}), "neighbouring elements");
  expect_flaw(flaw_with("r", Shape{7, 5, {5, 0, 2, 3, 1}, 3}), "too small");
  expect_flaw(flaw_with("r", Shape{7, 1'000'000, {5, 0, 2, 3, 1}, 3}), "far too large");
}

}  // namespace
}  // namespace epl::symbolic
