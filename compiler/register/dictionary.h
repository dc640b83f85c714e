// DICT: what is known of each name before the run. MC and the translator both start from it.
//
// There are no routines, so scalars and the descriptors of arrays have fixed addresses, below the first PTR. The
// elements of an array are taken at PTR when its block is entered.
#pragma once

#include <bitset>
#include <deque>

#include "machine/register/state.h"
#include "support/match.h"
#include "syntax/ast.h"
#include "syntax/dialect.h"
#include "syntax/node_map.h"

namespace epl::reg {

struct VariableEntry {
  const ast::Identifier* id;
  Width width;
  Int address;  ///< of the scalar, or of the descriptor
  std::vector<const ast::ArrayOf*> dimensions{};

  // ARRAYLOC_m :: s-base, s-mults. Our bounds need not start at 1, so each multiplier has its lower bound before it.
  [[nodiscard]] StoreRef base() const { return {address}; }
  [[nodiscard]] StoreRef lower(std::size_t dimension) const { return {address + 4 + 8 * static_cast<Int>(dimension)}; }
  [[nodiscard]] StoreRef multiplier(std::size_t dimension) const { return {lower(dimension).displacement + 4}; }
  [[nodiscard]] Int size() const {
    return dimensions.empty() ? bytes(width) : 4 + 8 * static_cast<Int>(dimensions.size());
  }
};

struct BlockEntry {
  std::vector<const VariableEntry*> arrays;
  StoreRef old_ptr;  ///< where PTR is kept while a block with arrays runs
};

class Dictionary {
 public:
  /// The program must stay where it is, unchanged.
  explicit Dictionary(const ast::Program& program);
  Dictionary(const Dictionary&) = delete;
  Dictionary& operator=(const Dictionary&) = delete;

  /// The value, if the expression is a literal or the name of a constant.
  [[nodiscard]] std::optional<Int> constant(const ast::Expr& expr) const {
    if (const auto* literal = std::get_if<ast::Literal>(&expr.node)) return int_of(literal->value);
    const auto* read = std::get_if<ast::Read>(&expr.node);
    const Int* value = read != nullptr ? std::get_if<Int>(&names_.at(&read->place)) : nullptr;
    return value != nullptr ? std::optional(*value) : std::nullopt;
  }
  /// The variable that the place starts with.
  [[nodiscard]] const VariableEntry& variable(const ast::Place& place) const {
    return *std::get<const VariableEntry*>(names_.at(&place));
  }
  [[nodiscard]] const VariableEntry& variable(const ast::Identifier& id) const { return *declared_.at(&id); }
  [[nodiscard]] const BlockEntry& block(const ast::Block& block) const { return blocks_.at(&block); }
  [[nodiscard]] const std::deque<VariableEntry>& variables() const { return variables_; }
  [[nodiscard]] Int first_ptr() const { return first_ptr_; }

 private:
  using Entry = std::variant<Int, const VariableEntry*>;
  struct Scope {
    const Scope* outer;
    Int next;  ///< the first address that no visible variable has
    NameMap<Entry> entries{};
  };

  static Int int_of(const ast::Constant& constant) {
    return is<bool>(constant) ? Int{std::get<bool>(constant)} : static_cast<Int>(std::get<std::int64_t>(constant));
  }
  void enter(const ast::Block& block, const Scope& outer);
  const VariableEntry& add(const ast::Identifier& id, const ast::TypeExpr& type, Scope& scope);
  Int take(Int size, Scope& scope);
  void resolve(const ast::Commands& list, const Scope& scope);
  template <class Node>
  void resolve_names(const Node& node, const Scope& scope);

  std::deque<VariableEntry> variables_;
  NodeMap<ast::Identifier, const VariableEntry*> declared_;
  NodeMap<ast::Place, Entry> names_;  ///< what the name at the start of each place stands for
  NodeMap<ast::Block, BlockEntry> blocks_;
  Int first_ptr_ = 0;
};

/// Calls `visit(i, Ei)` for the subscripts of `a[E0]…[En]`, from the left. Gives their number.
template <class Visit>
std::size_t for_each_subscript(const ast::Place& place, const Visit& visit) {
  const auto* element = std::get_if<ast::Element>(&place.node);
  if (element == nullptr) return 0;
  const std::size_t before = for_each_subscript(*element->array, visit);
  visit(before, *element->index);
  return before + 1;
}

Op op_of(ast::BinaryOp op);
Op op_of(ast::UnaryOp op);

/// The nodes that Jones's language lacks. A program that has one is refused before it is translated.
template <class Kind>
concept CommandNotTaken =
    OneOf<Kind, ast::Call, ast::Return, ast::GiveResult, ast::Put, ast::Get, ast::New, ast::Dispose>;
template <class Kind>
concept ExpressionNotTaken = OneOf<Kind, ast::Nil, ast::Call, ast::High, ast::Conditional>;
[[noreturn]] void not_taken();

/// `rs`: the registers that are in use.
class Registers {
 public:
  [[nodiscard]] bool has(Regno number) const { return used_[static_cast<std::size_t>(number)]; }
  [[nodiscard]] Registers with(Regno number) const {
    Registers more = *this;
    more.used_.set(static_cast<std::size_t>(number));
    return more;
  }

 private:
  std::bitset<most_registers> used_;
};

[[noreturn]] void out_of_registers();

/// The lowest register that is not in `rs`. Throws TooLarge if there is none.
inline Regno newreg(const Registers& rs) {
  for (std::size_t number = 0; number < most_registers; ++number) {
    if (!rs.has(static_cast<Regno>(number))) return static_cast<Regno>(number);
  }
  out_of_registers();
}

/// What MCloc gives: a reference, and the registers that are in use with those that it needs.
struct Reference {
  StoreRef ref;
  Registers rs;
  Width width;
};

/// The optimisations of section 8.3.
enum class Optimisation : std::uint8_t { rs_operands, add_constant, ss_moves, fused_branches };
inline constexpr std::array<std::string_view, 4> optimisation_names{"rs-operands", "add-constant", "ss-moves",
                                                                    "fused-branches"};

struct Options {
  Booleans booleans = Booleans::strict;
  std::bitset<optimisation_names.size()> off{};
  std::size_t registers = 16;

  [[nodiscard]] bool optimises(Optimisation which) const { return !off[static_cast<std::size_t>(which)]; }
};

}  // namespace epl::reg
