// The AM's relation, with the frames of Lecture 16 and the static storage of Lecture 17:
//
//     0                    frames[d]                  frames[0]        I/O frame        size
//     | statics | heap …   | sl dl ra variables | … | main program | 0 0 0 inputs |
//
// At rest the data stack holds nothing of this routine's, SP is its frame, and each static link leads to the frame of
// the routine around. A call may change all variables that the callee can reach, and nothing else of the caller's.
#include "proofs/machines/am.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/am/state.h"
#include "proofs/inference/am_scanner.h"
#include "proofs/inference/infer.h"
#include "proofs/relations/am_preamble.h"
#include "proofs/relations/codes.h"
#include "proofs/relations/frames.h"
#include "support/match.h"
#include "syntax/queries.h"

namespace epl::symbolic {
namespace {

class AmRelation : public FramedRelation {
 public:
  AmRelation(const AmMachine& machine, Allocator allocator, const Subject& subject, Layout layout, Terms& terms,
             Sizes sizes)
      : FramedRelation(subject, std::move(layout), terms),
        machine_(machine),
        sizes_(sizes),
        has_heap_(ast::uses_new(subject.program)),
        kinds_{machine.makes_reals() || subject.analysis.features.has(Feature::reals),
               has_heap_ && allocator == Allocator::collector},
        frees_cells_(allocator != Allocator::collector ||
                     std::ranges::count(machine.code().instructions, am::Op::free, &am::Instruction::op) != 0),
        main_call_(find_main_call(machine.code(), subject)),
        statics_(this->layout().statics()) {}

  [[nodiscard]] const Machine& machine() const override { return machine_; }
  [[nodiscard]] Activation main() const override {
    if (!main_call_) return {&subject_.main(), 1};
    const auto [target, dif, loc] = machine_.code().at(*main_call_).operands;
    return {&subject_.main(), target, loc};
  }

  [[nodiscard]] Span variable(const SourceState& state, const syntax::VariableInfo& variable) const override {
    if (layout().home(variable).area == Home::Area::statics) return span_from(terms_.number(0), variable);
    return span_from(
        (variable.owner == nullptr ? io_frame(state) : state.frames[variable.owner->depth]) + am::frame_links,
        variable);
  }
  [[nodiscard]] std::string where(const syntax::VariableInfo& variable) const override {
    const Home home = layout().home(variable);
    if (home.area == Home::Area::statics) return "address " + to_text(home.offset);
    return fmt::format("offset {} in {} frame", to_text(home.offset + 1),
                       variable.owner == nullptr ? "the I/O" : "its");
  }
  // Address 0 is nil. That the heap stays below the frames is part of having enough memory.
  [[nodiscard]] Span heap(const SourceState& state) const override {
    const Wide first = std::max<Wide>(statics_, 1);
    return {terms_.number(first), state.frames.back() - first};
  }
  [[nodiscard]] bool frees_cells() const override { return frees_cells_; }
  [[nodiscard]] Term is_addressable(const SourceState& state, Span span) const override {
    return 0 <= span.start && span.start + span.length <= memory_size(state);
  }

  void keep_books(SourceState& state, const syntax::RoutineInfo& routine, const Step& entry) const override {
    if (routine.depth > 0 || !main_call_ || !is<steps::Enter>(entry.action)) return;
    for (const auto& [address, value] : own_links(main(), state)) state.memory.write(address, Cell::of_int(value));
  }

  // Other calls may lie between a frame and the one around it. Each call is proved to make a frame of at least this
  // size, below its caller's. That the stack stays above the statics is part of having enough memory.
  void place_frames(const Activation& activation, SourceState& source) const override {
    source.frames.resize(activation.routine->depth + 1);
    Term next = (sizes_ == Sizes::any ? terms_.natural("room") : terms_.number(Wide{1} << 48U)) + statics_;
    for (const syntax::RoutineInfo* each = activation.routine; each != nullptr; each = each->outer) {
      source.frames[each->depth] = next;
      const Wide size = each == activation.routine ? activation.size : layout().frame(*each);
      next = next + (am::frame_links + size) + terms_.natural(fmt::format("gap{}", each->depth));
    }
    // No machine has more. Frames that could not fit even this make the hypotheses fail, which `Attempt` notices.
    source.assume(memory_size(source) <= Wide{1} << 60U);
  }

