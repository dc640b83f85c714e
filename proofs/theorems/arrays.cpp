#include <algorithm>

#include "proofs/theorems/theorem.h"

namespace epl::proofs {
namespace {

/// An instance of the first theorem. Given those that it needs, Z3 takes milliseconds for the others.
Formula monotonic(const Formula& m, const Formula& x, const Formula& y) {
  return z3::implies(m >= 0 && x <= y, m * x <= m * y);
}

TEST(Product, IsMonotonic) {
  expect_theorem([](Solver& solver, Form form) {
    const Formula m = solver.variable("m");
    const Formula x = solver.variable("x");
    const Formula y = solver.variable("y");
    return Statement{x <= y, form == Form::right ? monotonic(m, x, y) : m * x <= m * y};
  });
}

/// One dimension, with two indices in it.
struct Dimension {
  Formula lower;
  Formula length;
  Formula index;
  Formula other;

  [[nodiscard]] Formula has(const Formula& any) const { return lower <= any && any < lower + length; }
};

std::vector<Dimension> dimensions_of(Solver& solver, int rank) {
  std::vector<Dimension> dimensions;
  for (int i = 0; i < rank; ++i) {
    const auto variable = [&](const char* name) { return solver.variable(name + std::to_string(i)); };
    dimensions.push_back({variable("lower"), variable("length"), variable("index"), variable("other")});
  }
  return dimensions;
}

enum class Order : std::uint8_t { row_major, column_major };

/// address = base + Σ multiplier × (index − lower), where the fastest index has the element's size for a multiplier
struct Array {
  Array(Solver& solver, int rank, Order order, int too_short = 0)
      : dimensions(dimensions_of(solver, rank)),
        whole{solver.variable("base"), solver.variable("size")},
        element(whole),
        other(whole),
        given(whole.size >= 1),
        is_same(solver.context().bool_val(true)) {
    if (order == Order::row_major) std::ranges::reverse(dimensions);
    for (const Dimension& each : dimensions) {
      const Formula multiplier = whole.size - too_short;
      const Formula i = each.index - each.lower;
      const Formula k = each.other - each.lower;
      given = given && each.has(each.index) && each.has(each.other) && monotonic(multiplier, i + 1, k) &&
              monotonic(multiplier, k + 1, i);
      for (const Formula& distance : {i, k})
        given = given && monotonic(multiplier, solver.number(0), distance) &&
                monotonic(multiplier, distance + 1, each.length);
      element.start = element.start + multiplier * i;
      other.start = other.start + multiplier * k;
      whole.size = multiplier * each.length;
      is_same = is_same && each.index == each.other;
    }
  }

  std::vector<Dimension> dimensions;  ///< the fastest first
  Cells whole;
  Cells element;
  Cells other;
  Formula given;
  Formula is_same;
};

class Elements : public testing::TestWithParam<std::tuple<Order, int>> {
 protected:
  /// In the twin each multiplier is one too small.
  static Array array(Solver& solver, Form form) {
    return {solver, std::get<int>(GetParam()), std::get<Order>(GetParam()), form == Form::right ? 0 : 1};
  }
};

TEST_P(Elements, LieInsideTheirArray) {
  expect_theorem([](Solver& solver, Form form) {
    const Array made = array(solver, form);
    return Statement{made.given, made.element.inside(made.whole)};
  });
}

// As an element has a cell, this also says that the layout is one-to-one.
TEST_P(Elements, ShareNoCell) {
  expect_theorem([](Solver& solver, Form form) {
    const Array made = array(solver, form);
    return Statement{made.given && !made.is_same, made.element.apart_from(made.other)};
  });
}

// ALIGN rounds PTR up, and each multiplier is a multiple of the width. The twin rounds to a multiple of 2.
TEST_P(Elements, AreAligned) {
  expect_theorem([](Solver& solver, Form form) {
    const Array made = array(solver, Form::right);
    const Formula width = made.element.size;
    const Formula words = solver.variable("words");
    Formula position = solver.number(0);
    for (auto each = made.dimensions.rbegin(); each != made.dimensions.rend(); ++each)
      position = position * each->length + (each->index - each->lower);
    const Formula address =
        made.element.start - made.whole.start + (form == Form::right ? width : solver.number(2)) * words;
    return Statement{width >= 1, address == width * (words + position)};
  });
}

INSTANTIATE_TEST_SUITE_P(Of, Elements,
                         testing::Combine(testing::Values(Order::row_major, Order::column_major), testing::Range(1, 4)),
                         [](const auto& each) {
                           return (std::get<Order>(each.param) == Order::row_major ? "RowMajorRank"
                                                                                   : "ColumnMajorRank") +
                                  std::to_string(std::get<int>(each.param));
                         });

TEST(Align, GivesTheNextMultiple) {
  expect_theorem([](Solver& solver, Form form) {
    const Formula ptr = solver.variable("ptr");
    const Formula width = solver.variable("width");
    // words = (ptr + width − 1) / width. The twin divides ptr itself.
    const Formula words = solver.variable("words");
    const Formula dividend = form == Form::right ? Formula(ptr + width - 1) : ptr;
    return Statement{ptr >= 0 && width >= 1 && width * words <= dividend && dividend < width * words + width,
                     ptr <= width * words && width * words < ptr + width};
  });
}

/// The three ways to write a row-major address.
class Forms : public testing::TestWithParam<int> {
 protected:
  /// Definition 17.10: vt(V[E]) = vt(V) + (E − lower) × the size of V's elements
  static Formula nested(Solver& solver) {
    const std::vector<Dimension> dimensions = dimensions_of(solver, GetParam());
    Formula address = solver.variable("base");
    for (auto each = dimensions.begin(); each != dimensions.end(); ++each) {
      Formula size = solver.variable("size");
      for (auto inner = each + 1; inner != dimensions.end(); ++inner) size = inner->length * size;
      address = address + (each->index - each->lower) * size;
    }
    return address;
  }
};

// origin + Σ multiplier × index, where origin = base − Σ multiplier × lower. The twin leaves out one lower bound.
TEST_P(Forms, WithAVirtualOriginIsTheNestedOne) {
  expect_theorem([](Solver& solver, Form form) {
    Formula origin = solver.variable("base");
    Formula sum = solver.number(0);
    Formula multiplier = solver.variable("size");
    const std::vector<Dimension> dimensions = dimensions_of(solver, GetParam());
    for (auto each = dimensions.rbegin(); each != dimensions.rend(); ++each) {
      if (form == Form::right || each != dimensions.rbegin()) origin = origin - multiplier * each->lower;
      sum = sum + multiplier * each->index;
      multiplier = multiplier * each->length;
    }
    return Statement{solver.variable("size") >= 1, origin + sum == nested(solver)};
  });
}

// base + size × (… (i1 × n2 + i2) × n3 + i3). The twin counts from 1.
TEST_P(Forms, OfHornerIsTheNestedOne) {
  expect_theorem([](Solver& solver, Form form) {
    Formula position = solver.number(0);
    for (const Dimension& each : dimensions_of(solver, GetParam()))
      position = position * each.length + (each.index - (form == Form::right ? each.lower : solver.number(1)));
    const Formula size = solver.variable("size");
    return Statement{size >= 1, solver.variable("base") + size * position == nested(solver)};
  });
}

INSTANTIATE_TEST_SUITE_P(Of, Forms, testing::Range(1, 4),
                         [](const auto& each) { return "Rank" + std::to_string(each.param); });

}  // namespace
}  // namespace epl::proofs
