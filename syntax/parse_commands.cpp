#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"
#include "syntax/parser.h"

namespace epl::syntax {

using namespace ast;

// commands = command {[";"] command} [";"]
Commands Parser::commands(Extent extent) {
  Commands list;
  const Token& first = peek();
  const Token* before = &first;
  do {
    check_indentation(extent, first, *before);
    before = &peek();
    list.push_back(command());
    accept(";");
    if (cutting_ && !previous().is(";") && at_command()) cut_ = true;
  } while (!cut_ && at_command() && continues(extent));
  if (extent.kind == Extent::Kind::rest_of_line && list.size() > 1) {
    warn(*before, fmt::format("the rest of the line belongs to the '{}', this command too", extent.head->text));
  }
  return list;
}

bool Parser::at_command() const {
  if (at_routine() || at_else()) return false;
  return peek().is("if") || peek().is("while") || (peek().kind == TokenKind::name && !at_word("until"));
}

bool Parser::continues(Extent extent) const {
  switch (extent.kind) {
    case Extent::Kind::to_closer: return true;
    case Extent::Kind::deeper_lines: return peek().indent > extent.head->indent;
    case Extent::Kind::rest_of_line: return !peek().starts_line;
    case Extent::Kind::one_command: return false;
  }
  return false;
}

void Parser::check_indentation(Extent extent, const Token& first, const Token& before) {
  const Token& next = peek();
  if (&next == &first || !next.starts_line) return;
  const Token* head = extent.head;
  const bool before_has_body =
      before.is("if") || before.is("while") || (before.is("for") && std::next(&before)->kind == TokenKind::name);
  const bool body_stands_out = head != nullptr && (!first.starts_line || first.indent > head->indent);
  if (!layout_ && body_stands_out && next.indent <= head->indent &&
      (&before == &first || before.indent > head->indent)) {
    warn(next, fmt::format("this command is inside the '{}' of line {}, but is not indented so; is an 'end' missing?",
                           head->text, head->line));
  } else if (before.starts_line && next.indent > before.indent && before_has_body) {
    warn(next, fmt::format("this command is indented as if it were inside the '{}' of line {}, but it is not",
                           before.text, before.line));
  }
}

// In the closed notation a body reaches to its `end` or `else`. In the layout notation its first command decides.
Commands Parser::body(const Token& head) {
  if (!layout_) return commands({Extent::Kind::to_closer, &head});
  if (!peek().starts_line && peek().line != head.line && is_routine_word(head)) {
    return commands({Extent::Kind::deeper_lines, &head});
  }
  if (!peek().starts_line) return commands({Extent::Kind::rest_of_line, &head});
  if (peek().indent > head.indent) return commands({Extent::Kind::deeper_lines, &head});
  if (at_command() && !at_word("begin")) {
    warn(peek(), fmt::format("this line is not indented, so the '{}' of line {} has this one command as its body",
                             head.text, head.line));
  }
  return commands({Extent::Kind::one_command, &head});
}

void Parser::close(const Token& head) {
  if (!layout_ && !accept("end")) expected(fmt::format("the 'end' of the '{}' of line {}", head.text, head.line));
}

bool Parser::else_belongs_to(const Token& head) const {
  const Token& word = peek();
  if (!at_else()) return false;
  if (!layout_ || !word.starts_line || word.column == head.column) return true;
  const bool lines_up_further_out =
      std::ranges::any_of(open_ifs_, [&](const Token* outer) { return outer->column == word.column; });
  return word.column >= head.indent && !lines_up_further_out;
}

Command Parser::command() {
  const Nesting nesting(*this);
  const Position at = peek().at;
  const auto word = [&](std::string_view soft_word) { return at_word(soft_word) && accept(soft_word); };
  if (peek().is("if")) return {if_command(), at};
  if (peek().is("while")) return {while_command(), at};
  if (at_word_and_name("for")) return for_command();
  if (at_word_and_name("call")) return call_command();
  if (word("skip")) return {Skip{}, at};
  if (word("repeat")) return {repeat_command(), at};
  if (word("begin")) return {begin_command(), at};
  if (word("exit")) return {word("when") ? Exit{expression()} : Exit{}, at};
  if (word("return")) return {Return{}, at};
  if (word("result")) return {GiveResult{expression()}, at};
  if (word("put")) return {put_command(), at};
  if (word("get")) return {get_command(), at};
  if (word("new")) return {New{place_argument()}, at};
  if (word("dispose")) return {Dispose{place_argument()}, at};
  if (!at_command()) expected("a command");
  return assignment_or_call();
}

// "if" E "then" commands {"elsif" E "then" commands} ["else" commands] "end"
If Parser::if_command() {
  const Token& head = take();
  If command = branches(head, head);
  close(head);
  return command;
}

// What follows `word`, which is the `if` itself or one of its `elsif`s. An `elsif` becomes an `if` in the else part.
If Parser::branches(const Token& head, const Token& word) {
  Expr condition = expression();
  expect("then");
  open_ifs_.push_back(&head);
  If command{std::move(condition), body(word)};
  open_ifs_.pop_back();
  if (!else_belongs_to(head)) return command;
  const Token& next = take();
  if (next.is("else")) {
    command.else_part = body(next);
  } else {
    const Nesting nesting(*this);
    command.else_part.push_back({branches(head, next), next.at});
  }
  return command;
}

// "while" E "do" commands "end"
While Parser::while_command() {
  const Token& head = take();
  Expr condition = expression();
  expect("do");
  While command{std::move(condition), body(head)};
  close(head);
  return command;
}

// "for" V ":=" E ("to" | "downto") E "do" commands "end"
Command Parser::for_command() {
  Nesting nesting(*this);
  for (std::size_t level = 1; level < ForLoopWriter::added_depth; ++level) nesting.deepen();
  const Token& head = take();
  const Position variable_at = peek().at;
  Place variable = place();
  expect(":=");
  Expr first = expression();
  const bool down = accept("downto");
  if (!down && !accept("to")) expected("'to' or 'downto'");
  Expr last = expression();
  expect("do");
  Commands list = body(head);
  close(head);
  return for_loops_.write({head.at, variable_at, std::move(variable), std::move(first),
                           down ? ForLoop::Direction::down : ForLoop::Direction::up, std::move(last), std::move(list)});
}

// "call" I ["(" [E {"," E}] ")"]
Command Parser::call_command() {
  take();
  const Position at = peek().at;
  return {peek(1).is("(") ? call() : Call{identifier().name, {}}, at};
}

// "repeat" commands "until" E
Repeat Parser::repeat_command() {
  const bool was_cutting = std::exchange(cutting_, false);
  const std::vector<const Token*> outer_ifs = std::exchange(open_ifs_, {});
  Commands list = commands({});
  open_ifs_ = outer_ifs;
  cutting_ = was_cutting;
  expect("until");
  return {std::move(list), expression()};
}

// "begin" block "end"
Begin Parser::begin_command() {
  const std::uint32_t line = previous().line;
  const bool was_cutting = std::exchange(cutting_, false);
  const std::vector<const Token*> outer_ifs = std::exchange(open_ifs_, {});
  open_scope();
  Begin command{{declarations(), commands({})}};
  close_scope();
  open_ifs_ = outer_ifs;
  cutting_ = was_cutting;
  if (!accept("end")) expected(fmt::format("the 'end' of the 'begin' of line {}", line));
  return command;
}

// "put" item {"," item}        item = E | TEXT | "newline"
Put Parser::put_command() {
  Put put;
  do {
    if (peek().kind == TokenKind::text) {
      put.items.emplace_back(Text{std::string(take().text)});
    } else if (at_word("newline") && !visible("newline", true)) {
      take();
      put.items.emplace_back(Newline{});
    } else {
      put.items.emplace_back(expression());
    }
  } while (accept(","));
  return put;
}

// "get" V {"," V}
Get Parser::get_command() {
  Get get;
  do {
    get.targets.push_back(place());
  } while (accept(","));
  return get;
}

// V ":=" E | I "(" [E {"," E}] ")"
Command Parser::assignment_or_call() {
  const Token& first = peek();
  const std::string lower = lower_case(first.text);
  const bool miswritten_word = lower != first.text && (lower == "if" || lower == "elsif" || lower == "while");
  if (peek(1).is("(") && !(miswritten_word && !peek(2).is(")") && !visible(first.text, true))) {
    return {call(), first.at};
  }
  Place target = place();
  if (accept(":=")) return {Assign{std::move(target), expression()}, first.at};
  if (&previous() == &first && visible(first.text, true) == NameKind::routine) {
    throw InputError(fmt::format("a call needs its parentheses: write '{}()'", first.text), first.at);
  }
  const std::string near = suggestion(first.text, {"while", "repeat", "begin", "const", "proc", "return", "result",
                                                   "elsif", "for", "procedure", "function"});
  if (!near.empty() && !visible(first.text, true) && lower == first.text) {
    throw InputError(fmt::format("'{}' starts no command{}", first.text, near), first.at);
  }
  expected("':='");
}

}  // namespace epl::syntax
