// Edits of a type, made at once wherever the type is written and wherever a variable of it is used.
#include <algorithm>

#include "props/shrink/edits.h"
#include "syntax/analysis.h"
#include "syntax/build.h"
#include "syntax/queries.h"

namespace epl::props::edits {
namespace {

using namespace ast;
using syntax::Type;

/// Where one type occurs. Inner nodes come before outer ones, so that editing one leaves the rest where they are.
struct Occurrences {
  Occurrences(Program& program, const syntax::Analysis& analysis, const Type& type) {
    for (TypeExpr* node : all<TypeExpr>(program)) {
      const auto is_it = [&](const Type& each) { return each.written == node && syntax::same(each, type); };
      if (std::ranges::any_of(analysis.types, is_it)) written.insert(written.begin(), node);
    }
    const auto has_type = [&](const Place* place) {
      const auto* found = analysis.places.find(place);
      return found != nullptr && syntax::same(*found->type, type);
    };
    for (Place* place : all<Place>(program)) {
      if (has_type(base_of(*place))) selections.insert(selections.begin(), place);
    }
    for (Command* command : all<Command>(program)) {
      const auto* creation = std::get_if<New>(&command->node);
      const auto* disposal = std::get_if<Dispose>(&command->node);
      if (has_type(creation != nullptr ? &creation->pointer : disposal != nullptr ? &disposal->pointer : nullptr)) {
        allocations.push_back(command);
      }
    }
  }

  std::vector<TypeExpr*> written;
  std::vector<Place*> selections;  ///< V[E], V.I and V^ for a V of the type
  std::vector<Command*> allocations;
};

bool unwrap(Program& program, const syntax::Analysis& analysis, const Type& type, std::size_t part) {
  const Occurrences occurrences(program, analysis, type);
  for (Place* place : occurrences.selections) replace(*place, *base_of(*place));
  for (Command* command : occurrences.allocations) *command = {Skip{}};
  for (TypeExpr* written : occurrences.written) {
    const std::vector<Variables*> fields = all<Variables>(*written);
    replace(*written, is<RecordOf>(written->node) ? *fields[part]->type : *all<TypeExpr>(*written)[1]);
  }
  return true;
}

bool set_bounds(Program& program, const syntax::Analysis& analysis, const Type& type, syntax::Bounds bounds,
                bool shift) {
  const Occurrences occurrences(program, analysis, type);
  const std::int64_t old_lower = std::get<syntax::ArrayType>(type.shape).bounds->lower;
  const std::int64_t old_upper = std::get<syntax::ArrayType>(type.shape).bounds->upper;
  for (Place* place : occurrences.selections) {
    auto* literal = std::get_if<Literal>(&std::get<Element>(place->node).index->node);
    if (literal == nullptr) continue;
    // An index keeps its role: inside, below or above.
    const auto index = std::get<std::int64_t>(literal->value);
    literal->value = index < old_lower   ? bounds.lower - 1
                     : index > old_upper ? bounds.upper + 1
                     : shift             ? index - old_lower + bounds.lower
                                         : std::clamp(index, bounds.lower, bounds.upper);
  }
  for (TypeExpr* written : occurrences.written) {
    *std::get<ArrayOf>(written->node).lower = number(bounds.lower);
    *std::get<ArrayOf>(written->node).upper = number(bounds.upper);
  }
  return true;
}

}  // namespace

// An array gives way to its element, a pointer to its target, and a record to one of its fields.
bool unwrap_types(Draft& draft) {
  const syntax::Analysis analysis = syntax::analyse(draft.program);
  for (const Type& type : analysis.types) {
    if (type.written == nullptr) continue;
    const std::size_t parts = is<RecordOf>(type.written->node) ? all<const Variables>(*type.written).size() : 1;
    for (std::size_t part = 0; part < parts; ++part) {
      if (draft.chosen()) return unwrap(draft.program, analysis, type, part);
    }
  }
  for (TypeExpr* written : all<TypeExpr>(draft.program)) {
    if (*written != TypeExpr{BaseType::integer} && draft.chosen()) return becomes(*written, {BaseType::integer});
  }
  return false;
}

bool narrow_records(Draft& draft) {
  for (std::vector<Variables>* fields : all<std::vector<Variables>>(draft.program)) {
    for (std::size_t i = 0; i < fields->size(); ++i) {
      if (!draft.chosen()) continue;
      erase_at(*fields, i);
      return true;
    }
  }
  for (RecordOf* record : all<RecordOf>(draft.program)) {
    if (!record->variant_part) continue;
    std::vector<Variant>& variants = record->variant_part->variants;
    for (std::size_t i = 0; i < variants.size() && variants.size() > 1; ++i) {
      if (!draft.chosen()) continue;
      erase_at(variants, i);
      return true;
    }
    if (!draft.chosen()) continue;
    record->fields.push_back(variable(record->variant_part->tag.name, {BaseType::integer}));
    for (const Variant& variant : variants)
      record->fields.insert(record->fields.end(), variant.fields.begin(), variant.fields.end());
    record->variant_part.reset();
    return true;
  }
  return false;
}

bool narrow_bounds(Draft& draft) {
  const syntax::Analysis analysis = syntax::analyse(draft.program);
  for (const Type& type : analysis.types) {
    const auto* array = std::get_if<syntax::ArrayType>(&type.shape);
    // Bounds near the ends of the ints are left to the edits of numbers, where no sum can overflow.
    constexpr std::int64_t far = std::int64_t{1} << 62U;
    if (array == nullptr || !array->bounds || array->bounds->lower < -far || array->bounds->upper >= far) continue;
    const auto [lower, upper] = *array->bounds;
    for (const std::int64_t start : {0, 1, -1}) {
      if (draft.chosen()) return set_bounds(draft.program, analysis, type, {start, start + (upper - lower)}, true);
    }
    for (const std::int64_t end : {lower, lower + 1, lower + (upper - lower) / 2}) {
      if (end < upper && draft.chosen()) return set_bounds(draft.program, analysis, type, {lower, end}, false);
    }
  }
  return false;
}

}  // namespace epl::props::edits
