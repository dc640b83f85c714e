// The AM on unknown ints, for code without jumps. Each case mirrors one of machine/am/, and a test compares the two.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "proofs/addresses/am/number.h"
#include "proofs/solver/solver.h"
#include "support/ending.h"

namespace epl::proofs {

z3::expr term_of(Number constant, Solver& solver);

class SymbolicMachine {
 public:
  /// `count` cells from `address` get `value`.
  struct Write {
    z3::expr address;
    z3::expr count;
    z3::expr value;
  };
  struct NewFrame {
    z3::expr static_link;
    z3::expr start;
    Number loc;
    am::CodeAddress target;
  };

  SymbolicMachine(Solver& solver, std::vector<z3::expr> stack);

  /// False if an instruction has no meaning here, as a jump has not. The state is then of no use.
  bool run(std::span<const Line> code);

  /// The unknown state at the start.
  [[nodiscard]] z3::expr sp() const { return sp_; }
  [[nodiscard]] z3::expr initial(const z3::expr& address) const { return memory_(address); }

  [[nodiscard]] const std::vector<z3::expr>& stack() const { return stack_; }
  [[nodiscard]] const std::vector<Write>& writes() const { return writes_; }
  [[nodiscard]] z3::expr contents(const z3::expr& address) const;
  [[nodiscard]] z3::expr runs_on() const { return stop_ == 0; }
  [[nodiscard]] z3::expr stops_with(ErrorKind kind) const { return stop_ == 1 + static_cast<int>(kind); }
  [[nodiscard]] const std::optional<NewFrame>& new_frame() const { return new_frame_; }
  /// The size that NEW was asked for; the address that it gave is `new_cell`.
  [[nodiscard]] const std::optional<z3::expr>& requested() const { return requested_; }
  [[nodiscard]] z3::expr new_cell() const { return solver_.variable("new"); }
  [[nodiscard]] Number statics() const { return statics_; }

 private:
  bool execute(const Line& instruction);
  z3::expr pop();
  void push_int(const z3::expr& exact);
  void stop_if(const z3::expr& condition, int code);
  void fail_if(const z3::expr& condition, ErrorKind kind) { stop_if(condition, 1 + static_cast<int>(kind)); }
  z3::expr pop_address();
  [[nodiscard]] z3::expr base(std::int64_t dif) const;

  Solver& solver_;
  z3::func_decl memory_;
  z3::expr sp_;
  z3::expr stop_;  ///< 0 while it runs, 1 + the kind after an error, and negative if it is stuck
  std::vector<z3::expr> stack_;
  std::vector<Write> writes_;
  std::optional<NewFrame> new_frame_;
  std::optional<z3::expr> requested_;
  Number statics_;
};

}  // namespace epl::proofs
