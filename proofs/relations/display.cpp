// The display machine's relation, with the frames of the CSC488 templates:
//
//       -N-2      -N-1       -N … -1        0           1 … M
//     | result | return to | arguments | saved register | variables | operands …
//
// At rest the stack ends with the routine's M words, and the display holds its frame and those of the routines around
// it. A call leaves the display and the caller's operands as they were.
#include <algorithm>

#include "proofs/machines/display.h"

#include <fmt/core.h>

#include "proofs/inference/display_scanner.h"
#include "proofs/inference/infer.h"
#include "proofs/relations/codes.h"
#include "proofs/relations/frames.h"

namespace epl::symbolic {
namespace {

class DisplayRelation : public FramedRelation {
 public:
  DisplayRelation(const DisplayMachine& machine, const Subject& subject, Layout layout, Terms& terms)
      : FramedRelation(subject, std::move(layout), terms), machine_(machine) {}

  [[nodiscard]] const Machine& machine() const override { return machine_; }
  [[nodiscard]] Activation main() const override { return {&subject_.main()}; }

  [[nodiscard]] Span variable(const SourceState& state, const syntax::VariableInfo& variable) const override {
    const Term frame = state.frames[variable.owner != nullptr ? variable.owner->depth : 0];
    return span_from(frame + shift_of(variable), variable);
  }
  [[nodiscard]] std::string where(const syntax::VariableInfo& variable) const override {
    return fmt::format("ADDR {} {}", variable.owner != nullptr ? variable.owner->depth : 0,
                       to_text(layout().home(variable).offset + shift_of(variable)));
  }

  void keep_books(SourceState& state, const syntax::RoutineInfo& routine, const Step& entry) const override {
    if (!std::holds_alternative<steps::Enter>(entry.action)) return;
    state.memory.write(state.frames.back(), Cell::of_int(on_entry(routine, state, routine.depth)));
  }

  // Each call is proved to put the new frame above its caller's.
  void place_frames(const Activation& activation, SourceState& source) const override {
    for (const syntax::RoutineInfo* each : chain_of(*activation.routine)) {
      source.frames.push_back(each->depth == 0 ? terms_.number(machine_.base() + inputs())
                                               : top(*each->outer, source) + (2 + parameters(*each)) +
                                                     terms_.natural(fmt::format("gap{}", each->depth)));
    }
    // This holds of every display register, as SETD lets nothing else in.
    const Term saved = on_entry(*activation.routine, source, activation.routine->depth);
    source.assume(equal(saved, DisplayMachine::unset) || within(saved, machine_.base(), display::stack_limit));
  }

  [[nodiscard]] Entry entry(const Activation& activation, const SourceState& source) const override {
    const syntax::RoutineInfo& routine = *activation.routine;
    Entry entry{entered(routine, source, routine.depth == 0 ? start_generation : cut_generation)};
    entry.machine.pc = activation.entry;
    for (std::size_t i = 0; routine.depth == 0 && i < subject_.program.header.size(); ++i)
      entry.machine.memory.know(terms_.number(machine_.base() + static_cast<Wide>(i)), input(terms_, i));
    entry.arguments = words(entry.machine, source.frames.back(), parameters(routine));
    return entry;
  }

  [[nodiscard]] MachineState resting(const Activation& activation, const SourceState& source, Live /*live*/,
                                     int generation) const override {
    const syntax::RoutineInfo& routine = *activation.routine;
    MachineState state = entered(routine, source, generation);
    state.registers[DisplayMachine::msp] = top(routine, source);
    state.registers[DisplayMachine::first_display + routine.depth] = source.frames.back();
    state.memory.know(source.frames.back(), on_entry(routine, source, routine.depth));
    return state;
  }
  [[nodiscard]] bool is_open(std::size_t /*number*/) const override { return false; }

  [[nodiscard]] Term is_scratch(const Activation& activation, const SourceState& source, Live live, bool leaves,
                                Span span) const override {
    const Term frame = source.frames.back();
    const Wide arguments = parameters(*activation.routine);
    const Term is_unused =
        frame < span.start && !is_taken(span.start - frame + (arguments - 1), Home::Area::frame, live);
    if (activation.routine->depth == 0) return is_unused || (terms_.truth(leaves) && equal(span.start, frame));
    const Term result = frame - (arguments + 2);
    return leaves ? result <= span.start : is_unused || equal(span.start, result);
  }

