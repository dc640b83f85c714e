#include <fmt/core.h>

#include "syntax/forms/c_printer.h"

namespace epl::forms {

using namespace ast;

std::optional<Phrase> CPrinter::address(const Place& place) {
  for (const auto& [walked, pointer] : walks_) {
    if (*walked == place) return Phrase{pointer};
  }
  if (const auto* cell = std::get_if<Pointee>(&place.node)) return this->place(*cell->pointer);
  const VariableSymbol* variable = is<Named>(place.node) ? symbols_.variable(root_of(place)) : nullptr;
  if (variable == nullptr || !variable->is_reference()) return std::nullopt;
  const TypeExpr& type = symbols_.resolved(variable->type);
  return is<ArrayOf>(type.node) || is<OpenArrayOf>(type.node) ? std::nullopt
                                                              : std::optional(Phrase{name(root_of(place))});
}

Phrase CPrinter::place(const Place& place) {
  if (const std::optional<Phrase> pointer = address(place)) return {"*" + pointer->text, Level::prefix};
  const auto* part = std::get_if<Field>(&place.node);
  const std::optional<Phrase> pointer = part != nullptr ? address(*part->record) : std::nullopt;
  return pointer ? Phrase{at_least(Level::primary, *pointer) + "->" + names_.of_field(part->name)}
                 : Printer::place(place);
}

std::string CPrinter::reference(const Place& argument) {
  const TypeExpr& type = symbols_.type_of(argument);
  if (is<ArrayOf>(type.node) || is<OpenArrayOf>(type.node)) return place(argument).text;
  const std::optional<Phrase> pointer = address(argument);
  return pointer ? pointer->text : "&" + place(argument).text;
}

Phrase CPrinter::condition(const Expr& test) {
  const Expr* operand = match_int_as_condition(test, symbols_);
  if (operand == nullptr) return expr(test);
  note(Construct::int_as_condition);
  if (std::get<Binary>(test.node).op == BinaryOp::not_equal) return expr(*operand);
  note(Construct::logical_not);
  return apply(notation_.logical_not, expr(*operand));
}

bool CPrinter::is_too_narrow(const Expr& value) const {
  if (spelling_.int_name == "int" || !symbols_.is_int(value)) return false;
  if (const auto* prefixed = std::get_if<Unary>(&value.node)) return is_too_narrow(*prefixed->operand);
  if (const auto* choice = std::get_if<Conditional>(&value.node))
    return is_too_narrow(*choice->if_true) && is_too_narrow(*choice->if_false);
  return symbols_.number(value).has_value();
}

Phrase CPrinter::widened(const Expr& value) {
  Phrase phrase = expr(value);
  if (!is_too_narrow(value)) return phrase;
  if (!is<Literal>(value.node)) return {"(long)" + at_least(Level::prefix, phrase), Level::prefix};
  phrase.text += "L";
  return phrase;
}

Phrase CPrinter::left_operand(const Binary& operation) {
  const bool needs_long = is_arithmetic(operation.op) && is_too_narrow(*operation.right);
  return needs_long ? widened(*operation.left) : expr(*operation.left);
}

Statements CPrinter::inner_block(const Command& command) {
  if (const std::optional<PointerWalk> found = match_pointer_walk(command, *current_.whole, current_.owner, symbols_))
    return with_exit_label([&] { return Statements{pointer_walk(*found)}; });
  const Block& block = std::get<Begin>(command.node).block;
  if (block.declarations.empty()) return Printer::inner_block(command);
  const Initialisers given = initialisers(block, false);
  const std::string declarations = indented(variables(block, Which::all, given));
  return {{"{\n" + declarations + listed(commands(std::span(block.commands).subspan(given.size()))) + "}"}};
}

Statement CPrinter::for_loop(const ForLoop& found) {
  const std::string start = assignment(*found.start);
  const std::string step = assignment(std::get<Assign>(found.loop->body.back().node));
  const std::string head = fmt::format("for ({}; {}; {})", start, condition(found.loop->condition).text, step);
  return headed(head, commands(found.body()));
}

Statement CPrinter::pointer_walk(const PointerWalk& found) {
  note(Construct::pointer_walk);
  note(Construct::for_up);
  const std::string pointer = names_.fresh("p");
  walkers_ += declaration(symbols_.type_of(*found.element), "*" + pointer) + ";\n";
  const std::string array = name(root_of(*found.element));
  const auto at = [&](std::int64_t index) { return index == 0 ? array : fmt::format("{} + {}", array, index); };
  const std::string step = filled(has(Construct::increment) ? "{}++" : "{} = {} + 1", {pointer, pointer});
  const std::string head =
      fmt::format("for ({0} = {1}; {0} < {2}; {3})", pointer, at(found.indices.min), at(found.indices.max + 1), step);
  walks_.emplace_back(found.element, pointer);
  const Statements body = commands(found.loop.body());
  walks_.pop_back();
  return headed(head, body);
}

Statement CPrinter::case_of(const Case& found, bool with_else) {
  std::string text = "switch (" + expr(*found.selector).text + ") {\n";
  const auto add = [&](const std::string& labels, const Commands& list) {
    Statements body = commands(list);
    body.push_back(simple("break"));
    text += labels + listed(body);
  };
  for (const Case::Arm& arm : found.arms) {
    std::string labels;
    for (const std::int64_t label : arm.labels) labels += "case " + constant(label).text + ":\n";
    add(labels, *arm.body);
  }
  if (with_else) add(spelling_.case_else + "\n", *found.otherwise);
  return {text + "}"};
}

}  // namespace epl::forms
