#include "proofs/addresses/am/claims.h"

#include <fmt/core.h>

#include <limits>

#include "proofs/addresses/am/symbolic_machine.h"
#include "proofs/addresses/am/usual_code.h"
#include "proofs/addresses/proof.h"
#include "support/match.h"

namespace epl::proofs::claim {
namespace {

template <class Kind, class Visit>
void for_each_number(Kind& claim, Visit visit) {
  if constexpr (requires { claim.numbers(); }) std::apply([&](auto&... each) { (visit(each), ...); }, claim.numbers());
}

/// The obligations of one claim. Each `operator()` states them for one kind.
class AmProof : public Proof {
 public:
  /// Without code, nothing is decided.
  AmProof(std::optional<std::vector<Line>> code, Solver& solver) : Proof(solver), code_(std::move(code)) {}

  /// For a lemma: its variables are any ints that meet the premise.
  template <class Kind>
  void assume_premise(Kind claim) {
    const auto term = [&](Number constant) { return number(constant); };
    for_each_number(claim, [&](Number each) { assume(is_an_int(term(each))); });
    assume(Premise<decltype(term)>{term}(claim));
  }

  void operator()(const AddressOf& claim) {
    const SymbolicMachine machine = run({});
    yields(machine, address(machine, claim.cell), "is not the address of the variable in its declaring frame");
  }

  void operator()(const ContentsOf& claim) {
    const SymbolicMachine machine = run({});
    yields(machine, machine.initial(address(machine, claim.cell)),
           "is not read from the variable in its declaring frame");
  }

  void operator()(const WriteTo& claim) {
    const SymbolicMachine machine = run({value_});
    writes(machine, address(machine, claim.cell), 1, value_, "does not write just the variable in its declaring frame");
  }

  void operator()(const Clear& claim) {
    const SymbolicMachine machine = run({});
    writes(machine, address(machine, claim.first), claim.extent, number(0), "does not clear just the variable's cells");
  }

  void operator()(const Constant& claim) {
    yields(run({}), number(claim.value), fmt::format("is not passed with high = {}", text(claim.value)));
  }

  void operator()(const Load& /*claim*/) {
    const SymbolicMachine machine = run({object(number(1))});
    yields(machine, machine.initial(start_), "is not read from its address");
  }

  void operator()(const Store& /*claim*/) {
    writes(run({object(number(1)), value_}), start_, 1, value_, "does not write just its own cell");
  }

  void operator()(const Index& claim) {
    elements(number(claim.lower), number(claim.upper), claim.element_extent, number(claim.array_extent));
  }

  void operator()(const OpenIndex& claim) {
    const SymbolicMachine machine(solver(), {});
    const Formula high = machine.initial(address(machine, claim.high));
    assume(high >= 0);
    elements(number(0), high, claim.element_extent, (high + 1) * number(claim.element_extent));
  }

  void operator()(const Select& claim) {
    const SymbolicMachine machine = run({object(number(claim.gap_end))});
    if (claim.label >= 0) {
      fails_exactly(machine, machine.initial(start_ + number(claim.tag_position)) != number(claim.label),
                    ErrorKind::variant);
    }
    yields(machine, start_ + number(claim.position),
           fmt::format("is not at offset {} of its record", text(claim.position)));
    if (machine.stack().size() != 1) return;
    const Formula found = machine.stack().back();
    require(start_ + number(claim.gap_start) <= found && found + number(claim.extent) <= start_ + number(claim.gap_end),
            "leaves its record, or shares a cell with another field");
  }

  void operator()(const Follow& /*claim*/) {
    const SymbolicMachine machine = run({object(number(1))});
    fails_exactly(machine, machine.initial(start_) == 0, ErrorKind::nil);
    yields(machine, machine.initial(start_), "is not at the address that the pointer holds");
  }

  void operator()(const SetTag& claim) {
    const SymbolicMachine machine = run({object(number(claim.overlay) + 1), value_});
    fails_exactly(machine, value_ < 0 || value_ > number(claim.last_label), ErrorKind::bounds);
    const Formula cleared =
        start_ < cell_ && cell_ <= start_ + number(claim.overlay) && machine.initial(start_) != value_;
    require(ends_with(machine, 0) &&
                machine.contents(cell_) ==
                    z3::ite(cell_ == start_, value_, z3::ite(cleared, number(0), machine.initial(cell_))),
            "does not set the tag and clear just the variants' cells");
  }