  [[nodiscard]] Entry entry(const Activation& activation, const SourceState& source) const override {
    if (activation.routine->depth == 0) return {start(source)};
    // CALL writes the links and clears the frame, and `call` has proved the static link and the arguments.
    Entry entry{linked(activation, source, cut_generation)};
    entry.machine.pc = activation.entry;
    entry.machine.registers[AmMachine::ep] = terms_.unknown("outer_ep");
    entry.machine.memory.fill({source.frames.back() + am::frame_links, terms_.number(activation.size)}, zero());
    entry.machine.memory.settle();
    for (std::size_t i = 0; i < argument_cells(*activation.routine); ++i)
      entry.arguments.push_back(Cell::unknown(terms_, fmt::format("argument{}", i), kinds_));
    entry.machine.operands = entry.arguments;
    return entry;
  }

  [[nodiscard]] MachineState resting(const Activation& activation, const SourceState& source, Live /*live*/,
                                     int generation) const override {
    return linked(activation, source, generation);
  }
  [[nodiscard]] bool is_open(std::size_t number) const override {
    return number == AmMachine::heap_begun || (number == AmMachine::ep && !has_heap_);
  }

  // Only cells of its own frame. A `var` parameter never refers to one, as it was bound before the frame was made.
  [[nodiscard]] Term is_scratch(const Activation& activation, const SourceState& source, Live live, bool /*leaves*/,
                                Span span) const override {
    Term any = terms_.truth(false);
    for (const Span own : own_cells(activation, source)) {
      const Home::Area area = own.start.number() == 0 ? Home::Area::statics : Home::Area::frame;
      any = any || (own.holds(span) && !is_taken(span.start - own.start, area, live));
    }
    return any;
  }

  [[nodiscard]] std::vector<Span> own_cells(const Activation& activation, const SourceState& source) const override {
    std::vector<Span> own;
    if (activation.size > 0) own.push_back({source.frames.back() + am::frame_links, terms_.number(activation.size)});
    if (activation.routine->depth == 0 && statics_ > 0) own.push_back({terms_.number(0), terms_.number(statics_)});
    return own;
  }

  // NEW has shown that STATIC covers the static variables. Until the first NEW there is nothing to collect.
  [[nodiscard]] std::optional<Term> collects(const SourceState& source, const MachineState& machine) const override {
    const bool may_run = machine_.is_at(machine.pc, am::Op::allocate) || machine_.is_at(machine.pc, am::Op::setep);
    if (!kinds_.marks || !may_run) return std::nullopt;
    return equal(machine.registers[AmMachine::heap_begun], 0) ||
           machine.registers[AmMachine::sp] <= source.frames.back();
  }

  // What is taken anew for each call has a tighter bound than what is taken once.
  [[nodiscard]] Term is_frugal(const Activation& activation, const SourceState& source,
                               const MachineState& machine) const override {
    const Wide spare = (activation.routine->depth == 0 ? spare_cells : spare_cells_of_a_call) + 4 * program_length();
    const bool reserves = machine_.is_at(machine.pc, am::Op::statics) || machine_.is_at(machine.pc, am::Op::setep);
    if (reserves && machine_.code().at(machine.pc).operands[0] > most_reserved()) return terms_.truth(false);
    if (statics_ > spare_cells && statics_ > most_reserved()) return terms_.truth(false);
    const Term frames = source.frames.back() + activation.size - machine.registers[AmMachine::sp];
    return frames + std::ssize(machine.operands) <= 2 * cells_needed(*activation.routine) + spare;
  }

  [[nodiscard]] bool calls_at(CodePosition pc) const override { return machine_.is_at(pc, am::Op::call); }

