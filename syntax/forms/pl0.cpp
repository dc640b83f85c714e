// PL/0: Wirth's language and its course dialects.
#include "support/text.h"
#include "syntax/forms/printer.h"

namespace epl::forms {
namespace {

using namespace ast;

class Pl0Printer final : public Printer {
 public:
  using Printer::Printer;

 private:
  std::string whole_program() override {
    const std::string heading = spelling_.heading.empty() ? "" : word(spelling_.heading) + "\n";
    const std::string text = heading + block(program_.block, {});
    // `1.` would be a real to some.
    return text + (is_digit(text.back()) && spelling_.ending == "." ? " " : "") + spelling_.ending;
  }

  std::string block(const Block& block, const Name& owner) {
    std::string text = constants(block) + variables(block);
    if (spelling_.forward != Forward::nothing) {
      for (const Routine* early : called_early(block))
        text += spelling_.forward == Forward::name ? word("forward ") + name(early->id.name) + ";\n"
                                                   : heading(*early) + word(" forward;\n");
    }
    for (const Routine* routine : declarations_of<Routine>(block))
      text += heading(*routine) + "\n" + indented(this->block(routine->body, routine->id.name)) + ";\n";
    const Statements body = routine_commands(block, owner);
    if (body.size() != 1 || !has(Construct::bare_blocks)) return text + compound(body);
    note(Construct::bare_blocks);
    return text + body.front().text;
  }

  std::string constants(const Block& block) {
    std::vector<std::string> each;
    for (const ConstDecl* declared : declarations_of<ConstDecl>(block))
      each.push_back(name(declared->id.name) + " " + spelling_.define + " " + constant(declared->value).text);
    return each.empty() ? "" : word("const ") + join(each, word(spelling_.constant_separator) + " ") + ";\n";
  }

  std::string variables(const Block& block) {
    std::vector<std::string> each;
    for (const auto& [variable, type] : variable_lists(block, false)) {
      const auto* array = std::get_if<ArrayOf>(&symbols_.resolved(*type).node);
      each.push_back(array == nullptr
                         ? variable
                         : filled(word(spelling_.array), {variable, constant(symbols_.bounds(*array).max + 1).text}));
    }
    const std::string start = word(spelling_.variable_word) + " ";
    const std::string end = typed() + ";\n";
    return each.empty() ? "" : start + join(each, spelling_.variable_separator == "," ? ", " : end + start) + end;
  }

  [[nodiscard]] std::string typed() const { return spelling_.int_name.empty() ? "" : ": " + word(spelling_.int_name); }

  std::string heading(const Routine& routine) {
    std::vector<std::string> parameters;
    for (const Parameter& each : routine.parameters) parameters.push_back(name(each.id.name));
    return word(spelling_.procedure_word) + " " + name(routine.id.name) +
           (parameters.empty() ? spelling_.no_parameters : "(" + join(parameters, ", ") + typed() + ")") +
           spelling_.after_heading;
  }
};

}  // namespace

Printed print_pl0(const Program& program, const Usage& symbols) { return Pl0Printer(program, symbols).print(); }

}  // namespace epl::forms
