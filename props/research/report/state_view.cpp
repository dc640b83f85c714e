#include "props/research/report/state_view.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/match.h"
#include "support/text.h"

namespace epl::experiments {
namespace {

using props::most_in_view;

class StoreWriter {
 public:
  explicit StoreWriter(const semantics::Store& store) : store_(store) {}

  std::string whole(semantics::Location location) {
    room_ = most_in_view;
    return part(location);
  }
  /// In the order in which pointers to them were written.
  [[nodiscard]] const std::vector<semantics::Location>& cells() const { return cells_; }

 private:
  std::string part(semantics::Location location) {
    if (!store_.holds(location)) return "freed";
    const bool is_record = is<semantics::RecordType>(store_.type(location).shape);
    if (!is_record && !is<semantics::ArrayType>(store_.type(location).shape))
      return value(store_.contents(location).value());
    const std::vector<Name> names = is_record ? semantics::field_names(store_, location) : std::vector<Name>{};
    std::vector<std::string> texts;
    for (const semantics::Location each : store_.parts(location)) {
      if (room_ == 0) break;
      --room_;
      const std::string name = is_record ? names.at(texts.size()).text() + ": " : "";
      texts.push_back(name + part(each));
    }
    if (texts.size() < store_.parts(location).size()) texts.emplace_back("…");
    return is_record ? "{" + join(texts, ", ") + "}" : "[" + join(texts, ", ") + "]";
  }

  std::string value(const semantics::Value& contents) {
    const auto* cell = std::get_if<semantics::Location>(&contents);
    if (cell == nullptr) return semantics::describe(contents);
    if (!store_.holds(*cell)) return "dangling";
    if (std::ranges::count(cells_, *cell) == 0) cells_.push_back(*cell);
    return fmt::format("→ cell #{}", cell->id);
  }

  const semantics::Store& store_;
  std::vector<semantics::Location> cells_;
  std::size_t room_ = 0;
};

}  // namespace

StateView view_of(const semantics::State& state) {
  StoreWriter writer(state.store);
  StateView view;
  const std::size_t hidden = state.variables.size() - std::min(state.variables.size(), most_in_view);
  if (hidden > 0) view.push_back({"…", counted(hidden, "older variable")});
  for (const semantics::LiveVariable& variable : std::span(state.variables).subspan(hidden)) {
    const bool by_reference = variable.passing == ast::Passing::by_reference;
    view.push_back({(by_reference ? "var " : "") + variable.id->name.text(), writer.whole(variable.location)});
  }
  for (std::size_t i = 0; i < writer.cells().size() && i < most_in_view; ++i) {
    const semantics::Location cell = writer.cells()[i];
    view.push_back({fmt::format("cell #{}", cell.id), writer.whole(cell)});
  }
  return view;
}

}  // namespace epl::experiments
