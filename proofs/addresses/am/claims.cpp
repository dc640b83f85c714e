#include "proofs/addresses/am/claims.h"

#include <fmt/core.h>

#include <limits>

#include "machine/am/state.h"
#include "proofs/addresses/am/usual_code.h"
#include "proofs/addresses/proof.h"
#include "proofs/machines/am.h"
#include "support/match.h"

namespace epl::proofs::claim {
namespace {

template <class Kind, class Visit>
void for_each_number(Kind& claim, Visit visit) {
  if constexpr (requires { claim.numbers(); }) std::apply([&](auto&... each) { (visit(each), ...); }, claim.numbers());
}

using symbolic::AmMachine;
using symbolic::Memory;

/// The obligations of one claim. Each `operator()` states them for one kind.
class AmProof : public Proof {
 public:
  /// Without code, nothing is decided.
  AmProof(std::optional<std::vector<Line>> code, Logic& logic) : Proof(logic), code_(std::move(code)) {
    start_.registers.assign(AmMachine::register_count, number(0));
    start_.registers[AmMachine::sp] = sp_;
    start_.registers[AmMachine::memory_size] = size_;
  }

  /// For a lemma: its variables are any ints that meet the premise.
  template <class Kind>
  void assume_premise(Kind claim) {
    const auto term = [&](Number constant) { return number(constant); };
    for_each_number(claim, [&](Number each) { assume(is_an_int(term(each))); });
    assume(Premise<decltype(term)>{term}(claim));
  }

  void operator()(const AddressOf& claim) {
    const Term cell = address(claim.cell);
    require(leaves(run({}), cell), "is not the address of the variable in its declaring frame");
  }

  void operator()(const ContentsOf& claim) {
    const Term cell = address(claim.cell);
    require(leaves(run({}), initial(cell)), "is not read from the variable in its declaring frame");
  }

  void operator()(const WriteTo& claim) {
    const Term cell = address(claim.cell);
    require(ends_with(run({value_}), written(cell, value_)), "does not write just the variable in its declaring frame");
  }

  void operator()(const Clear& claim) {
    const Term first = address(claim.first);
    assume(first + number(claim.extent) <= size_);
    require(ends_with(run({}), cleared(first, number(claim.extent))), "does not clear just the variable's cells");
  }

  void operator()(const Constant& claim) {
    require(leaves(run({}), number(claim.value)), fmt::format("is not passed with high = {}", text(claim.value)));
  }

  void operator()(const Load& /*claim*/) {
    require(leaves(run({object(number(1))}), initial(object_)), "is not read from its address");
  }

  void operator()(const Store& /*claim*/) {
    require(ends_with(run({object(number(1)), value_}), written(object_, value_)), "does not write just its own cell");
  }

  void operator()(const Index& claim) {
    elements(number(claim.lower), number(claim.upper), claim.element_extent, number(claim.array_extent));
  }

  void operator()(const OpenIndex& claim) {
    const Term high = initial(address(claim.high));
    assume(0 <= high);
    elements(number(0), high, claim.element_extent, (high + 1) * number(claim.element_extent));
  }

  void operator()(const Select& claim) {
    const MachineState machine = run({object(number(claim.gap_end))});
    if (claim.label >= 0) {
      const Term tag = object_ + number(claim.tag_position);
      assume(tag < size_);
      fails_exactly(machine, !equal(initial(tag), claim.label), ErrorKind::variant);
    }
    require(leaves(machine, object_ + number(claim.position)),
            fmt::format("is not at offset {} of its record", text(claim.position)));
    if (machine.operands.size() != 1) return;
    const Term found = machine.operands.back().whole;
    require(
        object_ + number(claim.gap_start) <= found && found + number(claim.extent) <= object_ + number(claim.gap_end),
        "leaves its record, or shares a cell with another field");
  }