  [[nodiscard]] std::vector<Span> own_cells(const Activation& activation, const SourceState& source) const override {
    const syntax::RoutineInfo& routine = *activation.routine;
    return {{source.frames.back() - parameters(routine), terms_.number(layout().frame(routine) + 1)}};
  }

  // The code shares the memory with the stack, so it may not be padded without end either.
  [[nodiscard]] Term is_frugal(const Activation& activation, const SourceState& source,
                               const MachineState& machine) const override {
    constexpr Wide spare_words = 1024;
    if (machine_.base() > std::max<Wide>(display::memory_size / 2, 64 * program_length())) return terms_.truth(false);
    const syntax::RoutineInfo& routine = *activation.routine;
    const Wide variables = std::min(layout().frame(routine), 2 * cells_needed(routine)) - parameters(routine);
    return machine.registers[DisplayMachine::msp] <=
           source.frames.back() + (1 + variables + spare_words + 4 * program_length());
  }

  // A call is a jump, but a prologue starts with PUSHMT.
  [[nodiscard]] bool calls_at(CodePosition pc) const override { return machine_.is_at(pc, display::Op::pushmt); }

  [[nodiscard]] std::optional<Call> call(const Activation& caller, const SourceState& source, Live live,
                                         const syntax::RoutineInfo& callee, std::span<const Cell> arguments,
                                         const MachineState& machine) const override {
    const Term frame = machine.registers[DisplayMachine::msp];
    const Term result = frame - (parameters(callee) + 2);
    const std::optional<Wide> waiting = (result - top(*caller.routine, source)).number();
    const std::optional<Wide> back = machine.memory.read(result + 1).whole.number();
    if (!waiting || *waiting < 0 || !back) return std::nullopt;
    MachineState after = resting(caller, source, live, machine.memory.generation() + 1);
    const Claims claims{
        {same_display(machine, after), "the display is not the caller's"},
        passes(words(machine, frame, parameters(callee)), arguments, terms_, "an argument is not the source's")};
    // To the callee all below its result is no scratch, and no place of the source names an operand.
    for (Wide i = 1; i <= *waiting; ++i) after.memory.write(result - i, machine.memory.read(result - i));
    after.pc = static_cast<CodePosition>(*back);
    after.registers[DisplayMachine::msp] = result + 1;
    const Cell value = after.memory.read(result);
    return Call{{&callee, machine.pc}, claims, std::move(after), value};
  }

  [[nodiscard]] Claims returns(const Activation& activation, const SourceState& source, const MachineState& machine,
                               Term target, std::span<const Cell> result) const override {
    const Term end = source.frames.back() - (parameters(*activation.routine) + 1);
    return {{equal(target, terms_.unknown("return")), "it does not return to its caller"},
            {equal(machine.registers[DisplayMachine::msp], end), "it does not remove just its own frame"},
            {same_display(machine, entered(*activation.routine, source, cut_generation)),
             "it does not restore the display"},
            passes(words(machine, end, std::ssize(result)), result, terms_, "the result is not the source's")};
  }

  [[nodiscard]] Claims halts(const SourceState& source, const MachineState& machine) const override {
    return {{equal(machine.registers[DisplayMachine::msp], source.frames.front()),
             "the stack does not hold just the in/out values"}};
  }

  [[nodiscard]] std::vector<Span> results(const SourceState& /*source*/) const override {
    std::vector<Span> cells;
    for (Wide i = 0; i < inputs(); ++i) cells.push_back({terms_.number(machine_.base() + i), terms_.number(1)});
    return cells;
  }

