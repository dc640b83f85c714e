// A retrieve relation as formulas: all that the validator needs to know of a target.
//
// A machine state is related to a state of the source when each live location's cell holds its value, and the machine
// is *at rest*: no operand waits, and its registers, links and descriptors are what `resting` says. The layout is the
// target's standard one, or a guess from the code that has been checked. No translator is asked.
#pragma once

#include "proofs/logic/decider.h"
#include "proofs/symbolic/machine.h"
#include "proofs/symbolic/semantics.h"
#include "proofs/validation/stops.h"

namespace epl::symbolic {

/// A routine with the code that some call runs for it. Each is proved once, for any chain of calls that leads to it.
struct Activation {
  const syntax::RoutineInfo* routine;
  CodePosition entry = 0;
  std::int64_t size = 0;  ///< of its frame, on a target where the caller makes that
  bool operator==(const Activation&) const = default;
};

/// One thing to prove, and what is wrong if it does not hold.
struct Claim {
  Term formula;
  std::string otherwise;
};
using Claims = std::vector<Claim>;

/// The first generation of the memory is that of the program's start.
inline constexpr int start_generation = 0;
inline constexpr int cut_generation = 1;

class Relation : public Placement {
 public:
  struct Entry {
    MachineState machine;
    std::vector<Cell> arguments{};
  };
  struct Call {
    Activation callee;
    Claims claims;  ///< together: that the machine is about to be in the callee's entry state
    /// By the callee's contract, the state after its return, and its result.
    MachineState after;
    Cell result;
  };

  [[nodiscard]] virtual const Machine& machine() const = 0;
  [[nodiscard]] virtual Activation main() const = 0;

  /// Gives the source the frames of the activation, wherever they can be.
  virtual void place_frames(const Activation& activation, SourceState& source) const = 0;
  /// For the main program, the state in which the machine starts.
  [[nodiscard]] virtual Entry entry(const Activation& activation, const SourceState& source) const = 0;
  /// Any machine state at rest, with an unknown memory of that generation. A cut assumes no more than this. Each way to
  /// the cut has proved the registers, and each cell that is known here was written by `keep_books` or by the call, and
  /// is no scratch. So it has been compared after each write of the machine.
  [[nodiscard]] virtual MachineState resting(const Activation& activation, const SourceState& source, Live live,
                                             int generation) const = 0;
  /// Whether `resting` leaves the register open.
  [[nodiscard]] virtual bool is_open(std::size_t number) const = 0;
  /// Whether the addresses belong to the activation and stand for nothing, while it runs or once it `leaves`.
  [[nodiscard]] virtual Term is_scratch(const Activation& activation, const SourceState& source, Live live, bool leaves,
                                        Span span) const = 0;
  /// The cells of its variables and of what it keeps beside them. No other routine has scratch there.
  [[nodiscard]] virtual std::vector<Span> own_cells(const Activation& activation, const SourceState& source) const = 0;
  /// Whether the machine, with the instruction that it is about to run, takes memory in proportion to what the program
  /// needs. The proof assumes that there is enough, which would else excuse code that can never run.
  [[nodiscard]] virtual Term is_frugal(const Activation& activation, const SourceState& source,
                                       const MachineState& machine) const = 0;
  [[nodiscard]] virtual Claims halts(const SourceState& source, const MachineState& machine) const = 0;

  // A target without routines keeps these.
  [[nodiscard]] virtual std::optional<Call> call(const Activation& /*caller*/, const SourceState& /*source*/,
                                                 Live /*live*/, const syntax::RoutineInfo& /*callee*/,
                                                 std::span<const Cell> /*arguments*/,
                                                 const MachineState& /*machine*/) const {
    return std::nullopt;
  }
  /// The machine has leapt to `target`. A procedure has no result.
  [[nodiscard]] virtual Claims returns(const Activation& /*activation*/, const SourceState& /*source*/,
                                       const MachineState& /*machine*/, Term target,
                                       std::span<const Cell> /*result*/) const {
    return {{target.terms().truth(false), "it jumps to a computed address"}};
  }

  /// If the next instruction may run a collector: that this will search `own_cells`, the older frames and the operands.
  [[nodiscard]] virtual std::optional<Term> collects(const SourceState& /*source*/,
                                                     const MachineState& /*machine*/) const {
    return std::nullopt;
  }

  // Guesses, which only steer the search for a proof.
  [[nodiscard]] virtual bool calls_at(CodePosition /*pc*/) const { return false; }
  [[nodiscard]] virtual bool may_rest_at(CodePosition /*pc*/) const { return true; }

  /// The addresses that hold the program's final values, or the first of them, with their widths.
  [[nodiscard]] virtual std::vector<Span> results(const SourceState& source) const = 0;
  /// Where a variable with a home is, in the terms of the target's listings.
  [[nodiscard]] virtual std::string where(const syntax::VariableInfo& variable) const = 0;
};

/// A proof is for every size of the memory, and a run from the start needs one.
enum class Sizes : std::uint8_t { any, ample };

/// A listing that is ready to be run on unknown values. The relation must not outlive it, or the subject and terms.
class Code {
 public:
  explicit Code(const CodeMap* map) : stops_(map != nullptr ? std::optional<Stops>(*map) : std::nullopt) {}
  virtual ~Code() = default;

  /// Null for foreign code.
  [[nodiscard]] const Stops* stops() const { return stops_ ? &*stops_ : nullptr; }
  [[nodiscard]] virtual Layout standard_layout(const Subject& subject) const {
    return {subject.program, subject.analysis, Home::Area::frame};
  }
  /// What the code seems to use. It may be wrong in any way.
  [[nodiscard]] virtual std::optional<GuessedLayout> inferred_layout(const Subject& /*subject*/, Terms& /*terms*/,
                                                                     Decider& /*decider*/) const {
    return std::nullopt;
  }
  /// Why the proof cannot work with the layout, if it cannot.
  [[nodiscard]] virtual std::optional<std::string> flaw_in(const Layout& layout, const Subject& subject) const {
    return layout.flaw(standard_layout(subject));
  }
  /// The layout must have no flaw.
  [[nodiscard]] virtual std::unique_ptr<Relation> relate(const Subject& subject, Layout layout, Terms& terms,
                                                         Sizes sizes) const = 0;
  /// The feature of the program that no proof on this target covers, or nothing.
  [[nodiscard]] virtual std::string uncovered(const ast::Program& /*program*/,
                                              const syntax::Analysis& /*analysis*/) const {
    return "";
  }

 private:
  std::optional<Stops> stops_;
};

/// The source's state with the activation's frames, and with a memory that still has to be taken from the machine.
inline SourceState source_in(const Activation& activation, const Relation& relation, Terms& terms) {
  SourceState source(Memory(terms, start_generation, {}), terms.truth(true));
  source.facts = terms.truth(true);
  relation.place_frames(activation, source);
  return source;
}

}  // namespace epl::symbolic