  void operator()(const Allocate& claim) {
    const SymbolicMachine machine = run({object(number(1))});
    require(machine.requested() ? *machine.requested() == number(claim.extent) : truth(false),
            fmt::format("does not get the {} cells that its target takes", text(claim.extent)));
    writes(machine, start_, 1, machine.new_cell(), "does not get the new cell's address");
  }

  void operator()(const Call& claim) {
    const SymbolicMachine machine = run({});
    const std::optional<SymbolicMachine::NewFrame>& made = machine.new_frame();
    const Formula declaring = frame(machine, claim.distance);
    require(truth(made && made->target == 0), "does not go to the routine's entry");
    if (!made) return;
    require(made->start + made->static_link == declaring && made->static_link > 0,
            "gets a static link that does not lead to the declaring frame");
    require(z3::implies(1 <= cell_ && cell_ <= number(claim.cells), made->start + 2 + cell_ < machine.sp()),
            fmt::format("gets a frame of {} cells for variables that take {}", text(made->loc), text(claim.cells)));
  }

  void operator()(const Receive& claim) {
    std::vector<Formula> arguments;
    for (std::int64_t i = 0; i < claim.count; ++i) arguments.push_back(solver().variable(fmt::format("argument{}", i)));
    const SymbolicMachine machine = run(arguments);
    require(ends_with(machine, 0) && machine.contents(address(machine, {0, claim.offset})) ==
                                         arguments[static_cast<std::size_t>(claim.argument)],
            "does not receive its own argument");
  }

  void operator()(const Reserve& claim) {
    require(z3::implies(0 <= cell_ && cell_ < number(claim.cells), cell_ < number(run({}).statics())),
            "are not all kept apart from the heap and the frames");
  }

  void operator()(const Disjoint& claim) { require_disjoint(number(claim.taken), number(claim.start)); }

 private:
  Formula number(Number constant) { return term_of(constant, solver()); }
  /// Nobody reads why a lemma fails.
  static std::string text(Number constant) {
    return constant.which_variable() == 0 ? std::to_string(constant.value()) : "any";
  }

  Formula is_an_int(const Formula& term) {
    using Limits = std::numeric_limits<std::int64_t>;
    return number(Limits::min()) <= term && term <= number(Limits::max());
  }

  SymbolicMachine run(std::vector<Formula> stack) {
    SymbolicMachine machine(solver(), std::move(stack));
    if (!code_ || !machine.run(*code_)) give_up();
    assume(machine.sp() >= 0);
    return machine;
  }

  /// The start of a variable, or a part of one, that lies somewhere in memory.
  Formula object(const Formula& extent) {
    assume(start_ >= 0 && start_ + extent <= number(std::numeric_limits<Address>::max()));
    return start_;
  }

  /// Any chain of frames in which each static link is the distance to the next, as the claim `Call` establishes.
  Formula frame(const SymbolicMachine& machine, std::int64_t distance) {
    Formula inner = machine.sp();
    for (std::int64_t k = 1; k <= distance; ++k) {
      const Formula outer = solver().variable(fmt::format("frame{}", k));
      assume(outer >= inner + 3 && machine.initial(inner) == outer - inner);
      inner = outer;
    }
    return inner;
  }

  Formula address(const SymbolicMachine& machine, Cell cell) {
    return cell.distance == no_frame ? number(cell.offset) : frame(machine, cell.distance) + (number(cell.offset) + 2);
  }

  Formula ends_with(const SymbolicMachine& machine, std::size_t values) {
    return machine.runs_on() && truth(machine.stack().size() == values);
  }

  Formula leaves(const SymbolicMachine& machine, const Formula& expected) {
    if (machine.stack().size() != 1 || !machine.writes().empty()) return truth(false);
    return machine.runs_on() && machine.stack().back() == expected;
  }

  void yields(const SymbolicMachine& machine, const Formula& expected, const std::string& otherwise) {
    require(leaves(machine, expected), otherwise);
  }

  void writes(const SymbolicMachine& machine, const Formula& first, Number count, const Formula& value,
              const std::string& otherwise) {
    const Formula expected = z3::ite(first <= cell_ && cell_ < first + number(count), value, machine.initial(cell_));
    require(ends_with(machine, 0) && machine.contents(cell_) == expected, otherwise);
  }

