// The translation of Lectures 16 and 17, extended to the whole language. It is justified by retrieve.h.
//
// The functions have the lectures' names. Where those pass a code address `a`, ours append to the code, and the level
// `lev` is the member `frame_.level`. Each decision is a small virtual function, so that a mutant is a subclass that
// gets one of them wrong, and the templates here stay as the lectures have them.
#pragma once

#include "compiler/am/translation.h"

namespace epl::am {

class Translator {
 public:
  virtual ~Translator() = default;
  Translation trans(const ast::Program& program, Options options);

 protected:
  struct Loop {
    Label end;
    std::size_t blocks;  ///< the `begin` blocks that were open at its start
  };
  /// The frame that code is being made for.
  struct Frame {
    RoutineEntry* routine = nullptr;
    Level level = 0;
    Storage storage = Storage::frame;
    Address used = 0;  ///< the cells of its variables that are in scope
    Label leave{};
    std::vector<Loop> loops{};
    std::vector<std::vector<const VariableEntry*>> blocks{};
  };

  // emit.cpp
  [[nodiscard]] CodeAddress here() const { return std::ssize(out_.code.instructions) + 1; }
  void emit(Op op, std::int64_t first = 0, std::int64_t second = 0);
  void lit(const Cell& value);
  Label fresh();
  void place(Label label);
  void jump(Op op, Label target);
  void emit_call(const RoutineEntry& callee, Level dif);
  void emit_text(std::string text);
  void set_ep();
  void stop_at(ast::Boundary boundary) { out_.map.stops.push_back({boundary, here()}); }
  void site(Site::Role role, decltype(Site::node) node, CodeAddress begin);
  void link();

  // update.cpp
  void update(const ast::Block& block, SymbolTable& st);
  void enter(const Name& name, Entry entry, SymbolTable& st);
  const VariableEntry& add_variable(const ast::Identifier& id, const ast::TypeExpr* written, const TypeEntry& type,
                                    Storage storage, SymbolTable& st);
  const TypeEntry& type_entry(const ast::TypeExpr& written, const SymbolTable& st);
  TypeEntry record_entry(const ast::RecordOf& record, const SymbolTable& st);
  [[nodiscard]] const TypeEntry& base_entry(ast::BaseType base) const;
  virtual Address array_size(std::int64_t length, const TypeEntry& element) { return length * element.size; }
  virtual Address field_size(const TypeEntry& field) { return field.size; }
  virtual Address overlay_size(const std::vector<Address>& variants);
  virtual Address variable_size(const TypeEntry& type, Storage storage);
  virtual Address frame_size(const RoutineEntry& routine) { return routine.size; }
  virtual Address extreme_depth(const RoutineEntry& caller);

  // translate_variables.cpp
  virtual const VariableEntry& variable(const Name& name, const SymbolTable& st);
  const TypeEntry& vtype(const ast::Place& place, const SymbolTable& st);
  virtual const TypeEntry& vt(const ast::Place& place, const SymbolTable& st);
  const VariableEntry* local_scalar(const ast::Place& place, const SymbolTable& st);
  const TypeEntry& load(const ast::Place& place, const SymbolTable& st);
  const TypeEntry& element_address(const ast::Place& place, const TypeEntry& array, const SymbolTable& st);
  virtual Level dif(const VariableEntry& variable, Op /*access*/) { return frame_.level - variable.level; }
  virtual void address_of(const VariableEntry& variable);
  virtual void check_index(const ArrayEntry& array);
  virtual void index_difference(const ArrayEntry& array);
  virtual void check_open_index(const VariableEntry& descriptor);
  virtual void relative_address(const TypeEntry& element);
  virtual void check_variant(const RecordEntry& record, const FieldEntry& field);
  virtual void field_address(const RecordEntry& record, const FieldEntry& field);
  virtual void follow_pointer();
  virtual void load_high(const VariableEntry& descriptor);

