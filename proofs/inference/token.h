// Guessing a layout. A routine and its code are each read as a row of *tokens*: their loads, stores, operators and
// calls, in the order in which they happen. The rows are aligned as two versions of a text are. Each place of the
// source that meets an address in the code then gives equations for the layout, and the solver takes as many as fit
// together.
//
// Nothing in this folder is trusted.
#pragma once

#include <optional>
#include <vector>

#include "compiler/code_map.h"
#include "proofs/symbolic/semantics.h"

namespace epl::symbolic {

struct Token {
  enum class Kind : std::uint8_t {
    load,
    store,
    tag,
    clear,
    argument,
    allocate,
    call,
    literal,
    operation,
    branch,
    effect
  };
  Kind kind;
  /// A literal's value, or the `ast::BinaryOp` of an operation, with `less` for all comparisons. They must be equal.
  std::int64_t value = 0;
};

/// frame + constant + Σ stride × index, where the first "index" may be a pointer
struct CodeAddress {
  std::optional<std::int64_t> frame;  ///< as the instruction names it
  Wide constant = 0;
  std::vector<Wide> strides{};
};

struct CodeToken : Token {
  std::optional<CodeAddress> address{};
  Wide cells = 0;  ///< that it clears or allocates, or that the callee's frame has
  CodePosition callee = 0;
  bool is_temporary = false;  ///< each value that is stored in its cell is loaded just once
};

/// Reads one target's code.
class Scanner {
 public:
  virtual ~Scanner() = default;

  struct Start {
    CodePosition entry;
    Wide cells;  ///< of the frame, if the caller makes that
  };
  struct Reading {
    /// For some orders in which the blocks of the code may be meant.
    std::vector<std::vector<CodeToken>> rows;
    Wide cells;  ///< that the layout may give out of the frame
  };

  [[nodiscard]] virtual Start main() const = 0;
  [[nodiscard]] virtual Reading read(const syntax::RoutineInfo& routine, Start start) const = 0;
  /// What the address's constant is, if code of `user` means a part of the variable by it.
  [[nodiscard]] virtual std::optional<Home> home(const CodeAddress& address, const syntax::VariableInfo& variable,
                                                 const syntax::RoutineInfo& user) const = 0;
  /// Whether a routine's entry code stores the arguments, and does not find them in their cells.
  [[nodiscard]] virtual bool stores_arguments() const = 0;
  /// Whether the relation has to know the size of each frame, and not just how much of it the variables take.
  [[nodiscard]] virtual bool has_exact_frames() const = 0;
  [[nodiscard]] virtual Wide reserved_statics() const { return 0; }
};

}  // namespace epl::symbolic