 private:
  static Wide parameters(const syntax::RoutineInfo& routine) { return std::ssize(routine.parameters); }
  /// From the display register to where the layout counts from. The saved register lies behind the arguments.
  [[nodiscard]] Wide shift_of(const syntax::VariableInfo& variable) const {
    if (variable.owner == nullptr) return -inputs();
    return (layout().home(variable).offset < parameters(*variable.owner) ? 0 : 1) - parameters(*variable.owner);
  }
  /// The first word behind the routine's frame.
  [[nodiscard]] Term top(const syntax::RoutineInfo& routine, const SourceState& source) const {
    return source.frames[routine.depth] + (1 + layout().frame(routine) - parameters(routine));
  }
  [[nodiscard]] Term on_entry(const syntax::RoutineInfo& routine, const SourceState& source, std::size_t level) const {
    if (level < routine.depth) return source.frames[level];
    return routine.depth == 0 ? terms_.number(DisplayMachine::unset) : terms_.unknown(fmt::format("display{}", level));
  }
  static std::vector<Cell> words(const MachineState& machine, Term end, Wide count) {
    std::vector<Cell> found;
    for (; count > 0; --count) found.push_back(machine.memory.read(end - count));
    return found;
  }
  [[nodiscard]] Term same_display(const MachineState& one, const MachineState& other) const {
    Term all = terms_.truth(true);
    for (std::size_t i = DisplayMachine::in_handler; i < DisplayMachine::register_count; ++i)
      all = all && equal(one.registers[i], other.registers[i]);
    return all;
  }

  [[nodiscard]] MachineState entered(const syntax::RoutineInfo& routine, const SourceState& source,
                                     int generation) const {
    MachineState state(Memory(terms_, generation, {}), terms_.truth(true));
    state.registers = {source.frames.back(), terms_.number(0)};
    for (std::size_t level = 0; level < display::display_size; ++level)
      state.registers.push_back(on_entry(routine, source, level));
    // The return address is no scratch until the routine leaves, and `call` goes on at the number that it finds there.
    if (routine.depth > 0)
      state.memory.know(source.frames.back() - (parameters(routine) + 1), terms_.unknown("return"));
    return state;
  }

  const DisplayMachine& machine_;
};

class DisplayCode : public Code {
 public:
  DisplayCode(display::Image image, const CodeMap* map) : Code(map), image_(std::move(image)), machine_(image_) {}

  [[nodiscard]] std::optional<GuessedLayout> inferred_layout(const Subject& subject, Terms& terms,
                                                             Decider& decider) const override {
    return infer_layout(subject, standard_layout(subject), DisplayScanner(image_, subject, terms), terms, decider);
  }
  [[nodiscard]] std::optional<std::string> flaw_in(const Layout& layout, const Subject& subject) const override {
    if (layout.statics() != 0) return "the machine has no static cells";
    for (const syntax::RoutineInfo& routine : subject.analysis.routines) {
      if (layout.frame(routine) < std::ssize(routine.parameters)) return "a frame has no room for the arguments";
    }
    for (const syntax::VariableInfo& variable : subject.analysis.variables) {
      const Wide arguments = variable.owner != nullptr ? std::ssize(variable.owner->parameters) : 0;
      const Home home = layout.home(variable);
      if (home.area == Home::Area::frame && home.offset < arguments &&
          home.offset + layout.extent(variable) > arguments)
        return "a variable lies across the saved register";
    }
    return Code::flaw_in(layout, subject);
  }
  [[nodiscard]] std::unique_ptr<Relation> relate(const Subject& subject, Layout layout, Terms& terms,
                                                 Sizes /*sizes*/) const override {
    return std::make_unique<DisplayRelation>(machine_, subject, std::move(layout), terms);
  }
  [[nodiscard]] std::string uncovered(const ast::Program& /*program*/,
                                      const syntax::Analysis& analysis) const override {
    const auto is_too_deep = [](const syntax::RoutineInfo& each) { return each.depth >= display::display_size; };
    return std::ranges::any_of(analysis.routines, is_too_deep)
               ? "the proof does not cover more than 16 levels of routines"
               : "";
  }

 private:
  display::Image image_;
  DisplayMachine machine_;
};

}  // namespace

std::shared_ptr<const Code> display_code(display::Image image, const CodeMap* map) {
  return std::make_shared<DisplayCode>(std::move(image), map);
}

}  // namespace epl::symbolic