  void fails_exactly(const SymbolicMachine& machine, const Formula& reference_fails, ErrorKind kind) {
    require_same_error(reference_fails, machine.stops_with(kind), machine.runs_on(), name_of(kind));
  }

  void elements(const Formula& lower, const Formula& upper, Address element_extent, const Formula& array_extent) {
    name_index(value_);
    assume(is_an_int(value_));
    fails_exactly(run({object(array_extent), value_}), value_ < lower || value_ > upper, ErrorKind::bounds);
    require_layout(start_, lower, upper, number(element_extent), array_extent, [&](const Formula& index) {
      const SymbolicMachine machine = run({start_, index});
      const Formula found = machine.stack().empty() ? start_ : machine.stack().back();
      return Located{found, leaves(machine, found)};
    });
  }

  std::optional<std::vector<Line>> code_;
  const Formula start_ = solver().variable("start");
  const Formula value_ = solver().variable("value");
  const Formula cell_ = solver().variable("cell");
};

template <class Kind>
bool meets_premise(const Kind& claim) {
  __extension__ using Exact = __int128;
  const auto exact = [](Number constant) -> Exact { return constant.value(); };
  return Premise<decltype(exact)>{exact}(claim);
}

template <class Kind>
bool is_instance(const Kind& claim, std::span<const am::Instruction> code) {
  bool same = true;
  const auto compare = [&](am::Op op, Number first = {}, Number second = {}, Number third = {}) {
    const std::optional<Line> found = same && !code.empty() ? line_of(code.front()) : std::nullopt;
    same = found && found->op == op && found->operands[0].value() == first.value() &&
           found->operands[1].value() == second.value() && found->operands[2].value() == third.value();
    if (same) code = code.subspan(1);
  };
  UsualCode<decltype(compare)>{compare}(claim);
  return same && code.empty() && meets_premise(claim);
}

template <class Kind>
Outcome prove_lemma(const Kind& general, Solver& solver) {
  std::vector<Line> code;
  const auto add = [&](am::Op op, Number first = {}, Number second = {}, Number third = {}) {
    code.push_back({op, {first, second, third}});
  };
  UsualCode<decltype(add)>{add}(general);
  AmProof proof(std::move(code), solver);
  proof.assume_premise(general);
  proof(general);
  return std::move(proof).outcome();
}

/// The lemma of which the claim is an instance.
template <class Kind>
Kind generalised(Kind claim) {
  std::int64_t variables = 0;
  for_each_number(claim, [&](Number& each) { each = Number::variable(++variables); });
  return claim;
}

template <class Kind>
auto key_of_lemma(const Kind& claim) {
  return LemmaKey(Claim(std::in_place_type<Kind>).index(), generalised(claim));
}

}  // namespace

Outcome prove(const Claim& claim, std::span<const am::Instruction> code, Prover& prover) {
  Outcome lemma = match(claim, [&](const auto& kind) {
    if (!is_instance(kind, code)) return Outcome{};
    return recall_or_prove(key_of_lemma(kind), prover,
                           [&](Solver& solver) { return prove_lemma(generalised(kind), solver); });
  });
  if (lemma.proved > 0 && !lemma.refuted && lemma.unknown == 0) return lemma;
  Outcome outcome = prove_directly(claim, code, prover);
  outcome.solver_calls += lemma.solver_calls;
  return outcome;
}

[[gnu::flatten]] unsigned recall(const Claim& claim, std::span<const am::Instruction> code, Prover& prover) {
  return match(claim, [&](const auto& kind) {
    return is_instance(kind, code) ? prover.cache().recall(key_of_lemma(kind).words()) : 0;
  });
}

Outcome prove_directly(const Claim& claim, std::span<const am::Instruction> code, Prover& prover) {
  Key key("am");
  key.add(claim);
  for (const am::Instruction& instruction : code) {
    // Code with a real literal is never proved, so all such share one key.
    const std::optional<Line> line = line_of(instruction);
    key.add(line.has_value());
    key.add(instruction.op);
    if (line) key.add(line->operands);
  }
  return recall_or_prove(key, prover, [&](Solver& solver) {
    AmProof proof(lines_of(code), solver);
    std::visit(proof, claim);
    return std::move(proof).outcome();
  });
}

}  // namespace epl::proofs::claim