  // translate_expressions.cpp
  const TypeEntry& etype(const ast::Expr& expr, const SymbolTable& st);
  virtual const TypeEntry& et(const ast::Expr& expr, const SymbolTable& st);
  void et_as(const TypeEntry& wanted, const ast::Expr& expr, const SymbolTable& st);
  const TypeEntry& constant(const ast::Constant& value);
  virtual const TypeEntry& operation(const ast::Binary& binary, const SymbolTable& st);
  void bt(const ast::Expr& expr, const SymbolTable& st);
  void sbt(const ast::Expr& expr, const SymbolTable& st, Label if_true, Label if_false);
  void test(const ast::Expr& condition, const SymbolTable& st, Label if_false);
  virtual Cell literal(const ast::Constant& value);
  virtual void widen() { emit(Op::widen); }
  virtual const TypeEntry& left_operand(const ast::Binary& binary, const SymbolTable& st) {
    return et(*binary.left, st);
  }
  virtual void binary_instruction(ast::BinaryOp op);
  virtual void unary_instruction(ast::UnaryOp op);
  virtual const TypeEntry& conditional(const ast::Conditional& choice, const SymbolTable& st);
  virtual void high(const ast::Place& array, const SymbolTable& st);
  [[nodiscard]] virtual bool jumping() const { return options_.booleans == Booleans::sequential; }
  virtual void sbt_not(const ast::Expr& operand, const SymbolTable& st, Label if_true, Label if_false);
  virtual void sbt_or(const ast::Binary& binary, const SymbolTable& st, Label if_true, Label if_false);

  // translate_commands.cpp
  void ct(const ast::Commands& commands, const SymbolTable& st);
  virtual void ct(const ast::Command& command, const SymbolTable& st);
  template <class EmitValue>
  void assign(const ast::Place& target, const SymbolTable& st, EmitValue value);
  void exit_loop(const ast::Exit& exit, const SymbolTable& st);
  void put(const ast::Put& put, const SymbolTable& st);
  virtual void if_command(const ast::If& branch, const SymbolTable& st);
  virtual void loop_back(Label start, Label /*body*/) { jump(Op::jmp, start); }
  virtual void until(const ast::Expr& condition, const SymbolTable& st, Label start) { test(condition, st, start); }
  virtual const Loop& exited_loop() { return frame_.loops.back(); }
  virtual Op put_instruction(const TypeEntry& type);
  virtual void get_value(const TypeEntry& type);
  virtual void check_tag_value(const RecordEntry& record) { emit(Op::cab, 0, record.variants - 1); }
  virtual void store_tag(Address overlay) { emit(Op::settag, overlay); }
  virtual Address cell_size(const TypeEntry& target) { return target.size; }
  virtual void give_back() { emit(options_.heap == HeapMode::gc ? Op::pop : Op::free); }
  virtual void clear_pointer();

  // translate_blocks.cpp
  void kt(const ast::Block& block, SymbolTable& st);
  void dt(const ast::Block& block, const SymbolTable& st);
  void routine(RoutineEntry& entry, const SymbolTable& st);
  void begin_block(const ast::Block& block, const SymbolTable& outer);
  void clear(const VariableEntry& variable);
  virtual const RoutineEntry& call(const ast::Call& call, const SymbolTable& st);
  void argument(const ast::Call& call, std::size_t number, const RoutineEntry& callee, const SymbolTable& st);
  virtual void store_arguments(Address cells);
  virtual void value_argument(const TypeEntry& type, const ast::Expr& argument, const SymbolTable& st);
  virtual void descriptor(const ArrayEntry& array) { lit(array.upper - array.lower); }
  virtual Level call_dif(const RoutineEntry& callee) { return frame_.level - callee.level; }
  virtual void restore_ep() { set_ep(); }
  virtual void leave_routine() { jump(Op::jmp, frame_.leave); }
  virtual void result_value(const ast::Expr& value, const SymbolTable& st) {
    et_as(*frame_.routine->result, value, st);
  }
  virtual Address block_start() { return frame_.used; }
  virtual void enter_block(const std::vector<const VariableEntry*>& variables);
  virtual void leave_block(const std::vector<const VariableEntry*>& variables);
  virtual void leave_blocks_of(const Loop& loop);

  [[nodiscard]] const Frame& frame() const { return frame_; }
  Frame& frame() { return frame_; }

 private:
  Options options_;
  Translation out_;
  Frame frame_;
  const ast::Command* command_ = nullptr;
  std::size_t nesting_ = 0;
  std::vector<TypeEntry*> open_pointers_;
  // Operands that are filled in when all code is there.
  std::vector<std::pair<CodeAddress, Label>> jumps_;
  std::vector<std::pair<CodeAddress, const RoutineEntry*>> calls_;
  std::vector<std::pair<CodeAddress, const RoutineEntry*>> extreme_pointers_;
};

}  // namespace epl::am
