// The symbols of a program, and who uses them. That takes a look at each expression, which most steps can do without.
#pragma once

#include "syntax/dialects/symbols.h"

namespace epl::forms {

class Usage : public Symbols {
 public:
  Usage(const ast::Program& program, const Dialect& dialect);

  /// Whether another routine than its owner mentions the variable.
  [[nodiscard]] bool is_shared(const Name& name) const { return shared_.contains(name); }
  /// Whether the variable, or a part of it, is a `var` argument somewhere.
  [[nodiscard]] bool is_lent(const Name& name) const { return lent_.contains(name); }
  /// Whether only its owner's commands can read or change the variable, and only by its name.
  [[nodiscard]] bool is_private(const Name& name) const {
    return !is_shared(name) && !is_lent(name) && !variable(name)->is_reference();
  }

  /// Whether a call of `from` may lead to one of `to`.
  [[nodiscard]] bool reaches(const Name& from, const Name& to) const;
  /// Whether evaluating it calls a routine that may change what its caller can see, or read or print.
  [[nodiscard]] bool has_effects(const ast::Expr& expr) const;

 private:
  struct Conduct {
    NameSet callees;
    bool has_effects = false;
  };

  void note_uses(const ast::Commands& body, const Name& owner);
  void note_uses(const ast::Command& command, const Name& owner, Conduct& conduct);
  void spread_effects();

  NameSet shared_;
  NameSet lent_;
  std::unordered_map<Name, Conduct, NameHash> conduct_;  ///< of each routine
};

}  // namespace epl::forms
