// Fields, and the variables of a frame, which are laid out in the same way.
#include "proofs/theorems/theorem.h"

namespace epl::proofs {
namespace {

/// Definition 17.7: offset(0) = 0, and offset(k + 1) = offset(k) + size(k). The twin gives each field one cell.
class Fields {
 public:
  Fields(Solver& solver, Form form) : solver_(solver), form_(form) {}

  [[nodiscard]] Cells field(const Formula& k) const {
    return {int_function(solver_, "offset")(k), int_function(solver_, "size")(k)};
  }
  /// The cells of the first `count` fields.
  [[nodiscard]] Cells first(const Formula& count) const { return {solver_.number(0), field(count).start}; }
  [[nodiscard]] Formula defined_at(const Formula& k) const {
    return field(solver_.number(0)).start == 0 && field(k).size >= 1 &&
           field(k + 1).start == field(k).start + (form_ == Form::right ? field(k).size : solver_.number(1));
  }
  /// The hypothesis of the induction on `count`.
  [[nodiscard]] Formula holds(const Formula& count, const Formula& j, const Formula& k) const {
    const auto is_field = [&](const Formula& any) { return 0 <= any && any < count; };
    return first(count).size >= 0 && z3::implies(is_field(j), field(j).inside(first(count))) &&
           z3::implies(is_field(j) && is_field(k) && j != k, field(j).apart_from(field(k)));
  }

 private:
  Solver& solver_;
  Form form_;
};

TEST(Fields, LieInsideTheirRecordAndShareNoCellWhateverTheirNumber) {
  expect_theorem([](Solver& solver, Form form) {
    const Fields fields(solver, form);
    const Formula count = solver.variable("count");
    const Formula j = solver.variable("j");
    const Formula k = solver.variable("k");
    const Formula start = fields.holds(solver.number(0), j, k);
    const Formula step =
        z3::implies(fields.holds(count, j, k) && fields.holds(count, k, j), fields.holds(count + 1, j, k));
    return Statement{count >= 0 && fields.defined_at(count), start && step};
  });
}

// overlay(k + 1) = max(overlay(k), size(k)), by induction on the variants. The twin keeps the first variant's size.
TEST(Variants, LieInsideTheirRecordAndBehindItsTag) {
  expect_theorem([](Solver& solver, Form form) {
    const z3::func_decl size = int_function(solver, "size");
    const z3::func_decl overlay = int_function(solver, "overlay");
    const Formula count = solver.variable("count");
    const Formula k = solver.variable("k");
    const Cells fixed_and_tag{solver.number(0), solver.variable("fixed") + 1};
    const Cells variant{fixed_and_tag.size, size(k)};
    const auto holds = [&](const Formula& variants) {
      const Cells record{solver.number(0), fixed_and_tag.size + overlay(variants)};
      return z3::implies(0 <= k && k < variants, variant.inside(record) && variant.apart_from(fixed_and_tag));
    };
    const Formula next = form == Form::right ? z3::max(overlay(count), size(count)) : size(solver.number(0));
    return Statement{fixed_and_tag.size >= 1 && count >= 0 && overlay(count + 1) == next,
                     holds(solver.number(0)) && z3::implies(holds(count), holds(count + 1))};
  });
}

// The step of the induction on a type, which carries all this from one selector to whole places.
TEST(Parts, OfPartsLieInsideTheirVariableAndShareNoCell) {
  expect_theorem([](Solver& solver, Form form) {
    const auto cells = [&](const std::string& name) {
      return Cells{solver.variable(name), solver.variable(name + "_size")};
    };
    const Cells whole = cells("whole");
    const Cells one = cells("one");
    const Cells other = cells("other");
    const Cells of_one = cells("of_one");
    const Cells of_other = cells("of_other");
    const Formula is_part =
        form == Form::right ? of_one.inside(one) : Cells{of_one.start, solver.number(1)}.inside(one);
    return Statement{
        one.inside(whole) && other.inside(whole) && one.apart_from(other) && is_part && of_other.inside(other),
        of_one.inside(whole) && of_one.apart_from(of_other)};
  });
}

}  // namespace
}  // namespace epl::proofs
