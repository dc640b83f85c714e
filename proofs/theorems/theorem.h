// The layout theorems: what the retrieve relations rely on, for all bounds and sizes. `ctest -L proofs` has Z3 prove
// each, and refute a twin that has one mistake.
#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "proofs/addresses/prover.h"
#include "proofs/solver/solver.h"
#include "support/match.h"

namespace epl::proofs {

enum class Form : std::uint8_t { right, twin };

struct Statement {
  Formula given;
  Formula claim;
};

inline void expect_theorem(const std::function<Statement(Solver&, Form)>& state) {
  Solver solver(default_resource_limit);
  const Statement theorem = state(solver, Form::right);
  EXPECT_TRUE(is<Refuted>(solver.prove(theorem.given, solver.context().bool_val(false))))
      << "nothing meets the hypotheses";
  EXPECT_TRUE(is<Proved>(solver.prove(theorem.given, theorem.claim))) << "it is not proved";
  const Statement twin = state(solver, Form::twin);
  EXPECT_TRUE(is<Refuted>(solver.prove(twin.given, twin.claim))) << "its wrong twin is not refuted";
}

inline z3::func_decl int_function(Solver& solver, const char* name) {
  return z3::function(name, solver.context().int_sort(), solver.context().int_sort());
}

/// The cells from `start` on.
struct Cells {
  Formula start;
  Formula size;

  [[nodiscard]] Formula inside(const Cells& whole) const {
    return whole.start <= start && start + size <= whole.start + whole.size;
  }
  [[nodiscard]] Formula apart_from(const Cells& other) const {
    return start + size <= other.start || other.start + other.size <= start;
  }
};

}  // namespace epl::proofs
