#include "proofs/addresses/places.h"

#include <fmt/core.h>

#include "support/match.h"
#include "syntax/printer.h"
#include "syntax/queries.h"

namespace epl::proofs {
namespace {

std::string first_instance(const ast::Place& place, const syntax::Analysis& analysis) {
  return match(
      place.node, [](const ast::Named& named) { return named.name.text(); },
      [&](const ast::Element& element) {
        const auto* array = std::get_if<syntax::ArrayType>(&analysis.places.at(&*element.array).type->shape);
        return instance(place, array != nullptr ? array->bounds->lower : 0, analysis);
      },
      [&](const ast::Field& field) { return first_instance(*field.record, analysis) + "." + field.name.text(); },
      [&](const ast::Pointee& pointee) { return first_instance(*pointee.pointer, analysis) + "^"; });
}

}  // namespace

std::string instance(const ast::Place& place, std::optional<std::int64_t> last_index,
                     const syntax::Analysis& analysis) {
  return last_index ? fmt::format("{}[{}]", first_instance(*ast::base_of(place), analysis), *last_index)
                    : syntax::print(place);
}

void require_all_covered(std::span<const ast::Place* const> covered, bool rest_is_covered,
                         const syntax::Analysis& analysis, Report& report) {
  std::vector<bool> seen(analysis.places.size() + 1);
  seen[0] = true;  // the number of what is no place of the program
  bool distinct = true;
  for (const ast::Place* place : covered) {
    auto mark = seen[analysis.places.number_of(place)];
    distinct = distinct && !mark;
    mark = true;
  }
  if (report.refutation || (distinct && covered.size() == analysis.places.size() && rest_is_covered)) return;
  ++report.unknown;
  report.first_unknown =
      Diagnostic{std::nullopt, "the translator does not say where the code for each variable and routine is"};
}

}  // namespace epl::proofs
