#include "syntax/parser.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace epl::syntax {

Parsed parse(std::string_view text) {
  const std::vector<Token> tokens = tokenize(text);
  Hindsight hindsight;
  for (;;) {
    if (auto parsed = Parser(tokens, hindsight).program()) return std::move(*parsed);
  }
}

Parser::Parser(std::span<const Token> tokens, Hindsight& hindsight) : tokens_(tokens), hindsight_(hindsight) {
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    if ((tokens[i].is("proc") || tokens[i].is("func")) && is_soft_word(tokens[i + 1].text)) {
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

// program = [ "in/out" I {"," I} ";" ] block ["end"] ["."]
std::optional<Parsed> Parser::program() {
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
  if (peek().is("else")) throw InputError("this 'else' belongs to no 'if'", peek().at);
  if (peek().kind != TokenKind::end_of_file) expected("the end of the program");
  close_scope();
  close_scope();
  if (guessed_ && !std::exchange(hindsight_.blocks_known, true)) return std::nullopt;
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

void Parser::Nesting::deepen() {
  if (++parser_.depth_ > nesting_limit) {
    throw InputError(fmt::format("this is nested deeper than the limit of {} levels", nesting_limit),
                     parser_.peek().at);
  }
}

const Token& Parser::peek(std::size_t distance) const {
  return tokens_[std::min(next_ + distance, tokens_.size() - 1)];
}

const Token& Parser::take() {
  const Token& token = peek();
  if (token.kind != TokenKind::end_of_file) ++next_;
  return token;
}

bool Parser::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  take();
  return true;
}

void Parser::expect(std::string_view spelling) {
  if (!accept(spelling)) expected(fmt::format("'{}'", spelling));
}

void Parser::expected(std::string_view what) const {
  // A word in capitals was taken for a name, so the trouble shows at it or just behind it.
  for (const Token* token : {&peek(), &tokens_[std::max<std::size_t>(next_, 1) - 1]}) {
    const std::string lower = lower_case(token->text);
    if (token->kind == TokenKind::name && lower != token->text && !visible(token->text, false) &&
        (is_keyword(lower) || is_soft_word(lower) || lower == "in" || lower == "out")) {
      throw InputError(fmt::format("case matters: write '{}' for '{}'", lower, token->text), token->at);
    }
  }
  const std::string found = peek().kind == TokenKind::end_of_file ? "the end of the file"
                            : peek().kind == TokenKind::text      ? "a text"
                                                                  : fmt::format("'{}'", peek().text.substr(0, 40));
  throw InputError(fmt::format("expected {}, found {}", what, found), peek().at);
}

void Parser::warn(const Token& token, std::string message) { warnings_.push_back({token.at, std::move(message)}); }

ast::Identifier Parser::identifier() {
  if (peek().kind != TokenKind::name) expected("a name");
  const Token& token = take();
  return {Name(token.text), token.at};
}

void Parser::open_scope() {
  // The header's scope and the main block's can open at the same token.
  scopes_.emplace_back(scopes_.empty() ? 0 : next_ + 1, DeclaredNames{});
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

bool Parser::used_as_name(std::size_t token) const {
  const Token& word = tokens_[token];
  const Token& next = peek(token - next_ + 1);
  const Token& after = peek(token - next_ + 2);
  if (next.is(":=") || next.is("[") || next.is("^") || (next.is(".") && after.kind == TokenKind::name)) return true;
  if (!next.is("(")) return false;
  if (after.is(")")) return true;
  if (word.is("mod") || word.is("until") || word.is("when")) return false;
  return hindsight_.blocks_known ? visible(word.text, true) == NameKind::routine : routine_words_.contains(word.text);
}

bool Parser::at_word(std::string_view soft_word) const { return peek().is(soft_word) && !used_as_name(next_); }

}  // namespace epl::syntax
