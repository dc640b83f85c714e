#include "props/experiments/report/state_view.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/am/trace.h"
#include "props/targets/am.h"
#include "props/targets/am_code.h"
#include "support/match.h"
#include "support/text.h"

namespace epl::experiments {
namespace {

constexpr std::size_t most_rows = 60;
constexpr std::size_t most_cells = 60;

class StoreWriter {
 public:
  explicit StoreWriter(const semantics::Store& store) : store_(store) {}

  std::string whole(semantics::Location location) {
    room_ = most_cells;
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

class AmViews {
 public:
  AmViews(const ast::Program& program, const props::Options& options, const props::Input& input)
      : translation_(props::am_code(program, options)), machine_(props::am_machine(translation_, input, options)) {}

  StateView after(std::uint64_t steps) {
    while (machine_.usage().steps < steps && !machine_.ending()) machine_.run(steps - machine_.usage().steps);
    const am::State& state = machine_.state();
    const std::vector<am::Cell> top(state.ds.end() - std::min(std::ssize(state.ds), std::ptrdiff_t{most_cells}),
                                    state.ds.end());
    StateView view{{"PC", std::to_string(state.pc)},
                   {"DS", (top.size() < state.ds.size() ? "… : " : "") + am::print(top)},
                   {"PS", cells({state.sp, state.memory.size() - state.sp})}};
    if (translation_.statics > 0) view.push_back({"MS", cells({0, translation_.statics})});
    if (!translation_.sets_ep) return view;
    const am::Heap& heap = machine_.heap();
    view.push_back({"HP, EP, SP", fmt::format("{}, {}, {}", heap.hp(), state.ep, state.sp)});
    for (const auto& [start, size] : heap.allocated()) {
      if (view.size() < most_rows) view.push_back({fmt::format("heap at {}", start), cells({start, size})});
    }
    for (const am::Span span : heap.free_list()) {
      if (view.size() < most_rows)
        view.push_back({fmt::format("free at {}", span.start), counted(static_cast<std::uint64_t>(span.size), "cell")});
    }
    return view;
  }

 private:
  [[nodiscard]] std::string cells(am::Span span) const {
    const am::Address end =
        std::min({span.end(), span.start + am::Address{most_cells}, machine_.state().memory.size()});
    std::vector<am::Cell> shown;
    for (am::Address at = span.start; at < end; ++at) shown.push_back(machine_.state().memory.get(at));
    return am::print(shown) + (end < span.end() ? " : …" : "");
  }

  am::Translation translation_;
  am::Machine machine_;
};

}  // namespace

StateView view_of(const semantics::State& state) {
  StoreWriter writer(state.store);
  StateView view;
  const std::size_t hidden = state.variables.size() - std::min(state.variables.size(), most_rows);
  if (hidden > 0) view.push_back({"…", counted(hidden, "older variable")});
  for (const semantics::LiveVariable& variable : std::span(state.variables).subspan(hidden)) {
    const bool by_reference = variable.passing == ast::Passing::by_reference;
    view.push_back({(by_reference ? "var " : "") + variable.id->name.text(), writer.whole(variable.location)});
  }
  for (std::size_t i = 0; i < writer.cells().size() && i < most_rows; ++i) {
    const semantics::Location cell = writer.cells()[i];
    view.push_back({fmt::format("cell #{}", cell.id), writer.whole(cell)});
  }
  return view;
}

MachineViews machine_views(const ast::Program& program, const std::string& listing, const props::Setting& setting,
                           const props::Input& input) {
  if (setting.target == &props::am_target()) {
    return [views = std::make_shared<AmViews>(program, setting.options, input)](std::uint64_t steps) {
      return views->after(steps);
    };
  }
  return [&](std::uint64_t steps) {
    props::Options options = setting.options;
    options.fuel = steps;
    StateView view;
    for (semantics::NamedValue& part : setting.target->execute(listing, input, options, false).state) {
      auto* words = std::get_if<std::vector<semantics::Observed>>(&part.value.value);
      const bool is_long = words != nullptr && words->size() > most_cells;
      if (is_long) words->erase(words->begin(), words->end() - most_cells);
      view.push_back({part.name + (is_long ? " (its end)" : ""), describe(part.value)});
    }
    return view;
  };
}

}  // namespace epl::experiments
