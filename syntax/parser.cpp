#include "syntax/parser.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace epl::syntax {
namespace {

/// Whether the tokens start as `proc P(var` or `proc P(x:` or `proc P(x,` do.
bool starts_heading_with_parameters(std::span<const Token> tokens) {
  return tokens.size() > 4 && tokens[2].is("(") && is_routine_word(tokens[0]) &&
         (tokens[3].is("var") || tokens[4].is(":") || tokens[4].is(","));
}

}  // namespace

Parsed parse(std::string_view text) {
  const std::vector<Token> tokens = tokenize(text);
  Hindsight hindsight;
  for (;;) {
    if (auto parsed = Parser(tokens, hindsight).program()) return std::move(*parsed);
  }
}

Parser::Parser(std::span<const Token> tokens, Hindsight& hindsight)
    : TokenStream(tokens), hindsight_(hindsight), for_loops_(tokens, derived_) {
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    if (starts_heading_with_parameters(tokens.subspan(i)) && is_soft_word(tokens[i + 1].text)) {
      routine_words_.insert(tokens[i + 1].text);
    }
  }
  // A file is in the layout notation when each `end` closes a `begin` or a `record`.
  std::size_t open = 0;
  layout_ = true;
  for (std::size_t i = 0; i + 1 < tokens.size() && layout_; ++i) {
    const Token& next = tokens[i + 1];
    const bool starts_block = next.kind == TokenKind::name || next.is("if") || next.is("while") || next.is("const") ||
                              next.is("type") || next.is("var") || next.is("proc");
    const bool ends_operand = i > 0 && tokens[i - 1].kind == TokenKind::symbol && !tokens[i - 1].is(";") &&
                              !tokens[i - 1].is(")") && !tokens[i - 1].is("]") && !tokens[i - 1].is("^");
    if (tokens[i].is("record") || (tokens[i].is("begin") && starts_block && !ends_operand)) ++open;
    if (tokens[i].is("end")) layout_ = open-- > 0;
  }
}

// An error comes without the warnings, and `if x % 2 = 0 then` makes one that only the warning explains.
std::optional<Parsed> Parser::program() {
  try {
    return whole_file();
  } catch (const InputError& error) {
    if (!percent_line_) throw;
    throw InputError(fmt::format("{} (the '%' of line {} starts a comment; for a remainder, write 'mod')", error.what(),
                                 *percent_line_),
                     error.diagnostic().at);
  }
}

// program = [ "in/out" I {"," I} ";" ] block ["end"] ["."]
std::optional<Parsed> Parser::whole_file() {
  if (peek().kind == TokenKind::end_of_file) throw InputError("the file holds no program", peek().at);
  ast::Program program;
  open_scope();
  header(program);
  open_scope();
  program.block.declarations = declarations();
  if (layout_ && !at_command() && last_routine_ != 0 && !hindsight_.overlong_routine) {
    hindsight_.overlong_routine = last_routine_ - 1;
    return std::nullopt;
  }
  program.block.commands = commands({});
  if (!layout_) accept("end");
  accept(".");
  if (at_else()) throw InputError(fmt::format("this '{}' belongs to no 'if'", peek().text), peek().at);
  if (peek().kind != TokenKind::end_of_file) expected("the end of the program");
  close_scope();
  close_scope();
  if (guessed_ && !std::exchange(hindsight_.blocks_known, true)) return std::nullopt;
  if (!derived_.divs.empty() || !derived_.ints.empty()) check(program, derived_);
  return Parsed{std::move(program), std::move(warnings_)};
}

void Parser::header(ast::Program& program) {
  if (lower_case(peek().text) != "in" || !peek(1).is("/")) return;
  expect("in");
  expect("/");
  expect("out");
  do {
    program.header.push_back(declare(NameKind::variable));
  } while (accept(","));
  expect(";");
}

void Parser::explain_surprise() const {
  // A word in capitals was taken for a name, so the trouble shows at it or just behind it.
  for (const Token* token : {&peek(), &previous()}) {
    const std::string lower = lower_case(token->text);
    if (token->kind == TokenKind::name && lower != token->text && !visible(token->text, false) &&
        (is_keyword(lower) || is_soft_word(lower) || lower == "in" || lower == "out")) {
      throw InputError(fmt::format("case matters: write '{}' for '{}'", lower, token->text), token->at);
    }
  }
}

void Parser::warn(const Token& token, std::string message) { warnings_.push_back({token.at, std::move(message)}); }

// It is called behind an operand.
void Parser::warn_of_percent() {
  const Token& last = previous();
  if (!last.percent) return;
  warnings_.push_back({last.percent, "'%' starts a comment; for a remainder, write 'mod'"});
  percent_line_ = last.line;
}

void Parser::note_operator(const Token& token) {
  if (token.is("div")) derived_.divs.insert(token.at.offset);
}

ast::Identifier Parser::identifier() {
  if (peek().kind != TokenKind::name) expected("a name");
  const Token& token = take();
  if (!Name::is_long(token.text)) return {Name(token.text), token.at};
  return {long_names_.try_emplace(token.text, token.text).first->second, token.at};
}

void Parser::open_scope() {
  // The header's scope and the main block's can open at the same token.
  scopes_.emplace_back(scopes_.empty() ? 0 : taken() + 1, DeclaredNames{});
}

void Parser::close_scope() {
  hindsight_.blocks[scopes_.back().first] = std::move(scopes_.back().second);
  scopes_.pop_back();
}

ast::Identifier Parser::declare(NameKind kind) {
  scopes_.back().second.emplace(peek().text, kind);
  guessed_ = guessed_ || is_soft_word(peek().text);
  return identifier();
}

std::optional<NameKind> Parser::visible(std::string_view name, bool whole_own_block) const {
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
    const auto known = hindsight_.blocks.find(scope->first);
    const bool whole =
        hindsight_.blocks_known && known != hindsight_.blocks.end() && (whole_own_block || scope != scopes_.rbegin());
    const DeclaredNames& names = whole ? known->second : scope->second;
    if (const auto found = names.find(name); found != names.end()) return found->second;
  }
  return std::nullopt;
}

bool Parser::used_as_name() const {
  const Token& word = peek();
  const Token& next = peek(1);
  const Token& after = peek(2);
  if (next.is(":=") || next.is("[") || next.is("^") || (next.is(".") && after.kind == TokenKind::name)) return true;
  if (!next.is("(")) return false;
  if (after.is(")")) return true;
  if (word.is("mod") || word.is("until") || word.is("when")) return false;
  return hindsight_.blocks_known ? visible(word.text, true) == NameKind::routine : routine_words_.contains(word.text);
}

bool Parser::at_word(std::string_view soft_word) const { return peek().is(soft_word) && !used_as_name(); }

// No command has a name as its second token unless the first is a word of the language.
bool Parser::at_word_and_name(std::string_view soft_word) const {
  return peek().is(soft_word) && peek(1).kind == TokenKind::name;
}

bool Parser::at_routine() const {
  return peek().is("proc") || (peek(1).kind == TokenKind::name && is_routine_word(peek()));
}

}  // namespace epl::syntax
