#include "syntax/export/form.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/text.h"
#include "syntax/csc488/csc488.h"
#include "syntax/forms/spell.h"
#include "syntax/json/json.h"
#include "syntax/lexer.h"
#include "syntax/pascal/pascal.h"
#include "syntax/printer.h"
#include "syntax/renaming.h"

namespace epl::syntax {

std::vector<std::string> form_names() { return {"epl", "488", "pascal", "json", "pl0", "iso-pascal", "oberon", "c"}; }

std::string name_of(Form form) { return form_names().at(static_cast<std::size_t>(form)); }

Form form_named(std::string_view name) {
  const std::vector<std::string> names = form_names();
  const auto found = std::ranges::find(names, name);
  if (found == names.end())
    throw InputError(fmt::format("there is no form '{}'; they are: {}", name, join(names, ", ")));
  return static_cast<Form>(found - names.begin());
}

std::string_view extension_of(Form form) {
  constexpr std::array extensions{".epl", ".488", ".pas", ".json", ".pl0", ".pas", ".Mod", ".c"};
  return extensions.at(static_cast<std::size_t>(form));
}

std::string print_as(Form form, const ast::Program& program, Booleans booleans, IntRange ints) {
  if (form == Form::csc488) return csc488::print(program, booleans);
  if (form == Form::pascal) return pascal::print(program, booleans, ints);
  if (has_dialects(form)) return forms::convert(program, forms::dialect_for(form, ints), booleans);
  ast::Program expressible = program;
  replace_names(expressible, is_keyword);
  return form == Form::json ? json::print(expressible) : print(expressible);
}

}  // namespace epl::syntax
