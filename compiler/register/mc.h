// MC: the semantics of the language again, but on the machine's state (sections 8.3 and 8.6). It knows registers,
// bytes and PTR, and no instruction. Stage one checks it against M, and stage two checks the code against it.
#pragma once

#include "compiler/register/dictionary.h"

namespace epl::reg {

class Mc {
 public:
  virtual ~Mc() = default;

  void start(const ast::Program& program, const Dictionary& dictionary, Options options,
             std::span<const std::int64_t> inputs);
  /// Goes on to the next boundary between commands. Nothing if the state has an ending instead.
  std::optional<ast::Boundary> advance();

  /// MCloc[vr](δ, rs)
  Reference loc(const ast::Place& place, const Registers& rs);
  /// MCtgi[e](δ, r, rs), and the same for a bool: the value goes to r, which is not in rs
  void tgi(const ast::Expr& expr, Regno r, const Registers& rs);

  [[nodiscard]] State& state() { return *state_; }

 protected:
  /// The registers that MCloc must leave alone while r holds a left operand.
  virtual Registers kept_for_operand(Regno r, const Registers& rs) { return rs.with(r); }
  /// One term of arref(b, ml, sscl) = b + Σ ml[i] × (sscl[i] − lower[i])
  virtual Int term(Int multiplier, Int difference) { return state_->apply(Op::mul, difference, multiplier); }
  virtual Int aligned(Int ptr, Width width) { return state_->apply(Op::align, ptr, bytes(width)); }
  virtual void leave_by_exit(const BlockEntry& block) { leave(block); }

 private:
  /// A list of commands that is under way. The chapter leaves sequencing aside, and here it is explicit, so that MC can
  /// pause at each boundary.
  struct Sequence {
    const ast::Commands* list;
    const ast::Command* owner;  ///< null for the main program
    std::size_t index = 0;
  };

  void execute(const ast::Command& command);
  void finish(const ast::Command* owner);
  void exit_loop();
  void enter(const ast::Block& block);
  void leave(const BlockEntry& block);
  void allocate(const VariableEntry& array);
  void infix(const ast::Binary& binary, Regno r, const Registers& rs);
  Int value(const ast::Expr& expr);
  Int contents(const StoreRef& ref, Width width = Width::integer) { return state_->read(state_->sr(ref), width); }
  void assign(const StoreRef& ref, Int value, Width width = Width::integer) {
    state_->write(state_->sr(ref), width, value);
  }

  const ast::Program* program_ = nullptr;
  const Dictionary* dictionary_ = nullptr;
  Options options_;
  std::optional<State> state_;
  std::vector<Sequence> sequences_;
};

}  // namespace epl::reg
