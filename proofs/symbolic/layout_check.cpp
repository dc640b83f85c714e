// What a guessed layout must satisfy. These are the hypotheses of the layout theorems (proofs/theorems/), which then
// say that no two locations that are alive together share a cell, and that each lies inside its frame or its heap cell.
#include <fmt/core.h>

#include <algorithm>

#include "proofs/symbolic/layout.h"
#include "support/match.h"

namespace epl::symbolic {
namespace {

struct Cells {
  Wide first;
  Wide count;

  [[nodiscard]] bool meet(Cells other) const {
    return std::max(first, other.first) < std::min(first + count, other.first + other.count);
  }
  [[nodiscard]] bool lie_in(Cells other) const {
    return other.first <= first && first + count <= other.first + other.count;
  }
};

/// A proof assumes enough memory, which must not excuse code that can never run.
bool is_in_proportion(Wide taken, Wide needed) {
  constexpr Wide spare = 4096;
  return taken <= 2 * needed + spare;
}

}  // namespace

std::optional<std::string> Layout::flaw(const Layout& standard) const {
  for (const syntax::Type& type : analysis_->types) {
    if (auto found = flaw_in(type, standard)) return fmt::format("in {}, {}", describe(type), *found);
  }
  for (const syntax::VariableInfo& variable : analysis_->variables) {
    if (auto found = flaw_in(variable, standard)) return fmt::format("{} {}", variable.id->name.text(), *found);
  }
  const bool is_negative =
      statics_ < 0 || std::ranges::any_of(frames_, [](const auto& each) { return each.second < 0; });
  return is_negative ? std::optional("a size is negative") : std::nullopt;
}

std::optional<std::string> Layout::flaw_in(const syntax::Type& type, const Layout& standard) const {
  const Shape& own = shape(type);
  if (own.stride < extent(type)) return "neighbouring elements share a cell";
  if (own.allocation < extent(type)) return "a new cell is too small";
  if (!is_in_proportion(own.allocation, standard.extent(type))) return "a new cell is far too large";
  const auto* record = std::get_if<syntax::RecordType>(&type.shape);
  if (record == nullptr) return std::nullopt;
  if (own.overlay < 0) return "the variants have a negative size";
  const auto cells_of = [&](std::size_t i) { return Cells{own.positions[i], extent(*record->fields[i].type)}; };
  const Cells overlay = record->tag ? Cells{own.positions[*record->tag] + 1, own.overlay} : Cells{0, 0};
  for (std::size_t i = 0; i < record->fields.size(); ++i) {
    const syntax::FieldType& field = record->fields[i];
    if (own.positions[i] < 0) return fmt::format("{} lies before its record", field.name.text());
    // A new tag clears the overlay.
    if (field.variant ? !cells_of(i).lie_in(overlay) : cells_of(i).meet(overlay))
      return fmt::format("{} lies on the wrong side of the variants' cells", field.name.text());
    for (std::size_t k = 0; k < i; ++k) {
      if (record->fields[k].variant == field.variant && cells_of(i).meet(cells_of(k)))
        return fmt::format("{} shares a cell with {}", field.name.text(), record->fields[k].name.text());
    }
  }
  return std::nullopt;
}

std::optional<std::string> Layout::flaw_in(const syntax::VariableInfo& variable, const Layout& standard) const {
  const Home own = home(variable);
  if (is_result(variable) && (own != standard.home(variable) || !stores_alike(*variable.type, standard)))
    return "is part of the result, and is not where that must be";
  if (own.area == Home::Area::none || variable.owner == nullptr) return std::nullopt;
  // Only the main program is sure to run once at a time.
  if (own.area == Home::Area::statics && variable.owner->depth > 0) return "is static, but belongs to a routine";
  const Cells cells{own.offset, extent(variable)};
  if (!cells.lie_in({0, own.area == Home::Area::statics ? statics_ : frame(*variable.owner)}))
    return "lies outside its frame";
  for (const syntax::VariableInfo* other = variable.previous; other != nullptr; other = other->previous) {
    if (home(*other).area == own.area && cells.meet({home(*other).offset, extent(*other)}))
      return fmt::format("shares a cell with {}", other->id->name.text());
  }
  return std::nullopt;
}

bool Layout::stores_alike(const syntax::Type& type, const Layout& other) const {
  if (const syntax::Type* element = type.element()) {
    const auto* array = std::get_if<syntax::ArrayType>(&type.shape);
    const bool has_one = array != nullptr && array->bounds && array->bounds->lower == array->bounds->upper;
    return (has_one || shape(*element).stride == other.shape(*element).stride) && stores_alike(*element, other);
  }
  const auto* record = std::get_if<syntax::RecordType>(&type.shape);
  return record == nullptr ||
         (shape(type).positions == other.shape(type).positions &&
          std::ranges::all_of(record->fields, [&](const auto& field) { return stores_alike(*field.type, other); }));
}

}  // namespace epl::symbolic
