// Turns the unique names of a lowered program back into names that the dialect takes. A declaration keeps the name that
// its author gave it unless that is reserved, or would be mistaken for another.
#pragma once

#include <map>
#include <set>
#include <span>

#include "syntax/dialects/symbols.h"

namespace epl::forms {

class Names {
 public:
  /// `reserved` is any text; each word in it is kept clear.
  Names(const ast::Program& program, const Dialect& dialect, std::string_view reserved);

  [[nodiscard]] const std::string& of(const Name& name) const { return spelled_.at(name); }
  [[nodiscard]] const std::string& of_field(const Name& name) const { return fields_.at(name); }
  /// Whether the compiler would take the field's name for that of a declaration.
  [[nodiscard]] bool clash(const Name& field, const Name& name) const;
  /// A name that nothing else has.
  std::string fresh(const std::string& stem);
  /// The constructs that these names need.
  [[nodiscard]] Constructs used() const;

 private:
  void scope(const ast::Block& block, const ast::Routine* routine);
  [[nodiscard]] std::string cleaned(std::string_view stem) const;
  /// What the compiler sees of a name.
  [[nodiscard]] std::string key(const std::string& name) const;
  [[nodiscard]] bool is_reserved(const std::string& name) const;

  const Dialect& dialect_;
  std::set<std::string> reserved_;
  std::set<std::string> taken_;  ///< the keys of all names that are given or wished for
  NameSet pointer_targets_;
  std::multimap<std::string, Name> visible_;
  std::unordered_map<Name, std::string, NameHash> spelled_;
  std::unordered_map<Name, std::string, NameHash> fields_;
};

}  // namespace epl::forms
