// A slot is where a declaration says `int`: for a variable, a parameter, a result, an element, a field or a cell.
// Slots that a `var` argument or a pointer joins must keep one kind of int, and so count as one.
#pragma once

#include <optional>

#include "props/generate/fit/kit/nodes.h"

namespace epl::props::fitting {

enum class Slot : std::uint32_t {};

/// It points into the program, in which only `retype` may change a declaration while it is in use.
class IntSlots {
 public:
  IntSlots(ast::Program& program, const syntax::Analysis& analysis);

  /// In source order.
  [[nodiscard]] const std::vector<Slot>& all() const { return slots_; }
  /// Where the value of a variable or a call comes from.
  [[nodiscard]] std::optional<Slot> source_of(const ast::Expr& expr) const;
  /// Where a value goes that is assigned, passed or returned.
  [[nodiscard]] std::optional<Slot> receiver_of(const ast::Expr& expr) const;
  /// `get` reads into it, so it must stay a plain int.
  [[nodiscard]] bool is_pinned(Slot slot) const;
  [[nodiscard]] const ast::TypeExpr& type(Slot slot) const { return *written_[index(slot)]; }

  void retype(Slot slot, const ast::TypeExpr& type);

 private:
  static std::size_t index(Slot slot) { return static_cast<std::size_t>(slot); }
  [[nodiscard]] Slot slot_at(const ast::TypeExpr* written) const;
  [[nodiscard]] const ast::TypeExpr* declared(const ast::Place& place) const;
  void join(const ast::TypeExpr* first, const syntax::Type& first_type, const ast::TypeExpr* second,
            const syntax::Type& second_type);
  void flows(const ast::Expr& value, const ast::TypeExpr* written, const syntax::Type& type);
  void join_pointers(const ast::Expr& first, const ast::Expr& second);
  void follow_commands(const ast::Commands& commands, const syntax::RoutineInfo& owner);

  const syntax::Analysis& analysis_;
  std::vector<ast::TypeExpr*> written_;
  NodeMap<ast::TypeExpr, Slot> own_slots_;
  std::vector<Slot> leaders_;  ///< by slot: one that it is joined with, or itself
  NodeMap<ast::Identifier, const ast::TypeExpr*> variables_;
  NodeMap<ast::Expr, const ast::TypeExpr*> receivers_;
  std::vector<const ast::TypeExpr*> pinned_;
  std::vector<Slot> slots_;
};

/// Gives the program `type uint8 = int` and its like for just the agreed names that it uses.
void declare_int_types(ast::Program& program);

}  // namespace epl::props::fitting