  [[nodiscard]] std::optional<Call> call(const Activation& caller, const SourceState& source, Live /*live*/,
                                         const syntax::RoutineInfo& callee, std::span<const Cell> arguments,
                                         const MachineState& machine) const override {
    if (machine.operands.size() < arguments.size()) return std::nullopt;
    const auto [target, dif, loc] = machine_.code().at(machine.pc).operands;
    const int generation = machine.memory.generation() + 1;
    Call made{{&callee, target, loc},
              {},
              linked(caller, source, generation),
              Cell::unknown(terms_, fmt::format("result{}", generation), kinds_)};
    MachineState entered = machine;
    machine_.step(entered);
    const Term frame = entered.registers[AmMachine::sp];
    made.claims = {
        {equal(machine.registers[AmMachine::sp], source.frames.back()) && keeps_statics(machine),
         "the caller's frame is not on top"},
        {entered.guard && equal(frame + entered.memory.read(frame).whole, source.frames[callee.depth - 1]),
         "the static link does not lead to the frame of the routine that declares the callee"},
        {terms_.truth(loc >= layout().frame(callee)), "the new frame is too small for the callee's variables"},
        {terms_.truth(!has_heap_) || machine.registers[AmMachine::ep] <= frame, "the new frame goes beyond EP"},
        passes(std::span(machine.operands).last(arguments.size()), arguments, terms_,
               "an argument is not the source's")};
    // `returns` proves this of the callee. It starts with its arguments alone, so it cannot reach the operands below.
    made.after.pc = machine.pc + 1;
    made.after.registers[AmMachine::ep] = terms_.unknown(fmt::format("ep{}", generation));
    made.after.operands.assign(machine.operands.begin(), machine.operands.end() - std::ssize(arguments));
    if (callee.result != nullptr) made.after.operands.push_back(made.result);
    return made;
  }

  [[nodiscard]] Claims returns(const Activation& activation, const SourceState& source, const MachineState& machine,
                               Term target, std::span<const Cell> result) const override {
    return {
        {equal(target, return_address(activation)), "it does not return to its caller"},
        {equal(machine.registers[AmMachine::sp], source.frames.back() + (Wide{activation.size} + am::frame_links)) &&
             keeps_statics(machine),
         "it does not remove just its own frame"},
        passes(machine.operands, result, terms_, "the data stack does not hold just the result")};
  }

  [[nodiscard]] Claims halts(const SourceState& source, const MachineState& machine) const override {
    return {{terms_.truth(inputs() == 0) || equal(machine.registers[AmMachine::sp], io_frame(source)),
             "the procedure stack holds more than the I/O frame"},
            {terms_.truth(machine.operands.empty()), "the data stack is not empty"}};
  }

  [[nodiscard]] std::vector<Span> results(const SourceState& source) const override {
    constexpr Wide most = 256;
    const Live last = subject_.flow.steps.front().after;
    const Wide count =
        inputs() > 0 || last == nullptr ? inputs() : layout().home(*last).offset + layout().extent(*last);
    const Term first = inputs() > 0 ? io_frame(source) + am::frame_links : terms_.number(0);
    std::vector<Span> cells;
    for (Wide i = 0; i < std::min(count, most); ++i) cells.push_back({first + i, terms_.number(1)});
    return cells;
  }

 private:
  static constexpr Wide spare_cells = 1 << 18;
  static constexpr Wide spare_cells_of_a_call = 1 << 12;

  [[nodiscard]] Wide most_reserved() const {
    Wide cells = 0;
    for (const syntax::RoutineInfo& routine : subject_.analysis.routines) cells += cells_needed(routine);
    return 2 * cells + spare_cells + 4 * program_length();
  }

  [[nodiscard]] Term first_operand(CodePosition pc, am::Op wanted) const {
    return terms_.number(operand_in_preamble(machine_.code(), pc, wanted));
  }

  [[nodiscard]] Cell zero() const { return Cell::of_int(terms_.number(0)); }
  // A main frame that is too small is taken to be large enough, and so is found not to be where it should.
  [[nodiscard]] Wide main_size() const { return std::max<Wide>(main().size, layout().frame(subject_.main())); }
  [[nodiscard]] Term io_frame(const SourceState& state) const {
    return state.frames.front() + (main_call_ ? main_size() + am::frame_links : 0);
  }
  [[nodiscard]] Term memory_size(const SourceState& state) const {
    return io_frame(state) + (am::frame_links + inputs());
  }
  [[nodiscard]] Term return_address(const Activation& activation) const {
    return activation.routine->depth > 0 ? terms_.natural("return") : terms_.number(*main_call_ + 1);
  }
  [[nodiscard]] Term keeps_statics(const MachineState& machine) const {
    return equal(machine.registers[AmMachine::statics], first_operand(1, am::Op::statics));
  }
  static std::size_t argument_cells(const syntax::RoutineInfo& routine) {
    std::size_t cells = 0;
    for (const syntax::Type* type : routine.parameters) cells += is<syntax::OpenArrayType>(type->shape) ? 2 : 1;
    return cells;
  }

