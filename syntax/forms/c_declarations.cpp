#include <fmt/core.h>

#include "support/text.h"
#include "syntax/forms/c_printer.h"

namespace epl::forms {

using namespace ast;

Printed print_c(const Program& program, const Usage& symbols) { return CPrinter(program, symbols).print(); }

std::string CPrinter::whole_program() {
  const Block& block = program_.block;
  const Initialisers given = initialisers(block, true);
  std::string text = constants_and_types(block);
  text += variables(block, Which::outside_main, given);
  if (spelling_.forward != Forward::nothing) {
    for (const Routine* early : called_early(block)) text += heading(*early) + ";\n";
  }
  for (const Routine* routine : declarations_of<Routine>(block))
    text += function(heading(*routine), routine->body, routine->id.name, initialisers(routine->body, false));
  text += function(spelling_.heading, block, {}, given);
  return library_for(text) + text;
}

std::string CPrinter::function(const std::string& heading, const Block& block, const Name& owner,
                               const Initialisers& given) {
  const bool is_main = owner == Name();
  std::string declarations = is_main ? "" : constants_and_types(block);
  declarations += variables(block, is_main ? Which::inside_main : Which::all, given);
  Statements body = routine_commands(block, owner, given.size());
  const bool gives_zero =
      is_main ? !heading.starts_with("void") : !symbols_.routine(owner).result && spelling_.procedure_word == "int";
  if (gives_zero) body.push_back(simple("return 0"));
  return heading + " {\n" + indented(declarations + std::exchange(walkers_, "")) + listed(body) + "}\n";
}

std::string CPrinter::heading(const Routine& routine) {
  std::vector<std::string> parameters;
  for (const Parameter& each : routine.parameters) {
    const TypeExpr& type = symbols_.resolved(each.type);
    const bool is_pointer =
        each.passing == Passing::by_reference && !is<ArrayOf>(type.node) && !is<OpenArrayOf>(type.node);
    parameters.push_back(declaration(each.type, (is_pointer ? "*" : "") + name(each.id.name)));
  }
  const std::string inner =
      name(routine.id.name) + (parameters.empty() ? spelling_.no_parameters : "(" + join(parameters, ", ") + ")");
  return routine.result ? declaration(*routine.result, inner) : spelling_.procedure_word + " " + inner;
}

CPrinter::Initialisers CPrinter::initialisers(const Block& block, bool is_main) {
  NameSet own;
  for (const Variables* group : declarations_of<Variables>(block)) {
    for (const Identifier& id : group->names) own.insert(id.name);
  }
  Initialisers given;
  // The last command stays, so that no body becomes empty.
  for (std::size_t at = 0; at + 1 < block.commands.size(); ++at) {
    const auto* first = std::get_if<Assign>(&block.commands[at].node);
    if (first == nullptr || !is<Named>(first->target.node) || !is<Literal>(first->value.node)) break;
    const Name& variable = root_of(first->target);
    if (own.erase(variable) == 0 || match_for(block.commands, at, block.commands, {}, symbols_)) break;
    const Construct construct =
        is_main && is_file_level(variable, symbols_) ? Construct::global_initialisers : Construct::initialisers;
    if (!has(construct)) break;
    note(construct);
    given.emplace(variable, &first->value);
  }
  return given;
}

std::string CPrinter::constants_and_types(const Block& block) {
  std::string text;
  std::vector<std::string> constants;
  for (const ConstDecl* each : declarations_of<ConstDecl>(block))
    constants.push_back(name(each->id.name) + " = " + constant(each->value).text);
  if (spelling_.constant_word == "const") {
    for (const std::string& each : constants) text += "const int " + each + ";\n";
  } else if (!constants.empty()) {
    text += "enum { " + join(constants, ", ") + " };\n";
  }
  for (const TypeDecl* each : declarations_of<TypeDecl>(block)) {
    if (const auto* record = std::get_if<RecordOf>(&each->type.node)) {
      text += "struct " + name(each->id.name) + " {";
      for (const Variables& group : record->fields) {
        for (const Identifier& id : group.names) text += " " + declaration(*group.type, names_.of_field(id.name)) + ";";
      }
      text += " };\n";
    } else if (has(Construct::named_types)) {
      note(Construct::named_types);
      if (is_alias(*each)) note(Construct::type_aliases);
      text += "typedef " + declaration(each->type, name(each->id.name)) + ";\n";
      typedefs_.insert(each->id.name);
    }
  }
  return text;
}

std::string CPrinter::variables(const Block& block, Which which, const Initialisers& given) {
  std::vector<std::pair<std::string, std::vector<std::string>>> lines;
  for (const Variables* group : declarations_of<Variables>(block)) {
    for (const Identifier& id : group->names) {
      if (which != Which::all && is_file_level(id.name, symbols_) != (which == Which::outside_main)) continue;
      auto [base, rest] = declarator(*group->type, name(id.name));
      if (given.contains(id.name)) rest += " = " + expr(*given.at(id.name)).text;
      if (lines.empty() || lines.back().first != base || !has(Construct::declaration_lists))
        lines.push_back({base, {}});
      lines.back().second.push_back(std::move(rest));
    }
  }
  std::string text;
  for (const auto& [base, names] : lines) text += base + " " + name_list(names) + ";\n";
  return text;
}

std::string CPrinter::declaration(const TypeExpr& type, const std::string& inner) {
  const auto [base, rest] = declarator(type, inner);
  return base + " " + rest;
}

std::pair<std::string, std::string> CPrinter::declarator(const TypeExpr& type, const std::string& inner) {
  using Halves = std::pair<std::string, std::string>;
  const std::string array = inner.starts_with('*') ? "(" + inner + ")" : inner;
  return match(
      type.node,
      [&](BaseType base) {
        return Halves{base == BaseType::real ? "double" : spelling_.int_name, inner};
      },
      [&](const TypeName& named) {
        constexpr std::array int_names{"int",      "signed char", "unsigned char", "short", "unsigned short",
                                       "unsigned", "long",        "unsigned long"};
        if (const std::optional<IntType> kind = int_type_named(named.name))
          return Halves{int_names.at(static_cast<std::size_t>(*kind)), inner};
        if (typedefs_.contains(named.name)) return Halves{name(named.name), inner};
        const TypeExpr& definition = symbols_.definition(named.name);
        return is<RecordOf>(definition.node) ? Halves{"struct " + name(named.name), inner}
                                             : declarator(definition, inner);
      },
      [&](const PointerTo& pointer) { return declarator(*pointer.target, "*" + inner); },
      [&](const ArrayOf& fixed) {
        return declarator(*fixed.element, array + "[" + constant(symbols_.bounds(fixed).max + 1).text + "]");
      },
      [&](const OpenArrayOf& open) { return declarator(*open.element, array + "[]"); },
      [&](const RecordOf&) -> Halves { throw std::logic_error("a record was left without a name"); });
}

}  // namespace epl::forms
