#include "proofs/am/claims.h"

#include <fmt/core.h>

#include <functional>
#include <limits>

#include "proofs/am/symbolic_machine.h"
#include "support/match.h"

namespace epl::proofs::claim {
namespace {

/// The obligations of one claim. Each `operator()` states them for one kind.
class Proof {
 public:
  Proof(std::span<const am::Instruction> code, Solver& solver)
      : code_(code), solver_(solver), given_(solver.context().bool_val(true)) {}

  Outcome outcome() && { return std::move(outcome_); }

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
    yields(run({}), number(claim.value), fmt::format("is not passed with high = {}", claim.value));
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
    const SymbolicMachine machine(solver_, {});
    const z3::expr high = machine.initial(address(machine, claim.high));
    assume(high >= 0);
    elements(number(0), high, claim.element_extent, (high + 1) * number(claim.element_extent));
  }

  void operator()(const Select& claim) {
    const SymbolicMachine machine = run({object(number(claim.gap_end))});
    if (claim.label >= 0) {
      fails_exactly(machine, machine.initial(start_ + number(claim.tag_position)) != number(claim.label),
                    ErrorKind::variant);
    }
    yields(machine, start_ + number(claim.position), fmt::format("is not at offset {} of its record", claim.position));
    if (machine.stack().size() != 1) return;
    const z3::expr found = machine.stack().back();
    require(start_ + number(claim.gap_start) <= found && found + number(claim.extent) <= start_ + number(claim.gap_end),
            "leaves its record, or shares a cell with another field");
  }

  void operator()(const Follow& /*claim*/) {
    const SymbolicMachine machine = run({object(number(1))});
    fails_exactly(machine, machine.initial(start_) == 0, ErrorKind::nil);
    yields(machine, machine.initial(start_), "is not at the address that the pointer holds");
  }

  void operator()(const SetTag& claim) {
    const SymbolicMachine machine = run({object(number(claim.overlay + 1)), value_});
    fails_exactly(machine, value_ < 0 || value_ >= number(claim.variants), ErrorKind::bounds);
    const z3::expr cleared =
        start_ < cell_ && cell_ <= start_ + number(claim.overlay) && machine.initial(start_) != value_;
    require(ends_with(machine, 0) &&
                machine.contents(cell_) ==
                    z3::ite(cell_ == start_, value_, z3::ite(cleared, number(0), machine.initial(cell_))),
            "does not set the tag and clear just the variants' cells");
  }

  void operator()(const Allocate& claim) {
    const SymbolicMachine machine = run({object(number(1))});
    require(machine.requested() ? *machine.requested() == number(claim.extent) : truth(false),
            fmt::format("does not get the {} cells that its target takes", claim.extent));
    writes(machine, start_, 1, machine.new_cell(), "does not get the new cell's address");
  }

  void operator()(const Call& claim) {
    const SymbolicMachine machine = run({});
    const std::optional<SymbolicMachine::NewFrame>& made = machine.new_frame();
    const z3::expr declaring = frame(machine, claim.distance);
    require(truth(made && made->target == 0), "does not go to the routine's entry");
    if (!made) return;
    require(made->start + made->static_link == declaring && made->static_link > 0,
            "gets a static link that does not lead to the declaring frame");
    require(z3::implies(1 <= cell_ && cell_ <= number(claim.cells), made->start + 2 + cell_ < machine.sp()),
            fmt::format("gets a frame of {} cells for variables that take {}", made->loc, claim.cells));
  }

  void operator()(const Receive& claim) {
    std::vector<z3::expr> arguments;
    for (std::int64_t i = 0; i < claim.count; ++i) arguments.push_back(solver_.variable(fmt::format("argument{}", i)));
    const SymbolicMachine machine = run(arguments);
    require(ends_with(machine, 0) && machine.contents(address(machine, {0, claim.offset})) ==
                                         arguments[static_cast<std::size_t>(claim.argument)],
            "does not receive its own argument");
  }

  void operator()(const Reserve& claim) {
    require(z3::implies(0 <= cell_ && cell_ < number(claim.cells), cell_ < number(run({}).statics())),
            "are not all kept apart from the heap and the frames");
  }

  void operator()(const Disjoint& claim) {
    require(!(cell_ < number(claim.taken) && number(claim.start) <= cell_),
            fmt::format("starts at {}, but the cells before {} are taken", claim.start, claim.taken));
  }

 private:
  z3::expr number(std::int64_t value) { return solver_.number(value); }
  z3::expr truth(bool value) { return solver_.context().bool_val(value); }
  void assume(const z3::expr& fact) { given_ = given_ && fact; }

  SymbolicMachine run(std::vector<z3::expr> stack) {
    SymbolicMachine machine(solver_, std::move(stack));
    understood_ = machine.run(code_) && understood_;
    assume(machine.sp() >= 0);
    return machine;
  }

  /// The start of a variable, or a part of one, that lies somewhere in memory.
  z3::expr object(const z3::expr& extent) {
    assume(start_ >= 0 && start_ + extent <= number(std::numeric_limits<Address>::max()));
    return start_;
  }

  /// Any chain of frames in which each static link is the distance to the next, as the claim `Call` establishes.
  z3::expr frame(const SymbolicMachine& machine, std::int64_t distance) {
    z3::expr inner = machine.sp();
    for (std::int64_t k = 1; k <= distance; ++k) {
      const z3::expr outer = solver_.variable(fmt::format("frame{}", k));
      assume(outer >= inner + 3 && machine.initial(inner) == outer - inner);
      inner = outer;
    }
    return inner;
  }

  z3::expr address(const SymbolicMachine& machine, Cell cell) {
    return cell.distance == no_frame ? number(cell.offset) : frame(machine, cell.distance) + number(cell.offset + 2);
  }

