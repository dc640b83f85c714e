#include "compiler/am/symbol_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/match.h"
#include "syntax/printer.h"

namespace epl::am {
namespace {

std::string type_name(const ast::TypeExpr* written) { return written != nullptr ? syntax::print(*written) : "int"; }

std::string print_type(const TypeEntry& type) {
  const std::string shape = match(
      type.shape, [](ast::BaseType base) { return syntax::print(ast::TypeExpr{base}); },
      [&](const PointerEntry&) {
        return "pointer, " + type_name(&*std::get<ast::PointerTo>(type.written->node).target);
      },
      [&](const ArrayEntry& array) {
        return fmt::format("array, {}, {}, {}", array.lower, array.upper,
                           type_name(&*std::get<ast::ArrayOf>(type.written->node).element));
      },
      [&](const OpenArrayEntry&) { return type_name(type.written); },
      [](const RecordEntry& record) {
        std::string text = "record";
        for (const FieldEntry& field : record.fields) {
          text += fmt::format(", {}, {}, {}", field.name.text(), type_name(field.written), field.offset);
        }
        return text;
      });
  return fmt::format("(type, {}, {})", shape, type.size);
}

std::string print_variable(const VariableEntry& variable) {
  const std::string type = type_name(variable.written);
  if (variable.storage == Storage::fixed) return fmt::format("(var, {}, {})", type, variable.offset);
  if (variable.storage == Storage::frame && type == "int") {
    return fmt::format("(var, {}, {})", variable.level, variable.offset);
  }
  return fmt::format("({}, {}, {}, {})", variable.storage == Storage::frame ? "var" : "ref", type, variable.level,
                     variable.offset);
}

}  // namespace

const FieldEntry& RecordEntry::field(const Name& name) const {
  return *std::ranges::find(fields, name, &FieldEntry::name);
}

[[gnu::flatten]] const Entry& SymbolTable::operator()(const Name& name) const {
  for (const SymbolTable* table = this;; table = table->outer) {
    if (const Entry* own = table->entries.find(name)) return *own;
  }
}

std::string print(const Symbols& symbols) {
  std::string text;
  for (const Symbols::Declared& declared : symbols.declared) {
    const std::string entry = match(
        declared.entry, [](const ast::Constant& value) { return fmt::format("(const, {})", syntax::print(value)); },
        [](const TypeEntry* type) { return print_type(*type); },
        [](const VariableEntry* variable) { return print_variable(*variable); },
        [&](const RoutineEntry* routine) {
          return fmt::format("({}, {}, {}, {})", routine->result != nullptr ? "func" : "proc",
                             symbols.address_of(routine->address), routine->level, routine->size);
        });
    text += fmt::format("{}{} ↦ {}\n", std::string(2 * declared.nesting, ' '), declared.name.text(), entry);
  }
  return text;
}

}  // namespace epl::am
