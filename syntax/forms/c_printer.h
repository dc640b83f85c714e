// C89, down to a course's subset.
#pragma once

#include "syntax/forms/printer.h"

namespace epl::forms {

class CPrinter final : public Printer {
 public:
  using Printer::Printer;

 private:
  // c_declarations.cpp
  /// The literal that each variable is declared with.
  using Initialisers = std::unordered_map<Name, const ast::Expr*, NameHash>;
  enum class Which : std::uint8_t { all, outside_main, inside_main };

  std::string whole_program() override;
  std::string function(const std::string& heading, const ast::Block& block, const Name& owner,
                       const Initialisers& given);
  std::string heading(const ast::Routine& routine);
  Initialisers initialisers(const ast::Block& block, bool is_main);
  std::string constants_and_types(const ast::Block& block);
  std::string variables(const ast::Block& block, Which which, const Initialisers& given);
  /// The two halves of a declaration, such as `int` and `*a[3]`.
  std::pair<std::string, std::string> declarator(const ast::TypeExpr& type, const std::string& inner);
  std::string declaration(const ast::TypeExpr& type, const std::string& inner);

  // c_commands.cpp
  Phrase place(const ast::Place& place) override;
  Phrase condition(const ast::Expr& test) override;
  Phrase left_operand(const ast::Binary& operation) override;
  std::string reference(const ast::Place& argument) override;
  Statements inner_block(const ast::Command& command) override;
  Statement for_loop(const ForLoop& found) override;
  Statement case_of(const Case& found, bool with_else) override;
  Statement pointer_walk(const PointerWalk& found);
  /// The address that `place` would print a `*` before, if it would.
  std::optional<Phrase> address(const ast::Place& place);
  /// If our ints are written `long`, a literal or a comparison is not one yet.
  [[nodiscard]] bool is_too_narrow(const ast::Expr& value) const;
  Phrase widened(const ast::Expr& value);

  // c_library.cpp
  Statements put(const ast::Put& put) override;
  Statements get(const ast::Place& target) override;
  [[nodiscard]] std::string in_quotes(const std::string& text) const override;
  Statements print_by_format(const ast::Put& put);
  Statements print_by_characters(const ast::Put& put);
  /// What must stand before this text: includes or declarations, and our routines that print and read digits.
  std::string library_for(const std::string& text);

  NameSet typedefs_;
  std::vector<std::pair<const ast::Place*, std::string>> walks_;  ///< the elements that a pointer stands for here
  std::string walkers_;                                           ///< the declarations of those pointers
  std::string print_routine_;
  std::string read_routine_;
};

}  // namespace epl::forms
