// The symbol table of Lectures 16 and 17:
//
//   Tab = Ide -> (const, c) | (type, …, size) | (var, type, lev, off) | (proc, ca, lev, loc)
#pragma once

#include <deque>
#include <optional>
#include <string>

#include "machine/am/instruction.h"
#include "syntax/ast.h"

namespace epl::am {

/// 0 for the `in/out` variables, and one more for each frame further in.
using Level = std::int64_t;

/// A "fresh" code address, which gets its number when the translation is complete.
enum class Label : std::uint32_t {};

struct TypeEntry;
struct PointerEntry {
  const TypeEntry* target = nullptr;  ///< null for the type of `nil`
};
struct ArrayEntry {
  std::int64_t lower;
  std::int64_t upper;
  const TypeEntry* element;
};
struct OpenArrayEntry {
  const TypeEntry* element;
};
struct FieldEntry {
  Name name;
  const ast::TypeExpr* written;  ///< null for the tag
  const TypeEntry* type;
  Address offset;
  std::optional<std::int64_t> variant;
};
struct RecordEntry {
  std::vector<FieldEntry> fields;
  Address tag_offset = 0;
  std::int64_t variants = 0;

  [[nodiscard]] const FieldEntry& field(const Name& name) const;
};

struct TypeEntry {
  std::variant<ast::BaseType, PointerEntry, ArrayEntry, OpenArrayEntry, RecordEntry> shape;
  Address size = 1;
  const ast::TypeExpr* written = nullptr;
  bool holds_pointers = false;
  bool holds_variants = false;

  [[nodiscard]] bool is(ast::BaseType base) const {
    return std::holds_alternative<ast::BaseType>(shape) && std::get<ast::BaseType>(shape) == base;
  }
  [[nodiscard]] bool is_open() const { return std::holds_alternative<OpenArrayEntry>(shape); }
};

enum class Storage : std::uint8_t {
  fixed,      ///< at a static address: the outermost variables of a program without a header
  frame,      ///< in a frame
  reference,  ///< a frame holds its address; for an open array, the next cell holds `high`
};

struct VariableEntry {
  const ast::Identifier* id;
  const ast::TypeExpr* written;  ///< null for an `in/out` variable
  const TypeEntry* type;
  Storage storage;
  Level level;
  Address offset;
};

struct RoutineEntry {
  const ast::Routine* routine;  ///< null for the main program
  Label address;
  Level level;       ///< of its declaration
  Address size = 0;  ///< `loc`. It is complete once the body, with its blocks, has been translated.
  std::vector<const TypeEntry*> parameters{};
  const TypeEntry* result = nullptr;
  std::vector<const RoutineEntry*> callees{};
};

using Entry = std::variant<ast::Constant, const TypeEntry*, const VariableEntry*, RoutineEntry*>;

/// The entries of one block, over those of the blocks around it.
struct SymbolTable {
  const SymbolTable* outer = nullptr;
  NameMap<Entry> entries{};

  /// st(I). The context conditions ensure that there is an entry.
  [[nodiscard]] const Entry& operator()(const Name& name) const;
};

/// All entries that a translation made.
struct Symbols {
  struct Declared {
    Name name;
    Entry entry;
    std::size_t nesting;  ///< the blocks around the declaration
  };

  Symbols() = default;
  Symbols(Symbols&&) = default;
  Symbols& operator=(Symbols&&) = default;

  std::deque<TypeEntry> types;
  std::deque<VariableEntry> variables;
  std::deque<RoutineEntry> routines;
  std::vector<Declared> declared;
  std::vector<CodeAddress> labels;

  [[nodiscard]] CodeAddress address_of(Label label) const { return labels[static_cast<std::size_t>(label)]; }
};

/// A line for each name, as in Example 17.8.
std::string print(const Symbols& symbols);

}  // namespace epl::am
