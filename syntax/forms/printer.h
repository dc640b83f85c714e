// The kit that the four printers share. It writes expressions and commands of a lowered program by a `Notation`, and
// notes each construct that it uses. A language adds its declarations, and what no pattern can say.
#pragma once

#include "syntax/dialects/idioms.h"
#include "syntax/forms/lowering/body.h"
#include "syntax/forms/lowering/passes.h"
#include "syntax/forms/names.h"
#include "syntax/forms/notation.h"
#include "syntax/forms/text.h"

namespace epl::forms {

struct Printed {
  std::string text;
  Constructs constructs;  ///< a printer leaves out the `declared_constructs`
};

Printed print_pl0(const ast::Program& program, const Usage& symbols);
Printed print_pascal(const ast::Program& program, const Usage& symbols);
Printed print_oberon(const ast::Program& program, const Usage& symbols);
Printed print_c(const ast::Program& program, const Usage& symbols);

/// The constructs that show in the declarations, and in who uses them.
Constructs declared_constructs(const ast::Program& program, const Usage& symbols);

struct Phrase {
  std::string text;
  Level level = Level::primary;
  bool is_signed_factor = false;  ///< `-b`
  bool ends_signed = false;       ///< `a * -b`
};

struct Statement {
  std::string text;
  bool takes_else = false;  ///< an `else` behind it would belong to it
};
using Statements = std::vector<Statement>;

class Printer {
 public:
  Printer(const ast::Program& program, const Usage& symbols);
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  virtual ~Printer() = default;

  Printed print();

 protected:
  virtual std::string whole_program() = 0;

  // expressions.cpp
  virtual Phrase expr(const ast::Expr& expr);
  virtual Phrase place(const ast::Place& place);
  /// An expression of which only the truth matters.
  virtual Phrase condition(const ast::Expr& test) { return expr(test); }
  /// A value that is assigned, passed or given as this type.
  virtual std::string converted(const ast::Expr& value, const ast::TypeExpr& /*type*/) { return expr(value).text; }
  virtual std::string reference(const ast::Place& argument) { return place(argument).text; }
  virtual Phrase left_operand(const ast::Binary& operation) { return expr(*operation.left); }
  Phrase constant(const ast::Constant& value);
  std::string call(const ast::Call& call);
  Phrase apply(const Operator& op, const Phrase& operand) const;
  Phrase apply(const Operator& op, const Phrase& left, const Phrase& right);
  [[nodiscard]] std::string at_least(Level level, const Phrase& phrase) const;

  // commands.cpp
  /// The commands of a routine, or of the main program, from that one on.
  Statements routine_commands(const ast::Block& block, const Name& owner, std::size_t first = 0);
  Statements commands(std::span<const ast::Command> list);
  virtual Statements inner_block(const ast::Command& command);
  virtual Statements loop(const ast::Command& command);
  virtual Statement for_loop(const ForLoop& found);
  virtual Statement case_of(const Case& found, bool with_else);
  virtual Statements give_result(const ast::Expr& value, bool is_last);
  virtual Statements put(const ast::Put& put);
  virtual Statements get(const ast::Place& target);
  [[nodiscard]] virtual std::string in_quotes(const std::string& text) const { return '"' + text + '"'; }
  std::string assignment(const ast::Assign& assign);
  Statements leave(bool is_last);
  Statements with_exit_label(const std::function<Statements()>& print_loop);
  /// A pattern of the dialect for input or output, which may hold several commands.
  Statements by_pattern(const std::string& pattern, const std::string& value);

  // layout.cpp
  [[nodiscard]] Statement simple(const std::string& text) const { return {text + notation_.terminator}; }
  /// One under the other, and indented. With a line break at the end, unless there are none.
  [[nodiscard]] std::string listed(const Statements& list) const;
  std::string compound(const Statements& list);
  /// `head`, its body, and `end` if the command has its own.
  Statement headed(const std::string& head, const Statements& body, const std::string& end = "");
  Statement branch(const std::string& test, const Statements& then_part, const std::optional<Statements>& else_part);
  Statement repeated(const Statements& body, const ast::Expr& until);
  /// The block's variables, each list with its type. A list has one name unless `in_lists`.
  std::vector<std::pair<std::string, const ast::TypeExpr*>> variable_lists(const ast::Block& block, bool in_lists);
  std::string name_list(const std::vector<std::string>& names);

  void note(Construct construct) { used_.add(construct); }
  [[nodiscard]] bool has(Construct construct) const { return dialect_.has(construct); }
  [[nodiscard]] std::string word(std::string_view words) const { return cased(words, dialect_); }
  [[nodiscard]] const std::string& name(const Name& unique) const { return names_.of(unique); }

  /// The routine whose commands are being printed.
  struct Current {
    Name owner;
    const ast::Commands* whole = nullptr;
    std::unordered_set<const ast::Command*> last{};
    std::vector<std::string> labels{};
    std::string end_label{};
    std::string exit_label{};  ///< behind the innermost loop
  };

  const ast::Program& program_;
  const Dialect& dialect_;
  const Spelling& spelling_;
  Notation notation_;
  const Usage& symbols_;
  Names names_;
  Current current_;

 private:
  Phrase operation(const ast::Expr& whole, const ast::Binary& binary);
  Phrase choice(const ast::Expr& whole, const ast::Conditional& choice);
  Phrase negative(const Phrase& operand);
  Phrase whole_number(std::int64_t value);

  Statements command(const ast::Command& command);
  Statement if_command(const ast::If& command);
  Statement guarded_case(const Case& found);
  Statement jump_to(std::string& label);
  [[nodiscard]] bool is_bare(const Statements& body) const;

  Constructs used_;
  std::size_t labels_made_ = 0;
};

/// The declarations of one kind.
template <class Kind>
std::vector<const Kind*> declarations_of(const ast::Block& block) {
  std::vector<const Kind*> found;
  for (const ast::Declaration& each : block.declarations) {
    if (const auto* one = std::get_if<Kind>(&each.node)) found.push_back(one);
  }
  return found;
}

}  // namespace epl::forms
