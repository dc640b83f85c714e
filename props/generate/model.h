// What the generator knows about the program so far. It is kept apart from the checker's account, so that the checker
// is an independent judge of what is generated.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "support/small_vector.h"
#include "syntax/ast.h"

namespace epl::props::model {

/// A bit for each of a program's types.
using TypeSet = std::uint64_t;

struct Type;
struct Field {
  Name name;
  const Type* type;
};

struct Type {
  enum class Kind : std::uint8_t { integer, boolean, real, pointer, array, open_array, record };

  Kind kind;
  TypeSet self = 0;
  TypeSet holds = 0;  ///< itself and its parts, without following a pointer or entering a variant
  std::int64_t cells = 1;
  const Type* part = nullptr;  ///< the element or the target
  std::int64_t lower = 0;
  std::int64_t upper = 0;
  std::vector<Field> fields{};
  Name tag{};
  std::vector<std::vector<Field>> variants{};

  [[nodiscard]] int dimensions() const { return kind == Kind::array ? 1 + part->dimensions() : 0; }
};

/// Equal types are made once, so that they can be compared by address.
class Types {
 public:
  Types();

  [[nodiscard]] const Type& integer() const { return all_[0]; }
  [[nodiscard]] const Type& boolean() const { return all_[1]; }
  [[nodiscard]] const Type& real() const { return all_[2]; }
  const Type& pointer(const Type& target);
  const Type& array(std::int64_t lower, std::int64_t upper, const Type& element);
  const Type& open_array(const Type& element);
  /// A record gets its fields afterwards, as they may point to it.
  Type& record();

  /// Whether to stop making types. It leaves room for those that are under way.
  [[nodiscard]] bool crowded() const { return all_.size() >= 48; }
  [[nodiscard]] const std::vector<Type>& all() const { return all_; }

  template <class Predicate>
  [[nodiscard]] TypeSet where(Predicate holds) const {
    TypeSet set = 0;
    for (const Type& type : all_) set |= holds(type) ? type.self : 0;
    return set;
  }
  [[nodiscard]] TypeSet of_kind(Type::Kind kind) const { return of_kind_[static_cast<std::size_t>(kind)]; }
  [[nodiscard]] TypeSet pointers() const { return of_kind(Type::Kind::pointer); }

 private:
  const Type& find_or_add(Type::Kind kind, const Type& part, std::int64_t lower = 0, std::int64_t upper = 0);
  Type& add(Type::Kind kind);

  std::vector<Type> all_;  ///< with room for all from the start, so that none moves
  std::array<TypeSet, static_cast<std::size_t>(Type::Kind::record) + 1> of_kind_{};
};

struct Routine {
  struct Parameter {
    const Type* type;
    ast::Passing passing;
  };

  Name name;
  std::vector<Parameter> parameters{};
  const Type* result = nullptr;
  /// Calls of routines whose bodies are complete cannot form a cycle. All other calls are guarded by a count.
  bool complete = false;
  bool called = false;
  bool calm = true;       ///< it changes no pointer and no tag
  std::int64_t cost = 0;  ///< about the commands that a call executes
};

struct Variable {
  const Type* type;
};
struct TypeName {
  const Type* type;
};
struct Label {
  const Type* record;
  std::int64_t value;
};

struct Entry {
  Name name;
  std::variant<ast::Constant, TypeName, Label, Variable, Routine*> meaning;
  bool usable = true;  ///< false while it is hidden, or has no value yet
};

/// The visible names. Those of inner blocks come later.
class Scope {
 public:
  /// What `close` needs to undo a block.
  struct Mark {
    std::size_t entries;
    std::size_t hidden;
  };

  Scope();

  [[nodiscard]] Mark open() const { return {entries_.size(), hidden_.size()}; }
  void close(Mark mark);
  template <class Kind>
  void add(const Name& name, const Kind& meaning) {
    entries_.push_back({name, meaning});
    of_kind_[entries_.back().meaning.index()].push_back(static_cast<std::uint32_t>(entries_.size() - 1));
    if constexpr (std::is_same_v<Kind, Variable>) holds_.push_back(meaning.type->holds);
  }
  /// Makes room for a declaration of the same name in the present block.
  void hide(std::size_t entry);
  /// Switches the variables and routines that were added since the mark.
  void set_usable(Mark since, bool usable);

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

  /// The first usable entry of the kind for which `takes(meaning)`, or null.
  template <class Kind, class Predicate>
  const Entry* any_usable(Predicate takes) const {
    for (const std::uint32_t number : numbers_of<Kind>()) {
      const Entry& entry = entries_[number];
      if (entry.usable && takes(std::get<Kind>(entry.meaning))) return &entry;
    }
    return nullptr;
  }

  /// How many usable variables hold one of the types; and one of them, counted from 0.
  [[nodiscard]] std::size_t count_holders(TypeSet wanted) const;
  [[nodiscard]] const Entry& holder(TypeSet wanted, std::size_t which) const;

 private:
  using Numbers = SmallVector<std::uint32_t, 64>;

  template <class Kind>
  [[nodiscard]] const Numbers& numbers_of() const {
    return of_kind_[decltype(Entry::meaning)(std::in_place_type<Kind>).index()];
  }
  void set_usable(std::size_t entry, bool usable);
  std::vector<Entry> entries_;
  std::vector<std::size_t> hidden_;
  // A search that went through all entries would guess wrong at each, so there are lists that it need not sift.
  std::array<Numbers, std::variant_size_v<decltype(Entry::meaning)>> of_kind_;
  SmallVector<TypeSet, 64> holds_;  ///< for each variable; empty while it is not usable
};

}  // namespace epl::props::model
