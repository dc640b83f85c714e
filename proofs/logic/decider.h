// Hands terms to the solver.
#pragma once

#include <memory>

#include "proofs/logic/term.h"

namespace epl::symbolic {

/// What the solver knows of products, quotients and remainders of two unknowns. To take them for unknown functions is
/// much faster and cannot prove anything false, but a counterexample may then be none.
enum class Arithmetic : std::uint8_t { linear, exact };

enum class Satisfiable : std::uint8_t { yes, no, unknown };

/// Z3's older arithmetic is the faster one on the formulas of a program, and its newer one proves more about products.
enum class Engine : std::uint8_t { older, newer };

/// For the terms of one owner. Its answers depend only on the questions that it has had.
class Decider {
 public:
  /// The limits are for each question, in Z3's own count of its work. Exact arithmetic takes far longer for a unit.
  Decider(unsigned linear_limit, unsigned exact_limit, Engine engine = Engine::older);
  Decider(const Decider&) = delete;
  Decider& operator=(const Decider&) = delete;
  ~Decider();

  /// From now on, where a formula plainly says that x is 3, the solver is told that x × y is 3 y. That depends on how
  /// the
  /// formula is spelled, so it is for proofs that keep such equations as facts.
  void use_known_operands();

  /// It remembers its answers, and tries its witnesses before it asks the solver.
  Satisfiable check(Term formula, Arithmetic arithmetic = Arithmetic::linear);
  /// The same, and after `yes` there is a model for `value` to read.
  Satisfiable solve(Term formula, Arithmetic arithmetic = Arithmetic::linear);
  /// The same, but it remembers a `no`.
  Satisfiable solve_unless_refuted(Term formula);
  /// A guess: the condition's value in some case in which `given` holds.
  bool example_of(Term condition, Term given, Arithmetic arithmetic);
  /// A truth value is 0 or 1. Nothing if the integer has more than 64 bits.
  [[nodiscard]] std::optional<std::int64_t> value(Term term);

  /// The question of `check`, as a script for any solver. `status` is the answer that it should give.
  [[nodiscard]] std::string smt_lib(Term formula, Arithmetic arithmetic, Satisfiable status);

  [[nodiscard]] std::uint64_t solver_calls() const;
  /// The questions that it had to give up on.
  [[nodiscard]] std::uint64_t undecided(Arithmetic arithmetic) const;

 private:
  Satisfiable solve_and_learn(Term formula, Arithmetic arithmetic);

  class Session;
  std::unique_ptr<Session> session_;
};

}  // namespace epl::symbolic
