// The source's symbolic state. It names each location by the address that the retrieve relation gives it. No two live
// locations have the same address, which is what the layout theorems say, so the address serves as well as a token.
// A variable that has no cell gets a negative address, which no machine can reach (homeless.h).
#pragma once

#include <map>

#include "proofs/symbolic/flow.h"
#include "proofs/symbolic/layout.h"
#include "proofs/symbolic/path.h"

namespace epl::symbolic {

struct Value {
  enum class Kind : std::uint8_t { integer, boolean, real, pointer };
  Kind kind;
  Term term;  ///< a truth value for a bool, a key for a real, and 0 for nil
};

struct Location {
  Term address;
  const syntax::Type* type;
  const syntax::VariableInfo* variable;  ///< the one that its place starts with
  std::size_t dimension = 0;             ///< the subscripts so far
  Term high{};                           ///< of an open array
};

struct Bounds {
  Term lower;
  Term upper;
};

/// The operands that wait for a call.
struct Held {
  std::map<const ast::Expr*, Value> values;
  std::map<const ast::Place*, Location> locations;

  [[nodiscard]] bool empty() const { return values.empty() && locations.empty(); }
};

/// A call in progress for which the code has made no frame.
struct InlinedCall {
  StepId step;
  const syntax::RoutineInfo* callee;
  Held held;  ///< by the caller
};

struct SourceState : Path {
  using Path::Path;

  /// Where the frames of the running routine and of those around it are, by their depth.
  std::vector<Term> frames;
  /// Of each dimension of the arrays whose bounds are computed.
  std::map<const syntax::VariableInfo*, std::vector<Bounds>> bounds;
  Held held;
  /// The last is the one that runs.
  std::vector<InlinedCall> inlined;
  /// The cells of variables in which the machine need not have what the source has. All others agree, or are scratch.
  std::vector<Span> apart;
  /// The hypotheses of the proof. An input that breaks one is not looked at, so a false fact proves wrong code.
  Term facts{};
  /// Since the states were last related, it has made a variable for which the target has no room.
  Term lacks_room = terms().truth(false);
  /// The memory before the steps that the source has taken alone, if there are any.
  std::optional<Memory> related_memory{};

  /// For a fact that also holds where the run has stopped already, or has gone another way. Each caller says why.
  void assume(Term fact) { facts = facts && fact; }
  /// For a fact that holds if the run has really come here.
  void assume_here(Term fact) { assume(implies(guard, fact)); }
};

/// The half of a retrieve relation that says where locations are.
class Placement {
 public:
  virtual ~Placement() = default;

  [[nodiscard]] virtual const Layout& layout() const = 0;
  /// The own addresses of a variable that has a home. For a `var` parameter they hold the argument's address, and
  /// perhaps `high`.
  [[nodiscard]] virtual Span variable(const SourceState& state, const syntax::VariableInfo& variable) const = 0;
  /// The address of the element that has `distance` others before it, which is within the bounds.
  virtual Term element(SourceState& state, const Location& array, Term distance) const = 0;
  [[nodiscard]] virtual int width(const syntax::Type& /*scalar*/) const { return 1; }
  /// What `var` parameters refer to lies within the memory, and what pointers do within the heap.
  [[nodiscard]] virtual Term is_addressable(const SourceState& state, Span /*span*/) const {
    return state.terms().truth(true);
  }
  [[nodiscard]] virtual Span heap(const SourceState& state) const {
    return {state.terms().number(0), state.terms().number(0)};
  }
  /// Whether `dispose` hands its cell back, and does not leave that to a collector.
  [[nodiscard]] virtual bool frees_cells() const { return true; }

  /// Whether there is room for the variable, as far as its computed bounds are known.
  [[nodiscard]] virtual Term has_room(SourceState& state, const syntax::VariableInfo& /*variable*/) const {
    return state.terms().truth(true);
  }
  /// Writes what the relation wants besides values when a routine or block is entered: links and descriptors.
  virtual void keep_books(SourceState& state, const syntax::RoutineInfo& routine, const Step& entry) const = 0;
};

}  // namespace epl::symbolic