  void operator()(const Follow& /*claim*/) {
    const MachineState machine = run({object(number(1))});
    fails_exactly(machine, equal(initial(object_), 0), ErrorKind::nil);
    require(leaves(machine, initial(object_)), "is not at the address that the pointer holds");
  }

  void operator()(const SetTag& claim) {
    const MachineState machine = run({object(number(claim.overlay) + 1), value_});
    fails_exactly(machine, value_ < 0 || number(claim.last_label) < value_, ErrorKind::bounds);
    Memory expected = cleared(object_ + 1, choose(equal(initial(object_), value_), number(0), number(claim.overlay)));
    expected.write(object_, symbolic::Cell::of_int(value_));
    require(ends_with(machine, expected), "does not set the tag and clear just the variants' cells");
  }

  void operator()(const Allocate& claim) {
    MachineState machine = run({object(number(1))});
    MachineState expected = start_;
    expected.memory.write(object_, symbolic::Cell::of_int(expected.allocate(number(claim.extent))));
    require(same_effects(machine, expected),
            fmt::format("does not get the {} cells that its target takes", text(claim.extent)));
    machine.effects.clear();
    require(ends_with(machine, expected.memory), "does not get the new cell's address");
  }

  void operator()(const Call& claim) {
    const Term declaring = frame(claim.distance);
    const MachineState machine = run({});
    const bool calls = code_ && !code_->empty() && code_->back().op == am::Op::call;
    require(truth(calls && machine.pc == 0), "does not go to the routine's entry");
    if (!calls) return;
    const Term made = machine.registers[AmMachine::sp];
    const Term link = machine.memory.read(made).whole;
    require(machine.guard && equal(made + link, declaring) && 0 < link,
            "gets a static link that does not lead to the declaring frame");
    require(made + am::frame_links + number(claim.cells) <= sp_,
            fmt::format("gets a frame of {} cells for variables that take {}", text(code_->back().operands[2]),
                        text(claim.cells)));
  }

  void operator()(const Receive& claim) {
    std::vector<Term> arguments;
    for (std::int64_t i = 0; i < claim.count; ++i) arguments.push_back(terms().unknown(fmt::format("argument{}", i)));
    address({0, claim.count});
    const Term cell = address({0, claim.offset});
    const MachineState machine = run(arguments);
    require(runs_on_with(machine, 0) &&
                equal(machine.memory.read(cell).whole, arguments[static_cast<std::size_t>(claim.argument)]),
            "does not receive its own argument");
  }

  void operator()(const Reserve& claim) {
    require(number(claim.cells) <= 0 || number(claim.cells) <= run({}).registers[AmMachine::statics],
            "are not all kept apart from the heap and the frames");
  }

  void operator()(const Disjoint& claim) { require_disjoint(number(claim.taken), number(claim.start)); }

 private:
  using Ints = std::numeric_limits<std::int64_t>;

  Term number(Number constant) {
    if (constant.which_variable() == 0) return Proof::number(constant.value());
    return terms().unknown(fmt::format("number{}", constant.which_variable()));
  }
  /// Nobody reads why a lemma fails.
  static std::string text(Number constant) {
    return constant.which_variable() == 0 ? std::to_string(constant.value()) : "any";
  }
  static Term is_an_int(Term term) { return within(term, Ints::min(), Ints::max()); }

  // Address code goes straight on, and only its last instruction may be a CALL.
  MachineState run(const std::vector<Term>& stack) {
    MachineState machine = start_;
    for (const Term each : stack) machine.operands.push_back(symbolic::Cell::of_int(each));
    if (!code_) return give_up(), machine;
    for (const Line& line : *code_) {
      const bool leaves_line = line.op == am::Op::jmp || line.op == am::Op::jfalse || line.op == am::Op::ret;
      if (leaves_line || line.op == am::Op::puts || (line.op == am::Op::call && &line != &code_->back()))
        return give_up(), machine;
      const std::array operands{number(line.operands[0]), number(line.operands[1]), number(line.operands[2])};
      AmMachine::execute({line.op, operands, symbolic::Cell::of_int(operands[0])}, machine);
    }
    return machine;
  }

