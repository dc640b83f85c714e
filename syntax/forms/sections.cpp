#include "syntax/forms/sections.h"

#include "support/text.h"

namespace epl::forms {

using namespace ast;

std::string SectionPrinter::sections(const Block& block, const std::string& extra_variable) {
  const auto section = [&](std::string_view keyword, const std::vector<std::string>& lines) {
    if (lines.empty()) return std::string();
    return word(keyword) + (lines.size() == 1 ? " " + lines.front() : "\n" + indented(join(lines, ";\n"))) + ";\n";
  };
  std::vector<std::string> constants;
  std::vector<std::string> types;
  std::vector<std::string> variables;
  for (const ConstDecl* each : declarations_of<ConstDecl>(block))
    constants.push_back(name(each->id.name) + " = " + constant(each->value).text);
  for (const TypeDecl* each : declarations_of<TypeDecl>(block)) {
    note(Construct::named_types);
    if (is_alias(*each)) note(Construct::type_aliases);
    types.push_back(name(each->id.name) + " = " + type(each->type));
  }
  for (const auto& [names, written] : variable_lists(block, has(Construct::declaration_lists)))
    variables.push_back(names + ": " + type(*written));
  if (!extra_variable.empty()) variables.push_back(extra_variable);
  return section("const", constants) + section("type", types) + section("var", variables);
}

std::string SectionPrinter::type(const TypeExpr& written) {
  const bool is_pascal = dialect_.form == Form::iso_pascal;
  return match(
      written.node,
      [&](BaseType base) {
        return word(base == BaseType::integer ? spelling_.int_name : base == BaseType::boolean ? "boolean" : "real");
      },
      [&](const TypeName& named) {
        if (const std::optional<IntType> kind = int_type_named(named.name)) return word(int_name(*kind));
        const std::optional<IntRange> range = subrange_named(named.name);
        return range ? constant(range->min).text + ".." + constant(range->max).text : name(named.name);
      },
      [&](const PointerTo& pointer) { return word(is_pascal ? "^" : "pointer to ") + type(*pointer.target); },
      [&](const ArrayOf& array) {
        std::string dimensions = dimension(array);
        const TypeExpr* element = &*array.element;
        while (has(Construct::index_lists) && is<ArrayOf>(element->node)) {
          note(Construct::index_lists);
          dimensions += ", " + dimension(std::get<ArrayOf>(element->node));
          element = &*std::get<ArrayOf>(element->node).element;
        }
        return filled(word(is_pascal ? "array [{}] of {}" : "array {} of {}"), {dimensions, type(*element)});
      },
      [&](const OpenArrayOf& array) { return word("array of ") + type(*array.element); },
      [&](const RecordOf& record) {
        std::vector<std::string> fields;
        for (const Variables& group : record.fields) {
          std::vector<std::string> names;
          for (const Identifier& id : group.names) names.push_back(names_.of_field(id.name));
          if (has(Construct::declaration_lists)) names = {name_list(names)};
          for (const std::string& each : names) fields.push_back(each + ": " + type(*group.type));
        }
        return word("record ") + join(fields, "; ") + word(" end");
      });
}

std::string SectionPrinter::signature(const Routine& routine) {
  std::vector<std::string> parameters;
  for (const Parameter& each : routine.parameters)
    parameters.push_back(word(each.passing == Passing::by_reference ? "var " : "") + name(each.id.name) + ": " +
                         type(each.type));
  const bool needs_parentheses = !parameters.empty() || (routine.result && dialect_.form == Form::oberon);
  return (needs_parentheses ? "(" + join(parameters, "; ") + ")" : spelling_.no_parameters) +
         (routine.result ? ": " + type(*routine.result) : "");
}

std::string SectionPrinter::labels(const Case::Arm& arm) {
  std::vector<std::string> each;
  for (const std::int64_t label : arm.labels) each.push_back(std::to_string(label));
  return join(each, ", ") + ":";
}

}  // namespace epl::forms
