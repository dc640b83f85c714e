// A machine that keeps both static links and a display finds the same frame by either, after any calls and returns.
#include "proofs/theorems/theorem.h"

namespace epl::proofs {
namespace {

/// Frames are numbered from the bottom of the stack.
struct Stack {
  using Map = std::function<Formula(const Formula&)>;

  Formula top;
  Map level;
  Map link;   ///< the frame that a frame's static link leads to
  Map saved;  ///< what the register of a frame's level held before
  Map display;
  /// For the proof only: the display as it is whenever the frame is on top.
  std::function<Formula(const Formula& frame, const Formula& k)> shown;

  /// The invariant is that this holds for all frames f and levels k.
  [[nodiscard]] Formula holds(const Formula& f, const Formula& k) const {
    const Formula is_a_chain = shown(f, level(f)) == f && z3::implies(0 <= k && k <= level(f), shown(f, k) <= f) &&
                               z3::implies(0 < k && k <= level(f), link(shown(f, k)) == shown(f, k - 1));
    const Formula can_be_undone = shown(f - 1, k) == z3::ite(k == level(f), saved(f), shown(f, k));
    return top >= 0 && display(k) == shown(top, k) &&
           z3::implies(0 <= f && f <= top, is_a_chain && z3::implies(f > 0, can_be_undone));
  }
};

Stack any_stack(Solver& solver) {
  const auto map = [&](const char* name) {
    return [function = int_function(solver, name)](const Formula& x) { return function(x); };
  };
  const z3::sort whole = solver.context().int_sort();
  return {solver.variable("top"),
          map("level"),
          map("link"),
          map("saved"),
          map("display"),
          [function = z3::function("shown", whole, whole, whole)](const Formula& f, const Formula& k) {
            return function(f, k);
          }};
}

Stack::Map updated(const Stack::Map& map, const Formula& at, const Formula& value) {
  return [=](const Formula& x) { return z3::ite(x == at, value, map(x)); };
}

// The twin does not set the register of the main program.
TEST(Display, IsTheStaticChainAtTheStart) {
  expect_theorem([](Solver& solver, Form form) {
    const Formula zero = solver.number(0);
    Stack stack = any_stack(solver);
    if (form == Form::right) stack.display = updated(stack.display, zero, zero);
    stack.shown = [display = stack.display](const Formula& /*f*/, const Formula& k) { return display(k); };
    return Statement{stack.top == 0 && stack.level(zero) == 0, stack.holds(solver.variable("f"), solver.variable("k"))};
  });
}

// By induction on dif: base(0) = top, and base(dif + 1) = link(base(dif)). The twin follows dynamic links.
TEST(Display, HoldsTheFrameThatStaticLinksLeadTo) {
  expect_theorem([](Solver& solver, Form form) {
    const Stack stack = any_stack(solver);
    const Formula dif = solver.variable("dif");
    const Formula level = stack.level(stack.top);
    const Formula base = stack.display(level - dif);
    const Formula further = form == Form::right ? stack.link(base) : base - 1;
    return Statement{
        0 <= dif && stack.holds(stack.top, level) && stack.holds(stack.top, level - dif) &&
            stack.holds(stack.top, level - dif - 1),
        stack.top == stack.display(level) && z3::implies(dif < level, further == stack.display(level - dif - 1))};
  });
}

// CALL follows links to the frame one level out from the callee, which by the theorem above is in the display. The
// twin links to the caller.
TEST(Display, IsTheStaticChainAfterACall) {
  expect_theorem([](Solver& solver, Form form) {
    const Stack old = any_stack(solver);
    const Formula f = solver.variable("f");
    const Formula k = solver.variable("k");
    const Formula level = solver.variable("callee");
    const Formula top = old.top + 1;
    const Stack::Map display = updated(old.display, level, top);
    const Stack now{top,
                    updated(old.level, top, level),
                    updated(old.link, top, form == Form::right ? old.display(level - 1) : old.top),
                    updated(old.saved, top, old.display(level)),
                    display,
                    [&](const Formula& frame, const Formula& at) {
                      return z3::ite(frame == top, display(at), old.shown(frame, at));
                    }};
    return Statement{1 <= level && level <= old.level(old.top) + 1 && old.holds(f, k) && old.holds(old.top, k) &&
                         old.holds(old.top, k - 1),
                     now.holds(f, k)};
  });
}

// The twin leaves the register as it is, as the printed %RESTORE_CONTEXT does.
TEST(Display, IsTheStaticChainAfterAReturn) {
  expect_theorem([](Solver& solver, Form form) {
    const Stack old = any_stack(solver);
    const Formula f = solver.variable("f");
    const Formula k = solver.variable("k");
    Stack now = old;
    now.top = old.top - 1;
    if (form == Form::right) now.display = updated(old.display, old.level(old.top), old.saved(old.top));
    return Statement{old.top > 0 && old.holds(f, k) && old.holds(old.top, k), now.holds(f, k)};
  });
}

}  // namespace
}  // namespace epl::proofs
