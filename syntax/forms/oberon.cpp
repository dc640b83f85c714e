// Oberon, from Oberon-0 through Oberon-2 to Oberon-07.
#include "support/text.h"
#include "syntax/forms/sections.h"

namespace epl::forms {
namespace {

using namespace ast;

class OberonPrinter final : public SectionPrinter {
 public:
  using SectionPrinter::SectionPrinter;

 private:
  std::string whole_program() override {
    const std::string routines = routines_of(program_.block);
    Statements body = routine_commands(program_.block, {});
    const Output& output = spelling_.output;
    if (reads_ && !spelling_.input.start.empty()) body.insert(body.begin(), {spelling_.input.start});
    if (!output.start.empty()) body.insert(body.begin(), {output.start});
    const std::string text = sections(program_.block, output.variable) + routines;
    return word("module ") + "Test;\n" + indented(imports() + text) + ending(body, "Test.");
  }

  /// The modules that the commands for input and output name.
  [[nodiscard]] std::string imports() const {
    const Output& output = spelling_.output;
    std::string used = output.variable + " " + output.start + " " + patterns_;
    if (reads_) used += " " + spelling_.input.start + " " + spelling_.input.read;
    const std::vector<std::string_view> tokens = tokens_of(used);
    const std::string_view own = trim(std::string_view(output.variable).substr(0, output.variable.find(':')));
    std::set<std::string> modules;
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
      if (tokens[at + 1] == "." && tokens[at] != own && (at == 0 || tokens[at - 1] != ".")) modules.emplace(tokens[at]);
    }
    return modules.empty() ? "" : word("import ") + join({modules.begin(), modules.end()}, ", ") + ";\n";
  }

  std::string ending(const Statements& body, const std::string& name) {
    return (body.empty() ? "" : word("begin\n") + listed(body)) + word("end ") + name;
  }

  std::string routines_of(const Block& block) {
    std::string text;
    if (spelling_.forward != Forward::nothing) {
      for (const Routine* early : called_early(block))
        text += word("procedure ^ ") + name(early->id.name) + signature(*early) + ";\n";
    }
    for (const Routine* routine : declarations_of<Routine>(block)) {
      const std::string& own = name(routine->id.name);
      text += word("procedure ") + own + signature(*routine) + ";\n";
      text += indented(sections(routine->body) + routines_of(routine->body));
      text += ending(routine_commands(routine->body, routine->id.name), own) + ";\n";
    }
    return text;
  }

  std::string int_name(IntType type) override {
    return type == IntType::int8 ? "shortint" : type == IntType::uint8 ? "byte" : "longint";
  }
  std::string dimension(const ArrayOf& array) override { return constant(symbols_.bounds(array).max + 1).text; }

  Phrase place(const Place& place) override {
    const auto* part = std::get_if<Field>(&place.node);
    const auto* cell = part != nullptr ? std::get_if<Pointee>(&part->record->node) : nullptr;
    if (cell == nullptr) return Printer::place(place);
    return {this->place(*cell->pointer).text + "." + names_.of_field(part->name)};
  }

  /// Oberon narrows an int only when it is told to, one step at a time.
  std::string converted(const Expr& value, const TypeExpr& type) override {
    std::string text = expr(value).text;
    if (!symbols_.is_int(value)) return text;
    const auto rank = [](IntType kind) { return kind == IntType::int8 ? 0 : kind == IntType::wide ? 2 : 1; };
    for (int steps = rank(symbols_.int_type(value)) - rank(symbols_.int_type(type)); steps > 0; --steps)
      text = filled(word("short({})"), {text});
    return text;
  }

  /// EXIT leaves only a LOOP.
  Statements loop(const Command& command) override {
    if (!exits(*bodies_of(command).front())) return Printer::loop(command);
    const bool tests_first = is<While>(command.node);
    const Expr& test = *condition_of(command);
    Statements body = commands(*bodies_of(command).front());
    if (test != truth(tests_first)) {
      const std::string stops = condition(tests_first ? negated(test, symbols_) : test).text;
      body.insert(tests_first ? body.begin() : body.end(), branch(stops, {{notation_.exit}}, std::nullopt));
    }
    return {headed(word("loop"), body, notation_.while_end)};
  }

  Statement case_of(const Case& found, bool with_else) override {
    std::string text = filled(word("case {} of\n"), {expr(*found.selector).text});
    for (const Case::Arm& arm : found.arms) {
      text += (&arm == &found.arms.front() ? "  " : "| ") + labels(arm) + "\n";
      text += indented(listed(commands(*arm.body)));
    }
    if (with_else) text += notation_.else_word + "\n" + listed(commands(*found.otherwise));
    return {text + notation_.if_end};
  }

  Statements put(const Put& put) override {
    const Output& output = spelling_.output;
    const Item& item = put.items.front();
    patterns_ += " " + (put.items.size() > 1 ? output.line
                        : is<Expr>(item)     ? output.number
                        : is<Text>(item)     ? output.text
                                             : output.newline);
    return Printer::put(put);
  }

  Statements get(const Place& target) override {
    reads_ = true;
    return Printer::get(target);
  }

  [[nodiscard]] std::string in_quotes(const std::string& text) const override {
    if (text.find('"') != std::string::npos) refuse_construct("a quote in a text", dialect_);
    return Printer::in_quotes(text);
  }

  std::string patterns_;  ///< those of output that were used
  bool reads_ = false;
};

}  // namespace

Printed print_oberon(const Program& program, const Usage& symbols) { return OberonPrinter(program, symbols).print(); }

}  // namespace epl::forms