  using Explain = std::function<std::string(const z3::model&)>;

  void require(const z3::expr& claim, const Explain& explain) {
    if (outcome_.refuted) return;
    const Answer answer = understood_ ? solver_.prove(given_, claim) : Unknown{"its code is not plain address code"};
    outcome_.solver_calls += understood_ ? 1 : 0;
    match(
        answer, [&](Proved) { ++outcome_.proved; },
        [&](const Unknown& unknown) {
          ++outcome_.unknown;
          outcome_.problem = "is not decided: " + unknown.reason;
        },
        [&](const Refuted& refuted) {
          outcome_.refuted = true;
          outcome_.problem = explain(refuted.model);
          if (indexed_) outcome_.index = refuted.model.eval(value_, true).get_numeral_int64();
        });
  }

  void require(const z3::expr& claim, const std::string& otherwise) {
    require(claim, [&](const z3::model&) { return otherwise; });
  }

  z3::expr ends_with(const SymbolicMachine& machine, std::size_t values) {
    return machine.runs_on() && truth(machine.stack().size() == values);
  }

  z3::expr leaves(const SymbolicMachine& machine, const z3::expr& expected) {
    if (machine.stack().size() != 1 || !machine.writes().empty()) return truth(false);
    return machine.runs_on() && machine.stack().back() == expected;
  }

  void yields(const SymbolicMachine& machine, const z3::expr& expected, const std::string& otherwise) {
    require(leaves(machine, expected), otherwise);
  }

  void writes(const SymbolicMachine& machine, const z3::expr& first, Address count, const z3::expr& value,
              const std::string& otherwise) {
    const z3::expr expected = z3::ite(first <= cell_ && cell_ < first + number(count), value, machine.initial(cell_));
    require(ends_with(machine, 0) && machine.contents(cell_) == expected, otherwise);
  }

  /// The obligations that follow are for the case that the reference gives no error.
  void fails_exactly(const SymbolicMachine& machine, const z3::expr& reference_fails, ErrorKind kind) {
    require(z3::ite(reference_fails, machine.stops_with(kind), machine.runs_on()), [&](const z3::model& model) {
      return model.eval(reference_fails, true).is_true()
                 ? fmt::format("does not stop with the error {} when the reference does", name_of(kind))
                 : "stops the machine when the reference goes on";
    });
    assume(!reference_fails);
  }

  void elements(const z3::expr& lower, const z3::expr& upper, Address element_extent, const z3::expr& array_extent) {
    using Limits = std::numeric_limits<std::int64_t>;
    indexed_ = true;
    const z3::expr index = value_;
    const z3::expr size = number(element_extent);
    assume(number(Limits::min()) <= index && index <= number(Limits::max()));
    const SymbolicMachine machine = run({object(array_extent), index});
    fails_exactly(machine, index < lower || index > upper, ErrorKind::bounds);
    const z3::expr found = machine.stack().empty() ? start_ : machine.stack().back();
    const z3::expr offset = (index - lower) * size;
    require(leaves(machine, start_ + offset), [&](const z3::model& model) {
      return fmt::format("is sought at offset {} of its array, but lies at offset {}",
                         model.eval(found - start_, true).get_decimal_string(0),
                         model.eval(offset, true).get_decimal_string(0));
    });
    require(start_ <= found && found + size <= start_ + array_extent, "does not lie inside its array");
    const z3::expr other = solver_.variable("other");
    const SymbolicMachine second = run({start_, other});
    if (second.stack().empty()) return;
    const z3::expr there = second.stack().back();
    require(
        z3::implies(lower <= other && other <= upper && other != index, found + size <= there || there + size <= found),
        "shares a cell with another element");
  }

  std::span<const am::Instruction> code_;
  Solver& solver_;
  z3::expr given_;
  const z3::expr start_ = solver_.variable("start");
  const z3::expr value_ = solver_.variable("value");
  const z3::expr cell_ = solver_.variable("cell");
  bool understood_ = true;
  bool indexed_ = false;
  Outcome outcome_;
};

template <class Plain>
void append_bytes(std::string& key, const Plain& plain) {
  static_assert(std::is_empty_v<Plain> || std::has_unique_object_representations_v<Plain>);
  if constexpr (!std::is_empty_v<Plain>) key.append(reinterpret_cast<const char*>(&plain), sizeof plain);
}

std::string key_of(const Claim& claim, std::span<const am::Instruction> code) {
  std::string key;
  key.reserve(1 + sizeof claim + code.size() * sizeof(am::Instruction));
  key += static_cast<char>(claim.index());
  std::visit([&](const auto& kind) { append_bytes(key, kind); }, claim);
  for (const am::Instruction& instruction : code) {
    append_bytes(key, instruction.op);
    const std::string_view operands = am::form_of(instruction.op).operands;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (operands[i] != 'c') append_bytes(key, instruction.operands.at(i));
    }
    // Code with a real literal is never proved, so all such share one key.
    if (instruction.op == am::Op::lit) append_bytes(key, am::is_int(instruction.literal));
    if (instruction.op == am::Op::lit && am::is_int(instruction.literal))
      append_bytes(key, am::int_of(instruction.literal));
  }
  return key;
}

}  // namespace

Outcome prove(const Claim& claim, std::span<const am::Instruction> code, Prover& prover) {
  const std::string key = key_of(claim, code);
  Outcome outcome;
  outcome.proved = prover.recall(key);
  if (outcome.proved != 0) return outcome;
  Proof proof(code, prover.solver());
  std::visit(proof, claim);
  outcome = std::move(proof).outcome();
  if (!outcome.refuted && outcome.unknown == 0) prover.remember(key, outcome.proved);
  return outcome;
}

}  // namespace epl::proofs::claim