  /// The start of a variable, or a part of one, that lies somewhere in memory.
  Term object(Term extent) {
    assume(object_ + extent <= size_ && size_ <= Ints::max());
    return object_;
  }

  /// Any chain of frames in which each static link is the distance to the next, as the claim `Call` establishes.
  Term frame(std::int64_t distance) {
    Term inner = sp_;
    for (std::int64_t k = 1; k <= distance; ++k) {
      const Term link = terms().natural(fmt::format("gap{}", k)) + am::frame_links;
      start_.memory.know(inner, link);
      inner = inner + link;
    }
    assume(inner < size_);
    return inner;
  }

  /// Of a variable, which lies in the memory. The code must be run after this.
  Term address(Cell cell) {
    const Term found =
        cell.distance == no_frame ? number(cell.offset) : frame(cell.distance) + (number(cell.offset) + 2);
    assume(found < size_);
    return found;
  }

  [[nodiscard]] Term initial(Term address) const { return start_.memory.read(address).whole; }
  [[nodiscard]] Memory written(Term address, Term value) const {
    Memory memory = start_.memory;
    memory.write(address, symbolic::Cell::of_int(value));
    return memory;
  }
  Memory cleared(Term first, Term count) {
    Memory memory = start_.memory;
    memory.fill({first, count}, symbolic::Cell::of_int(number(0)));
    return memory;
  }

  Term runs_on_with(const MachineState& machine, std::size_t values) {
    return machine.guard && truth(machine.operands.size() == values && machine.effects.empty()) &&
           equal(machine.registers[AmMachine::sp], sp_);
  }

  Term leaves(const MachineState& machine, Term expected) {
    if (machine.operands.size() != 1 || !machine.memory.touched().empty()) return truth(false);
    return runs_on_with(machine, 1) && represents(machine.operands.back(), symbolic::Cell::of_int(expected));
  }

  Term ends_with(const MachineState& machine, const Memory& expected) {
    const Term any = terms().unknown("somewhere");
    return runs_on_with(machine, 0) && represents(machine.memory.read(any), expected.read(any));
  }

  void fails_exactly(const MachineState& machine, Term reference_fails, ErrorKind kind) {
    require_same_error(reference_fails, machine.stops_with(kind), machine.guard, name_of(kind));
  }

  void elements(Term lower, Term upper, Address element_extent, Term array_extent) {
    name_index(value_);
    assume(is_an_int(value_));
    fails_exactly(run({object(array_extent), value_}), value_ < lower || upper < value_, ErrorKind::bounds);
    require_layout(object_, lower, upper, number(element_extent), array_extent, [&](Term index) {
      const MachineState machine = run({object_, index});
      const Term found = machine.operands.empty() ? object_ : machine.operands.back().whole;
      return Located{found, leaves(machine, found)};
    });
  }

  std::optional<std::vector<Line>> code_;
  const Term sp_ = terms().natural("sp");
  const Term size_ = terms().unknown("size");
  const Term object_ = terms().natural("start");
  const Term value_ = terms().unknown("value");
  MachineState start_ = any_state();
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
Outcome prove_lemma(const Kind& general, Logic& logic) {
  std::vector<Line> code;
  const auto add = [&](am::Op op, Number first = {}, Number second = {}, Number third = {}) {
    code.push_back({op, {first, second, third}});
  };
  UsualCode<decltype(add)>{add}(general);
  AmProof proof(std::move(code), logic);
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
                           [&](Logic& logic) { return prove_lemma(generalised(kind), logic); });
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
  return recall_or_prove(key, prover, [&](Logic& logic) {
    AmProof proof(lines_of(code), logic);
    std::visit(proof, claim);
    return std::move(proof).outcome();
  });
}

}  // namespace epl::proofs::claim
