// The AM on unknown ints, for code without jumps. Each case mirrors one of machine/am/, and a test compares the two.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "proofs/addresses/am/number.h"
#include "proofs/solver/solver.h"
#include "support/ending.h"

namespace epl::proofs {

Formula term_of(Number constant, Solver& solver);

class SymbolicMachine {
 public:
  /// `count` cells from `address` get `value`.
  struct Write {
    Formula address;
    Formula count;
    Formula value;
  };
  struct NewFrame {
    Formula static_link;
    Formula start;
    Number loc;
    am::CodeAddress target;
  };

  SymbolicMachine(Solver& solver, std::vector<Formula> stack);

  /// False if an instruction has no meaning here, as a jump has not. The state is then of no use.
  bool run(std::span<const Line> code);

  /// The unknown state at the start.
  [[nodiscard]] Formula sp() const { return sp_; }
  [[nodiscard]] Formula initial(const Formula& address) const { return memory_(address); }

  [[nodiscard]] const std::vector<Formula>& stack() const { return stack_; }
  [[nodiscard]] const std::vector<Write>& writes() const { return writes_; }
  [[nodiscard]] Formula contents(const Formula& address) const;
  [[nodiscard]] Formula runs_on() const { return stop_ == 0; }
  [[nodiscard]] Formula stops_with(ErrorKind kind) const { return stop_ == 1 + static_cast<int>(kind); }
  [[nodiscard]] const std::optional<NewFrame>& new_frame() const { return new_frame_; }
  /// The size that NEW was asked for; the address that it gave is `new_cell`.
  [[nodiscard]] const std::optional<Formula>& requested() const { return requested_; }
  [[nodiscard]] Formula new_cell() const { return solver_.variable("new"); }
  [[nodiscard]] Number statics() const { return statics_; }

 private:
  bool execute(const Line& instruction);
  Formula pop();
  void push_int(const Formula& exact);
  void stop_if(const Formula& condition, int code);
  void fail_if(const Formula& condition, ErrorKind kind) { stop_if(condition, 1 + static_cast<int>(kind)); }
  Formula pop_address();
  [[nodiscard]] Formula base(std::int64_t dif) const;

  Solver& solver_;
  z3::func_decl memory_;
  Formula sp_;
  Formula stop_;  ///< 0 while it runs, 1 + the kind after an error, and negative if it is stuck
  std::vector<Formula> stack_;
  std::vector<Write> writes_;
  std::optional<NewFrame> new_frame_;
  std::optional<Formula> requested_;
  Number statics_;
};

}  // namespace epl::proofs
