// The parser behind reader.h. Its functions are named after the productions, and each has its production above it.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "syntax/derived_forms.h"
#include "syntax/token_stream.h"

namespace epl::syntax {

enum class NameKind : std::uint8_t { variable, routine, other };
using DeclaredNames = std::map<std::string_view, NameKind>;

inline bool is_function_word(const Token& token) { return token.is("func") || token.is("function"); }
inline bool is_routine_word(const Token& token) {
  return token.is("proc") || token.is("procedure") || is_function_word(token);
}

/// Some files are read more than once, and this is what one reading learns for the next. There are two reasons:
/// - What a word means can depend on a declaration further down. `new(p)` is a call if `new` is a procedure.
/// - A pasted slide may have lost its indentation, so that its last routine swallows the main program. That shows only
///   at the end of the file.
struct Hindsight {
  std::map<std::size_t, DeclaredNames> blocks;  ///< by the token at which the block's scope opens
  bool blocks_known = false;
  std::optional<std::size_t> overlong_routine;  ///< the token at which it starts
};

class Parser : TokenStream {
 public:
  Parser(std::span<const Token> tokens, Hindsight& hindsight);

  /// Nothing if the file has to be read again, with what is now in the hindsight.
  std::optional<Parsed> program();

 private:
  /// How far a list of commands reaches.
  struct Extent {
    enum class Kind : std::uint8_t { to_closer, deeper_lines, rest_of_line, one_command };
    Kind kind = Kind::to_closer;
    const Token* head = nullptr;  ///< the word that the commands belong to, such as `if`, `else` or `proc`
  };

  // parser.cpp: scopes and the program
  std::optional<Parsed> whole_file();
  void explain_surprise() const override;
  [[nodiscard]] bool is_operator() const override { return peek().kind != TokenKind::name || !used_as_name(); }
  void note_operator(const Token& token) override;
  void warn(const Token& token, std::string message);
  void warn_of_percent();
  ast::Identifier identifier();
  void open_scope();
  void close_scope();
  ast::Identifier declare(NameKind kind);
  [[nodiscard]] std::optional<NameKind> visible(std::string_view name, bool whole_own_block) const;
  [[nodiscard]] bool used_as_name() const;
  [[nodiscard]] bool at_word(std::string_view soft_word) const;
  [[nodiscard]] bool at_word_and_name(std::string_view soft_word) const;
  [[nodiscard]] bool at_routine() const;
  [[nodiscard]] bool at_else() const { return peek().is("else") || at_word("elsif"); }
  void header(ast::Program& program);

  // parse_declarations.cpp
  std::vector<ast::Declaration> declarations();
  bool another_definition(bool of_constant);
  void definition_sign();
  void constants(std::vector<ast::Declaration>& into);
  void types(std::vector<ast::Declaration>& into);
  void variables(std::vector<ast::Declaration>& into);
  ast::Routine routine();
  void parameters(ast::Routine& routine);
  ast::TypeExpr type();
  ast::TypeExpr dimensions(Position at);
  std::vector<ast::Variables> fields();
  ast::VariantPart variants();

  // parse_commands.cpp
  ast::Commands commands(Extent extent);
  [[nodiscard]] bool at_command() const;
  [[nodiscard]] bool continues(Extent extent) const;
  void check_indentation(Extent extent, const Token& first, const Token& before);
  ast::Commands body(const Token& head);
  void close(const Token& head);
  [[nodiscard]] bool else_belongs_to(const Token& head) const;
  ast::Command command();
  ast::If if_command();
  ast::If branches(const Token& head, const Token& word);
  ast::While while_command();
  ast::Command for_command();
  ast::Command call_command();
  ast::Repeat repeat_command();
  ast::Begin begin_command();
  ast::Put put_command();
  ast::Get get_command();
  ast::Command assignment_or_call();

  // parse_expressions.cpp
  ast::Expr expression();
  ast::Expr conjunction();
  ast::Expr negation();
  ast::Expr comparison();
  ast::Expr sum();
  ast::Expr product();
  ast::Expr factor();
  ast::Expr parenthesised();
  [[nodiscard]] bool at_constant(std::size_t distance = 0) const;
  ast::Constant constant();
  ast::Call call();
  ast::Place place();
  ast::Place place_argument();

  Hindsight& hindsight_;

  bool layout_ = false;
  bool guessed_ = false;  ///< something was decided that a later declaration could change
  bool cutting_ = false;  ///< in the commands of the overlong routine
  bool cut_ = false;      ///< that routine has ended
  std::size_t last_routine_ = 0;
  std::set<std::string_view> routine_words_;  ///< soft words that name a routine with parameters somewhere
  /// Copies of one long name share its text, and are then seen to be equal without reading it.
  std::unordered_map<std::string_view, Name> long_names_;
  std::vector<std::pair<std::size_t, DeclaredNames>> scopes_;
  std::vector<const Token*> open_ifs_;
  std::vector<Diagnostic> warnings_;
  std::optional<std::uint32_t> percent_line_;  ///< of the last `%` that got a warning
  DerivedForms derived_;
  ForLoopWriter for_loops_;
};

}  // namespace epl::syntax
