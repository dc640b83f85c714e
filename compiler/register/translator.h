// T: the instructions that bring about what MC says (section 8.4), with as many virtual registers as it likes.
#pragma once

#include "compiler/code_map.h"
#include "compiler/register/dictionary.h"

namespace epl::reg {

/// The instructions that compute an address or make an array. The proofs execute them, and trust nothing else here.
struct Site {
  /// The code of a subscript or a bound, which leaves its value in a register.
  struct Value {
    CodeAddress begin;
    CodeAddress end;
    Regno result;
  };

  std::variant<const ast::Place*, const ast::Identifier*> node;
  CodeAddress begin;
  CodeAddress end;
  std::vector<Value> values{};
  StoreRef ref{};  ///< for a place: the operand by which a later instruction reaches it
};

struct Translated {
  Code code;
  CodeMap map;
  std::vector<Site> sites;
};

class Translator {
 public:
  virtual ~Translator() = default;
  Translated program(const ast::Program& program, const Dictionary& dictionary, Options options);

 protected:
  void emit(Op op, Operand first = {}, Operand second = {});

  virtual Registers kept_for_operand(Regno r, const Registers& rs) { return rs.with(r); }
  virtual void difference(Regno r, const StoreRef& lower) { emit(Op::sub, r, lower); }
  virtual void term(Regno r, const StoreRef& multiplier) { emit(Op::mul, r, multiplier); }
  virtual void length(Regno upper, const StoreRef& lower) { emit(Op::span, upper, lower); }
  virtual void align(Regno r, Width width) { emit(Op::align, r, bytes(width)); }
  virtual void leave_by_exit(const BlockEntry& block) { leave(block); }
  virtual Op store_op(Width width) { return width == Width::integer ? Op::store : Op::storeb; }
  virtual Op move_op(Width width) { return width == Width::integer ? Op::move : Op::moveb; }
  virtual bool updates_itself(const VariableEntry& target, const VariableEntry& operand) { return &target == &operand; }
  virtual Op opposite(Op comparison);

 private:
  /// Branches whose target is not known yet.
  using Jumps = std::vector<CodeAddress>;
  struct Loop {
    std::size_t blocks;
    Jumps exits{};
  };

  [[nodiscard]] CodeAddress here() const { return std::ssize(out_.code) + 1; }
  CodeAddress branch(Op op, Operand first = {}, Operand second = {});
  void aim(const Jumps& jumps, CodeAddress target);

  // translate_expressions.cpp
  Reference loc(const ast::Place& place, const Registers& rs);
  void tgi(const ast::Expr& expr, Regno r, const Registers& rs);
  Site::Value value(const ast::Expr& expr, Regno r, const Registers& rs);
  Operand right_operand(const ast::Expr& expr, Regno r, const Registers& rs);
  CodeAddress branch_unless(const ast::Expr& condition);
  [[nodiscard]] const ast::Place* variable_in(const ast::Expr& expr) const;

  // translate_commands.cpp
  void commands(const ast::Commands& list);
  void command(const ast::Command& command);
  void assignment(const ast::Assign& assign);
  void enter(const ast::Block& block);
  void leave(const BlockEntry& block);
  void allocate(const VariableEntry& array);

  const Dictionary* dictionary_ = nullptr;
  Options options_;
  Translated out_;
  const ast::Command* command_ = nullptr;
  std::vector<const BlockEntry*> blocks_;
  std::vector<Loop> loops_;
};

}  // namespace epl::reg
