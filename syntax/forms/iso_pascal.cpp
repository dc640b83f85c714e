// Pascal, from a course's subset through ISO 7185 to Turbo Pascal.
#include "support/text.h"
#include "syntax/forms/sections.h"

namespace epl::forms {
namespace {

using namespace ast;

class PascalPrinter final : public SectionPrinter {
 public:
  using SectionPrinter::SectionPrinter;

 private:
  std::string whole_program() override {
    return (spelling_.heading.empty() ? "" : word(spelling_.heading) + "\n") + block(program_.block, {}) + ".";
  }

  std::string block(const Block& block, const Name& owner) {
    const std::string body = compound(routine_commands(block, owner));
    std::string text = current_.labels.empty() ? "" : word("label ") + join(current_.labels, ", ") + ";\n";
    text += sections(block);
    const std::vector<const Routine*> early =
        spelling_.forward == Forward::nothing ? std::vector<const Routine*>{} : called_early(block);
    std::string routines;
    for (const Routine* routine : early) routines += heading(*routine, true) + word(" forward;\n");
    for (const Routine* routine : declarations_of<Routine>(block)) {
      const bool is_known = spelling_.forward == Forward::heading && std::ranges::find(early, routine) != early.end();
      routines += heading(*routine, !is_known) + "\n" + this->block(routine->body, routine->id.name) + ";\n";
    }
    return text + (owner == Name() ? routines : indented(routines)) + body;
  }

  std::string heading(const Routine& routine, bool in_full) {
    return word(routine.result ? "function " : "procedure ") + name(routine.id.name) +
           (in_full ? signature(routine) : "") + ";";
  }

  std::string int_name(IntType type) override {
    constexpr std::array narrow{"integer", "shortint", "byte", "smallint", "word"};
    constexpr std::size_t longint_bits = 32;
    if (type != IntType::wide) return narrow.at(static_cast<std::size_t>(type));
    return dialect_.wide_bits > longint_bits ? "int64" : "longint";
  }

  std::string dimension(const ArrayOf& array) override { return bound(*array.lower) + ".." + bound(*array.upper); }

  std::string bound(const Expr& written) {
    const std::int64_t value = symbols_.number(written).value_or(0);
    // Where Pascal wants a constant, neither `0 - 1` nor `-maxint - 1` will do.
    return is<Literal>(written.node) && value < 0 && symbols_.literal_type(value) == IntType::plain &&
                   range_of(IntType::plain, dialect_).holds(value)
               ? std::to_string(value)
               : expr(written).text;
  }

  Phrase place(const Place& place) override {
    const auto* part = std::get_if<Field>(&place.node);
    if (part != nullptr && opened_ != nullptr && *part->record == *opened_) return {names_.of_field(part->name)};
    return Printer::place(place);
  }

  /// Within `with`, a field would hide a variable or a routine of its name.
  [[nodiscard]] bool would_hide(const Place& record, const Commands& body) const {
    NameSet used = mentioned_in(body);
    used.insert(current_.owner);
    for (const Variables& group : std::get<RecordOf>(symbols_.type_of(record).node).fields) {
      for (const Identifier& id : group.names) {
        if (std::ranges::any_of(used, [&](const Name& other) { return names_.clash(id.name, other); })) return true;
      }
    }
    return false;
  }

  Statements inner_block(const Command& command) override {
    const Commands& body = std::get<Begin>(command.node).block.commands;
    const Place* record =
        opened_ == nullptr && !match_copy(command, symbols_) ? match_with(command, symbols_) : nullptr;
    if (record == nullptr || would_hide(*record, body)) return Printer::inner_block(command);
    note(Construct::with);
    const std::string head = filled(word("with {} do"), {place(*record).text});
    opened_ = record;
    const Statements inner = commands(body);
    opened_ = nullptr;
    return {headed(head, inner)};
  }

  Statement case_of(const Case& found, bool with_else) override {
    Statements arms;
    for (const Case::Arm& arm : found.arms) arms.push_back(headed(labels(arm), commands(*arm.body)));
    // The `;` keeps an `if` in the last arm from taking the `else`.
    if (with_else) arms.push_back(headed(word(spelling_.case_else), commands(*found.otherwise)));
    return {filled(word("case {} of\n"), {expr(*found.selector).text}) + listed(arms) + notation_.close};
  }

  Statements give_result(const Expr& value, bool is_last) override {
    Statements printed = leave(is_last);
    printed.insert(printed.begin(), simple(filled(notation_.assign, {name(current_.owner), expr(value).text})));
    return printed;
  }

  [[nodiscard]] std::string in_quotes(const std::string& text) const override {
    std::string quoted = "'";
    for (const char c : text) quoted.append(c == '\'' ? 2 : 1, c);
    return quoted + "'";
  }

  const Place* opened_ = nullptr;  ///< the record of the `with` around this point
};

}  // namespace

Printed print_pascal(const Program& program, const Usage& symbols) { return PascalPrinter(program, symbols).print(); }

}  // namespace epl::forms
