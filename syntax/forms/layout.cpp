// Puts commands together, with the fewest `begin`s and braces.
#include "support/text.h"
#include "syntax/forms/printer.h"

namespace epl::forms {

using namespace ast;

Printer::Printer(const Program& program, const Usage& symbols)
    : program_(program),
      dialect_(symbols.dialect()),
      spelling_(dialect_.spelling),
      notation_(notation_of(dialect_)),
      symbols_(symbols),
      names_(program, dialect_, notation_.reserved) {}

Printed Printer::print() {
  constexpr std::size_t usual_width = 100;
  std::string text =
      wrapped(whole_program(), std::min(usual_width, dialect_.capacities.line_length.value_or(usual_width)));
  return {std::move(text), used_ | names_.used()};
}

std::string Printer::listed(const Statements& list) const {
  std::string text;
  for (const Statement& each : list) {
    const bool separates = notation_.terminator.empty() && (&each != &list.back() || spelling_.semicolon_before_end);
    text += each.text + (separates ? ";\n" : "\n");
  }
  return indented(text);
}

std::string Printer::compound(const Statements& list) { return notation_.open + "\n" + listed(list) + notation_.close; }

bool Printer::is_bare(const Statements& body) const { return body.size() == 1 && has(Construct::bare_bodies); }

Statement Printer::headed(const std::string& head, const Statements& body, const std::string& end) {
  constexpr std::size_t short_line = 72;
  const bool is_short = body.size() == 1 && body.front().text.find('\n') == std::string::npos &&
                        head.size() + body.front().text.size() < short_line;
  if (notation_.open.empty()) {
    const bool fits_line = is_short && !spelling_.semicolon_before_end;
    return {fits_line ? head + " " + body.front().text + " " + end : head + "\n" + listed(body) + end};
  }
  const std::string tail = end.empty() ? "" : " " + end;
  if (!is_bare(body)) return {head + " " + compound(body) + tail};
  note(Construct::bare_bodies);
  return {head + (is_short ? " " + body.front().text : "\n" + indented(body.front().text)) + tail,
          end.empty() && body.front().takes_else};
}

Statement Printer::branch(const std::string& test, const Statements& then_part,
                          const std::optional<Statements>& else_part) {
  note(Construct::if_then);
  const std::string head = filled(notation_.if_head, {test});
  if (!else_part) return {headed(head, then_part, notation_.if_end).text, notation_.if_end.empty()};
  note(Construct::else_part);
  if (notation_.open.empty())
    return {head + "\n" + listed(then_part) + notation_.else_word + "\n" + listed(*else_part) + notation_.if_end};
  const bool is_open = is_bare(then_part) && !then_part.front().takes_else;
  std::string text = is_open ? headed(head, then_part).text : head + " " + compound(then_part);
  text += (spelling_.semicolon_before_else ? ";" : "") + std::string(is_open ? "\n" : " ");
  const bool chains = is_bare(*else_part) && notation_.if_end.empty() &&
                      else_part->front().text.starts_with(notation_.if_head.substr(0, notation_.if_head.find('{')));
  if (chains) {
    note(Construct::bare_bodies);
    return {text + notation_.else_word + " " + else_part->front().text, else_part->front().takes_else};
  }
  const Statement rest = headed(notation_.else_word, *else_part, notation_.if_end);
  return {text + rest.text, rest.takes_else};
}

Statement Printer::repeated(const Statements& body, const Expr& until) {
  note(Construct::repeat_loop);
  if (notation_.terminator.empty())
    return {notation_.repeat_word + "\n" + listed(body) + filled(notation_.until, {condition(until).text})};
  const std::string goes_on = filled(notation_.until, {condition(negated(until, symbols_)).text});
  return simple(notation_.repeat_word + " " + compound(body) + " " + goes_on);
}

std::string Printer::name_list(const std::vector<std::string>& names) {
  if (names.size() > 1 && dialect_.form != Form::pl0) note(Construct::declaration_lists);
  return join(names, ", ");
}

std::vector<std::pair<std::string, const TypeExpr*>> Printer::variable_lists(const Block& block, bool in_lists) {
  std::vector<std::pair<std::string, const TypeExpr*>> lists;
  for (const Variables* group : declarations_of<Variables>(block)) {
    for (const Identifier& id : group->names) {
      if (in_lists && !lists.empty() && *lists.back().second == *group->type) {
        lists.back().first = name_list({lists.back().first, name(id.name)});
      } else {
        lists.emplace_back(name(id.name), &*group->type);
      }
    }
  }
  return lists;
}

}  // namespace epl::forms