  [[nodiscard]] std::vector<std::pair<Term, Term>> own_links(const Activation& activation,
                                                             const SourceState& source) const {
    const Term frame = source.frames.back();
    const Term around = activation.routine->depth > 0 ? source.frames[activation.routine->depth - 1] : io_frame(source);
    return {{frame, around - frame},
            {frame + 1, terms_.number(Wide{activation.size} + 2)},
            {frame + 2, return_address(activation)}};
  }

  // The links are never scratch and no place of the source names them, so code that changes one is not proved.
  [[nodiscard]] MachineState linked(const Activation& activation, const SourceState& source, int generation) const {
    MachineState state(Memory(terms_, generation, kinds_), terms_.truth(true));
    const Term frame = source.frames.back();
    const Term ep = has_heap_ ? frame - first_operand(activation.entry, am::Op::setep) : terms_.unknown("ep");
    state.registers = {
        frame, ep, memory_size(source), first_operand(1, am::Op::statics), terms_.number(statics_), terms_.number(1)};
    for (Wide link = 0; link < am::frame_links; ++link) state.memory.know(io_frame(source) + link, terms_.number(0));
    if (activation.routine->depth == 0 && !main_call_) return state;
    for (const auto& [address, value] : own_links(activation, source)) state.memory.know(address, value);
    for (std::size_t depth = main_call_ ? 0 : 1; depth < activation.routine->depth; ++depth)
      state.memory.know(source.frames[depth],
                        (depth > 0 ? source.frames[depth - 1] : io_frame(source)) - source.frames[depth]);
    return state;
  }

  // (1, ε, 0:0:0:inputs), with a main storage of zeros
  [[nodiscard]] MachineState start(const SourceState& source) const {
    MachineState state(Memory(terms_, start_generation, kinds_), terms_.truth(true));
    const Term frame = io_frame(source);
    state.pc = 1;
    state.registers = {frame, frame, memory_size(source), terms_.number(0), terms_.number(statics_), terms_.number(0)};
    state.memory.fill({terms_.number(0), memory_size(source)}, zero());
    for (std::size_t i = 0; i < subject_.program.header.size(); ++i)
      state.memory.write(frame + (am::frame_links + static_cast<Wide>(i)), Cell::of_int(input(terms_, i)));
    state.memory.settle();
    return state;
  }

  const AmMachine& machine_;
  Sizes sizes_;
  bool has_heap_;
  CellKinds kinds_;
  bool frees_cells_;
  std::optional<CodePosition> main_call_;  ///< the CALL that makes the main program's frame, if it has one
  Wide statics_;
};

class AmCode : public Code {
 public:
  AmCode(am::Code code, Allocator allocator, const CodeMap* map)
      : Code(map), code_(std::move(code)), machine_(code_), allocator_(allocator) {}

  [[nodiscard]] Layout standard_layout(const Subject& subject) const override {
    const bool is_static = subject.program.header.empty() || !find_main_call(code_, subject);
    return {subject.program, subject.analysis, is_static ? Home::Area::statics : Home::Area::frame};
  }
  [[nodiscard]] std::optional<GuessedLayout> inferred_layout(const Subject& subject, Terms& terms,
                                                             Decider& decider) const override {
    const AmScanner scanner(code_, find_main_call(code_, subject), terms);
    return infer_layout(subject, standard_layout(subject), scanner, terms, decider);
  }
  [[nodiscard]] std::optional<std::string> flaw_in(const Layout& layout, const Subject& subject) const override {
    if (layout.frame(subject.main()) > 0 && !find_main_call(code_, subject)) return "the main program has no frame";
    return Code::flaw_in(layout, subject);
  }
  [[nodiscard]] std::unique_ptr<Relation> relate(const Subject& subject, Layout layout, Terms& terms,
                                                 Sizes sizes) const override {
    return std::make_unique<AmRelation>(machine_, allocator_, subject, std::move(layout), terms, sizes);
  }
  [[nodiscard]] std::string uncovered(const ast::Program& program, const syntax::Analysis& analysis) const override {
    const bool uses_heap = ast::uses_new(program) || analysis.features.has(Feature::dispose);
    return uses_heap && allocator_ == Allocator::replaced
               ? "the proof does not cover pointers with another heap or collector than the machine's own"
               : "";
  }

 private:
  am::Code code_;
  AmMachine machine_;
  Allocator allocator_;
};

}  // namespace

std::shared_ptr<const Code> am_code(am::Code code, Allocator allocator, const CodeMap* map) {
  return std::make_shared<AmCode>(std::move(code), allocator, map);
}

}  // namespace epl::symbolic
