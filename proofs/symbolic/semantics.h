// The meaning of the source on unknown values. It follows semantics/ equation by equation, and a property compares
// the two. It uses nothing of the translators or the machines.
//
// It departs from the reference only where a translation owes nothing: an undefined variable has whatever its cell
// holds, or zero if pointers or variants are in it, and a freed location stays usable.
#pragma once

#include <functional>

#include "proofs/symbolic/homeless.h"

namespace epl::symbolic {

/// What the source's meaning depends on, besides its state.
struct Subject {
  Subject(const ast::Program& source, const syntax::Analysis& checked, Booleans mode, IntRange range,
          Boundaries boundaries = Boundaries::left_out)
      : program(source),
        analysis(checked),
        booleans(mode),
        ints(range),
        flow(flow_of(source, checked, mode, boundaries)),
        footprints(source, checked),
        homeless(checked, footprints) {}
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;

  [[nodiscard]] const syntax::RoutineInfo& main() const { return analysis.routines.front(); }

  const ast::Program& program;
  const syntax::Analysis& analysis;
  Booleans booleans;
  IntRange ints;
  Flow flow;
  Footprints footprints;
  Homeless homeless;
};

/// The addresses of a variable of that level, whether it has a home or not.
Span span_of(const syntax::VariableInfo& variable, std::size_t level, const Subject& subject,
             const Placement& placement, const SourceState& state);
/// What a machine holds for a value or an address. With a collector, just those that lead into the heap are marked.
Cell cell_for(const Value& value, const SourceState& state);
Cell cell_for(const Location& location, const Placement& placement, const SourceState& state);

/// Whether a block's variable of the type is cleared on entry.
bool starts_cleared(const syntax::Type& type);

/// What a step gives, besides a new state.
struct Yield {
  std::optional<Term> condition{};  ///< of a test
  std::vector<Cell> cells{};        ///< the arguments of a call, or the result of a return
};

class Semantics {
 public:
  /// `routine` is the one whose frame is on top.
  Semantics(const Subject& subject, const Placement& placement, const syntax::RoutineInfo& routine, SourceState& state)
      : subject_(subject),
        placement_(placement),
        layout_(placement.layout()),
        framed_(routine),
        state_(state),
        terms_(state.terms()) {}

  /// `arguments` are for the step that enters a routine. A call ends with its arguments, and `receive` goes on.
  Yield take(const Step& step, std::span<const Cell> arguments = {});
  void receive(const steps::Call& call, const Cell& result);
  /// The function's result, which the source has just computed itself.
  void hold_result(const steps::Call& call, const Cell& result);
  /// After a call: the open arrays that wait for their index are as long as they were.
  void assume_same_lengths();

  /// Gives the live arrays with computed bounds any bounds that they could have.
  void assume_any_bounds(Live live);
  /// In a related state: a routine's scalar holds a value, and a `var` parameter a location. Gives the latter's cells.
  std::optional<Span> assume_typed(const syntax::VariableInfo& variable, Span own);

 private:
  [[nodiscard]] const syntax::RoutineInfo& running() const {
    return state_.inlined.empty() ? framed_ : *state_.inlined.back().callee;
  }
  [[nodiscard]] Span cells_of(const syntax::VariableInfo& variable) const {
    return span_of(variable, level_of(variable, state_), subject_, placement_, state_);
  }

  // semantics_steps.cpp
  void enter(const Step& step, std::span<const Cell> arguments);
  void enter_block(const Step& step);
  void compute_bounds(const syntax::VariableInfo& variable);
  void note_room(const syntax::VariableInfo& variable);
  void assign(const ast::Assign& assign);
  void write(const Location& location, const Value& value);
  std::vector<Cell> arguments_of(const ast::Call& call);
  void clear(Span span) { state_.memory.fill(span, Cell::of_int(terms_.number(0))); }

  // semantics_expressions.cpp
  Value value(const ast::Expr& expr);
  Value value_if(Term condition, const ast::Expr& expr);
  Value constant(const ast::Constant& constant);
  Value unary(ast::UnaryOp op, const Value& operand);
  Value binary(const ast::Binary& binary);
  Value arithmetic(ast::BinaryOp op, const Value& left, const Value& right);
  Value integer(Term exact);

  // semantics_places.cpp
  /// For what holds of the memory in each state that the program can be in.
  void assume_invariant(const std::function<Term(const Memory&)>& holds_of);
  Location location(const ast::Place& place);
  Location variable(const syntax::VariableInfo& variable);
  struct Referent {
    Location location;
    Span cells;
    Term is_location;
  };
  /// What the `var` parameter with the address `own` refers to.
  Referent referent(const syntax::VariableInfo& parameter, Term own, const Memory& memory);
  Location element(const ast::Element& element);
  Location field(const Location& record, const Name& name);
  Location pointee(const Location& pointer);
  Bounds bounds_of(const Location& array);
  Value contents(const Location& location);
  Value read(const ast::Place& place);
  /// The value that the cell stands for, and whether it stands for one.
  std::pair<Value, Term> interpret(const Cell& cell, const syntax::Type& type);
  Cell cell_as(const syntax::Type& type, const Value& value);

  const Subject& subject_;
  const Placement& placement_;
  const Layout& layout_;
  const syntax::RoutineInfo& framed_;
  SourceState& state_;
  Terms& terms_;
};

}  // namespace epl::symbolic
