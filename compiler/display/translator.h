// The CSC488 code templates, each under its section's number, with the seven faults corrected. They are justified by
// retrieve.h. Each decision is a small virtual function, so that a mutant is a subclass that gets one of them wrong.
#pragma once

#include "compiler/display/translation.h"

namespace epl::display {

class Translator {
 public:
  virtual ~Translator() = default;
  Translation program(const ast::Program& program, Booleans booleans);

 protected:
  using Entry = std::variant<Word, const VariableEntry*, RoutineEntry*>;
  struct Scope {
    const Scope* outer = nullptr;
    NameMap<Entry> entries{};
    [[nodiscard]] const Entry& operator()(const Name& name) const {
      const Entry* own = entries.find(name);
      return own != nullptr ? *own : (*outer)(name);
    }
  };
  /// The major scope that code is being made for.
  struct Frame {
    RoutineEntry* routine = nullptr;
    Address used = 0;
    Label epilogue{};
    std::vector<Label> loop_ends{};
  };

  // emit.cpp
  void add(Line line);
  void emit(Op op, Operand first = {}, Operand second = {}) { add(Instruction{op, {first, second}}); }
  void emit(Macro macro, Operand first = {}, Operand second = {}) { add(MacroUse{macro, {first, second}}); }
  void push(Address value) { emit(Op::push, static_cast<Word>(value)); }
  Label fresh(std::string_view purpose);
  Label shared_label(std::optional<Label>& label, std::string_view name);
  Label bounds_error() { return shared_label(bounds_error_, bounds_handler); }
  void stop_at(ast::Boundary boundary);
  [[nodiscard]] std::size_t here() const { return out_.assembly.lines.size(); }
  void site(Site::Role role, decltype(Site::node) node, std::size_t begin, LineRange value = {});
  void support_routines();
  virtual void puts_done();

  // scopes.cpp
  void declare(const ast::Block& block, Scope& scope);
  const VariableEntry& add_variable(const ast::Identifier& id, Address offset, std::vector<Dimension> dimensions,
                                    Scope& scope);
  void major_scope(RoutineEntry& routine, const ast::Block& block, Scope& scope);
  void minor_scope(const ast::Block& block, const Scope& outer);
  void nested_routines(const ast::Block& block, const Scope& scope);
  virtual Address words_of(const std::vector<Dimension>& dimensions);
  virtual Address argument_offset(Address number, Address count) { return number - count; }
  virtual Address block_start() { return frame_.used; }
  virtual void jump_over_routines(Label over) { emit(Macro::jmp, over); }
  virtual void save_context(Level level) { emit(Macro::save_context, level); }
  virtual void restore_context(Level level, Word arguments) { emit(Macro::restore_context, level, arguments); }
  virtual void go_back(const RoutineEntry& routine) { emit(routine.routine != nullptr ? Op::br : Op::halt); }

  // expressions.cpp
  static Word word_of(const ast::Constant& constant);
  void evaluate(const ast::Expr& expr, const Scope& scope);
  void binary(const ast::Binary& binary, const Scope& scope);
  void strict_logic(const ast::Binary& binary, const Scope& scope);
  void short_circuit_or(const ast::Binary& binary, const Scope& scope);
  void call(const ast::Call& call, const Scope& scope);
  std::pair<const VariableEntry*, std::size_t> address(const ast::Place& place, const Scope& scope);
  virtual void short_circuit_and(const ast::Binary& binary, const Scope& scope);
  virtual void operation(ast::BinaryOp op);
  virtual Level level_of(const VariableEntry& variable) { return variable.level; }
  virtual void check_lower(Dimension dimension);
  virtual void check_upper(Dimension dimension);
  virtual void add_subscript(Dimension dimension, std::optional<Address> stride);
  virtual Address stride(const VariableEntry& array) { return array.dimensions[1].length(); }

  // statements.cpp
  void statements(const ast::Commands& list, const Scope& scope);
  void statement(const ast::Command& command, const Scope& scope);
  void if_statement(const ast::If& branch, const Scope& scope);
  void put(const ast::Put& put, Position at, const Scope& scope);
  LineRange value(const ast::Expr& expr, const Scope& scope);
  virtual void store_assigned() { emit(Op::store); }
  virtual void until(Label start) { emit(Macro::bfalse, start); }
  virtual void exit_when(Label end);
  virtual LineRange store_result(const ast::Expr& result, const Scope& scope);
  virtual void drop_result() { emit(Op::pop); }
  void result_address() { emit(Op::addr, frame_.routine->level, static_cast<Word>(-frame_.routine->parameters - 2)); }

  [[nodiscard]] const Frame& frame() const { return frame_; }

 private:
  Booleans booleans_ = Booleans::strict;
  Translation out_;
  Frame frame_;
  const ast::Command* command_ = nullptr;
  std::optional<Label> bounds_error_;
  std::optional<Label> puts_;
  std::vector<std::pair<std::string_view, Label>> texts_;
};

}  // namespace epl::display
