#include "proofs/addresses/display/claims.h"

#include <fmt/core.h>

#include "proofs/addresses/display/symbolic_machine.h"
#include "proofs/addresses/proof.h"

namespace epl::proofs::display_claim {
namespace {

using End = Path::End;

/// The obligations of one claim. Each `operator()` states them for one kind.
class DisplayProof : public Proof {
 public:
  DisplayProof(std::span<const Step> code, Solver& solver) : Proof(solver), code_(code), unknowns_(solver) {
    assume(is_int(unknowns_.value));
  }

  void operator()(const Variable& claim) {
    const Formula address = frame(claim.level) + number(claim.offset);
    assume(in_stack(address, 1));
    require(always(run({}), [&](const Path& path) { return yields(path, address); }),
            "is not at its offset from the display register of its level");
  }

  void operator()(const Subscript& claim) {
    const Formula index = unknowns_.value;
    const Address extent = (claim.upper - claim.lower + 1) * claim.element_extent;
    assume(in_stack(start_, extent));
    name_index(index);
    const std::vector<Path> paths = run({start_});
    require(
        always(paths, [&](const Path& path) { return path.in_range || index < claim.lower || index > claim.upper; }),
        "has an address whose computation overflows");
    require_same_error(
        index < claim.lower || index > claim.upper,
        always(paths, [&](const Path& path) { return path.in_range && truth(path.end == End::bounds_error); }),
        always(paths, [&](const Path& path) { return truth(path.end == End::falls_through); }), "bounds");
    require_layout(start_, number(claim.lower), number(claim.upper), number(claim.element_extent), number(extent),
                   [&](const Formula& chosen) {
                     unknowns_.value = chosen;
                     const std::vector<Path> ways = run({start_});
                     Formula found = start_;
                     for (const Path& path : ways)
                       found = path.stack.empty() ? found : z3::ite(path.taken, path.stack.back(), found);
                     return Located{found, always(ways, [&](const Path& path) { return yields(path, found); })};
                   });
  }

  void operator()(const Load& /*claim*/) {
    require(always(run({start_}), [&](const Path& path) { return yields(path, unknowns_.memory(start_)); }),
            "is not read from its address");
  }

  void operator()(const Store& /*claim*/) {
    require(always(run({start_, unknowns_.value}), [&](const Path& path) { return writes_value(path, start_); }),
            "does not get the value written to its address");
  }

  void operator()(const Result& claim) {
    const Formula address = frame(claim.level) - number(claim.parameters + 2);
    assume(in_stack(address, 1));
    require(always(run({}), [&](const Path& path) { return writes_value(path, address); }),
            "does not write its result to the frame's word for it");
  }

  void operator()(const Prologue& claim) {
    const Formula old = unknowns_.display(number(claim.level));
    assume(is_int(old));
    const std::vector<Path> paths = run({});
    require(always(paths,
                   [&](const Path& path) {
                     if (path.end != End::falls_through || std::ssize(path.stack) != 1 + claim.reserved)
                       return truth(false);
                     Formula holds = path.stack.front() == old && sets_register(path, claim.level, unknowns_.bottom);
                     for (std::size_t i = 1; i < path.stack.size(); ++i) {
                       if (i == 1 || !z3::eq(path.stack[i], path.stack[i - 1])) holds = holds && path.stack[i] == 0;
                     }
                     return holds;
                   }),
            "does not get a cleared frame, with the saved register at offset 0");
    require(always(paths, [&](const Path& path) { return truth(std::ssize(path.stack) > claim.needed); }),
            fmt::format("reserves fewer words than the {} that its variables take", claim.needed));
  }

  void operator()(const Epilogue& claim) {
    const bool is_main = claim.level == 0;
    const Formula back = solver().variable("back");
    const Formula saved = solver().variable("saved");
    assume(in_stack(frame(claim.level), 1));
    std::vector<Formula> stack;
    if (!is_main) stack.push_back(back);
    stack.insert(stack.end(), static_cast<std::size_t>(is_main ? 0 : claim.parameters), unknowns_.value);
    stack.push_back(saved);
    stack.insert(stack.end(), static_cast<std::size_t>(claim.reserved), unknowns_.value);
    require(always(run(stack),
                   [&](const Path& path) -> Formula {
                     if (!path.stack.empty() || path.end != (is_main ? End::halts : End::jumps)) return truth(false);
                     // Nothing looks at the display after the main program.
                     return is_main ? truth(true) : sets_register(path, claim.level, saved) && *path.target == back;
                   }),
            "does not pop its frame, restore the display and go back");
  }

  void operator()(const Disjoint& claim) { require_disjoint(number(claim.taken), number(claim.start)); }

 private:
  static Formula is_int(const Formula& word) { return -display::largest_int <= word && word <= display::largest_int; }
  Formula in_stack(const Formula& start, Address words) {
    return start > 0 && start + number(words) <= display::stack_limit;
  }
  Formula frame(Address level) { return unknowns_.display(number(level)); }

  std::vector<Path> run(std::vector<Formula> stack) {
    std::optional<std::vector<Path>> paths = explore(code_, std::move(stack), unknowns_);
    if (!paths) give_up();
    return std::move(paths).value_or(std::vector<Path>{});
  }

  Formula always(const std::vector<Path>& paths, const std::function<Formula(const Path&)>& holds) {
    Formula all = truth(true);
    for (const Path& path : paths) all = all && z3::implies(path.taken, holds(path));
    return all;
  }

  Formula yields(const Path& path, const Formula& expected) {
    const bool clean =
        path.end == End::falls_through && path.stack.size() == 1 && path.writes.empty() && path.registers.empty();
    return clean ? path.in_range && path.stack.back() == expected : truth(false);
  }

  Formula writes_value(const Path& path, const Formula& address) {
    const bool clean =
        path.end == End::falls_through && path.stack.empty() && path.writes.size() == 1 && path.registers.empty();
    return clean ? path.in_range && path.writes[0].first == address && path.writes[0].second == unknowns_.value
                 : truth(false);
  }

  Formula sets_register(const Path& path, Address level, const Formula& address) {
    const bool clean = path.writes.empty() && path.registers.size() == 1 && path.registers[0].first == level;
    return clean ? path.in_range && path.registers[0].second == address : truth(false);
  }

  std::span<const Step> code_;
  Unknowns unknowns_;
  const Formula start_ = solver().variable("start");
};

}  // namespace

Outcome prove(const Claim& claim, std::span<const Step> code, Prover& prover) {
  Key key("display");
  key.add(claim);
  for (const Step& step : code) key.add(step);
  return recall_or_prove(key, prover, [&](Solver& solver) {
    DisplayProof proof(code, solver);
    std::visit(proof, claim);
    return std::move(proof).outcome();
  });
}

}  // namespace epl::proofs::display_claim
