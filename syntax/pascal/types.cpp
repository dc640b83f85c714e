#include <fmt/core.h>

#include "support/match.h"
#include "syntax/pascal/exporter.h"

namespace epl::syntax::pascal {

bool is_dynamic(const Type& type) {
  const auto* array = std::get_if<ArrayType>(&type.shape);
  return array != nullptr && (!array->bounds || is_dynamic(*array->element));
}

bool keeps_bounds(const Type& array) {
  constexpr std::int64_t wide = 1'000'000;
  const std::optional<Bounds>& bounds = std::get<ArrayType>(array.shape).bounds;
  return !is_dynamic(array) && bounds->lower > -wide && bounds->lower < wide;
}

// No keyword and no name of the prelude ends in `_` and a number.
std::string numbered(const Name& name, std::size_t number) {
  constexpr std::size_t longest = 30;
  return fmt::format("{}_{}", name.text().substr(0, longest), number);
}

std::string field_name(const RecordType& record, std::size_t field) {
  return numbered(record.fields[field].name, field + 1);
}

std::string int_literal(std::int64_t value) {
  return value == std::numeric_limits<std::int64_t>::min() ? "Low(Int64)" : std::to_string(value);
}

std::string TypeSection::define(const std::string& definition) {
  const auto [entry, is_new] = by_definition_.emplace(definition, fmt::format("Type{}", by_definition_.size() + 1));
  if (is_new) definitions_ += fmt::format("  {} = {};\n", entry->second, definition);
  return entry->second;
}

std::string TypeSection::pointer_to(const Type& type) { return define("^" + name(type)); }

std::string TypeSection::name(const Type& type) {
  if (const auto known = names_.find(&type); known != names_.end()) return known->second;
  const std::string made = match(
      type.shape,
      [](ast::BaseType base) -> std::string {
        return base == ast::BaseType::integer ? "Int64" : base == ast::BaseType::real ? "Double" : "Boolean";
      },
      [&](const OpenArrayType& array) { return "array of " + name(*array.element); },
      [&](const ArrayType& array) {
        if (is_dynamic(type)) return define("array of " + name(*array.element));
        const auto [lower, upper] = *array.bounds;
        const std::uint64_t last = static_cast<std::uint64_t>(upper) - static_cast<std::uint64_t>(lower);
        if (last >= std::uint64_t{1} << 31U) throw TooLarge("Free Pascal has no room for this array", type.written->at);
        const std::string range = keeps_bounds(type) ? fmt::format("{}..{}", lower, upper) : fmt::format("0..{}", last);
        return define(fmt::format("array[{}] of {}", range, name(*array.element)));
      },
      // Pascal checks no tag, so the variants lie side by side, and the statements check it.
      [&](const RecordType& record) {
        std::string fields;
        for (std::size_t i = 0; i < record.fields.size(); ++i)
          fields += fmt::format("{}: {}; ", field_name(record, i), name(*record.fields[i].type));
        return define("record " + fields + "end");
      },
      [](const OneOf<PointerType, NilType> auto&) -> std::string { return "Pointer"; });
  return names_[&type] = made;
}

}  // namespace epl::syntax::pascal
