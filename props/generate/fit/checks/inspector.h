// Watches a run of the reference for what the dialect leaves open.
#pragma once

#include "props/generate/fit/checks/footprints.h"
#include "props/generate/fit/checks/offences.h"
#include "semantics/reference.h"

namespace epl::props::fitting {

class Inspector final : public semantics::Watcher {
 public:
  Inspector(const Subject& subject, Search search, const Allowance& allowance)
      : subject_(subject), search_(search), allowance_(allowance) {}

  /// After the run, which ended so.
  std::vector<Offence> offences(const std::optional<Ending>& ending) &&;

  void enter(const ast::Command& command, const semantics::State& state) override;
  void leave(const ast::Command& command, const semantics::State& state) override;
  void enter(const ast::Expr& expr, const semantics::State& state) override;
  void leave(const ast::Expr& expr, semantics::Operand value, const semantics::State& state) override;
  void enter(const ast::Place& place, const semantics::State& state) override;
  void leave(const ast::Place& place, semantics::Location location, const semantics::State& state) override;

 private:
  /// An operand that has been evaluated.
  struct Part {
    semantics::Operand value = semantics::Undefined{};  ///< of a place, its location
    const ast::Expr* effect = nullptr;                  ///< a call in it that had an effect
  };
  /// A node that has been entered and not left. It is a command, unless it has an expression or a place.
  struct Frame {
    const ast::Command* command;  ///< itself, or the innermost one around it
    const ast::Expr* expr;
    const ast::Place* place;
    Footprints::Mark start;
    std::size_t parts_done = 0;
    std::array<Part, 2> parts{};  ///< the first ones
    const ast::Expr* effect = nullptr;
    std::int64_t elements = 0;  ///< of the array that it indexes
    bool is_spoilt = false;     ///< an operand was at fault, so its own value tells nothing
  };

  // inspector.cpp
  void push(const ast::Expr* expr, const ast::Place* place);
  void pop(semantics::Operand value);
  [[nodiscard]] bool is_unordered(const Frame& frame) const;
  void check_int(Frame& frame, std::int64_t value);
  void check_operation(const Frame& frame, const ast::Binary& operation);
  [[nodiscard]] bool may_go_unevaluated(const ast::Binary& operation, const ast::Expr& operand,
                                        semantics::Operand other) const;
  void check_references(const semantics::State& state);
  [[nodiscard]] Offence about(Flaw flaw, const Frame& frame, IntRange wanted, std::optional<std::int64_t> value) const;
  void note(const Offence& offence);
  /// Ends the run, unless all offences are sought.
  void report(const Offence& offence);

  // endings.cpp
  [[nodiscard]] Offence blame(ErrorKind error) const;
  [[nodiscard]] Offence blame_value(Flaw flaw) const;
  [[nodiscard]] Offence blame_length() const;
  [[nodiscard]] Offence blame_call(Flaw flaw) const;
  [[nodiscard]] bool is_sure_to_trap(ErrorKind error) const;

  const Subject& subject_;
  const Search search_;
  const Allowance allowance_;
  std::vector<Frame> frames_;
  std::size_t open_operands_ = 0;  ///< the frames that are no commands
  Frame last_left_{};              ///< the expression that was last left
  Footprints footprints_;
  semantics::Location last_cell_{};  ///< what the last place that was left points to
  std::vector<Offence> offences_;
};

}  // namespace epl::props::fitting
